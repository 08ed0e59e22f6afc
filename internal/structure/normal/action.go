package normal

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

// An action of a group is written here as its image, whose generators are the images of the group's, in order. So one
// action can follow another at no cost, and a homomorphism is built only when a kernel is wanted.

// onCells returns the action of g on disjoint sets of points that it permutes.
func onCells(g *group.Group, cells [][]int) *group.Group { return g.OnSets(cells).Image() }

// onOrbits returns the action of g on some of its orbits.
func onOrbits(g *group.Group, orbits ...[]int) *group.Group {
	return onCells(g, orbit.Singletons(slices.Concat(orbits...)))
}

// together returns two actions of one group side by side.
func together(a, b *group.Group) *group.Group {
	return group.New(a.Degree()+b.Degree(), perm.AllSideBySide(a.Generators(), b.Generators())...)
}

func homOnto(g, action *group.Group) *group.Hom {
	return group.NewHom(g, action.Degree(), action.Generators())
}

// kernelAndImage returns the kernel of an action of g, and the action again, now with its order known.
func kernelAndImage(ctx context.Context, g, action *group.Group) (kernel, image *group.Group, err error) {
	if kernel, err = homOnto(g, action).Kernel(ctx); err != nil {
		return nil, nil, err
	}
	order, err := group.Ratio(ctx, g, kernel)
	if err != nil {
		return nil, nil, err
	}
	return kernel, group.NewWithOrder(action.Degree(), order, action.Generators()...), nil
}

// onFewerPoints returns a non-trivial action of the non-trivial group g on half its orbits or on blocks. There is none if g is
// primitive.
func onFewerPoints(ctx context.Context, g *group.Group) (action *group.Group, found bool, err error) {
	if !g.IsTransitive() {
		orbits := g.MovedOrbits()
		return onOrbits(g, orbits[:(len(orbits)+1)/2]...), true, nil
	}
	blocks, err := g.Blocks(ctx)
	if err != nil || len(blocks) == 1 {
		return nil, false, err
	}
	return onCells(g, blocks), true, nil
}

// independentConstituents returns the actions of g on its orbits if they are several and g is their direct product, as
// split tells. It needs only orders, which for large symmetric groups spares it a chain.
func independentConstituents(ctx context.Context, g *group.Group) (constituents []*group.Group, split bool, err error) {
	orbits := g.MovedOrbits()
	if len(orbits) < 2 {
		return nil, false, nil
	}
	left, err := g.Order(ctx)
	if err != nil {
		return nil, false, err
	}
	for _, orbit := range orbits {
		constituent := onOrbits(g, orbit)
		order, err := constituent.Order(ctx)
		if err != nil || !arith.Divides(order, left) {
			return nil, false, err
		}
		left, constituents = new(big.Int).Quo(left, order), append(constituents, constituent)
	}
	return constituents, true, nil
}

// Compact returns a faithful action of g, on fewer points where orbits or blocks allow it. Its generators are the images
// of those of g.
func Compact(ctx context.Context, g *group.Group) (*group.Group, error) {
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	for {
		orbits := g.MovedOrbits()
		slices.SortStableFunc(orbits, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
		for range 2 { // first the short orbits oust the long ones, then the long ones that remain oust the short
			if orbits, err = neededOrbits(ctx, g, orbits); err != nil {
				return nil, err
			}
			slices.Reverse(orbits)
		}
		smaller, err := onFaithfulBlocks(ctx, g, orbits)
		if err != nil || smaller.Degree() == g.Degree() {
			return g, err
		}
		g = group.NewWithOrder(smaller.Degree(), order, smaller.Generators()...)
	}
}

// neededOrbits leaves out each orbit on which the action is determined by that on the orbits before it.
func neededOrbits(ctx context.Context, g *group.Group, orbits [][]int) ([][]int, error) {
	if len(orbits) <= 1 {
		return orbits, nil
	}
	var needed [][]int
	for _, orbit := range orbits {
		moved := func(p perm.Perm) bool {
			return slices.ContainsFunc(orbit, func(x int) bool { return p.Image(x) != x })
		}
		if !slices.ContainsFunc(g.Generators(), moved) {
			continue
		}
		var err error
		if g, err = g.Stabilizer(ctx, orbit...); err != nil {
			return nil, err
		}
		needed = append(needed, orbit)
	}
	return needed, nil
}

// onFaithfulBlocks returns the action on the orbits, with blocks in place of the points of each orbit on which they show
// as much of the group.
func onFaithfulBlocks(ctx context.Context, g *group.Group, orbits [][]int) (*group.Group, error) {
	var cells [][]int
	for _, points := range orbits {
		blocks, err := faithfulBlocks(ctx, g.OnOrbit(points))
		if err != nil {
			return nil, err
		}
		cells = append(cells, orbit.Unions(blocks, orbit.Singletons(points))...)
	}
	return onCells(g, cells), nil
}

// faithfulBlocks returns the smallest blocks of a transitive group if it acts faithfully on them, and otherwise its points.
func faithfulBlocks(ctx context.Context, g *group.Group) ([][]int, error) {
	points := orbit.Singletons(perm.FirstPoints(g.Degree()))
	if abelian, err := g.IsAbelian(ctx); err != nil || abelian {
		return points, err
	}
	blocks, err := g.Blocks(ctx)
	if err != nil || len(blocks) == 1 {
		return points, err
	}
	kernel, err := homOnto(g, onCells(g, blocks)).Kernel(ctx)
	if err != nil || !kernel.IsTrivial() {
		return points, err
	}
	return blocks, nil
}
