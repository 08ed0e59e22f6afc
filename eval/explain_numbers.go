package eval

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/eval/internal/topic/general"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// remainders returns the sides of a congruence or of an equation between remainders, e itself if it is a remainder, or nil.
func remainders(e *grammar.Binary) []*grammar.Binary {
	left, _ := e.Left.(*grammar.Binary)
	right, _ := e.Right.(*grammar.Binary)
	switch {
	case e.Op == grammar.Mod:
		return []*grammar.Binary{e}
	case (e.Op == grammar.Equal || e.Op == grammar.NotEqual) && left != nil && right != nil && left.Op == grammar.Mod && right.Op == grammar.Mod:
		return []*grammar.Binary{left, right}
	case (e.Op == grammar.Equal || e.Op == grammar.NotEqual) && left != nil && left.Op == grammar.Mod && is[*grammar.Number](e.Right): // as 3 | 12 is
		return []*grammar.Binary{left}
	}
	return nil
}

// explainRemainders explains a mod n and a^k mod n, or compares two of them.
func (c *compiler) explainRemainders(e grammar.Expr, sides []*grammar.Binary) working {
	var parts []expr // a, k and n for each side
	for _, side := range sides {
		var base, exponent grammar.Expr = side.Left, &grammar.Number{Span: side.Span, Value: big.NewInt(1)}
		if power, ok := side.Left.(*grammar.Binary); ok && power.Op == grammar.Power && !c.mayBeProduct(power.Left) && !c.mayBeProduct(power.Right) {
			base, exponent = power.Left, power.Right
		}
		parts = append(parts, c.number(base), c.number(exponent), c.number(side.Right))
	}
	return func(f *frame) (*value.Report, error) {
		values, err := f.values(parts)
		if err != nil {
			return nil, err
		}
		var worked []general.Remainder
		for ; len(values) > 0; values = values[3:] {
			a, aIsInt := value.AsInt(values[0])
			k, kIsInt := value.AsInt(values[1])
			n, nIsInt := value.AsInt(values[2])
			if !aIsInt || !kIsInt || !nIsInt || n.Sign() <= 0 {
				return nil, topic.NoWorking(f.quote(e))
			}
			worked = append(worked, general.Remainder{A: a.Big(), K: k.Big(), N: n.Big()})
		}
		return general.ExplainRemainders(builtin.NewWorkingIn(f.ctx, f.run, nil), worked...)
	}
}
