package render

import (
	"math/big"
	"strings"

	"permrepl/internal/arith"
	"permrepl/internal/value"
)

// digits returns the number of digits of n, and 0 if the context ends.
func (d drawer) digits(n *big.Int) int {
	digits, _ := arith.Digits(d.ctx, n) // finish reports the end of the context
	return digits
}

// number writes an Int or a Fraction, with each integer that is longer than most characters abridged.
func (d drawer) number(v value.Value, most int) string {
	if f, ok := v.(value.Fraction); ok {
		return d.integer(f.Rat().Num(), most) + "/" + d.integer(f.Rat().Denom(), most)
	}
	return d.integer(v.(value.Int).Big(), most)
}

// integer writes n in full if it has at most so many digits, and else as its two ends and its length.
func (d drawer) integer(n *big.Int, most int) string {
	const shortest, longestEnd = 24, 24
	if n.IsInt64() {
		return n.String()
	}
	digits := d.digits(n)
	if digits <= max(most, shortest) {
		text, _ := arith.Decimal(d.ctx, n)
		return text
	}
	d.omit("")
	length := " (" + counted(digits, "digit") + ")"
	end := min(max((min(most, d.Width)-len(length)-4)/2, 3), longestEnd)
	ten, size := big.NewInt(10), new(big.Int).Abs(n)
	scale, err := arith.Pow(d.ctx, ten, digits-end)
	if err != nil {
		return ""
	}
	first := new(big.Int).Quo(n, scale).String() // quick, since the quotient is short
	last := size.Mod(size, new(big.Int).Exp(ten, big.NewInt(int64(end)), nil)).String()
	return first + d.Theme.Glyphs.Ellipsis + strings.Repeat("0", end-len(last)) + last + length
}
