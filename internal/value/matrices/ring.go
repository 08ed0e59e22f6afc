package matrices

import (
	"context"
	"encoding/binary"

	"permrepl/internal/value"
	"permrepl/internal/value/residues"
)

// ring is the arithmetic of the entries of a matrix: of exact numbers, or of integers modulo n. It keeps its first error.
type ring struct {
	ctx     context.Context
	modulus int // 0 for exact numbers
	steps   int
	err     error
}

func (r *ring) operate(op value.Op, a, b value.Value) value.Value {
	const pollEvery = 64 // an entry may have many digits
	if r.steps++; r.steps%pollEvery == 0 && r.err == nil {
		r.err = r.ctx.Err()
	}
	if r.err != nil {
		return value.NewInt(0)
	}
	v, err := value.Operate(r.ctx, value.Style{}, op, a, b)
	if r.err = err; err != nil {
		return value.NewInt(0)
	}
	return r.reduce(v)
}

// reduce returns a number as an entry. Modulo n a fraction is its numerator times the inverse of its denominator.
func (r *ring) reduce(v value.Value) value.Value {
	if r.modulus == 0 || r.err != nil {
		return v
	}
	if n, ok := v.(value.Int); ok {
		if small, fits := n.Small(); fits {
			return value.NewInt((small%r.modulus + r.modulus) % r.modulus)
		}
	}
	x, err := residues.Reduce(r.ctx, v, r.modulus)
	r.err = err
	return x.Int()
}

// scalar returns a number as the user is given it: modulo n, as a residue.
func (r *ring) scalar(v value.Value) (value.Value, error) {
	if r.modulus == 0 || r.err != nil {
		return v, r.err
	}
	return residues.Reduce(r.ctx, v, r.modulus)
}

func (r *ring) Of(n int) value.Value             { return r.reduce(value.NewInt(n)) }
func (r *ring) Add(a, b value.Value) value.Value { return r.operate(value.Plus, a, b) }
func (r *ring) Sub(a, b value.Value) value.Value { return r.operate(value.Minus, a, b) }
func (r *ring) Mul(a, b value.Value) value.Value { return r.operate(value.Times, a, b) }
func (r *ring) Quo(a, b value.Value) value.Value { return r.operate(value.Over, a, b) }
func (r *ring) Err() error                       { return r.err }

func (r *ring) IsZero(a value.Value) bool {
	n, ok := a.(value.Int)
	return ok && n.Sign() == 0
}

func (r *ring) AppendKey(key []byte, a value.Value) []byte {
	if n, ok := a.(value.Int); ok {
		if small, fits := n.Small(); fits {
			return binary.AppendVarint(append(key, 0), int64(small))
		}
	}
	text, err := value.Format(r.ctx, a, value.Style{})
	if r.err == nil {
		r.err = err
	}
	return append(append(append(key, 1), text...), 0)
}
