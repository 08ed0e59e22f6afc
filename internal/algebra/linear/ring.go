// Package linear is linear algebra, written once for the finite fields and the cyclotomic numbers. Matrices act on column
// vectors, and a list of vectors is the rows of a matrix.
//
// A computation makes one Ring from its context, works with it, and looks at Err before it trusts a result.
package linear

import (
	"context"
	"encoding/binary"

	"permrepl/internal/algebra/finite"
)

// Ring is the arithmetic of the entries, for one goroutine. Once Err is set, as by an interrupt, its results mean nothing,
// and every function here returns soon. What eliminates needs a field.
type Ring[T any] interface {
	Of(n int) T
	Add(a, b T) T
	Sub(a, b T) T
	Mul(a, b T) T
	// Quo is asked only to divide by a unit.
	Quo(a, b T) T
	IsZero(a T) bool
	Equal(a, b T) bool
	// AddMultiple adds c w to the start of v.
	AddMultiple(v []T, c T, w []T)
	// Dot returns the sum of the products v[i] w[i].
	Dot(v, w []T) T
	// AppendKey appends bytes that tell a from every other entry.
	AppendKey(key []byte, a T) []byte
	Err() error
}

// words is what the rings whose elements are words have in common.
type words struct{ ctx context.Context }

func (words) IsZero(a finite.Element) bool   { return a == 0 }
func (words) Equal(a, b finite.Element) bool { return a == b }
func (w words) Err() error                   { return w.ctx.Err() }

func (words) AppendKey(key []byte, a finite.Element) []byte {
	return binary.AppendUvarint(key, uint64(a))
}

type finiteField struct {
	*finite.Field
	words
}

// Finite returns the arithmetic of a finite field.
func Finite(ctx context.Context, f *finite.Field) Ring[finite.Element] {
	return &finiteField{f, words{ctx}}
}

// Neg returns -a.
func Neg[T any](r Ring[T], a T) T { return r.Sub(r.Of(0), a) }
