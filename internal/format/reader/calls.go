package reader

import (
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/subspaces"
)

// functions are the names that data may be written with, most of them GAP's.
var functions = []string{
	"E", "sqrt", "Sqrt", "ER", "Z", "One", "Zero", "ZmodnZObj", "ZmodpZObj",
	"matrix", "Matrix", "ImmutableMatrix", "span", "VectorSpace", "Group", "group", "GroupWithGenerators", "GroupByGenerators",
}

// call reads the bracket after one of the functions.
func (r *dataReader) call(head token) (d datum) {
	r.enclosed("(", func() {
		switch head.text {
		case "E":
			d = r.root(head.start, r.whole(r.sum()))
		case "sqrt", "Sqrt", "ER":
			d = r.squareRoot(r.sum())
		case "Z":
			d = r.primitive(head.start, r.fieldSize())
		case "One":
			d = r.scalarIn(r.ringName(), 1)
		case "Zero":
			d = r.scalarIn(r.ringName(), 0)
		case "ZmodnZObj", "ZmodpZObj":
			d = r.sum()
			r.expect(",")
			d.modulus = r.modulus(r.sum())
		case "matrix", "Matrix", "ImmutableMatrix":
			d = r.matrixArguments(head.text == "ImmutableMatrix")
		case "span", "VectorSpace":
			d = r.span(r.matrixArguments(false))
		default:
			d = r.generators()
		}
	})
	d.at = head.start
	return d
}

func (r *dataReader) modulus(d datum) int {
	n := r.whole(d)
	if n == 1 {
		r.fail(d.at, "a modulus is at least 2", "")
	}
	return n
}

// fieldSize reads q, or p and the degree.
func (r *dataReader) fieldSize() int {
	size := r.sum()
	if r.accept(",") {
		size = r.operate(value.ToThe, size, r.sum())
	}
	return r.whole(size)
}

func (p *parser) fieldOf(at, size int) *finite.Field {
	if p.err != nil {
		return nil
	}
	f, err := finite.New(p.ctx, size)
	p.failWith(at, err, "")
	return f
}

func (r *dataReader) primitive(at, size int) datum {
	f := r.fieldOf(at, size)
	if r.err != nil {
		return datum{}
	}
	return datum{at: at, ring: ring{field: f}, element: f.Primitive()}
}

func (r *dataReader) scalarIn(in ring, n int) datum {
	if in.field != nil {
		return datum{ring: in, element: in.field.Of(n)}
	}
	return datum{ring: in, plain: value.NewInt(n)}
}

func (r *dataReader) atRing() bool {
	return slices.Contains([]string{"GF", "Integers", "ZmodnZ", "ZmodpZ", "Zmod", "Rationals", "Cyclotomics", "CF", "ZZ", "QQ"}, r.token.text)
}

// ringName reads GF(q), Integers mod n or the like, or a number of that ring.
func (r *dataReader) ringName() (in ring) {
	if !r.atRing() {
		return r.ringOf(r.sum())
	}
	switch head := r.advance(); {
	case head.text == "GF":
		r.enclosed("(", func() { in.field = r.fieldOf(head.start, r.fieldSize()) })
	case head.text == "CF":
		r.within("(")
	case r.token.text == "(":
		in.modulus = r.modulus(r.within("("))
	case r.accept("mod"):
		in.modulus = r.modulus(r.sum())
	}
	return in
}

// matrixArguments reads rows, with a ring before or after them. A number there is a modulus, but a field's size to GAP.
func (r *dataReader) matrixArguments(sizeFirst bool) datum {
	var in ring
	if r.atRing() {
		in = r.ringName()
		r.expect(",")
	} else if at := r.token.start; sizeFirst {
		in.field = r.fieldOf(at, r.whole(r.sum()))
		r.expect(",")
	}
	d := r.sum()
	if r.accept(",") {
		if r.atRing() {
			in = r.ringName()
		} else {
			in.modulus = r.modulus(r.sum())
		}
	}
	d.shape, d.ring = matrix, r.join(d.at, d.ring, in)
	return d
}

// span returns the subspace that the rows of a matrix span.
func (r *dataReader) span(rows datum) datum {
	m := r.valueOf(rows, ring{})
	if r.err != nil {
		return datum{}
	}
	s, err := subspaces.Span(r.ctx, m.(*matrices.Matrix))
	if r.failWith(rows.at, err, ""); err != nil {
		return datum{}
	}
	return exact(rows.at, s)
}

// generators reads the arguments of Group: matrices, or one list of them.
func (r *dataReader) generators() datum {
	d := datum{shape: generated}
	for more := true; more; more = r.accept(",") {
		d.items = append(d.items, r.sum())
	}
	if first := d.items[0]; first.shape != atom && !first.isMatrix() && len(d.items) <= 2 { // the second is the identity
		d.items = first.items
	}
	return d
}

// object reads a record: a matrix, a subspace, a field's element, a permutation or a group as export writes them, or a dictionary.
func (r *dataReader) object(opening string) datum {
	at := r.token.start
	var members []member
	r.enclosed(opening, func() { members = r.members(closers[opening]) })
	after := r.token.start
	defer r.resume(after)
	r.depth++
	defer func() { r.depth-- }()
	field := func(keys ...string) (datum, bool) {
		m, found := find(members, keys...)
		if !found {
			return datum{}, false
		}
		r.resume(m.value.start)
		return r.sum(), true
	}
	if d, found := field("rows"); found {
		d.shape = matrix
		if n, found := field("modulus"); found {
			d.modulus = r.modulus(n)
		} else if q, found := field("field"); found {
			d.field = r.fieldOf(q.at, r.whole(q))
		}
		return d
	}
	if d, found := field("basis"); found && len(d.items) > 0 {
		if q, found := field("field"); found {
			d.field = r.fieldOf(q.at, r.whole(q))
		}
		d.shape = matrix
		return r.span(d)
	}
	if d, found := field("generators", "gens"); found {
		d.shape = generated
		return d
	}
	if d, found := field("cycles", "text"); found {
		return d
	}
	d := datum{at: at, shape: dictionary}
	for _, m := range members {
		key := value.Value(value.Text(m.name))
		if m.name != "" && !slices.ContainsFunc([]rune(m.name), func(c rune) bool { return !isDigit(c) }) {
			key = value.NewBig(arith.ParseDecimal(m.name))
		}
		r.resume(m.value.start)
		d.items = append(d.items, exact(at, key), r.sum())
	}
	return d
}
