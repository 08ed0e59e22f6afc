package linear

import (
	"context"
	"math/big"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/support/limit"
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
func (e *exact) Quo(a, b Number) Number { return e.keep(a.Quo(e.ctx, b)) }
func (e *exact) IsZero(a Number) bool   { return a.IsZero() }
func (e *exact) Equal(a, b Number) bool { return a.Equal(b) }

// longBits is the length from which one product of integers takes long enough to need a look at the context.
const longBits = 1 << 16

func areLong(a, b Number) bool { return a.Bits()+b.Bits() > longBits }

// Mul lets rational entries grow as long as integers may.
func (e *exact) Mul(a, b Number) Number {
	if !areLong(a, b) || !a.IsRational() || !b.IsRational() {
		return e.keep(a.Mul(e.ctx, b))
	}
	x, _ := a.Integer()
	y, _ := b.Integer()
	numerator, denominator := e.product(x, y), e.product(a.Denominator(), b.Denominator())
	if arith.IsOne(denominator) || e.err != nil {
		return e.keep(cyclotomic.FromBig(numerator), nil)
	}
	e.keep(nil, limit.Euclid.Check(min(numerator.BitLen(), denominator.BitLen())*3/10))
	return e.fraction(numerator, denominator)
}

func (e *exact) product(a, b *big.Int) *big.Int {
	product, err := arith.Mul(e.ctx, a, b)
	if e.keep(nil, err); err != nil {
		return big.NewInt(1)
	}
	return product
}

func (e *exact) Err() error {
	if e.err == nil {
		e.err = e.ctx.Err()
	}
	return e.err
}

func (e *exact) AddMultiple(v []Number, c Number, w []Number) {
	for i, b := range w {
		switch {
		case b.IsZero() || e.Err() != nil:
		case areLong(c, b):
			v[i] = e.Add(v[i], e.Mul(c, b))
		default:
			v[i] = e.keep(v[i].PlusProduct(e.ctx, c, b))
		}
	}
}

func (e *exact) Dot(v, w []Number) Number {
	var sum cyclotomic.Sum
	for i, a := range v {
		switch b := w[i]; {
		case a.IsZero() || b.IsZero() || e.Err() != nil:
		case areLong(a, b):
			e.keep(nil, sum.AddProduct(e.ctx, e.Mul(a, b), e.Of(1)))
		default:
			e.err = sum.AddProduct(e.ctx, a, b)
		}
	}
	return e.keep(sum.Total())
}

func (e *exact) AppendKey(key []byte, a Number) []byte { return a.AppendKey(key) }
