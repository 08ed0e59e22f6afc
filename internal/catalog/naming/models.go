package naming

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/iso"
	"permrepl/internal/structure/simple"
)

// model is a group with a name of its own, built only when it is needed.
type model struct {
	name  string
	build func() (*group.Group, error)
}

func ready(name string, g *group.Group) model {
	return model{name, func() (*group.Group, error) { return g, nil }}
}

// modelName compares g with each model of its order. Where two models are isomorphic, the first gives the name.
func modelName(ctx context.Context, g *group.Group) (name, error) {
	order, err := g.Order(ctx)
	if err != nil {
		return name{}, err
	}
	models := smallModels(order)
	if n, err := simple.AlternatingDegree(ctx, new(big.Int).Rsh(order, 1)); err != nil {
		return name{}, err
	} else if n >= 4 {
		models = append(models, ready(fmt.Sprint("S", n), group.Symmetric(n)))
	}
	const anyDegree = 5000 // a model on more points than this and than g is not worth building
	linear, err := linearModels(ctx, order, max(anyDegree, g.Degree()))
	if err != nil {
		return name{}, err
	}
	for _, m := range append(models, linear...) {
		h, err := m.build()
		if err != nil {
			return name{}, err
		}
		if same, err := iso.Isomorphic(ctx, g, h); err != nil || same {
			return atom(m.name), err
		}
	}
	return name{}, nil
}

func smallModels(order *big.Int) []model {
	if !order.IsInt64() {
		return nil
	}
	mathieu := func(n int) []model {
		return []model{{fmt.Sprint("M", n), func() (*group.Group, error) { return named.Mathieu(n) }}}
	}
	switch order.Int64() {
	case 12:
		return []model{ready("A4", group.Alternating(4))}
	case 16:
		// The Pauli matrices i, X and Z, acting on the vectors i^k e0 and i^k e1.
		return []model{ready("C4 o D4", group.New(8,
			perm.Perm{1, 2, 3, 0, 5, 6, 7, 4}, perm.Perm{4, 5, 6, 7, 0, 1, 2, 3}, perm.Perm{0, 1, 2, 3, 6, 7, 4, 5}))}
	case 72:
		return mathieu(9)
	case 720:
		return mathieu(10)
	}
	return nil
}

// linearModels returns the linear groups of the given order and of dimension at least 2.
func linearModels(ctx context.Context, order *big.Int, mostPoints int) ([]model, error) {
	primes, err := arith.Factor(ctx, order)
	if err != nil || len(primes) < 2 {
		return nil, err
	}
	var models []model
	for _, f := range []struct {
		name string
		named.Family
	}{
		{"SL", named.SL}, {"PGL", named.PGL}, {"GL", named.GL}, {"PGammaL", named.PGammaL}, {"AGL", named.AGL}, {"ASL", named.ASL},
	} {
		for d, q := range spaces(primes, mostPoints) {
			if f.Family == named.GL && arith.GCD(d, q-1) == 1 {
				continue // the direct product of a cyclic and a simple group
			}
			if degree, err := f.Degree(d, q); err == nil && degree <= mostPoints && f.Order(d, q).Cmp(order) == 0 {
				models = append(models, model{fmt.Sprintf("%s(%d,%d)", f.name, d, q), func() (*group.Group, error) { return f.Group(ctx, d, q) }})
			}
		}
	}
	return models, nil
}

// spaces yields each dimension d ≥ 2 and field size q up to a bound for which q^(d(d-1)/2) divides the factorised number.
func spaces(primes []arith.PrimePower, largest int) iter.Seq2[int, int] {
	return func(yield func(d, q int) bool) {
		for _, power := range primes {
			p := int(power.Prime.Int64())
			for k, q := 1, p; k <= power.Exponent && q <= largest; k, q = k+1, q*p {
				for d := 2; k*d*(d-1)/2 <= power.Exponent; d++ {
					if !yield(d, q) {
						return
					}
				}
			}
		}
	}
}
