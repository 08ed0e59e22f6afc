package grammar

import (
	"io"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"permrepl/internal/support/limit"
)

// statementLexer gathers the tokens of one top-level statement at a time, so that participle never holds more.
//
// A run of cycles, or of the items of a long list, becomes one token. Such runs are what makes an input long, and participle would
// spend some microseconds and hundreds of bytes on each of their numbers.
type statementLexer struct {
	roles
	tokens   []token // of the current statement, ending in one of class endOfInput
	comments []Span
	known    shapes
	builder  builder
}

// gather reads the next statement. It stops early at a fault that needs no grammar to be seen, and returns it.
func (l *statementLexer) gather() *Error {
	l.tokens = l.tokens[:0]
	err := l.gatherTokens()
	l.tokens = append(l.tokens, token{Span: Span{l.at, l.at}, inside: l.innermost().Start})
	return err
}

func (l *statementLexer) gatherTokens() *Error {
	for {
		t := l.next()
		switch {
		case t.class == endOfInput:
			return l.unfinished()
		case t.class == invalid:
			return invalidToken(l.text, t)
		case t.class == comment:
			l.comments = append(l.comments, t.Span)
			continue
		case t.class == lineBreak && l.awaitsRule():
			t.class, t.symbol = symbol, ","
		case t.class == lineBreak && !l.endsStatement():
			continue
		case t.class == lineBreak:
			t.symbol = ";"
		}
		if err := l.add(t); err != nil {
			return err
		}
		if last := l.previous.symbol; len(l.frames) == 0 && (last == ";" || last == ";;") {
			return nil
		}
	}
}

func (l *statementLexer) add(t token) *Error {
	unwritten := l.operatorBefore(t)
	if unwritten != "" {
		l.tokens = append(l.tokens, l.place(token{Span: Span{t.Start, t.Start}, class: symbol, symbol: unwritten}))
	}
	if err := l.extend(&t); err != nil {
		return err
	}
	if t = l.place(t); t.symbol == strayClose {
		return l.mismatched(t)
	}
	if unwritten == modulo {
		l.next()
	}
	if t.symbol == "then" {
		if opening := indexAt(l.tokens, t.inside); opening >= 0 && l.tokens[opening].symbol == "if" {
			l.tokens[opening].symbol = choose
		}
	}
	if t.symbol == "," {
		l.foldItem()
	}
	l.tokens = append(l.tokens, t)
	if limit.Nesting.Check(len(l.frames)) != nil {
		return causedBy(t.Span, limit.Nesting.Exceeded())
	}
	if limit.Statement.Check(len(l.tokens)) != nil {
		return causedBy(t.Span, limit.Statement.Exceeded())
	}
	return nil
}

// operatorBefore returns the operator that is left out before the token that was just scanned, or "".
func (l *statementLexer) operatorBefore(t token) string {
	switch {
	case !l.afterValue:
		return ""
	case l.opensModulus(t):
		return modulo
	case l.standsBeside(t):
		return beside
	case l.adjoins(t):
		return adjoin
	}
	return ""
}

// extend turns an opening bracket into all that it starts, if that is one token.
func (l *statementLexer) extend(t *token) *Error {
	var built Expr
	if !l.afterValue && (t.symbol == "[" || t.symbol == "(") && mayHaveRows(l.rest()) {
		built = l.builder.readRows(l.scanner, *t)
	}
	switch {
	case built != nil:
		t.class = prebuilt
	case t.symbol == "^":
		l.extendOverPower(t)
		return nil
	case l.afterValue && (t.symbol != "(" || !l.afterCycle):
		return nil
	case t.symbol == "(":
		run := scanLetters(l.scanner, *t, false)
		if run == nil || l.afterValue {
			return l.extendOverCycles(t)
		}
		built, t.class = run, letterRun
		l.builder.fail(repeatedLetter(run))
	case (t.symbol == "<" || t.symbol == openGroup) && startsPresentation(l.scanner):
		built, t.class = l.builder.readPresentation(l.scanner, *t), prebuilt
	default:
		return nil
	}
	if l.builder.err == nil {
		t.symbol, t.End = "", built.Where().End
		l.builder.runs[t.Start] = []Expr{built}
		l.skipTo(t.End)
	}
	return l.builder.err
}

// indexAt returns the index of the token that starts at an offset, or -1.
func indexAt(tokens []token, offset int) int {
	i, _ := slices.BinarySearchFunc(tokens, offset+1, func(t token, end int) int { return t.End - end })
	if i == len(tokens) || tokens[i].Start != offset {
		return -1
	}
	return i
}

// tokenFeed hands gathered tokens to participle. The Offset of each is its index, by which the rules refer to it.
type tokenFeed struct {
	tokens []token
	next   int
}

// The types of token that the rules tell apart.
const (
	symbolType lexer.TokenType = iota
	atomType
	nameType
	cyclesType
	superscriptType
	commandType
	operatorType
	prefixType
	methodType
)

// Symbols implements lexer.Definition.
func (*tokenFeed) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Symbol": symbolType, "Atom": atomType, "Name": nameType, "Cycles": cyclesType,
		"Superscript": superscriptType, "Command": commandType,
		"Operator": operatorType, "Prefix": prefixType, "Method": methodType,
	}
}

// Lex implements lexer.Definition. The feed has its tokens already.
func (f *tokenFeed) Lex(string, io.Reader) (lexer.Lexer, error) { return f, nil }

// Next implements lexer.Lexer.
func (f *tokenFeed) Next() (lexer.Token, error) {
	t := f.tokens[f.next]
	fed := lexer.Token{Type: f.typeOf(t), Value: t.symbol, Pos: lexer.Position{Offset: f.next}}
	f.next++
	return fed, nil
}

func (f *tokenFeed) typeOf(t token) lexer.TokenType {
	afterValue := f.next > 0 && endsValue(f.tokens[f.next-1])
	switch {
	case t.class == endOfInput:
		return lexer.EOF
	case t.class == name:
		return nameType
	case t.class == number, t.class == quoted, t.class == itemRun, t.class == letterRun, t.class == prebuilt, t.symbol == "true", t.symbol == "false", t.symbol == "∅":
		return atomType
	case t.class == cycleRun:
		return cyclesType
	case t.class == superscript:
		return superscriptType
	case t.class == command:
		return commandType
	case t.class == method:
		return methodType
	case afterValue && bindingOf(t.symbol) != bindsNothing:
		return operatorType
	case t.symbol == "-", t.symbol == "~", t.symbol == "not", t.symbol == applied, t.symbol == "±":
		return prefixType
	}
	return symbolType
}
