package reader

import (
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// entry is one permutation, or a list or group of them, with its place in the text.
type entry struct {
	Result
	at      int
	isGroup bool
	isWhole bool // a symmetric or alternating group, which may be there only for others to lie in
	isRow   bool // of images, without brackets
	isNamed bool
	used    bool // a later entry refers to it by name
}

func single(at int, p perm.Perm) *entry {
	return &entry{Result: Result{Perms: []perm.Perm{p}, Single: true}, at: at}
}

func (p *parser) document() Result {
	tally := p.withoutLog()
	faulty := p.withoutRemarks()
	defer p.blameCell(faulty)
	p.advance()
	title := p.title()
	p.keepRows(faulty)
	var entries []*entry
	for p.token.kind != end {
		first, notes := p.token, len(p.notes)
		if e := p.statement(); p.err == nil {
			entries = append(entries, e)
			p.failWith(e.at, limit.Items.Check(len(entries)), "")
		} else {
			p.notes = p.notes[:notes]
			p.passStatement(first)
		}
	}
	if p.err != nil {
		return Result{}
	}
	if tally != nil {
		return p.tallied(tally, entries)
	}
	result := p.combine(title, p.chosen(entries))
	if title.degree > 0 && (title.binding || title.degree >= perm.Degree(result.Perms)) {
		p.extend(title.at, result.Perms, title.degree)
	}
	return result
}

// statement reads an entry with its label and what ends it.
func (p *parser) statement() *entry {
	p.referred = nil
	p.accept("return")
	name, binds := p.label()
	e := p.topEntry(binds)
	if p.separator(); p.err != nil {
		return e
	}
	for _, earlier := range p.referred {
		earlier.used = true
	}
	if name != "" {
		p.named[name], e.isNamed = e, true
	}
	return e
}

// chosen returns the entries that give the generators: those that no other takes in, or else the group among them.
func (p *parser) chosen(entries []*entry) []*entry {
	entries = slices.DeleteFunc(entries, func(e *entry) bool { return e.used })
	entries = slices.CompactFunc(entries, func(e, echo *entry) bool { // as a prompt repeats what was typed
		return !e.Single && !echo.Single && slices.EqualFunc(e.Perms, echo.Perms, perm.Perm.Equal)
	})
	harmless := nothing
	isGenerated := func(e *entry) bool { return e.isGroup && !e.isWhole }
	if slices.ContainsFunc(entries, isGenerated) {
		harmless = permutations
		entries = slices.DeleteFunc(entries, func(e *entry) bool {
			aside := e.isNamed && !isGenerated(e)
			if aside {
				p.note(e.at, passedOver)
			}
			return aside
		})
	} else if len(entries) == 1 && !entries[0].Single {
		harmless = numbers
	}
	for _, statement := range p.passed {
		if p.err == nil && (statement.stake > harmless || len(entries) == 0) {
			p.stopAt(statement.fault)
		}
	}
	return entries
}

// topEntry reads what may stand outside all brackets. After GAP's := a permutation may go on over several lines.
func (p *parser) topEntry(wraps bool) *entry {
	switch {
	case p.atMeatAxe():
		return p.meatAxe()
	case p.token.kind == number, isQuote(p.token.text) && p.peek().kind == number:
		return p.imageLine()
	case wraps:
		p.depth++
		defer func() { p.depth-- }()
	}
	return p.entry()
}

// label passes "a =", "G :=", "\sigma_{1} &=", "generators:" or "2.". It returns the name that is bound, and whether
// GAP's := binds it.
func (p *parser) label() (name string, gap bool) {
	const longest = 12 // tokens
	first, ahead := p.token, p.scanner
	if p.atMeatAxe() {
		return "", false
	}
	if data, ok := p.afterRowHead(); ok {
		p.resume(data)
		return "", false
	}
	if first.kind == number {
		if next := ahead.scan(); next.start == first.end && slices.Contains([]string{".", ")", ":"}, next.text) && ahead.scan().kind != number {
			p.resume(next.end)
		}
		return "", false
	}
	for i := 0; first.kind == word && i < longest; i++ {
		switch t := ahead.scan(); {
		case t.startsLine, t.text == "(", t.text == "|", t.text == ";", t.text == "," && i == 0:
			return "", false
		case t.text == "=" || t.text == ":=" || t.text == ":":
			p.resume(t.end)
			return first.text, t.text == ":="
		}
	}
	return "", false
}

// separator passes what stands between two entries.
func (p *parser) separator() {
	separated := p.token.startsLine || p.token.afterTab
	for p.acceptEmptyCell() || p.accept(`\\`) || p.accept("and") || p.acceptFullStop() {
		separated = true
	}
	if !separated {
		p.unexpected("a comma or the end of the line")
	}
}

// acceptFullStop passes a dot, but not that of Sage's G.order().
func (p *parser) acceptFullStop() bool {
	if p.token.text != "." {
		return false
	}
	next := p.peek()
	return (next.kind != word || next.start > p.token.end) && p.accept(".")
}

// together returns the permutations of one list, or of entries that are one each.
func (p *parser) together(entries []*entry) (perms []perm.Perm) {
	for i, e := range entries {
		if !e.Single && len(entries) > 1 {
			p.fail(entries[max(i, 1)].at, "the text holds more than one list or group", "keep one in each file")
		}
		perms = append(perms, e.Perms...)
	}
	return perms
}

func (p *parser) combine(title title, entries []*entry) Result {
	switch {
	case len(entries) == 0 && title.family != "":
		return p.family(title.at, title.family, perm.FirstPoints(min(title.degree, limit.Degree.Max+1))).Result
	case len(entries) == 0 && title.binding:
		return Result{Perms: []perm.Perm{nil}}
	case len(entries) == 0:
		p.fail(0, "the text holds no permutations", formsAdvice)
		return Result{}
	case len(entries) == 1:
		return Result{Perms: entries[0].Perms, Single: entries[0].Single && !title.binding}
	}
	all := Result{Perms: p.together(entries)}
	if p.err == nil && len(entries) == 2 && entries[0].isRow && entries[0].Perms[0].IsIdentity() {
		p.fail(entries[0].at, "these two rows have two readings: one permutation in two-row form, or two lists of images",
			"delete the first row, which gives the same group either way")
	}
	return all
}

const formsAdvice = "write one generator to a line, such as (1 2)(3 4), or a list such as [(1,2), (2,3,4)]"
