package finite

import (
	"context"
	"fmt"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/limit"
)

// Includes reports whether sub is a subfield of f.
func (f *Field) Includes(sub *Field) bool { return f.P == sub.P && f.Degree%sub.Degree == 0 }

// PrimeField returns the least subfield.
func (f *Field) PrimeField() *Field {
	if f.Degree == 1 {
		return f
	}
	return f.subfields[0]
}

// Embed returns an element of a subfield as an element of f.
func (f *Field) Embed(sub *Field, a Element) Element {
	if sub == f || a < Element(f.P) {
		return a
	}
	return Element(f.power[int(sub.log[a])*((f.Q-1)/(sub.Q-1))])
}

// Restrict undoes Embed, and reports whether a lies in the subfield.
func (f *Field) Restrict(sub *Field, a Element) (Element, bool) {
	if sub == f || a < Element(f.P) {
		return a, true
	}
	if index := (f.Q - 1) / (sub.Q - 1); int(f.log[a])%index == 0 {
		return Element(sub.power[int(f.log[a])/index]), true
	}
	return 0, false
}

// Smallest returns the least subfield that holds a, and a as an element of that field.
func (f *Field) Smallest(a Element) (*Field, Element) {
	for _, sub := range f.subfields {
		if b, inside := f.Restrict(sub, a); inside {
			return sub, b
		}
	}
	return f, a
}

// Extension returns the field of the given degree over f.
func (f *Field) Extension(ctx context.Context, degree int) (*Field, error) {
	if degree == 1 {
		return f, nil
	}
	size := arith.IntPow(f.Q, degree)
	if err := limit.ExtensionField.CheckBig(size); err != nil {
		return nil, err
	}
	return New(ctx, int(size.Int64()))
}

// Join returns the least field that holds both.
func Join(ctx context.Context, f, g *Field) (*Field, error) {
	switch {
	case f.P != g.P:
		return nil, fmt.Errorf("no field holds both %s and %s: their characteristics are %d and %d", f, g, f.P, g.P)
	case g.Includes(f):
		return g, nil
	}
	return f.Extension(ctx, g.Degree/arith.GCD(f.Degree, g.Degree))
}
