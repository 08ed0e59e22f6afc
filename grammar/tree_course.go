package grammar

import "math/big"

// Notation is a way to write a Binary that means less than its Op does.
type Notation string

// The notations. Most operations have none.
const (
	Subset         Notation = "⊆" // an AtMost that never compares by order
	Superset       Notation = "⊇" // an AtLeast
	ProperSubset   Notation = "⊊" // a Less
	ProperSuperset Notation = "⊋" // a Greater
	LooseSubset    Notation = "⊂" // a Less, though in some books it allows equality
	LooseSuperset  Notation = "⊃" // a Greater, likewise
	DirectSum      Notation = "⊕" // a Cross of groups

	PastedFromGAP Notation = "gap> a*b"     // a Multiply on a line with GAP's prompt
	Juxtaposed    Notation = "(1 3)H"       // a Multiply with cycles on one side, for a coset
	Adjoined      Notation = "3x"           // any other Multiply that leaves out its *
	InRun         Notation = "(1 2)^2(3 4)" // a Multiply that goes on with a run of cycles after a power
)

type (
	// NameGenerators is G<r, s> = value. Silent is set when ;; ends it.
	NameGenerators struct {
		Span
		Name       *Name
		Generators []*Name
		Value      Expr
		Silent     bool
	}

	// SubgroupIndex is [G : H], also written (G : H) or |G : H|.
	SubgroupIndex struct {
		Span
		Group, Subgroup Expr
	}

	// Tuple is numerals between commas that cannot be a cycle, such as (0, 1) or (8, 8, 8). AsCycle says why not.
	Tuple struct {
		Span
		Entries []Expr
		AsCycle *Error
	}

	// Letters is a run of cycles of single letters, such as (a b)(c d).
	Letters struct {
		Span
		Cycles [][]*Name
	}

	// Map is the value in φ: G → H, φ(x) = …, which is an Assign. Its Rules are one formula, or the images of generators.
	Map struct {
		Span
		Source, Target Expr
		Rules          []*Arrow
	}

	// Arrow is a rule of a Map, or an item such as 1 -> 3 in a list.
	Arrow struct {
		Span
		From, To Expr
	}

	// Presentation is <a, b | relations>.
	Presentation struct {
		Span
		Generators []*Name
		Relations  []*Relation
	}
)

// Relation is a chain of equal words, or one word that equals the identity.
//
// In ba = a^kb, the exponent is kb if that name is bound, and otherwise k. Joined lists the names such as kb, and Apart
// is the relation with them taken apart; it is nil if there are none.
type Relation struct {
	Span
	Sides  []*Word
	Joined []*Name
	Apart  *Relation
}

// Word is a word in the generators of a Presentation.
type Word struct {
	Span
	Kind      WordKind
	Generator int
	Parts     []*Word
	Exponent  Expr
}

// WordKind says what a Word is, and which of its fields are set.
type WordKind uint8

// The kinds of Word.
const (
	ProductWord    WordKind = iota // of its Parts, of which the identity has none
	GeneratorWord                  // the one whose index is Generator
	PowerWord                      // Parts[0]^Exponent
	ConjugateWord                  // Parts[0]^Parts[1]
	CommutatorWord                 // [Parts[0], Parts[1]]
)

// TupleEntries returns the entries of an expression that is written like a tuple, as (3, 4), (0, 1) and (a, -1) are.
// For any other it returns nil.
func TupleEntries(e Expr) []Expr {
	if tuple, ok := e.(*Tuple); ok {
		return tuple.Entries
	}
	run, ok := e.(*Cycles)
	if !ok || !run.LikeTuple {
		return nil
	}
	entries := run.Factors[0].Exprs
	for _, x := range run.Factors[0].Points {
		entries = append(entries, &Number{run.Span, big.NewInt(int64(x))})
	}
	return entries
}

func (*NameGenerators) statement() {}

func (*SubgroupIndex) expr() {}
func (*Map) expr()           {}
func (*Arrow) expr()         {}
func (*Tuple) expr()         {}
func (*Letters) expr()       {}
func (*Presentation) expr()  {}
