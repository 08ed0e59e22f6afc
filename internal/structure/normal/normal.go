// Package normal finds the normal subgroups of a permutation group and what is built from them: quotients, composition
// factors, the Fitting and Frattini subgroups, the socle, and direct and semidirect decompositions. It never lists the
// elements of a large group. See docs/methods/structure.md, and docs/bibliography.md for the sources.
package normal

import (
	"context"

	"permrepl/internal/core/group"
)

// giantSeries returns the only composition series of g if g is symmetric or alternating on five points or more, and otherwise
// nil. Its terms are all the normal subgroups.
func giantSeries(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	switch full, err := g.AsFull(ctx); {
	case err != nil || full == nil || len(full.Points) < 5:
		return nil, err
	case full.Alternating:
		return []*group.Group{g, group.New(g.Degree())}, nil
	default:
		return []*group.Group{g, group.Full{Points: full.Points, Alternating: true}.Group(g.Degree()), group.New(g.Degree())}, nil
	}
}

// primesOf returns the primes that divide the order of g, ascending.
func primesOf(ctx context.Context, g *group.Group) ([]int, error) {
	_, factors, err := g.FactoredOrder(ctx)
	primes := make([]int, len(factors))
	for i, factor := range factors {
		primes[i] = int(factor.Prime.Int64())
	}
	return primes, err
}
