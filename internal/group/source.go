package group

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/chain"
	"permrepl/internal/perm"
)

// source is what the maker of a group knew beyond its generators.
type source interface {
	order(ctx context.Context) (*big.Int, error)
	shape(ctx context.Context, g *Group) (*shape, error)
	chain(ctx context.Context, g *Group) (*Chain, error)
}

// knownOrder is the source of a group whose order is proved, so that its chain needs no proof.
type knownOrder func(context.Context) (*big.Int, error)

func (k knownOrder) order(ctx context.Context) (*big.Int, error) { return k(ctx) }

func (k knownOrder) shape(ctx context.Context, g *Group) (*shape, error) {
	order, err := k(ctx)
	if err != nil {
		return nil, err
	}
	if order.BitLen() < 64 {
		return &shape{}, nil
	}
	return recognize(ctx, g)
}

func (k knownOrder) chain(ctx context.Context, g *Group) (*Chain, error) {
	order, err := k(ctx)
	if err != nil {
		return nil, err
	}
	return chain.Build(ctx, g.degree, g.gens(), order)
}

// renamed is the source of a group that is another with its points renamed.
type renamed struct {
	original *Group
	point    func(int) int
	element  func(perm.Perm) perm.Perm
}

func (r renamed) order(ctx context.Context) (*big.Int, error) { return r.original.Order(ctx) }

func (r renamed) shape(ctx context.Context, _ *Group) (*shape, error) {
	s, err := r.original.recognized(ctx)
	if err != nil || s.full == nil {
		return &shape{}, err
	}
	points := mapped(s.full.Points, r.point)
	slices.Sort(points)
	return &shape{full: &Full{points, s.full.Alternating}}, nil
}

func (r renamed) chain(ctx context.Context, g *Group) (*Chain, error) {
	c, err := r.original.Chain(ctx)
	if err != nil {
		return nil, err
	}
	return c.Carry(g.degree, r.point, r.element), nil
}
