package linear

import (
	"context"

	"permrepl/internal/algebra/cyclotomic"
)

// Number is an exact entry.
type Number = *cyclotomic.Number

type exact struct {
	ctx context.Context
	err error
}

// Exact returns the arithmetic of the cyclotomic numbers.
func Exact(ctx context.Context) Ring[Number] { return &exact{ctx: ctx} }

// keep records the first error. From then on every result is 0, which costs nothing to work with.
func (e *exact) keep(x Number, err error) Number {
	if e.err == nil {
		e.err = err
	}
	if e.err != nil {
		return cyclotomic.Int(0)
	}
	return x
}

func (e *exact) Of(n int) Number        { return cyclotomic.Int(int64(n)) }
func (e *exact) Add(a, b Number) Number { return e.keep(a.Add(b)) }
func (e *exact) Sub(a, b Number) Number { return e.keep(a.Sub(b)) }
func (e *exact) Mul(a, b Number) Number { return e.keep(a.Mul(e.ctx, b)) }
func (e *exact) Quo(a, b Number) Number { return e.keep(a.Quo(e.ctx, b)) }
func (e *exact) IsZero(a Number) bool   { return a.IsZero() }
func (e *exact) Equal(a, b Number) bool { return a.Equal(b) }

func (e *exact) Err() error {
	if e.err == nil {
		e.err = e.ctx.Err()
	}
	return e.err
}

func (e *exact) AddMultiple(v []Number, c Number, w []Number) {
	for i, b := range w {
		if !b.IsZero() && e.Err() == nil {
			v[i] = e.keep(v[i].PlusProduct(e.ctx, c, b))
		}
	}
}

func (e *exact) Dot(v, w []Number) Number {
	var sum cyclotomic.Sum
	for i, a := range v {
		if !a.IsZero() && !w[i].IsZero() && e.Err() == nil {
			e.err = sum.AddProduct(e.ctx, a, w[i])
		}
	}
	return e.keep(sum.Total())
}

func (e *exact) AppendKey(key []byte, a Number) []byte { return a.AppendKey(key) }
