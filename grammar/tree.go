package grammar

import "math/big"

// Span is the half-open range of bytes that a node covers in its Source's Text.
type Span struct{ Start, End int }

// Where returns the span; every node has it through its embedded Span.
func (s Span) Where() Span { return s }

// Script is a parsed source.
type Script struct {
	Source     *Source
	Statements []Statement
	Comments   []Span  // each from its # to the end of its line, in order
	Doubts     []Doubt // the first of each kind
}

// Statement is one of the statement nodes. Its span leaves out the ; or ;; that ends it.
type Statement interface {
	Where() Span
	statement()
}

// Expr is one of the expression nodes. The span of a parenthesised expression includes its parentheses.
type Expr interface {
	Where() Span
	expr()
}

type (
	// Show is an expression on its own. Silent is set when ;; ends it, or a statement that holds it.
	Show struct {
		Span
		Value  Expr
		Silent bool
	}

	// Assign is x = value or x := value. Silent is set when ;; ends it.
	Assign struct {
		Span
		Name   *Name
		Value  Expr
		Silent bool
	}

	// Define is f(x, y) = body. Silent is set when ;; ends it.
	Define struct {
		Span
		Name   *Name
		Params []*Name
		Body   Expr
		Silent bool
	}

	// For is for x in items { … }. Name is Pattern.Name, which is nil in for [x, y] in items { … }.
	For struct {
		Span
		Name    *Name
		Items   Expr
		Body    []Statement
		Pattern *Pattern
	}

	// While is while condition { … }.
	While struct {
		Span
		Condition Expr
		Body      []Statement
	}

	// If is if condition { … } else { … }. An else if is an Else that holds one If.
	If struct {
		Span
		Condition  Expr
		Then, Else []Statement
	}

	// Break leaves the innermost loop. The parser refuses one outside a loop.
	Break struct{ Span }

	// Assert is assert condition, or assert condition, message. Message may be nil.
	Assert struct {
		Span
		Condition Expr
		Message   Expr
	}

	// Command is :name argument. Argument is the trimmed text up to the end of the statement, quotes and all.
	// ?topic is the command help. Value is the expression of :set seed, and nil if that is a plain integer.
	Command struct {
		Span
		Name, Argument string
		Value          Expr
	}
)

type (
	// Number is a natural number.
	Number struct {
		Span
		Value *big.Int
	}

	// Text is a quoted text, with its escapes resolved.
	Text struct {
		Span
		Value string
	}

	// Bool is true or false.
	Bool struct {
		Span
		Value bool
	}

	// Name is an identifier. Subscripts are written as plain digits in Text: S₄ is S4. Z/12Z is one name.
	Name struct {
		Span
		Text string
	}

	// Numeral is a lone numeral in parentheses whose digits are distinct and not 0, such as (12). It is a compact
	// cycle except where only a number makes sense, which evaluation decides.
	Numeral struct {
		Span
		Digits string
	}

	// Cycles is one cycle or a run of them side by side. LikeTuple is set for one cycle with commas between its points.
	Cycles struct {
		Span
		Factors   []Cycle
		LikeTuple bool
	}

	// OneLine is p[2, 3, 1].
	OneLine struct {
		Span
		Images []Expr
	}

	// Collection is [a, b], {a, b} or <a, b>. The parser turns [a..b] into the Binary a..b, and {a..b} into a
	// Collection with Spread set, whose one item is that Binary. A range among other items, or in parentheses of
	// its own, is an item like any other; but [1, 3..9] is refused, because it has steps in GAP.
	Collection struct {
		Span
		Kind   Brackets
		Items  []Expr
		Spread bool
	}

	// Comprehension is [item for x in L if c], or the same in braces or angle brackets.
	Comprehension struct {
		Span
		Kind    Brackets
		Item    Expr
		Clauses []Clause
	}

	// Unary is an operator with one operand: Negate, Invert, Not, Factorial or Size.
	Unary struct {
		Span
		Op      Op
		Operand Expr
	}

	// Binary is an operator with two operands. A superscript is a Power, and the x of G x H a Cross.
	Binary struct {
		Span
		Op          Op
		Left, Right Expr
		Notation    Notation
	}

	// Call is callee(args). So are ker φ and G.order(), and a sign such as the ∩ of H ∩ K, which is then the Name that is called.
	Call struct {
		Span
		Callee Expr
		Args   []Expr
	}

	// Index is list[position].
	Index struct {
		Span
		List, Position Expr
	}

	// Lambda is x -> body.
	Lambda struct {
		Span
		Params []*Name
		Body   Expr
	}

	// Conditional is if condition then a else b.
	Conditional struct {
		Span
		Condition, Then, Else Expr
	}
)

// Cycle is one factor of Cycles. Points written as numerals are in Points, counted from 1 and checked against the
// limit on degree; a cycle that holds any other expression has all its entries in Exprs instead. () has neither.
type Cycle struct {
	Span
	Points []int
	Exprs  []Expr
}

// Clause is for Pattern in Value, or, where Pattern is nil, if Value. Name is set where the pattern is one name.
type Clause struct {
	Name    *Name
	Value   Expr
	Pattern *Pattern
}

// Brackets tells lists, sets and generated groups apart.
type Brackets uint8

// The kinds of Collection and Comprehension.
const (
	ListBrackets Brackets = iota
	SetBrackets
	GroupBrackets
)

// Op is an operator, in the one spelling that stands for all of its spellings.
type Op string

// The operators.
const (
	Or        Op = "or"
	And       Op = "and"
	Not       Op = "not"
	Equal     Op = "=="
	NotEqual  Op = "!="
	Less      Op = "<"
	AtMost    Op = "<="
	Greater   Op = ">"
	AtLeast   Op = ">="
	In        Op = "in"
	NotIn     Op = "not in"
	Range     Op = ".."
	Add       Op = "+"
	Subtract  Op = "-"
	Multiply  Op = "*"
	Compose   Op = "∘"
	Cross     Op = "×"
	Divide    Op = "/"
	Mod       Op = "mod"
	Negate    Op = "-x"
	Invert    Op = "~"
	Power     Op = "^"
	Factorial Op = "!"
	Size      Op = "|x|"
)

func (*Show) statement()    {}
func (*Assign) statement()  {}
func (*Define) statement()  {}
func (*For) statement()     {}
func (*While) statement()   {}
func (*If) statement()      {}
func (*Break) statement()   {}
func (*Assert) statement()  {}
func (*Command) statement() {}

func (*Number) expr()        {}
func (*Text) expr()          {}
func (*Bool) expr()          {}
func (*Name) expr()          {}
func (*Numeral) expr()       {}
func (*Cycles) expr()        {}
func (*OneLine) expr()       {}
func (*Collection) expr()    {}
func (*Comprehension) expr() {}
func (*Unary) expr()         {}
func (*Binary) expr()        {}
func (*Call) expr()          {}
func (*Index) expr()         {}
func (*Lambda) expr()        {}
func (*Conditional) expr()   {}
