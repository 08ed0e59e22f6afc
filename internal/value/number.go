package value

import (
	"cmp"
	"context"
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

// AsRat returns a number as a fraction, which the caller must not change.
func AsRat(number Value) *big.Rat {
	if f, ok := number.(Fraction); ok {
		return f.rat
	}
	return new(big.Rat).SetInt(number.(Int).Big())
}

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

func compareNumbers(ctx context.Context, a, b Value) (int, error) {
	x, xIsInt := a.(Int)
	y, yIsInt := b.(Int)
	if xIsInt && yIsInt {
		return x.Big().Cmp(y.Big()), nil
	}
	if irrational, ok := b.(Cyclotomic); ok {
		return -irrational.CompareTo(nil, a), nil
	}
	p, q := ratio(a)
	r, s := ratio(b)
	if q.Cmp(s) == 0 {
		return p.Cmp(r), nil
	}
	products, err := multiplyPairs(ctx, p, s, r, q)
	if err != nil {
		return 0, err
	}
	return products[0].Cmp(products[1]), nil
}

// Form implements Value.
func (n Int) Form(context.Context, Style) (Form, error) { return Number{n}, nil }

// Form implements Value.
func (f Fraction) Form(context.Context, Style) (Form, error) { return Number{f}, nil }

// Family implements Ordered.
func (Int) Family() Family { return AmongNumbers }

// Family implements Ordered.
func (Fraction) Family() Family { return AmongNumbers }

// CompareTo implements Ordered.
func (n Int) CompareTo(c *Comparer, other Value) int {
	if m, ok := other.(Int); ok && n.large == nil && m.large == nil {
		return cmp.Compare(n.small, m.small)
	}
	return c.Keep(compareNumbers(c.Ctx, n, other))
}

// CompareTo implements Ordered.
func (f Fraction) CompareTo(c *Comparer, other Value) int {
	return c.Keep(compareNumbers(c.Ctx, f, other))
}
