package reader

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"permrepl/internal/support/plaintext"
)

type kind uint8

const (
	end kind = iota
	number
	word // also a LaTeX command, with its backslash
	mark
)

type token struct {
	kind       kind
	text       string // in its plain spelling
	start, end int
	startsLine bool
	afterTab   bool
}

// isOneOf reports whether a token is one of some marks.
func (t token) isOneOf(marks string) bool { return len(t.text) == 1 && strings.Contains(marks, t.text) }

// scanner cuts a text into tokens. It drops comments, prompts, and the LaTeX that only sets sizes and spaces.
type scanner struct {
	text string
	at   int
}

func (s *scanner) scan() token {
	t := token{startsLine: s.at == 0}
	for s.at < len(s.text) {
		if s.at == 0 || s.text[s.at-1] == '\n' {
			s.at += promptLength(s.text[s.at:])
		}
		t.start = s.at
		t.kind, t.text = s.piece()
		switch t.text {
		case "":
		case "\n":
			t.startsLine = true
		case "\t":
			t.afterTab = true
		default:
			t.end = s.at
			return t
		}
	}
	return token{start: s.at, end: s.at, startsLine: true}
}

// promptLength returns the length of the prompt that starts a line, or 0.
func promptLength(line string) int {
	for _, prompt := range [...]string{"gap> ", "sage: ", "....: ", ">>> "} {
		if strings.HasPrefix(line, prompt) {
			return len(prompt)
		}
	}
	return 0
}

// blockComments are those of Magma, Mathematica, Python and HTML.
var blockComments = [...]struct{ opening, closing string }{{"/*", "*/"}, {"(*", "*)"}, {`"""`, `"""`}, {"<!--", "-->"}}

// skipBlockComment passes a comment that may take several lines, and returns a line break if it does.
func (s *scanner) skipBlockComment() (spelling string, found bool) {
	for _, c := range blockComments {
		rest, opens := strings.CutPrefix(s.text[s.at:], c.opening)
		if !opens {
			continue
		}
		if inside, _, closes := strings.Cut(rest, c.closing); closes {
			s.at += len(c.opening) + len(inside) + len(c.closing)
			if strings.Contains(inside, "\n") {
				return "\n", true
			}
			return "", true
		}
	}
	return "", false
}

// endOfQuoted returns the offset after the quoted text that starts at an offset, or after its quote if the line does
// not close it.
func endOfQuoted(text string, at int) int {
	quote, size := utf8.DecodeRuneInString(text[at:])
	escaped := false
	for i, r := range text[at+size:] {
		switch {
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case r == quote || quote == '“' && r == '”' || quote == '‘' && r == '’':
			return at + size + i + utf8.RuneLen(r)
		case r == '\n':
			return at + size
		}
	}
	return at + size
}

// piece reads one piece of text. Its spelling is empty if it means nothing.
func (s *scanner) piece() (kind, string) {
	rest := s.text[s.at:]
	r, size := utf8.DecodeRuneInString(rest)
	if r == '/' || r == '(' || r == '"' || r == '<' {
		if spelling, found := s.skipBlockComment(); found {
			return mark, spelling
		}
	}
	switch {
	case size == 0:
		return end, ""
	case isDigit(r):
		return number, s.digits()
	case r == '#' && !isErrorCell(rest) || r == '%' || strings.HasPrefix(rest, "//"):
		s.at = plaintext.EndOfLine(s.text, s.at)
		return mark, ""
	case strings.HasPrefix(rest, ":=") || strings.HasPrefix(rest, ".."):
		s.at += 2
		return mark, rest[:2]
	case r == '\\':
		return s.command()
	case unicode.IsLetter(r):
		return word, s.while(func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_' })
	}
	s.at += size
	switch r {
	case ' ', '$', '~', '`', '\ufeff', '\u200b':
		return mark, ""
	case '⟨', '\u2329', '\u3008':
		return mark, "<"
	case '⟩', '\u232a', '\u3009':
		return mark, ">"
	case '“', '”':
		return mark, `"`
	case '‘', '’':
		return mark, "'"
	}
	return mark, rest[:size]
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (s *scanner) while(wanted func(rune) bool) string {
	rest := s.text[s.at:]
	taken := rest[:len(rest)-len(strings.TrimLeftFunc(rest, wanted))]
	s.at += len(taken)
	return taken
}

// digits reads a numeral, which GAP may have split by a backslash at the end of a line.
func (s *scanner) digits() string {
	const splice = "\\\n"
	start := s.at
	for s.while(isDigit); strings.HasPrefix(s.text[s.at:], splice); s.while(isDigit) {
		s.at += len(splice)
	}
	numeral := strings.ReplaceAll(s.text[start:s.at], splice, "")
	if s.at < len(s.text) && strings.IndexByte(".eE", s.text[s.at]) >= 0 {
		return s.wholeFloat(start, numeral)
	}
	return numeral
}

// wholeFloat reads on if the numeral starts an integer as NumPy or a spreadsheet may write it: 2.0, or 1.20e+01.
func (s *scanner) wholeFloat(start int, numeral string) string {
	written := patterns().float.FindString(s.text[start:min(start+100, len(s.text))])
	x, err := strconv.ParseFloat(written, 64)
	if err != nil || x != math.Trunc(x) || x > math.MaxInt32 {
		return numeral
	}
	s.at = start + len(written)
	return strconv.Itoa(int(x))
}

// isErrorCell reports whether a text starts with what a spreadsheet puts in place of a value, which is no comment.
func isErrorCell(text string) bool {
	return slices.ContainsFunc([]string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"},
		func(cell string) bool { return strings.HasPrefix(text, cell) })
}

// command reads what a backslash starts.
func (s *scanner) command() (kind, string) {
	s.at++
	name := s.while(func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	if r, size := utf8.DecodeRuneInString(s.text[s.at:]); name == "" && !isDigit(r) {
		name = s.text[s.at : s.at+size]
		s.at += size
	}
	if (name == "begin" || name == "end") && s.skipLayout() {
		return mark, ""
	}
	if name == "[" && isMagmaImages(s.text[s.at:]) {
		return mark, name
	}
	switch name {
	case "", ",", ";", ":", "!", " ", "\t", "\n", "(", ")", "[", "]", "quad", "qquad", "enspace", "thinspace", "allowbreak",
		"left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr", "displaystyle",
		"noindent", "leavevmode", "permreplend":
		return mark, ""
	case "langle":
		return mark, "<"
	case "rangle":
		return mark, ">"
	case "{", "}":
		return mark, name
	}
	return word, `\` + name
}

// skipLayout passes the name of an environment that only places a formula on the page, if one comes next.
func (s *scanner) skipLayout() bool {
	for _, name := range []string{"document", "center", "flushleft", "equation", "align", "aligned", "gather", "displaymath"} {
		for _, closing := range []string{"}", "*}"} {
			if strings.HasPrefix(s.text[s.at:], "{"+name+closing) {
				s.at += len("{" + name + closing)
				return true
			}
		}
	}
	return false
}

// isMagmaImages tells, from the text after it, Magma's \[2, 1, 3] from the \[ that opens a formula in LaTeX.
func isMagmaImages(text string) bool {
	return strings.HasPrefix(strings.TrimLeft(text, "0123456789, \t\n"), "]")
}
