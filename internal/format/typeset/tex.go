package typeset

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// allowBreak marks a place to break until it is known whether the formula is long.
const allowBreak = "\\allowbreak\n"

// texPen writes LaTeX's mathematics, with no package but amssymb.
type texPen struct {
	out      strings.Builder
	scripted [2]int // by position: where the last script ended
}

func (p *texPen) String() string {
	if short := strings.ReplaceAll(p.out.String(), allowBreak, ""); len(short) < longFormula {
		return short
	}
	return p.out.String()
}

func (p *texPen) write(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
}

func (p *texPen) braced(before string, write func()) {
	p.write(before, "{")
	write()
	p.write("}")
}

func (p *texPen) digits(text string) {
	const piece = 10
	for ; len(text) > piece; text = text[piece:] {
		p.write(text[:piece], allowBreak)
	}
	p.write(text)
}

func (p *texPen) letter(text string) {
	switch r, size := utf8.DecodeRuneInString(text); {
	case size < len(text):
		p.name(text)
	case r < utf8.RuneSelf && unicode.IsLetter(r):
		if last, _ := utf8.DecodeLastRuneInString(p.out.String()); unicode.IsLetter(last) { // it may end a command
			p.write(" ")
		}
		p.write(text)
	case strings.HasPrefix(texSymbols()[r], `\`):
		p.write(texSymbols()[r])
	default:
		p.name(text)
	}
}

func (p *texPen) name(text string)  { p.write(`\textit{`, TeXText(text), "}") }
func (p *texPen) words(text string) { p.write(`\mbox{`, TeXText(text), "}") }
func (p *texPen) upright(text string) {
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		p.words(text)
	} else {
		p.write(`\mathrm{`, TeXText(text), "}")
	}
}

// texSigns has the signs that LaTeX spells otherwise than character by character.
var texSigns = map[string]string{
	"⟨": `\langle `, "⟩": ` \rangle`, " ∘ ": ` \circ `, " -> ": ` \mapsto `, " | ": ` \mid `, " mod ": ` \bmod `, "*": `\cdot `,
	"…": `\ldots `, " … ": `\cdots `, "×": `\times `, " × ": ` \times `, "·": `\cdot `, " · ": ` \cdot `, "±": `\pm `, " ± ": ` \pm `,
	"'": `{}'`,
}

func (p *texPen) sign(text string) {
	if spelled, ok := texSigns[text]; ok {
		p.write(spelled)
		return
	}
	for _, r := range text {
		switch {
		case r == '{' || r == '}':
			p.write(`\`, string(r))
		case r < utf8.RuneSelf && !unicode.IsControl(r) && !strings.ContainsRune(`\#$%&_^~"'`+"`", r):
			p.write(string(r))
		case texSymbols()[r] != "":
			p.write(texSymbols()[r], " ")
		default:
			p.words(string(r))
		}
	}
}

func (p *texPen) space(s space) {
	p.write([...]string{mayBreak: allowBreak, thin: `\,`, thick: `\;`, idle: " ", sumBreak: "\n"}[s])
}

func (p *texPen) script(at position, write func()) {
	if p.out.Len() == p.scripted[at] {
		p.write("{}") // TeX refuses two scripts in one place
	}
	p.braced([...]string{above: "^", below: "_"}[at], write)
	if p.scripted[at] = p.out.Len(); at == above {
		p.scripted[below] = p.out.Len() // and a subscript after a superscript belongs beside it
	}
}

func (p *texPen) fraction(numerator, denominator func()) {
	p.braced(`\frac`, numerator)
	p.braced("", denominator)
}

func (p *texPen) root(write func()) { p.braced(`\sqrt`, write) }
func (p *texPen) bar(write func())  { p.braced(`\overline`, write) }

func (p *texPen) matrix(height, width int, entry func(row, column int)) {
	p.write(`\left(\begin{array}{`, strings.Repeat("r", width), "}")
	for row := range height {
		for column := range width {
			switch {
			case column > 0:
				p.write(" & ")
			case row > 0:
				p.write(` \\ `)
			}
			entry(row, column)
		}
	}
	p.write(`\end{array}\right)`)
}

// markdownSpellings avoid what Markdown would take for its own escapes, tables and tags, and what only LaTeX itself knows.
var markdownSpellings = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(allowBreak, "", "\n", " ", `\\`, `\cr`, `\{`, `\lbrace `, `\}`, `\rbrace `, `\,`, "", `\;`, `\ `,
		"|", `\vert `, "<", `\lt `, ">", `\gt `, "*", `\ast `, `\textit`, `\mathit`)
})

var italicLetter = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\textit\{([a-zA-Z])\}`) })

// forMarkdown returns a formula between dollars, or "" if it has text in it.
func forMarkdown(formula string) string {
	formula = italicLetter().ReplaceAllString(formula, " $1")
	formula = strings.Join(strings.Fields(markdownSpellings().Replace(formula)), " ")
	if formula == "" || strings.ContainsAny(formula, "$`%#") || strings.HasSuffix(formula, `\`) ||
		slices.ContainsFunc([]string{`\mbox`, `\text`, `\ensuremath`, `\_`, `\&`, `{[}`}, func(s string) bool { return strings.Contains(formula, s) }) {
		return ""
	}
	return "$" + formula + "$"
}
