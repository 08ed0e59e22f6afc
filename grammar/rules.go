package grammar

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The rules below are the grammar. One token decides every choice, so participle never backtracks and fails at the
// first token that cannot be right. Only brackets make the rules recurse, and the lexer bounds their depth: operators
// are parsed as a flat chain, which the builder then groups by precedence.
//
// Pos and EndPos hold the indices of a rule's first token and of the token after its last.

type lineRule struct {
	Statement *statementRule `parser:"( @@ | ';' | ';;' )?"`
}

type statementRule struct {
	Pos      lexer.Position
	Simple   *simpleRule  `parser:"( @@"`
	If       *ifRule      `parser:"| @@"`
	For      *forRule     `parser:"| @@"`
	While    *guardedRule `parser:"| 'while' @@"`
	Assert   *assertRule  `parser:"| 'assert' @@"`
	Function *guardedRule `parser:"| 'function' @@"`
	Return   *returnRule  `parser:"| @@"`
	Continue bool         `parser:"| @'continue'"`
	Break    bool         `parser:"| @'break'"`
	Command  bool         `parser:"| @Command )"`
	Ending   string       `parser:"(?= ';' | ';;' | '}' | EOF ) @( ';' | ';;' )?"`
	EndPos   lexer.Position
}

// simpleRule is an expression, an assignment or a definition. The builder finds out which, if its chain has an =.
type simpleRule struct {
	Left  *chainRule `parser:"@@"`
	Names *itemsRule `parser:"( ( '⟨:' @@ '⟩' )?"`
	Right *chainRule `parser:"  ( '=' | ':=' ) @@"`
	Map   *mapRule   `parser:"| 'maps' @@ )?"`
}

type mapRule struct {
	Source *chainRule   `parser:"@@ 'to'"`
	Target *chainRule   `parser:"@@"`
	Rules  []*chainRule `parser:"( ',' @@ )+"`
}

type assertRule struct {
	Condition *chainRule `parser:"@@"`
	Message   *chainRule `parser:"( ',' @@ )?"`
}

type ifRule struct {
	First    *guardedRule `parser:"'if' @@"`
	Branches []elseRule   `parser:"@@*"`
}

type elseRule struct {
	Pos   lexer.Position
	If    *guardedRule `parser:"'else' ( 'if' @@"`
	Block *blockRule   `parser:"       | @@ )"`
}

type forRule struct {
	Variable *variableRule `parser:"'for' @@ 'in'"`
	Loop     *guardedRule  `parser:"@@"`
}

type guardedRule struct {
	Head  *chainRule `parser:"@@"`
	Block *blockRule `parser:"@@"`
}

type blockRule struct {
	Statements []*statementRule `parser:"'{:' ( @@ | ';' | ';;' )* '}'"`
}

type returnRule struct {
	Value *chainRule `parser:"'return' @@?"`
}

type variableRule struct {
	Pos    lexer.Position
	Items  *itemsRule `parser:"Name | '[' @@ ']'"`
	EndPos lexer.Position
}

// chainRule is an expression: operands with a binary operator between each two.
type chainRule struct {
	Operands []*operandRule `parser:"@@ ( Operator @@ )*"`
}

type operandRule struct {
	Pos      lexer.Position
	Prefixes []prefixRule `parser:"@@*"`
	Brackets *bracketRule `parser:"( Name | Atom | Cycles | @@ )"`
	Suffixes []suffixRule `parser:"@@*"`
}

// prefixRule is - ~ not or ker, a conditional up to its else, or a quantifier up to its test.
type prefixRule struct {
	Condition *chainRule `parser:"Prefix | 'choose' @@"`
	Then      *chainRule `parser:"         'then' @@ 'otherwise'"`
	Over      *chainRule `parser:"| 'quantifier' @@ 'such that'"`
	EndPos    lexer.Position
}

type bracketRule struct {
	Items  *itemsRule `parser:"'(' @@? ')' | '[' @@? ']' | '{' ( ':' | @@ )? '}' | '⟨' @@? '⟩' | '|<' @@ '>|'"`
	EndPos lexer.Position
}

type suffixRule struct {
	Items  *itemsRule `parser:"'(' @@? ')' | '[' @@ ']' | '!' | Superscript | Cycles | '′' | 'units' | 'raise' '{' @@ '}' | Method '(' @@? ')'"`
	EndPos lexer.Position
}

type itemsRule struct {
	Items   []*chainRule `parser:"@@ ( ',' @@ )*"`
	Clauses []clauseRule `parser:"@@*"`
}

type clauseRule struct {
	Pos      lexer.Position
	Variable *variableRule `parser:"( 'each' @@ 'in' | 'where' )"`
	Value    *chainRule    `parser:"@@"`
}

var lineParser = sync.OnceValue(func() *participle.Parser[lineRule] {
	return participle.MustBuild[lineRule](participle.Lexer(&tokenFeed{}), participle.UseLookahead(0))
})
