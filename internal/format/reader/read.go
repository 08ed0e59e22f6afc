package reader

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"

	"permrepl/internal/core/perm"
	"permrepl/internal/core/presentation"
	words "permrepl/internal/core/word"
	"permrepl/internal/value"
)

// Found is what a text holds: permutations, or else one of the other kinds.
type Found struct {
	Result
	Data      value.Value // matrices, numbers, or collections of them
	Inside    string      // the name of the group in which export says that Data lies, if it does
	Presented *Presented
	Words     []words.Word // if not nil, elements of that group, which the text holds in its place
	Table     *Sheet
}

// remark is what a file of permrepl's says about its data, in a comment or a field.
type remark struct {
	matrices bool
	modulus  int
	field    int
	inside   string
}

type signPatterns struct{ matrices, inside, rows, heads, data *regexp.Regexp }

var signs = sync.OnceValue(func() signPatterns {
	return signPatterns{
		matrices: regexp.MustCompile(`(?m)^"?(?:#|%|<!--) permrepl: matrices(?: modulo (\d+)| over GF\((\d+)\))?`),
		inside:   regexp.MustCompile(`(?m)^(?:"?(?:#|%|<!--) permrepl: elements of (.*?)(?: -->)?[",;\t ]*$|\{"inside": "((?:[ZU]\(?\d|<[^"]*\|)[^"]*)")`),
		rows:     regexp.MustCompile(`\{\s*"rows"\s*:`),
		heads:    regexp.MustCompile(`"?column_heads"?\s*:|\\begin\{tabular\}|<table`),
		data:     regexp.MustCompile(`\[\s*\[\s*\[|\b(E|Z|One|Zmod[np]ZObj|[Mm]atrix|span|VectorSpace)\(|\A(?:[^(]*[,;\s])?-\d|(?m)^\s*([13-6]( +\d+){3}\s*\n\s*\d{2}|(integer )?matrix .*rows=)`),
	}
})

func (p *parser) remark() (said remark) {
	const longest = 1 << 12 // bytes at each end that are examined
	ends := p.text[:min(len(p.text), longest)] + "\n" + p.text[max(len(p.text)-longest, 0):]
	if m := signs().matrices.FindStringSubmatch(ends); m != nil {
		said.matrices = true
		if m[1] != "" {
			said.modulus = atoi(m[1])
		} else if m[2] != "" {
			said.field = atoi(m[2])
		}
	} else if m := signs().inside.FindStringSubmatch(ends); m != nil {
		said.inside = m[1] + m[2]
	}
	return said
}

// Read is ParseFrom for a text that may hold matrices, a presentation, a table or other data instead. Unless the text says
// what it holds, whatever can be read as permutations is.
func Read(ctx context.Context, text string, c perm.Composition, first int) (Found, error) {
	start := func(text string) *parser {
		p := newParser(ctx, text)
		p.composition, p.first = c, first
		return p
	}
	p := start(text)
	if said := p.remark(); said != (remark{}) {
		return p.finish(p.asRemarked(said))
	}
	sample := p.text[:min(len(p.text), 1<<16)]
	if signs().rows.MatchString(sample) && !signs().heads.MatchString(sample) {
		if d, ok := attempt(p, func() datum { return p.data(remark{}) }); ok && (d.shape != matrix || !d.mayListGenerators()) {
			return p.finish(Found{Data: p.valueOf(d, ring{})})
		}
	}
	perms, failure := ParseFrom(ctx, text, c, first)
	if failure == nil || ctx.Err() != nil || first == 0 {
		return Found{Result: perms}, failure
	}
	if p = start(withCarets(text)); !signs().heads.MatchString(sample) {
		if presented := p.presentation(); presented != nil {
			return p.finish(Found{Presented: presented})
		}
		p = start(text)
		p.text = withBareRows(p.text)
		d := p.data(remark{})
		if p.err == nil && p.isOtherData(d) || p.err != nil && signs().data.MatchString(sample) {
			return p.finish(Found{Data: p.valueOf(d, ring{})})
		}
	}
	if s, err := ParseTable(ctx, text); err == nil && s.ColumnHeads != nil && (slices.Equal(s.RowHeads, s.ColumnHeads) || signs().heads.MatchString(sample)) {
		return Found{Table: &s, Result: Result{Notes: s.Notes}}, nil
	}
	return Found{}, failure
}

func (p *parser) finish(found Found) (Found, error) {
	if p.err != nil {
		return Found{}, p.placedError()
	}
	found.Notes = p.notesByLine()
	return found, nil
}

// mayListGenerators reports whether the "rows" of a record may be lists of images, of which there need not be a square.
func (d datum) mayListGenerators() bool {
	d.shape = list
	return d.ring == ring{} && d.couldBeImages() && !d.isMatrix()
}

// isOtherData tells data from permutations with a slip in them, whose error is of more use.
func (p *parser) isOtherData(d datum) bool {
	isBracketed := strings.ContainsAny(p.text[d.at:][:1], `[{\`)
	switch {
	case d.holdsMatrices() && !d.couldBeImages():
		return true
	case d.isMatrix():
		p.note(d.at, "read as a matrix, since its rows are not lists of images from 1; for images from 0, write read(file, 0) or parse(text, 0)")
		return isBracketed || !slices.ContainsFunc(d.items, func(row datum) bool { return row.listsPoints(1) }) &&
			slices.ContainsFunc(d.items, func(row datum) bool { return !row.listsPoints(0) })
	case p.notes != nil || d.couldBeImages() || slices.ContainsFunc(d.items, datum.couldBeImages):
		return false
	case d.shape == atom:
		return !d.holdsPerms()
	case !isBracketed: // a column, as in CSV, or a group of numbers
		return !d.holdsPerms() && (d.shape == generated || len(d.items) > 1 && strings.Contains(p.text[d.at:max(d.at, d.items[1].at)], "\n"))
	}
	return true
}

// listsPoints reports whether a row that could be images has each point once, counting from first.
func (d datum) listsPoints(first int) bool {
	images := make([]int, len(d.items))
	for i, x := range d.items {
		images[i], _ = x.plain.(value.Int).Small()
		images[i] -= first
	}
	return slices.Equal(slices.Sorted(slices.Values(images)), perm.FirstPoints(len(images)))
}

func (d datum) holdsPerms() bool {
	return value.Is[value.Perm](d.plain) || slices.ContainsFunc(d.items, datum.holdsPerms)
}

// asRemarked reads a file that says what it holds.
func (p *parser) asRemarked(said remark) Found {
	if strings.HasPrefix(said.inside, "<") {
		return p.wordsIn(said.inside)
	}
	d, in := p.data(said), ring{modulus: said.modulus}
	if said.field > 0 {
		in.field = p.fieldOf(0, said.field)
	}
	if said.matrices {
		return Found{Data: p.valueOf(d.calledMatrices(), in)}
	}
	return Found{Data: p.plainOf(d), Inside: said.inside}
}

// plainOf is valueOf for data in which no list is a matrix.
func (p *parser) plainOf(d datum) value.Value {
	if d.shape == atom {
		return p.valueOf(d, ring{})
	}
	v, err := p.collectionOf(d.shape, value.Each(d.items, p.plainOf))
	p.failWith(d.at, err, "")
	return v
}

// wordsIn reads elements of a presented group: between commas or lines, in brackets, or as the generators of a record.
func (p *parser) wordsIn(group string) Found {
	inner := newParser(p.ctx, group)
	presented := inner.presentation()
	if presented == nil || inner.err != nil {
		p.fail(0, "the text holds elements of a group whose presentation it does not give in full", "")
		return Found{}
	}
	r := &presentationReader{parser: p, Presented: Presented{Names: presented.Names}}
	found := Found{Presented: presented, Words: []words.Word{}}
	from, listed := afterPreamble(p.text), false
	if i := strings.Index(p.text, `"generators":`); i >= 0 {
		from = i + len(`"generators":`)
	}
	for p.resume(from); p.token.kind != end; {
		if p.token.text == "(" || p.token.kind == word {
			found.Words = append(found.Words, r.product())
		} else {
			listed = p.advance().isOneOf("[<{") || listed
		}
	}
	found.Single = len(found.Words) == 1 && !listed
	return found
}

// ParseWord reads a word in some letters.
func ParseWord(ctx context.Context, text string, names []string) (words.Word, error) {
	r := &presentationReader{parser: newParser(ctx, withCarets(text)), Presented: Presented{Names: names}}
	r.resume(0)
	w := presentation.Product(r.product())
	if r.token.kind != end {
		r.unexpected("the end of the word")
	}
	return w, r.placedError()
}

// ParseGAPMatrices reads a matrix, or a list of them, that is spelt out as in GAP. It returns nil for any other text.
func ParseGAPMatrices(ctx context.Context, text string) (value.Value, error) {
	r := &dataReader{parser: newParser(ctx, text), onlyGAP: true}
	r.depth++
	r.resume(0)
	d := r.sum()
	if r.err != nil && !strings.Contains(text, "Z(") || r.token.kind != end || r.err == nil && !d.holdsMatrices() {
		return nil, ctx.Err()
	}
	if r.fault != nil {
		return nil, r.fault.Cause
	}
	if !d.isMatrix() {
		d.shape = generated
	}
	if v := r.valueOf(d, ring{}); r.fault == nil {
		return v, r.err
	}
	return nil, r.fault.Cause
}
