package irreducible

import (
	"context"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/program"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/representation"
)

// linearCharacter gives the logarithm of each value of a character of degree 1: the k for which it is E(order)^k.
type linearCharacter struct {
	*program.Values[int]
	order int
	logs  []int // on the generators
}

func orderOf(lambda *character.Function) int {
	order := 1
	for _, x := range lambda.Values {
		n, _, _ := x.AsRoot()
		order = arith.LCM(order, n)
	}
	return order
}

func newLinearCharacter(ctx context.Context, lambda *character.Function) (linearCharacter, error) {
	l := linearCharacter{order: orderOf(lambda)}
	for _, x := range lambda.Group.Generators() {
		value, err := lambda.At(ctx, x)
		if err != nil {
			return l, err
		}
		n, k, _ := value.AsRoot()
		l.logs = append(l.logs, k*(l.order/n))
	}
	p, err := program.Of(ctx, lambda.Group)
	if err == nil {
		add := func(_ context.Context, a, b int) (int, error) { return (a + b) % l.order, nil }
		l.Values = program.Run(p, program.Monoid[int]{Times: add}, l.logs)
	}
	return l, err
}

// ofLinear returns the matrices of one entry that have a character.
func ofLinear(ctx context.Context, lambda *character.Function) (*rep, error) {
	l, err := newLinearCharacter(ctx, lambda)
	if err != nil {
		return nil, err
	}
	return representation.FromFormula(ctx, lambda.Group, nil, 1, func(ctx context.Context, x perm.Perm) (representation.Matrix, error) {
		log, err := l.At(ctx, x)
		return representation.Matrix{Exact: exact.FromTerms(1, 1, l.order, []exact.Term{{Power: log, Coefficient: 1}})}, err
	})
}
