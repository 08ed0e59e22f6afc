package front

import (
	"strings"

	"permrepl/eval"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/ui/internal/complete"
	"permrepl/ui/internal/syntax"
)

// IndentStep is the indent for each brace that is open.
const IndentStep = "  "

// Unfinished reports whether the code needs another line.
func Unfinished(code string) bool { return syntax.Unfinished(code) }

// Indent returns the blanks that begin the line after the code.
func Indent(code string) string { return strings.Repeat(IndentStep, syntax.OpenBraces(code)) }

// Vocabulary is what a session knows by name, at one moment. It may be used while the session works. Every cursor
// counts bytes.
type Vocabulary struct {
	Names     []eval.Completion
	Functions map[string]eval.Signature // the user's own
}

// Vocabulary returns the names that can be typed now.
func (d *Desk) Vocabulary() Vocabulary {
	const longest = 200
	words := Vocabulary{Names: eval.Completions(d.Session), Functions: map[string]eval.Signature{}}
	for _, name := range d.Session.Names() {
		switch v, _ := d.Session.Lookup(name); v := v.(type) {
		case *value.Function:
			text := value.Harmless(strings.Join(strings.Fields(value.Shorten(v.Text, longest)), " "))
			words.Functions[name] = eval.Signature{Name: name, Params: v.Params, Summary: text}
		case value.Perm, *maps.Map:
			words.Functions[name] = eval.Signature{Name: name, Params: []string{"x"}, Summary: "the image of x under " + name}
		}
	}
	return words
}

// Complete returns the ways to go on from the code before the cursor.
func (v Vocabulary) Complete(code string) complete.Offer { return complete.At(code, v.Names) }

// CallAt returns the innermost known function whose name or arguments the cursor is in, and which of its parameters
// that is, or -1 for none. The signature is zero if there is no such function.
func (v Vocabulary) CallAt(code string, cursor int) (_ eval.Signature, param int) {
	for _, call := range syntax.CallsAt(code, cursor) {
		signature, known := v.Functions[call.Name]
		if !known {
			signature, known = eval.SignatureOf(call.Name)
		}
		if !known {
			continue
		}
		for i, name := range signature.Params {
			if i == call.Argument || i < call.Argument && strings.Contains(name, "…") {
				return signature, i
			}
		}
		return signature, -1
	}
	return eval.Signature{}, -1
}

// WordAt returns the name that the cursor is in or at the end of, or "".
func WordAt(code string, cursor int) string {
	for _, token := range grammar.Tokens(code) {
		if token.Kind == grammar.NameToken && token.Start <= cursor && cursor <= token.End {
			return code[token.Start:token.End]
		}
	}
	return ""
}

// Span is a piece of code in one colour. Class is "keyword", "number", "text", "comment", "function", "invalid" or "".
type Span struct{ Text, Class string }

var classNames = map[grammar.TokenKind]string{
	grammar.KeywordToken: "keyword", grammar.CommandToken: "keyword", grammar.NumberToken: "number",
	grammar.TextToken: "text", grammar.CommentToken: "comment", grammar.InvalidToken: "invalid",
}

// Spans cuts the whole of the code where syntax.Classify changes its colour.
func Spans(code string) []Span {
	var spans []Span
	classes, done := syntax.Classify(code, -1), 0
	for _, token := range grammar.Tokens(code) {
		if token.Start >= token.End || classes[token.Start] == syntax.Plain {
			continue
		}
		if token.Start > done {
			spans = append(spans, Span{Text: code[done:token.Start]})
		}
		class := classNames[token.Kind]
		if token.Kind == grammar.NameToken {
			class = "function"
		}
		spans, done = append(spans, Span{code[token.Start:token.End], class}), token.End
	}
	if done < len(code) {
		spans = append(spans, Span{Text: code[done:]})
	}
	return spans
}
