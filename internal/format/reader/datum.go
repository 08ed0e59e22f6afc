package reader

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
)

// ring is where the numbers of a datum lie. The zero value stands for exact numbers.
type ring struct {
	modulus int
	field   *finite.Field
}

// shape is what the brackets of a datum say it is.
type shape uint8

const (
	atom shape = iota
	list
	set
	dictionary // of keys and values in turn
	matrix
	generated // a group, by its generators
)

// datum is a piece of data that is not read as permutations.
type datum struct {
	at    int
	shape shape
	ring
	plain   value.Value    // an atom that is no element of a field
	element finite.Element // one that is
	items   []datum
}

func (d datum) isScalar() bool { return d.shape == atom && (d.field != nil || value.IsScalar(d.plain)) }

func (d datum) parts() int {
	n := 1
	for _, x := range d.items {
		n += x.parts()
	}
	return n
}

func (d datum) isRow() bool {
	return (d.shape == list || d.shape == set) && len(d.items) > 0 && !slices.ContainsFunc(d.items, func(x datum) bool { return !x.isScalar() })
}

// isMatrix reports whether d is called a matrix, or is rows of numbers that are square or lie in a finite ring.
func (d datum) isMatrix() bool {
	if d.shape == matrix || len(d.items) == 0 || d.shape != list && d.shape != set {
		return d.shape == matrix
	}
	if slices.ContainsFunc(d.items, func(row datum) bool { return !row.isRow() }) {
		return false
	}
	isSquare := !slices.ContainsFunc(d.items, func(row datum) bool { return len(row.items) != len(d.items) || row.shape != list })
	return isSquare && d.shape == list || d.holdsFinite()
}

func (d datum) holdsFinite() bool {
	return d.ring != ring{} || slices.ContainsFunc(d.items, datum.holdsFinite)
}

// holdsMatrices reports whether d is a matrix, or a list of at least one and nothing else.
func (d datum) holdsMatrices() bool {
	return d.isMatrix() || len(d.items) > 0 && !slices.ContainsFunc(d.items, func(x datum) bool { return !x.isMatrix() })
}

// join returns the least ring that holds two.
func (p *parser) join(at int, a, b ring) ring {
	switch {
	case a == ring{} || a == b:
		return b
	case b == ring{}:
		return a
	case a.field == nil || b.field == nil:
		p.fail(at, "these numbers lie in different rings", "")
		return a
	}
	field, err := finite.Join(p.ctx, a.field, b.field)
	p.failWith(at, err, "")
	return ring{field: cmp.Or(field, a.field)}
}

// ringOf returns the least ring that holds every number in d.
func (p *parser) ringOf(d datum) ring {
	r := d.ring
	for _, x := range d.items {
		r = p.join(x.at, r, p.ringOf(x))
	}
	return r
}

// inField returns a scalar as an element of a field that holds its own.
func (p *parser) inField(d datum, f *finite.Field) finite.Element {
	if p.err != nil {
		return 0
	}
	if d.field != nil {
		return f.Embed(d.field, d.element)
	}
	if value.IsNumber(d.plain) {
		if q := value.AsRat(d.plain); f.OfBig(q.Denom()) != 0 {
			return f.Quo(f.OfBig(q.Num()), f.OfBig(q.Denom()))
		}
	}
	p.fail(d.at, fmt.Sprintf("%s is not in %v", value.Cite(p.ctx, d.plain), f), "")
	return 0
}

var errNoNumbers = errors.New("only numbers are added and multiplied here, and lists by a number")

// operate works out a sum, a product or a power of numbers, or a multiple of a list.
func (p *parser) operate(op value.Op, a, b datum) datum {
	switch {
	case p.err != nil:
		return a
	case a.shape != atom && b.isScalar() && (op == value.Times || op == value.Over):
		a.items = slices.Clone(a.items)
		for i, x := range a.items {
			a.items[i] = p.operate(op, x, b)
		}
		return a
	case b.shape != atom && a.isScalar() && op == value.Times:
		b.at = a.at
		return p.operate(op, b, a)
	case !a.isScalar() || !b.isScalar() || op == value.ToThe && !value.Is[value.Int](b.plain):
		p.failWith(b.at, errNoNumbers, "only data is read: write products and powers in permrepl itself")
		return a
	}
	result := datum{at: a.at, ring: p.join(b.at, a.ring, b.ring)}
	if result.field != nil {
		result.element = p.operateInField(result.field, op, a, b)
		return result
	}
	var err error
	result.plain, err = value.Operate(p.ctx, value.Style{}, op, a.plain, b.plain)
	p.failWith(b.at, err, "")
	return result
}

func (p *parser) operateInField(f *finite.Field, op value.Op, a, b datum) finite.Element {
	x, y := p.inField(a, f), p.inField(b, f)
	switch k, _ := b.plain.(value.Int); {
	case op == value.Plus:
		return f.Add(x, y)
	case op == value.Minus:
		return f.Sub(x, y)
	case op == value.Times:
		return f.Mul(x, y)
	case op == value.Over && y != 0:
		return f.Quo(x, y)
	case op == value.ToThe && (x != 0 || k.Sign() >= 0):
		return f.PowBig(x, k.Big())
	}
	p.fail(b.at, "division by zero", "")
	return 0
}

// valueOf returns the value of a datum. A matrix in it has its entries in the given ring, or in a larger one.
func (p *parser) valueOf(d datum, in ring) (v value.Value) {
	var err error
	switch {
	case p.err != nil:
		return nil
	case d.isMatrix():
		v, err = p.matrixOf(d, p.join(d.at, in, p.ringOf(d)))
	case d.shape == atom && d.field != nil:
		return fields.Element(d.field, d.element)
	case d.shape == atom:
		return d.plain
	default:
		if d.shape == generated && d.holdsMatrices() { // GAP writes each entry in its least field
			in = p.join(d.at, in, p.ringOf(d))
		}
		v, err = p.collectionOf(d.shape, value.Each(d.items, func(x datum) value.Value { return p.valueOf(x, in) }))
	}
	p.failWith(d.at, err, "")
	return v
}

func (p *parser) collectionOf(s shape, items []value.Value) (value.Value, error) {
	switch {
	case p.err != nil:
		return nil, p.err
	case s == set:
		return value.NewSet(p.ctx, items...)
	case s == dictionary:
		return value.NewDictionary(p.ctx, items)
	}
	return value.NewList(items...), nil
}

func (p *parser) matrixOf(d datum, r ring) (value.Value, error) {
	if len(d.items) == 0 || slices.ContainsFunc(d.items, func(row datum) bool { return !row.isRow() }) {
		return nil, errors.New("a matrix is a list of rows of numbers")
	}
	if i := slices.IndexFunc(d.items, func(row datum) bool { return len(row.items) != len(d.items[0].items) }); i >= 0 {
		p.fail(d.items[i].at, fmt.Sprintf("this row has %d entries, but the first has %d", len(d.items[i].items), len(d.items[0].items)), "")
	}
	if r.field != nil {
		return p.matrixOver(r.field, d)
	}
	rows := value.ListOf(d.items, func(row datum) *value.List {
		return value.ListOf(row.items, func(x datum) value.Value { return x.plain })
	})
	return matrices.New(p.ctx, rows, r.modulus)
}

func (p *parser) matrixOver(f *finite.Field, d datum) (value.Value, error) {
	rows := make([][]finite.Element, len(d.items))
	if err := limit.MatrixRows.Check(max(len(rows), len(d.items[0].items))); err != nil {
		return nil, err
	}
	for i, row := range d.items {
		for _, x := range row.items {
			rows[i] = append(rows[i], p.inField(x, f))
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return matrices.Over(f, rows), nil
}
