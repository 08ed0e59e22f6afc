package value

import (
	"context"
	"fmt"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
)

// rootTerms are those of the roots of unity whose orders divide an even number, so that -1 is among them. They rotate
// that many points. An element is not the bare number, because -1 has an order only as an element.
type rootTerms struct{ order int }

var (
	_ Meaningful  = rootTerms{}
	_ Sorting     = rootTerms{}
	_ Rebuildable = rootTerms{}
)

// Span implements Spanning.
func (x Cyclotomic) Span(ctx context.Context, elements []Value) (*Domain, error) {
	terms := rootTerms{2}
	for _, v := range elements {
		y, isScalar := AsCyclotomic(v)
		if !isScalar {
			return nil, Unrelated(ctx, x, v)
		}
		n, _, isRoot := y.AsRoot()
		if !isRoot {
			return nil, hint.With(fmt.Errorf("%s is no root of unity, so it has infinite order", Cite(ctx, v)), "the powers of E(n) form a group of order n")
		}
		if terms.order = arith.LCM(terms.order, n); terms.order > limit.Conductor.Max {
			return nil, limit.Conductor.Check(terms.order)
		}
	}
	name := fmt.Sprintf("<E(%d)>", terms.order)
	return NewDomain(Traits{Name: name, Parent: "numbers", Key: name, Example: fmt.Sprintf("a power of E(%d)", terms.order), Degree: terms.order}, terms), nil
}

func (t rootTerms) Read(_ context.Context, v Value) (perm.Perm, bool, error) {
	x, isScalar := AsCyclotomic(v)
	if !isScalar || IsElement(v) {
		return nil, false, nil
	}
	n, k, isRoot := x.AsRoot()
	if !isRoot || t.order%n != 0 {
		return nil, false, nil
	}
	return perm.FromFunc(t.order, func(x int) int { return (x + k*(t.order/n)) % t.order }), true, nil
}

// scalar returns the number that a rotation stands for.
func (t rootTerms) scalar(p perm.Perm) Value {
	x, _ := cyclotomic.Root(t.order, p.Image(0)) // Span has checked the limit
	return NewCyclotomic(x)
}

func (t rootTerms) Meaning(_ context.Context, p perm.Perm) (Value, error) { return t.scalar(p), nil }

func (t rootTerms) Write(ctx context.Context, p perm.Perm, s Style) (Form, error) {
	return t.scalar(p).Form(ctx, s)
}

func (t rootTerms) SortKey(_ context.Context, p perm.Perm) (Value, error) {
	return NewInt(p.Image(0)), nil
}

func (t rootTerms) Source(context.Context) (string, error) {
	return fmt.Sprintf("group(E(%d))", t.order), nil
}

// isRoot reports whether v is an element of a group of roots of unity.
func isRoot(v Value) bool {
	e, ok := v.(*Element)
	if ok {
		_, ok = e.Domain.terms.(rootTerms)
	}
	return ok
}
