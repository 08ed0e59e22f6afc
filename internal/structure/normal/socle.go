package normal

import (
	"context"
	"math/big"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/section"
	"permrepl/internal/structure/series"
	"permrepl/internal/support/limit"
)

// Socle returns the product of the minimal normal subgroups.
func Socle(ctx context.Context, g *group.Group) (*group.Group, error) {
	factors, components, err := socleParts(ctx, g)
	if err != nil {
		return nil, err
	}
	for _, c := range components {
		factors = append(factors, c.section.Subgroup(c.Basis()))
	}
	return internalProduct(ctx, g.Degree(), factors)
}

// MinimalSubgroups returns the minimal normal subgroups, in the order of group.Compare.
func MinimalSubgroups(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	all, components, err := socleParts(ctx, g)
	if err != nil {
		return nil, err
	}
	for _, c := range components {
		total := new(big.Int).Add(c.Count(), big.NewInt(int64(len(all))))
		if err := limit.NormalSubgroups.Advising("ask for their product, socle(G)").CheckListing(total, g.Degree()); err != nil {
			return nil, err
		}
		for i := 0; len(all) < int(total.Int64()) && ctx.Err() == nil; i++ {
			all = append(all, c.section.Subgroup(c.Minimal(i)))
		}
	}
	return all, sortGroups(ctx, all)
}

// component is the product of the abelian minimal normal subgroups that are isomorphic to one module.
type component struct {
	module.Homogeneous
	section *section.Section
}

// socleParts returns the minimal normal subgroups that are not abelian, and the components of the others. An abelian one lies
// in the centre of a p-core, among the elements of order p.
func socleParts(ctx context.Context, g *group.Group) (perfect []*group.Group, components []component, err error) {
	cores, err := PCores(ctx, g)
	if err != nil {
		return nil, nil, err
	}
	for _, core := range cores {
		s, err := bottomOfCenter(ctx, core)
		if err != nil {
			return nil, nil, err
		}
		var acting []perm.Perm
		for _, x := range tidyIfMany(g.Untidy()).Generators() {
			if !commutesWithAll(x, s.Basis) {
				acting = append(acting, x)
			}
		}
		m, err := s.Module(ctx, acting)
		if err != nil {
			return nil, nil, err
		}
		socle, err := m.Socle(ctx)
		if err != nil {
			return nil, nil, err
		}
		for _, h := range socle {
			components = append(components, component{h, s})
		}
	}
	perfect, err = perfectMinimal(ctx, g.Untidy())
	return perfect, components, err
}

func commutesWithAll(x perm.Perm, others []perm.Perm) bool {
	for _, y := range others {
		if !x.Commutes(y) {
			return false
		}
	}
	return true
}

// bottomOfCenter returns the kernel of the p-th power map on the centre of a p-core.
func bottomOfCenter(ctx context.Context, core PCore) (*section.Section, error) {
	center, err := Center(ctx, core.Group)
	if err != nil {
		return nil, err
	}
	kernel, err := group.NewHom(center, center.Degree(), perm.Powers(center.Generators(), core.Prime)).Kernel(ctx)
	if err != nil {
		return nil, err
	}
	return section.New(ctx, kernel, group.New(kernel.Degree()), core.Prime)
}

// perfectMinimal returns the minimal normal subgroups that are not abelian. Each covers one factor A/B of a chief series, and
// centralises B. Then it is the derived subgroup of the centraliser of B in A.
func perfectMinimal(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	var all []*group.Group
	for below := g; ; {
		above, err := series.PerfectResidual(ctx, below)
		if err != nil || above.IsTrivial() {
			return all, err
		}
		if giant, err := giantSeries(ctx, above); err != nil || giant != nil {
			return append(all, above), err
		}
		var factor chiefFactor
		if factor, below, err = nonabelianFactor(ctx, g, tidyIfMany(above)); err != nil || below.IsTrivial() {
			return append(all, above), err
		}
		centralizer, err := search.Centralizer(ctx, above, tidyIfMany(below).Generators()...)
		if err != nil {
			return nil, err
		}
		candidate, err := series.DerivedSubgroup(ctx, centralizer)
		if err != nil {
			return nil, err
		}
		if order, err := candidate.Order(ctx); err != nil {
			return nil, err
		} else if order.Cmp(factor.order) == 0 {
			all = append(all, candidate)
		}
	}
}
