package reader

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/core/presentation"
	"permrepl/internal/support/limit"
)

// Presented is generators and relations.
type Presented struct {
	Names     []string
	Relations []presentation.Rule
}

// presentationReader reads one presentation: <a, b | …> as books, Magma and Sage write it, a quotient of GAP's
// FreeGroup, or a record with "generators" and "relators".
type presentationReader struct {
	*parser
	Presented
	free    string         // the name of GAP's free group, as in F.1
	aliases map[string]int // other names for generators, as from a := F.1
	likeGAP bool           // a^b is b^-1*a*b, and the commutator is a^-1*b^-1*a*b
	letters int            // spelt so far
}

// presentation returns nil, with no error, if the text holds none.
func (p *parser) presentation() *Presented {
	r := &presentationReader{parser: p, aliases: map[string]int{}}
	var before [3]token // the latest first
	for p.resume(0); p.token.kind != end; before = [3]token{p.advance(), before[0], before[1]} {
		switch {
		case p.token.text == "<" && r.atBracketed():
			r.likeGAP = before[0].text == "Group" || before[0].text == "FPGroup"
			r.bracketed()
		case p.token.text == "FreeGroup" && p.peek().text == "(":
			r.likeGAP, r.free = true, before[1].text
			r.quotient()
		case p.atObject() && strings.Contains(p.text, `"relators"`):
			r.fields()
		default:
			continue
		}
		r.refuseAnother()
		return &r.Presented
	}
	return nil
}

func (r *presentationReader) refuseAnother() {
	for ; r.token.kind != end; r.advance() {
		if r.token.text == "<" && r.atBracketed() || r.token.text == "/" && r.likeGAP {
			r.fail(r.token.start, "the text holds more than one presentation", "keep one in each file")
		}
	}
}

func isBar(t token) bool {
	return t.text == "|" || t.text == `\mid` || t.text == ":" || t.text == "∣"
}

// atBracketed reports whether names and a bar follow the next token.
func (r *presentationReader) atBracketed() bool {
	ahead := r.scanner
	for t, count := ahead.scan(), 0; ; t, count = ahead.scan(), count+1 {
		if isBar(t) {
			return count > 0
		}
		if t.kind != word && !t.isOneOf(",{}_") && (t.kind != number || count == 0) || t.kind == end {
			return false
		}
	}
}

func (r *presentationReader) bracketed() {
	r.enclosed("<", func() {
		for more := true; more; more = r.accept(",") {
			r.addName(r.name)
		}
		if !isBar(r.token) {
			r.unexpected("'|'")
		}
		r.advance()
		r.relations(">")
	})
}

func (r *presentationReader) addQuotedName(closing string) {
	r.addName(func() string { return r.listedCell(closing) })
}

func (r *presentationReader) addName(read func() string) {
	at := r.token.start
	name := read()
	if s := (scanner{text: name}); s.scan() != (token{kind: word, text: name, end: len(name), startsLine: true}) {
		r.fail(at, fmt.Sprintf("%.20q is no name for a generator", name), "")
	}
	if slices.Contains(r.Names, name) {
		r.fail(at, "the generator "+name+" is named twice", "")
	}
	r.failWith(at, limit.Parameters.Advising("take fewer generators").Check(len(r.Names)), "")
	r.Names = append(r.Names, name)
}

// name reads a name, which LaTeX may set in a font or with a subscript.
func (r *presentationReader) name() (name string) {
	if r.token.kind != word {
		r.unexpected("a generator")
	}
	if name = r.advance().text; strings.HasPrefix(name, `\text`) || strings.HasPrefix(name, `\math`) {
		r.enclosed("{", func() { name = r.name() })
	}
	if r.accept("_") || strings.HasSuffix(name, "_") {
		name = strings.TrimSuffix(name, "_") + r.braced(func() string { return r.advance().text })
	}
	return strings.TrimPrefix(name, `\`)
}

// braced reads something that LaTeX may put in braces.
func (p *parser) braced(inside func() string) (text string) {
	if p.token.text != "{" {
		return inside()
	}
	p.enclosed("{", func() { text = inside() })
	return text
}

// quotient reads GAP's FreeGroup(…), and the statements up to its quotient.
func (r *presentationReader) quotient() {
	at := r.advance().start
	r.enclosed("(", func() {
		if r.token.kind == number {
			for i, n := 1, r.natural(); i <= n && r.err == nil; i++ {
				r.addName(func() string { return "f" + strconv.Itoa(i) })
			}
		} else if r.token.text == "[" {
			r.listed(r.addQuotedName)
		}
		for ; isQuote(r.token.text); r.accept(",") {
			r.addQuotedName(")")
		}
	})
	if m := strings.Index(r.text[:at], "F -> F /"); m >= 0 { // as export writes it
		r.free = "F"
		r.resume(m + len("F -> F /"))
		r.enclosed("[", func() { r.relations("]") })
		return
	}
	lists := map[string]int{} // the offsets of those that have names
	for r.token.kind != end && !r.accept("/") {
		name := r.advance().text
		switch {
		case !r.accept(":=") && !r.accept("="):
		case r.token.text == "[":
			lists[name] = r.token.start
		case r.token.text == r.free && r.peek().text == ".":
			r.aliases[name] = r.numbered()
		}
	}
	after := -1
	if start, named := lists[r.token.text]; named {
		after = r.token.end
		r.resume(start)
	}
	if len(r.Names) == 0 || r.token.kind == end {
		r.fail(at, "this free group needs generators, and then a quotient", `write F := FreeGroup("a", "b"); G := F / [F.1^2, F.2^3];`)
	}
	r.enclosed("[", func() { r.relations("]") })
	if after >= 0 {
		r.resume(after)
	}
}

// numbered reads F.2, and returns the index of that generator.
func (r *presentationReader) numbered() int {
	r.advance()
	r.expect(".")
	at := r.token.start
	k := r.natural()
	if k < 1 || k > len(r.Names) {
		r.fail(at, fmt.Sprintf("there is no generator number %d", k), "")
		return 0
	}
	return k - 1
}

// fields reads the record that export writes.
func (r *presentationReader) fields() {
	at := r.token.start
	var members []member
	r.enclosed("{", func() { members = r.members("}") })
	after := r.token.start
	names, hasNames := find(members, "generators")
	relators, hasRelators := find(members, "relators")
	if !hasNames || !hasRelators {
		r.fail(at, `a presentation has "generators" and "relators"`, "")
	}
	r.resume(names.value.start)
	r.listed(r.addQuotedName)
	if len(r.Names) == 0 {
		r.fail(at, "a presentation has at least one generator", "")
	}
	r.resume(relators.value.start)
	r.listed(func(string) { r.enclosed(`"`, func() { r.relations(`"`) }) })
	r.resume(after)
}
