package value

import (
	"cmp"
	"math"
	"math/big"
)

// Int is an integer of any size.
type Int struct {
	small int
	large *big.Int // nil wherever small can hold the value
}

// Fraction is a rational number that is not an integer.
type Fraction struct{ rat *big.Rat }

// Noun implements Value.
func (Int) Noun() string { return "an integer" }

// Noun implements Value.
func (Fraction) Noun() string { return "a fraction" }

// NewInt returns n as a value.
func NewInt(n int) Int { return Int{small: n} }

// NewBig returns n as a value. The caller must not change n afterwards.
func NewBig(n *big.Int) Int {
	if n.IsInt64() && int64(int(n.Int64())) == n.Int64() {
		return Int{small: int(n.Int64())}
	}
	return Int{large: n}
}

// NewRat returns r as an Int or a Fraction. The caller must not change r afterwards.
func NewRat(r *big.Rat) Value {
	if r.IsInt() {
		return NewBig(r.Num())
	}
	return Fraction{r}
}

// NewPoint returns the point x, counted from 0, as the integer that users know it by.
func NewPoint(x int) Int { return Int{small: x + 1} }

// Small returns the integer as an int, and whether it fits. One that does not is clamped.
func (n Int) Small() (int, bool) {
	if n.large == nil {
		return n.small, true
	}
	return n.large.Sign() * math.MaxInt, false
}

// Big returns the integer, which the caller must not change.
func (n Int) Big() *big.Int {
	if n.large == nil {
		return big.NewInt(int64(n.small))
	}
	return n.large
}

// Sign returns -1, 0 or 1.
func (n Int) Sign() int {
	clamped, _ := n.Small()
	return cmp.Compare(clamped, 0)
}

// Rat returns the fraction, which the caller must not change.
func (f Fraction) Rat() *big.Rat { return f.rat }

// IsNumber reports whether v is an Int or a Fraction.
func IsNumber(v Value) bool {
	switch v.(type) {
	case Int, Fraction:
		return true
	}
	return false
}

// ratio returns the numerator and the denominator of a number.
func ratio(v Value) (num, den *big.Int) {
	if f, ok := v.(Fraction); ok {
		return f.rat.Num(), f.rat.Denom()
	}
	return v.(Int).Big(), big.NewInt(1)
}

func compareNumbers(a, b Value) int {
	x, xIsInt := a.(Int)
	y, yIsInt := b.(Int)
	switch {
	case xIsInt && yIsInt && x.large == nil && y.large == nil:
		return cmp.Compare(x.small, y.small)
	case xIsInt && yIsInt:
		return x.Big().Cmp(y.Big())
	}
	p, q := ratio(a)
	r, s := ratio(b)
	return new(big.Int).Mul(p, s).Cmp(new(big.Int).Mul(r, q))
}
