package normal

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/section"
	"permrepl/internal/structure/series"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// Subgroups returns all the normal subgroups, in the order of group.Compare.
func Subgroups(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	all, err := subgroupsWithin(ctx, g, limit.NormalSubgroups)
	if err != nil {
		return nil, err
	}
	return all, sortGroups(ctx, all)
}

// sortGroups sorts by group.Compare.
func sortGroups(ctx context.Context, all []*group.Group) (err error) {
	slices.SortFunc(all, func(a, b *group.Group) int {
		c, failure := group.Compare(ctx, a, b)
		err = cmp.Or(err, failure)
		return c
	})
	return cmp.Or(err, ctx.Err())
}

// subgroupsWithin returns all the normal subgroups in no set order, or the error of most if they are more than that.
//
// Take a chief series, and in it the last group A that a normal subgroup K ≠ g does not contain, and the next group B. Then
// K/B complements A/B in the larger normal subgroup KA/B. So each K is found exactly once, below its own KA.
func subgroupsWithin(ctx context.Context, g *group.Group, most limit.Limit) ([]*group.Group, error) {
	if terms, err := giantSeries(ctx, g); err != nil || terms != nil {
		return terms, err
	}
	if g.Degree() >= manyPoints {
		if c, ok, err := asMetacyclic(ctx, g); err != nil {
			return nil, err
		} else if ok {
			return c.normalSubgroups(ctx, g, most)
		}
	}
	meter := task.Start(ctx, "normal subgroups", 0)
	defer meter.Finish()
	d := descent{group: tidyIfMany(g), most: most}
	err := checkAbelianFactors(ctx, d.group, most)
	if err != nil {
		return nil, err
	}
	if d.series, err = chiefSeries(ctx, d.group); err != nil {
		return nil, err
	}
	d.found = []found{{g, 0}}
	var all []*group.Group
	for len(all) < len(d.found) {
		next := d.found[len(all)]
		if err := d.findBelow(ctx, next); err != nil {
			return nil, err
		}
		all = append(all, next.Group)
		meter.Advance(1)
	}
	return all, nil
}

// tidyIfMany spares the linear algebra a matrix for each of many generators.
func tidyIfMany(g *group.Group) *group.Group {
	const few = 6 // generators; tidying so few would cost more than it saves
	if len(g.Generators()) <= few {
		return g
	}
	return g.Tidy()
}

// checkAbelianFactors refuses early a group with many cyclic factors on top: each set of them gives a normal subgroup.
func checkAbelianFactors(ctx context.Context, g *group.Group, most limit.Limit) error {
	tooMany := bits.Len(uint(most.Max))
	if len(g.Untidy().Generators()) < tooMany {
		return nil
	}
	invariants, err := series.AbelianInvariants(ctx, g)
	if err == nil && len(invariants) >= tooMany {
		return most.Exceeded()
	}
	return err
}

type descent struct {
	group  *group.Group
	series []chiefFactor
	most   limit.Limit
	found  []found
}

// found is a normal subgroup, which contains the chief series from one place on.
type found struct {
	*group.Group
	from int
}

func (d *descent) findBelow(ctx context.Context, m found) error {
	rest := d.series[m.from:]
	tops, err := d.elementaryTops(ctx, m.Group, rest)
	if err != nil {
		return err
	}
	for i, factor := range slices.Backward(rest) { // the lowest have the most complements, so a refusal comes soonest
		var complements []*group.Group
		if factor.copies != nil {
			complements, err = d.centralizerComplement(ctx, m.Group, factor)
		} else if top, ok := tops[factor.module.Field]; ok {
			complements, err = d.moduleComplements(ctx, top, factor)
		}
		if err != nil {
			return err
		}
		for _, k := range complements {
			d.found = append(d.found, found{k, m.from + i + 1})
		}
	}
	return nil
}

// makeRoom refuses so many more subgroups if they are too many, or their chains would not fit.
func (d *descent) makeRoom(more *big.Int) error {
	total := new(big.Int).Add(more, big.NewInt(int64(len(d.found))))
	if d.most.CheckBig(total) != nil {
		return d.most.Exceeded()
	}
	const permutationsPerChain = 200 // labels, inverses and tables, for a base of some dozens of points
	return limit.Reserve(float64(total.Int64()) * permutationsPerChain * 4 * float64(min(d.group.Degree(), 10_000)))
}

// elementaryTop is the largest elementary abelian p-quotient of a normal subgroup, with the action of the whole group.
type elementaryTop struct {
	*section.Section
	action module.Module
}

// elementaryTops returns the non-trivial tops of m for the primes of the factors.
func (d *descent) elementaryTops(ctx context.Context, m *group.Group, factors []chiefFactor) (map[module.Field]elementaryTop, error) {
	tops := map[module.Field]elementaryTop{}
	if !slices.ContainsFunc(factors, func(f chiefFactor) bool { return f.copies == nil }) {
		return tops, nil
	}
	derived, primes, err := series.AbelianTop(ctx, m)
	if err != nil {
		return nil, err
	}
	for _, power := range primes {
		p := module.Field(power.Prime.Int64())
		if !slices.ContainsFunc(factors, func(f chiefFactor) bool { return f.module.Field == p }) {
			continue
		}
		s, err := section.Largest(ctx, m, derived, int(p))
		if err != nil {
			return nil, err
		}
		// Every subspace of the group's own top is normal, and those of half the dimension are at least this many.
		if rank := float64(len(s.Basis)); len(d.found) == 1 && math.Pow(float64(p), math.Floor(rank*rank/4)) > float64(d.most.Max) {
			return nil, d.most.Exceeded()
		}
		action, err := s.Module(ctx, d.group.Generators())
		if err != nil {
			return nil, err
		}
		tops[p] = elementaryTop{s, action}
	}
	return tops, nil
}

// moduleComplements returns the normal complements to an abelian factor. They all contain the bottom of the section.
func (d *descent) moduleComplements(ctx context.Context, top elementaryTop, f chiefFactor) ([]*group.Group, error) {
	if f.module.Dimension > top.action.Dimension {
		return []*group.Group{}, nil
	}
	spaces, err := top.action.Complements(ctx, module.Factor{Module: f.module, Lifts: top.Vectors(f.basis)}, top.Vectors(f.below))
	if err != nil {
		return nil, err
	}
	if err := d.makeRoom(spaces.Count()); err != nil {
		return nil, err
	}
	complements := make([]*group.Group, spaces.Count().Int64())
	for i := range complements {
		basis, err := spaces.Basis(ctx, i)
		if err != nil {
			return nil, err
		}
		complements[i] = top.Subgroup(basis)
	}
	return complements, nil
}

// centralizerComplement returns the normal complement in m to a non-abelian factor, if there is one. It can only be the
// centraliser, and is that when m induces only inner automorphisms.
func (d *descent) centralizerComplement(ctx context.Context, m *group.Group, f chiefFactor) ([]*group.Group, error) {
	gens := slices.Clip(f.below)
	for _, x := range m.Generators() {
		part, ok, err := f.centralizingPart(ctx, x)
		if err != nil || !ok {
			return nil, err
		}
		if !part.IsIdentity() {
			gens = append(gens, part)
		}
	}
	order, err := group.Ratio(ctx, m, f.copies.Image())
	if err != nil {
		return nil, err
	}
	return []*group.Group{tidyIfMany(group.NewWithOrder(m.Degree(), order, gens...))}, d.makeRoom(big.NewInt(1))
}
