package typeset

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// token is a piece of plain text.
type token struct {
	kind    tokenKind
	text    string
	partner int  // of a bracket: the position of the other one, or -1
	isMath  bool // see markFormulas
}

type tokenKind uint8

const (
	edge tokenKind = iota // before the first and after the last
	blank
	word
	numeral
	raised  // a run of superscript characters
	lowered // or of subscript ones
	opening
	closing
	operator
	comma
	quoted // in double quotes
	code   // in backquotes
	other
)

// tokenPattern has a group for each of the kinds, which are tried in turn.
var tokenPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:( +)|([⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ]+)|([₀-₉ₙ]+)|([\p{Lu}\p{Ll}\p{Lo}](?:[\p{Lu}\p{Ll}\p{Lo}\p{Mn}\d]|_+\pL)*)|(\d+(?:\.\d+)?)|` +
		`("(?:[^"\\]|\\.)*")|(` + "`[^`]+`" + `)|([(\[{⟨⌊⌈])|([)\]}⟩⌋⌉])|(,)|(->|<=|>=|!=|==|:=|\.\.\.|[-*/^_!'′…·:\p{Sm}])|((?s).))`)
})

var kinds = []tokenKind{blank, raised, lowered, word, numeral, quoted, code, opening, closing, comma, operator, other}

// line is a text in tokens.
type line []token

func (l line) at(i int) token {
	if i < 0 || i >= len(l) {
		return token{partner: -1}
	}
	return l[i]
}

// beside returns the position of the nearest token in a direction that is no blank.
func (l line) beside(i, direction int) int {
	if i += direction; l.at(i).kind == blank {
		i += direction
	}
	return i
}

func (l line) text() string {
	var out strings.Builder
	for _, t := range l {
		out.WriteString(t.text)
	}
	return out.String()
}

func scan(text string) line {
	var l line
	for text != "" {
		match := tokenPattern().FindStringSubmatchIndex(text)
		group := 1
		for match[2*group] < 0 {
			group++
		}
		l, text = append(l, token{kind: kinds[group-1], text: text[:match[1]], partner: -1}), text[match[1]:]
	}
	l.pair()
	return l
}

// pair finds the partner of each bracket. A <, > or | is one if it clings to what it encloses.
func (l line) pair() {
	closers := map[string]string{"(": ")", "[": "]", "{": "}", "⟨": "⟩", "⌊": "⌋", "⌈": "⌉", "<": ">", "|": "|"}
	var open []int
	for i, t := range l {
		top := len(open) - 1
		for t.kind == closing && top >= 0 && l[open[top]].kind == operator { // that < or | was no bracket
			top--
		}
		before, after := l.at(i-1).kind, l.at(i+1).kind
		switch {
		case top >= 0 && closers[l[open[top]].text] == t.text && (t.kind == closing || before != blank):
			start := open[top]
			l[start].kind, l[i].kind = opening, closing
			l[start].partner, l[i].partner, open = i, start, open[:top]
		case t.kind == opening, closers[t.text] != "" && after != blank && after != edge:
			open = append(open, i)
		}
	}
}

func isOneLetter(text string) bool { return utf8.RuneCountInString(text) == 1 }

func isCapitals(text string) bool { return !strings.ContainsFunc(text, unicode.IsLower) }

// groupName matches a letter or the name of a family with a number, as in g1, S4 and Dic3, or a product such as C2xC2.
var groupName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\pL|\p{Lu}\pL{1,2})(\d+)(?:([xo])(\p{Lu}.*)?)?$`) })

// greek has the letters that the language spells out.
var greek = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "lambda": "λ", "mu": "μ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
	"chi": "χ", "psi": "ψ", "omega": "ω",
}
