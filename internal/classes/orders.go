package classes

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"permrepl/internal/arith"
	"permrepl/internal/group"
	"permrepl/internal/limit"
)

// OrderCount says how many elements of a group have one order.
type OrderCount struct{ Order, Elements *big.Int }

// OrderStatistics returns the orders of the elements of g, rising.
func OrderStatistics(ctx context.Context, g *group.Group) ([]OrderCount, error) {
	full, err := g.AsFull(ctx)
	if err != nil {
		return nil, err
	}
	if full != nil {
		return fullOrders(ctx, len(full.Points), full.Alternating)
	}
	types, err := findTypes(ctx, g)
	if err != nil {
		return nil, err
	}
	byOrder := map[string]OrderCount{}
	for _, t := range types {
		order := t.Order()
		key := string(order.Bytes())
		if _, known := byOrder[key]; !known {
			byOrder[key] = OrderCount{order, new(big.Int)}
		}
		byOrder[key].Elements.Add(byOrder[key].Elements, t.Elements)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return slices.SortedFunc(maps.Values(byOrder), func(a, b OrderCount) int { return a.Order.Cmp(b.Order) }), nil
}

// fullOrders needs no list of cycle types. In a random permutation of m points, the cycle through the last has each
// length with chance 1/m, and the rest is again random. The chances are kept as multiples of 1/n!.
func fullOrders(ctx context.Context, n int, alternating bool) ([]OrderCount, error) {
	if err := limit.OrderStatistics.Check(n); err != nil {
		return nil, err
	}
	type kind struct {
		order int
		odd   bool
	}
	chances := []map[kind]*big.Int{{{order: 1}: new(big.Int).MulRange(1, int64(n))}}
	for m := 1; m <= n; m++ {
		sums := map[kind]*big.Int{}
		for length := 1; length <= m; length++ {
			for rest, chance := range chances[m-length] {
				k := kind{arith.LCM(rest.order, length), alternating && rest.odd != (length%2 == 0)}
				if sum := sums[k]; sum != nil {
					sum.Add(sum, chance)
				} else {
					sums[k] = new(big.Int).Set(chance)
				}
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		for _, sum := range sums {
			sum.Quo(sum, big.NewInt(int64(m)))
		}
		chances = append(chances, sums)
	}
	var counts []OrderCount
	for k, elements := range chances[n] {
		if !k.odd {
			counts = append(counts, OrderCount{big.NewInt(int64(k.order)), elements})
		}
	}
	slices.SortFunc(counts, func(a, b OrderCount) int { return a.Order.Cmp(b.Order) })
	return counts, nil
}
