package typeset

import (
	"cmp"
	"html"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A browser breaks no line inside a math element, so a formula is cut into stretches, each of which is one.
const (
	shortestStretch = 24  // characters
	mostStretches   = 300 // a formula with more is set in the Light way
)

// need says how much of MathML a stretch calls for.
type need uint8

const (
	textWillDo need = iota
	hasLetters      // or scripts
	isStacked
)

// stretch is a part of a formula in two spellings.
type stretch struct {
	math, flat []byte
	need       need
	spaced     bool // it ends in a sign with a space after it
}

// webPen writes each stretch both as MathML and as marked-up text, and chooses at the end.
type webPen struct {
	way     Web
	done    []stretch
	stretch     // the current one
	last    int // where the last element starts in math
	length  int // of the current stretch, in characters
	depth   int // of constructions
}

func (p *webPen) String() string {
	all := append(p.done, p.stretch) //nolint:gocritic // the pen is not used again
	least := isStacked
	if p.way == MathML && len(all) <= mostStretches && slices.ContainsFunc(all, func(s stretch) bool { return s.need > textWillDo }) {
		least = textWillDo
	}
	var out strings.Builder
	for i, s := range all {
		switch {
		case s.need < least || p.way == SVG:
			out.Write(s.flat)
		case i > 0:
			out.WriteString("<wbr>")
			fallthrough
		default:
			out.WriteString("<math>" + string(s.math) + "</math>")
		}
	}
	return out.String()
}

// Escape makes every character of a text stand for itself in HTML and XML. It drops the two that XML does not allow.
func Escape(text string) string {
	if strings.ContainsAny(text, "\ufffe\uffff") {
		text = strings.NewReplacer("\ufffe", "", "\uffff", "").Replace(text)
	}
	return html.EscapeString(text)
}

func (p *webPen) put(math, flat string) {
	p.math, p.flat = append(p.math, math...), append(p.flat, flat...)
}

// element writes one element of MathML, and its text, which is escaped already.
func (p *webPen) element(tag, attributes, text, flat string) {
	p.last, p.spaced = len(p.math), false
	p.length += utf8.RuneCountInString(text)
	p.put("<"+tag+attributes+">"+text+"</"+tag+">", flat)
}

func (p *webPen) digits(text string) { p.element("mn", "", Escape(text), Escape(text)) }

func (p *webPen) words(text string) {
	p.element("mtext", "", strings.ReplaceAll(Escape(text), " ", "\u00a0"), Escape(text))
}

func (p *webPen) upright(text string) {
	p.need = max(p.need, hasLetters)
	attributes := ""
	if utf8.RuneCountInString(text) == 1 {
		attributes = ` mathvariant="normal"`
	}
	p.element("mi", attributes, Escape(text), Escape(text))
}

func (p *webPen) letter(text string) {
	if r, _ := utf8.DecodeRuneInString(text); unicode.IsUpper(r) && r >= utf8.RuneSelf { // as Ω and ℤ
		p.upright(text)
		return
	}
	p.need = max(p.need, hasLetters)
	flat := "<i>" + Escape(text) + "</i>"
	if p.way == SVG {
		flat = `<tspan font-style="italic">` + Escape(text) + "</tspan>"
	}
	p.element("mi", "", Escape(text), flat)
}

// name sets the digits that follow a single letter as its subscript.
func (p *webPen) name(text string) {
	stem := strings.TrimRight(text, "0123456789")
	if stem == text || utf8.RuneCountInString(stem) != 1 {
		p.letter(text)
		return
	}
	p.letter(stem)
	p.script(below, func() { p.digits(text[len(stem):]) })
}

var webSigns = map[string]string{"-": "−", "->": "↦", "*": "⋅", "'": "′"}

func (p *webPen) sign(text string) {
	bare := strings.TrimSpace(text)
	if spelled, ok := webSigns[bare]; ok {
		text, bare = strings.Replace(text, bare, spelled, 1), spelled
	}
	attributes := ` stretchy="false" lspace="0" rspace="0"`
	switch {
	case bare == "," || bare == ";" || bare == ":" && text == ": ":
		attributes = ` lspace="0" rspace=".25em"`
	case text[:min(len(text), 1)] == " ":
		attributes = ` stretchy="false" lspace=".25em" rspace=".25em"`
	case bare == "⋅" || bare == "×":
		attributes = ` lspace=".15em" rspace=".15em"`
	}
	p.element("mo", attributes, Escape(bare), Escape(text))
	p.spaced = strings.HasSuffix(text, " ")
}

func (p *webPen) space(s space) {
	switch s {
	case thin:
		p.put(`<mspace width=".06em"/>`, "")
		p.last = len(p.math)
	case thick:
		p.put(`<mspace width=".3em"/>`, " ")
		p.last = len(p.math)
	case idle:
	case mayBreak, sumBreak:
		if p.depth > 0 || p.length < shortestStretch || !p.spaced && s == mayBreak && p.length < 2*shortestStretch {
			return
		}
		if p.need < isStacked && (p.way != MathML || len(p.done) >= mostStretches) {
			p.math = nil
		}
		p.done = append(p.done, p.stretch)
		p.stretch, p.last, p.length = stretch{}, 0, 0
	}
}

// part writes a part of a construction as one element.
func (p *webPen) part(tag, before, after string, write func()) {
	p.depth++
	p.put("<"+tag+">", before)
	p.last = len(p.math)
	write()
	p.put("</"+tag+">", after)
	p.depth--
}

// construct writes an element whose parts the function writes.
func (p *webPen) construct(n need, tag string, write func()) {
	start := len(p.math)
	p.part(tag, "", "", write)
	p.last, p.need, p.spaced = start, max(p.need, n), false
}

func (p *webPen) script(at position, write func()) {
	base := string(p.math[p.last:])
	p.math = p.math[:p.last]
	tag := [...]string{above: "sup", below: "sub"}[at]
	before, after := "<"+tag+">", "</"+tag+">"
	if p.way == SVG { // Firefox knows no baseline-shift; the empty space at the end moves back to the line
		up := [...]string{above: "-", below: ""}
		before = `<tspan font-size="70%" dy="` + up[at] + [...]string{above: "5", below: "3"}[at] + `">`
		after = `</tspan><tspan dy="` + up[1-at] + [...]string{above: "5", below: "3"}[at] + "\">\u200b</tspan>"
	}
	if inner, ok := strings.CutPrefix(base, "<msub>"); ok && at == above && strings.HasSuffix(inner, "</msub>") {
		p.construct(hasLetters, "msubsup", func() {
			p.put(strings.TrimSuffix(inner, "</msub>"), "")
			p.part("mrow", before, after, write)
		})
		return
	}
	p.construct(hasLetters, "m"+tag, func() {
		p.put(cmp.Or(base, "<mrow></mrow>"), "")
		p.part("mrow", before, after, write)
	})
}

func (p *webPen) fraction(numerator, denominator func()) {
	p.construct(isStacked, "mfrac", func() {
		p.part("mrow", "(", ")/", numerator)
		p.part("mrow", "(", ")", denominator)
	})
}

func (p *webPen) root(write func()) {
	p.construct(isStacked, "msqrt", func() { p.part("mrow", "√(", ")", write) })
}

func (p *webPen) bar(write func()) {
	p.construct(isStacked, "mrow", func() {
		p.put(`<mrow style="border-top: .06em solid; padding-top: .1em">`, "")
		p.part("mrow", "conj(", ")", write)
		p.put("</mrow>", "")
	})
}

func (p *webPen) matrix(height, width int, entry func(row, column int)) {
	p.construct(isStacked, "mrow", func() {
		p.put("<mo>(</mo><mtable>", "(")
		for row := range height {
			p.put("<mtr>", "; "[:2*min(row, 1)])
			for column := range width {
				p.part("mtd", " "[:min(column, 1)], "", func() { entry(row, column) })
			}
			p.put("</mtr>", "")
		}
		p.put("</mtable><mo>)</mo>", ")")
	})
	p.length = max(p.length, shortestStretch) // it is wider than its characters, so a line may end after it
}
