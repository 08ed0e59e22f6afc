package arith

import (
	"context"
	"math"
	"math/big"
)

// leafDigits is the length of text below which math/big converts faster than splitting does.
const leafDigits = 2000

// Digits returns how many decimal digits |n| has. Zero has one.
func Digits(ctx context.Context, n *big.Int) (int, error) {
	if n.Sign() == 0 {
		return 1, nil
	}
	log := Log2(n) * math.Log10(2)
	nearest := int(math.Round(log))
	if math.Abs(log-float64(nearest)) > 1e-6 {
		return int(log) + 1, nil
	}
	return compute(ctx, float64(min(n.BitLen(), hugeBits)), func() int {
		if n.CmpAbs(pow(ctx, big.NewInt(10), nearest)) < 0 {
			return nearest
		}
		return nearest + 1
	})
}

// Decimal returns n as decimal text.
func Decimal(ctx context.Context, n *big.Int) (string, error) {
	if n.BitLen() < newtonBits {
		return n.String(), nil
	}
	digits, err := Digits(ctx, n)
	if err != nil {
		return "", err
	}
	return compute(ctx, hugeBits, func() string {
		text := make([]byte, 1+digits)
		text[0] = '-'
		newRadix(ctx, digits).format(text[1:], new(big.Int).Abs(n))
		if n.Sign() > 0 {
			text = text[1:]
		}
		return string(text)
	})
}

// ParseDecimal returns the number that a non-empty run of the digits 0 to 9 denotes.
func ParseDecimal(digits string) *big.Int {
	if len(digits) <= leafDigits {
		return parseLeaf(digits)
	}
	return newRadix(context.Background(), len(digits)).parse(digits, 0)
}

func parseLeaf(digits string) *big.Int {
	n, _ := new(big.Int).SetString(digits, 10)
	return n
}

// radix converts by halving the text. At depth d it splits off the last splits[d].digits digits.
type radix struct {
	ctx    context.Context
	splits []split
}

type split struct {
	digits int
	five   *big.Int // 5^digits: the factor 2^digits of the power of ten is only a shift
}

func newRadix(ctx context.Context, digits int) radix {
	var splits []split
	for ; digits > leafDigits; digits /= 2 {
		splits = append(splits, split{digits: digits / 2})
	}
	five := big.NewInt(5)
	for d := len(splits) - 1; d >= 0; d-- {
		if d == len(splits)-1 {
			splits[d].five = pow(ctx, five, splits[d].digits)
			continue
		}
		next := splits[d+1]
		square := mul(ctx, next.five, next.five)
		splits[d].five = square.Mul(square, pow(ctx, five, splits[d].digits-2*next.digits))
	}
	return radix{ctx, splits}
}

func (x radix) parse(digits string, depth int) *big.Int {
	if depth == len(x.splits) {
		return parseLeaf(digits)
	}
	s := x.splits[depth]
	cut := len(digits) - s.digits
	var high, low *big.Int
	both(len(digits),
		func() { high = x.parse(digits[:cut], depth+1) },
		func() { low = x.parse(digits[cut:], depth+1) })
	high = mul(x.ctx, high, s.five)
	return low.Add(low, high.Lsh(high, uint(s.digits)))
}

// format fills text with the digits of n.
func (x radix) format(text []byte, n *big.Int) { x.formatAt(text, n, 0) }

func (x radix) formatAt(text []byte, n *big.Int, depth int) {
	if x.ctx.Err() != nil {
		return
	}
	if depth == len(x.splits) {
		digits := n.Append(nil, 10)
		zeros := len(text) - len(digits)
		for i := range zeros {
			text[i] = '0'
		}
		copy(text[zeros:], digits)
		return
	}
	s := x.splits[depth]
	high, low := divide(x.ctx, n, new(big.Int).Lsh(s.five, uint(s.digits)))
	cut := len(text) - s.digits
	both(len(text),
		func() { x.formatAt(text[:cut], high, depth+1) },
		func() { x.formatAt(text[cut:], low, depth+1) })
}
