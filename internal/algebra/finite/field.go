// Package finite is arithmetic in the finite fields, and with the integers modulo a number that fits a word.
//
// The field with p^k elements is the polynomials over the integers modulo p, taken modulo the Conway polynomial of degree
// k. That fixes a primitive element in each field, and so an embedding of each subfield.
package finite

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"sync"
	"weak"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/limit"
)

// Element is a number below the size of its field. Its digits to the base of the characteristic, the lowest first, are its
// coefficients as a polynomial in the primitive element. So 0, 1 and the rest of the prime field are the same in every field.
type Element uint64

// Field is the field with Q = P^Degree elements. It is immutable.
type Field struct {
	P, Degree, Q int

	prime     Residues
	primes    func() []int   // that divide Q - 1
	primitive func() Element // found when first asked for, since a large prime field rarely needs it

	// The rest is for a field that is not prime.
	polynomial []Element
	subfields  []*Field // the proper ones, by rising size
	power      []uint32 // of the primitive element, twice over, so that two logarithms can be added
	log        []int32
	successor  []int32 // Zech's logarithms: of 1 plus each power, or -1 where that is 0; nil in characteristic 2
}

// fields holds the fields in use, by size.
var fields sync.Map

// New returns the field with q elements. Two calls with one q give the same pointer.
func New(ctx context.Context, q int) (*Field, error) {
	if kept, ok := fields.Load(q); ok {
		if f := kept.(weak.Pointer[Field]).Value(); f != nil {
			return f, nil
		}
		fields.CompareAndDelete(q, kept)
	}
	f, err := build(ctx, q)
	if err != nil {
		return nil, err
	}
	pointer := weak.Make(f)
	if _, raced := fields.LoadOrStore(q, pointer); raced {
		return New(ctx, q)
	}
	runtime.AddCleanup(f, func(q int) { fields.CompareAndDelete(q, pointer) }, q)
	return f, nil
}

func build(ctx context.Context, q int) (*Field, error) {
	p, degree, err := Shape(ctx, q)
	if err != nil {
		return nil, err
	}
	f := newField(p, degree, q)
	if degree == 1 {
		return f, nil
	}
	if err := limit.ExtensionField.Check(q); err != nil {
		return nil, err
	}
	for d, size := 1, p; d < degree; d, size = d+1, size*p {
		if degree%d == 0 {
			sub, err := New(ctx, size)
			if err != nil {
				return nil, err
			}
			f.subfields = append(f.subfields, sub)
		}
	}
	if f.polynomial, err = f.conway(ctx); err != nil {
		return nil, err
	}
	return f, f.tabulate(ctx)
}

// Shape returns the characteristic and the degree of a field with q elements, or says why there is none.
func Shape(ctx context.Context, q int) (p, degree int, err error) {
	if err := limit.PrimeField.Check(q); err != nil {
		return 0, 0, err
	}
	if q > limit.ExtensionField.Max { // spare a large prime the trial division
		if prime, _ := arith.IsPrime(ctx, big.NewInt(int64(q))); prime {
			return q, 1, nil
		}
	}
	var factors []arith.PrimePower
	if q > 1 {
		if factors, err = arith.Factor(ctx, big.NewInt(int64(q))); err != nil {
			return 0, 0, err
		}
	}
	if len(factors) != 1 {
		return 0, 0, fmt.Errorf("no field has %d elements: the size of a finite field is a power of a prime", q)
	}
	return int(factors[0].Prime.Int64()), factors[0].Exponent, nil
}

func newField(p, degree, q int) *Field {
	f := &Field{P: p, Degree: degree, Q: q, prime: Residues(p)}
	f.primes = sync.OnceValue(func() []int {
		factors, _ := arith.Factor(context.Background(), big.NewInt(int64(q-1))) // one word is always in reach
		primes := make([]int, len(factors))
		for i, factor := range factors {
			primes[i] = int(factor.Prime.Int64())
		}
		return primes
	})
	f.primitive = sync.OnceValue(func() Element {
		if degree > 1 {
			return Element(p)
		}
		a := Element(1)
		for f.Order(a) != q-1 {
			a++
		}
		return a
	})
	return f
}

// Simplest returns a field with q elements whose primitive element x has x^k = r for the least possible r, and not the
// Conway polynomial. Its elements number the points of GL(n, q) and its relatives. It has no subfields and no limit on its size.
func Simplest(ctx context.Context, q int) (*Field, error) {
	p, degree, err := Shape(ctx, q)
	if err != nil || degree == 1 {
		return New(ctx, q)
	}
	f := newField(p, degree, q)
	if f.polynomial, err = f.firstPolynomial(ctx, func(int) bool { return true }, nil); err != nil {
		return nil, err
	}
	return f, f.tabulate(ctx)
}

// tabulate lists the powers of a root of the polynomial.
func (f *Field) tabulate(ctx context.Context) error {
	const pollEvery = 1 << 14 // steps that take well under a millisecond
	n := f.Q - 1
	f.power, f.log = make([]uint32, 2*n), make([]int32, f.Q)
	digits := make([]Element, f.Degree+1)
	digits[0] = 1
	for k := range n {
		if k%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		a := f.FromCoefficients(digits[:f.Degree])
		f.power[k], f.power[k+n], f.log[a] = uint32(a), uint32(a), int32(k)
		copy(digits[1:], digits)
		if digits[0] = 0; digits[f.Degree] != 0 {
			f.prime.AddMultiple(digits, Element(f.P)-digits[f.Degree], f.polynomial)
		}
	}
	if f.P == 2 {
		return nil
	}
	f.successor = make([]int32, n)
	for k, a := range f.power[:n] {
		if a++; a%uint32(f.P) == 0 {
			a -= uint32(f.P)
		}
		if f.successor[k] = f.log[a]; a == 0 {
			f.successor[k] = -1
		}
	}
	return nil
}

// String returns the name of the field.
func (f *Field) String() string { return fmt.Sprintf("GF(%d)", f.Q) }

// Primitive returns the root of Polynomial. In a prime field it is the least primitive root.
func (f *Field) Primitive() Element { return f.primitive() }

// Polynomial returns the coefficients of the Conway polynomial, from the constant up. The caller must not change them.
func (f *Field) Polynomial() []Element {
	if f.Degree == 1 {
		return []Element{f.Neg(f.Primitive()), 1}
	}
	return f.polynomial
}

// Coefficients returns a as a polynomial in the primitive element, from the constant up, with Degree terms.
func (f *Field) Coefficients(a Element) []Element {
	digits := make([]Element, f.Degree)
	for i := range digits {
		digits[i], a = a%Element(f.P), a/Element(f.P)
	}
	return digits
}

// FromCoefficients undoes Coefficients.
func (f *Field) FromCoefficients(digits []Element) Element {
	var a Element
	for i := len(digits) - 1; i >= 0; i-- {
		a = a*Element(f.P) + digits[i]
	}
	return a
}
