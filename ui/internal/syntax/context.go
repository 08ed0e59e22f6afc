package syntax

import (
	"errors"
	"slices"
	"strings"

	"permrepl/grammar"
)

// Call is a place in a call. Argument counts from 0, and is -1 in the name.
type Call struct {
	Name     string
	Argument int
}

// CallsAt returns the calls that the cursor is in, innermost first. A name of more than one letter that ends at the
// cursor counts as the start of one.
func CallsAt(code string, cursor int) []Call {
	var open []Call // one for each open bracket; nameless unless it is a call's
	var previous grammar.Token
	for _, token := range grammar.Tokens(code) {
		if token.Start >= cursor {
			break
		}
		switch spelling := code[token.Start:token.End]; {
		case spelling == "(" && previous.Kind == grammar.NameToken:
			open = append(open, Call{Name: code[previous.Start:previous.End]})
		case token.Kind == grammar.OpenToken:
			open = append(open, Call{})
		case token.Kind == grammar.CloseToken:
			open = open[:len(open)-1]
		case spelling == "," && len(open) > 0:
			open[len(open)-1].Argument++
		}
		previous = token
	}
	if previous.Kind == grammar.NameToken && previous.End >= cursor && previous.End-previous.Start > 1 {
		open = append(open, Call{code[previous.Start:previous.End], -1})
	}
	slices.Reverse(open)
	return slices.DeleteFunc(open, func(call Call) bool { return call.Name == "" })
}

// longestParsed is the length in bytes beyond which Unfinished goes by the tokens alone. It is asked after every
// line of a paste, while the screen waits.
const longestParsed = 8 << 10

// Unfinished reports whether the code needs another line.
func Unfinished(code string) bool {
	if last := strings.LastIndexByte(code, '\n'); last >= 0 && endsInComma(code[last:]) {
		return true // as most lines of a long list do, which then takes linear time to paste
	}
	if len(code) <= longestParsed {
		_, err := grammar.Parse(&grammar.Source{Text: code})
		fault, ok := errors.AsType[*grammar.Error](err)
		return ok && fault.Incomplete
	}
	depth, goesOn := 0, false
	for _, token := range grammar.Tokens(code) {
		switch token.Kind {
		case grammar.CommentToken:
			continue
		case grammar.OpenToken:
			depth++
		case grammar.CloseToken:
			depth--
		}
		goesOn = token.Kind == grammar.OperatorToken && !strings.ContainsAny(code[token.Start:token.End], ";!>'′’″‴∅")
	}
	return depth > 0 || goesOn || strings.HasSuffix(code, `\`)
}

func endsInComma(line string) bool {
	tokens := grammar.Tokens(line)
	return len(tokens) > 0 && line[tokens[len(tokens)-1].Start:] == ","
}

// OpenBraces returns how many braces the code leaves open. It gives 0 for long code, which is being pasted.
func OpenBraces(code string) (open int) {
	if len(code) > longestParsed {
		return 0
	}
	for _, token := range grammar.Tokens(code) {
		switch {
		case token.Kind == grammar.OpenToken && code[token.Start] == '{':
			open++
		case token.Kind == grammar.CloseToken && code[token.Start] == '}':
			open--
		}
	}
	return max(open, 0)
}
