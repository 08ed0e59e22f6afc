package naming

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"permrepl/internal/core/group"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/series"
)

// describe says what kind of group g is, for one that has no name.
func describe(ctx context.Context, g *group.Group) (string, error) {
	factors, err := normal.CompositionFactors(ctx, g)
	if err != nil {
		return "", err
	}
	var names []string
	for _, factor := range factors {
		n, err := factorName(ctx, factor)
		if err != nil {
			return "", err
		}
		names = append(names, n.operand())
	}
	if !slices.ContainsFunc(factors, func(f normal.CompositionFactor) bool { return f.Group != nil }) {
		return describeSolvable(ctx, g)
	}
	kind := "a group"
	if perfect, err := series.IsPerfect(ctx, g); err != nil {
		return "", err
	} else if perfect {
		kind = "a perfect group"
	}
	return kind + " with composition factors " + strings.Join(withPowers(names, 2), ", "), nil
}

func factorName(ctx context.Context, factor normal.CompositionFactor) (name, error) {
	if factor.Group == nil {
		return atom(fmt.Sprint("C", factor.Order)), nil
	}
	return basicName(ctx, factor.Group)
}

func describeSolvable(ctx context.Context, g *group.Group) (string, error) {
	order, err := orderText(ctx, g)
	if err != nil {
		return "", err
	}
	central, err := series.LowerCentral(ctx, g)
	if err != nil {
		return "", err
	}
	if central[len(central)-1].IsTrivial() {
		return fmt.Sprintf("a nilpotent group of order %s and class %d", order, len(central)-1), nil
	}
	derived, err := series.Derived(ctx, g)
	return fmt.Sprintf("a solvable group of order %s and derived length %d", order, len(derived)-1), err
}

// orderText writes a small order in digits, and a large one in prime powers.
func orderText(ctx context.Context, g *group.Group) (string, error) {
	order, primes, err := g.FactoredOrder(ctx)
	if err != nil {
		return "", err
	}
	if order.Cmp(big.NewInt(1_000_000)) < 0 {
		return order.String(), nil
	}
	var powers []string
	for _, p := range primes {
		powers = append(powers, strings.TrimSuffix(fmt.Sprintf("%v^%d", p.Prime, p.Exponent), "^1"))
	}
	return strings.Join(powers, " * "), nil
}
