package fields

import (
	"cmp"
	"context"
	"fmt"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/internal/value/residues"
)

// Scalars says where the entries of a matrix lie: in a finite field, among the integers modulo a number, or, for the zero
// value, among the exact numbers. The entries of the first two are words.
type Scalars struct {
	Field   *finite.Field
	Modulus int
}

// IsEntry reports whether v can be an entry of a vector or a matrix.
func IsEntry(v value.Value) bool { return value.Is[Scalar](v) || value.IsScalar(value.AsNumber(v)) }

// Of returns the least field that holds the fields of those of the values that are elements of one.
func Of(ctx context.Context, values ...value.Value) (s Scalars, err error) {
	for i := 0; i < len(values) && err == nil; i++ {
		if x, ok := values[i].(Scalar); ok && s.Field == nil {
			s.Field = x.field
		} else if ok && x.field != s.Field {
			s.Field, err = finite.Join(ctx, s.Field, x.field)
		}
	}
	return s, err
}

// OfResidues returns the field of the first of the values that is an element of Z(p) or U(p), or else the exact numbers.
func OfResidues(ctx context.Context, values ...value.Value) (Scalars, error) {
	for _, v := range values {
		if r, ok := asResidue(ctx, v); ok {
			f, err := primeField(ctx, r.Modulus())
			return Scalars{Field: f}, err
		}
	}
	return Scalars{}, nil
}

func asResidue(ctx context.Context, v value.Value) (residues.Residue, bool) {
	if value.Is[*value.Element](v) {
		v, _ = value.Meaning(ctx, v) // one that has none is no residue
	}
	r, ok := v.(residues.Residue)
	return r, ok
}

// IsExact reports whether the entries are exact numbers.
func (s Scalars) IsExact() bool { return s == Scalars{} }

// Characteristic returns that of the field, or the modulus, or 0. Entries can meet only where it is the same.
func (s Scalars) Characteristic() int {
	if s.Field != nil {
		return s.Field.P
	}
	return s.Modulus
}

// Join returns the scalars that hold both, which have one Characteristic unless one is exact and stands for plain numbers.
func (s Scalars) Join(ctx context.Context, t Scalars) (_ Scalars, err error) {
	switch {
	case s == t || t.IsExact():
		return s, nil
	case s.IsExact():
		return t, nil
	case s.Characteristic() != t.Characteristic():
		return s, fmt.Errorf("numbers %s and numbers %s have no arithmetic in common", s, t)
	case s.Field == nil || t.Field == nil:
		return Scalars{Field: cmp.Or(s.Field, t.Field)}, nil
	}
	s.Field, err = finite.Join(ctx, s.Field, t.Field)
	return s, err
}

// String returns words such as "modulo 4" or "over GF(4)", and none for exact numbers.
func (s Scalars) String() string {
	switch {
	case s.Field != nil:
		return "over " + s.Field.String()
	case s.Modulus != 0:
		return fmt.Sprintf("modulo %d", s.Modulus)
	}
	return ""
}

// Ring returns the arithmetic of words.
func (s Scalars) Ring(ctx context.Context) linear.Ring[finite.Element] {
	if s.Field != nil {
		return linear.Finite(ctx, s.Field)
	}
	return linear.Modular(ctx, s.Modulus)
}

// Read returns an entry as a word. A fraction is its numerator times the inverse of its denominator.
func (s Scalars) Read(ctx context.Context, v value.Value) (finite.Element, error) {
	if r, ok := asResidue(ctx, v); ok && s.Field != nil && r.Modulus() != s.Field.P {
		return 0, hint.With(fmt.Errorf("%s does not lie in %s", value.CiteInGroup(ctx, r), s.Field), "int(x) is the number of a residue")
	}
	switch x := value.AsNumber(v).(type) {
	case value.Int:
		if n, fits := x.Small(); fits {
			return finite.Residues(s.Characteristic()).Of(n), nil
		}
	case Scalar:
		if a, inside := s.Take(Scalars{Field: x.field}, x.a); inside {
			return a, nil
		}
		if s.Field != nil {
			return 0, fmt.Errorf("%s does not lie in %s", value.CiteInGroup(ctx, x), s.Field)
		}
	}
	x, err := residues.Reduce(ctx, value.AsNumber(v), s.Characteristic())
	if err != nil && s.Field != nil {
		return 0, fmt.Errorf("%s has no meaning in %s", value.Cite(ctx, v), s.Field)
	}
	n, _ := x.Int().Small()
	return finite.Element(n), err
}

// Take returns a word of other scalars as one of these, and whether it lies here.
func (s Scalars) Take(from Scalars, a finite.Element) (finite.Element, bool) {
	if p := s.Characteristic(); p != from.Characteristic() || a < finite.Element(p) {
		return a, p == from.Characteristic()
	}
	if s.Field == nil {
		return 0, false
	}
	return Scalar{from.Field, a}.In(s.Field)
}

// Entry returns a word as the user is given an entry: modulo a number, as an integer.
func (s Scalars) Entry(a finite.Element) value.Value {
	if s.Field != nil {
		return Scalar{s.Field, a}
	}
	return value.NewInt(int(a))
}

// Plain is Entry, with integers for the elements of the prime field.
func (s Scalars) Plain(a finite.Element) value.Value {
	if a < finite.Element(s.Characteristic()) {
		return value.NewInt(int(a))
	}
	return s.Entry(a)
}

// Compare orders a and a word of other scalars, as their Plain values stand: numbers first, and then the powers of the
// primitive element by how far round the circle of powers they are, which is the same in every field that holds them.
func (s Scalars) Compare(a finite.Element, t Scalars, b finite.Element) int {
	p, q := s.Characteristic(), t.Characteristic()
	switch aIsNumber, bIsNumber := a < finite.Element(p), b < finite.Element(q); {
	case aIsNumber && bIsNumber:
		return cmp.Compare(a, b)
	case aIsNumber:
		return -1
	case bIsNumber:
		return 1
	case p != q:
		return cmp.Compare(p, q)
	}
	return cmp.Compare(s.Field.Log(a)*(t.Field.Q-1), t.Field.Log(b)*(s.Field.Q-1))
}

// CompareRows orders two matrices of words row by row, and each row entry by entry.
func (s Scalars) CompareRows(m linear.Matrix[finite.Element], t Scalars, n linear.Matrix[finite.Element]) int {
	for i := range min(len(m), len(n)) {
		v, w := m[i], n[i]
		for j := range min(len(v), len(w)) {
			if v[j] != w[j] || s != t {
				if order := s.Compare(v[j], t, w[j]); order != 0 {
					return order
				}
			}
		}
		if len(v) != len(w) {
			return len(v) - len(w)
		}
	}
	return len(m) - len(n)
}
