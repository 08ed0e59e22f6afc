package linear

import (
	"math/big"
	"slices"
)

// Polynomial lists coefficients from the constant up, and does not end in 0.
type Polynomial[T any] []T

// NewPolynomial returns the polynomial with the given coefficients, which it keeps.
func NewPolynomial[T any](r Ring[T], coefficients ...T) Polynomial[T] {
	for len(coefficients) > 0 && r.IsZero(coefficients[len(coefficients)-1]) {
		coefficients = coefficients[:len(coefficients)-1]
	}
	return coefficients
}

// Degree returns -1 for the polynomial 0.
func (f Polynomial[T]) Degree() int { return len(f) - 1 }

// PlusMultiple returns f + c g.
func (f Polynomial[T]) PlusMultiple(r Ring[T], c T, g Polynomial[T]) Polynomial[T] {
	sum := Zeros(r, max(len(f), len(g)))
	copy(sum, f)
	r.AddMultiple(sum, c, g)
	return NewPolynomial(r, sum...)
}

// Times returns the product.
func (f Polynomial[T]) Times(r Ring[T], g Polynomial[T]) Polynomial[T] {
	product := Zeros(r, len(f)+len(g))
	for i, c := range f {
		if !r.IsZero(c) {
			r.AddMultiple(product[i:], c, g)
		}
	}
	return NewPolynomial(r, product...)
}

// Divide returns the quotient and the remainder by a monic polynomial.
func (f Polynomial[T]) Divide(r Ring[T], g Polynomial[T]) (quotient, remainder Polynomial[T]) {
	n, work, zero := g.Degree(), slices.Clone(f), r.Of(0)
	if len(f) <= n {
		return nil, f
	}
	for i := len(f) - 1; i >= n; i-- {
		if !r.IsZero(work[i]) {
			r.AddMultiple(work[i-n:], r.Sub(zero, work[i]), g[:n])
		}
	}
	return work[n:], NewPolynomial(r, work[:n:n]...)
}

// Mod returns the remainder by a monic polynomial.
func (f Polynomial[T]) Mod(r Ring[T], g Polynomial[T]) Polynomial[T] {
	_, remainder := f.Divide(r, g)
	return remainder
}

// Monic returns f divided by its leading coefficient.
func (f Polynomial[T]) Monic(r Ring[T]) Polynomial[T] {
	if len(f) == 0 {
		return f
	}
	return NewPolynomial(r, Scaled(r, r.Quo(r.Of(1), f[len(f)-1]), f)...)
}

// GCD returns the monic greatest common divisor.
func (f Polynomial[T]) GCD(r Ring[T], g Polynomial[T]) Polynomial[T] {
	for len(g) > 0 {
		if g = g.Monic(r); r.Err() != nil {
			return Polynomial[T]{r.Of(1)}
		}
		f, g = g, f.Mod(r, g)
	}
	return f.Monic(r)
}

// PowerMod returns f^k modulo a monic polynomial that is not constant, for k ≥ 0.
func (f Polynomial[T]) PowerMod(r Ring[T], k *big.Int, modulus Polynomial[T]) Polynomial[T] {
	power := Polynomial[T]{r.Of(1)}
	for bit := k.BitLen() - 1; bit >= 0 && r.Err() == nil; bit-- {
		if power = power.Times(r, power).Mod(r, modulus); k.Bit(bit) == 1 {
			power = f.Times(r, power).Mod(r, modulus)
		}
	}
	return power
}

// Derivative returns the derivative.
func (f Polynomial[T]) Derivative(r Ring[T]) Polynomial[T] {
	var derivative []T
	for k := 1; k < len(f); k++ {
		derivative = append(derivative, r.Mul(r.Of(k), f[k]))
	}
	return NewPolynomial(r, derivative...)
}

// At returns the value at x.
func (f Polynomial[T]) At(r Ring[T], x T) T {
	sum := r.Of(0)
	for _, c := range slices.Backward(f) {
		sum = r.Add(r.Mul(sum, x), c)
	}
	return sum
}
