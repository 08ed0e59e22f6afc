// Package lattice answers questions about all the subgroups of a group.
//
// Every answer comes from the conjugacy classes of subgroups and their normalisers, which package ladder finds, so
// nothing is listed unless a list is asked for. The groups returned have the degree of the group asked about, and know
// their orders.
package lattice

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/group"
	"permrepl/internal/lattice/internal/indexed"
	"permrepl/internal/lattice/internal/ladder"
	"permrepl/internal/limit"
	"permrepl/internal/perm"
	"permrepl/internal/task"
)

// survey is a group with its classes of subgroups.
type survey struct {
	*ladder.Classification
	whole *group.Group
}

func newSurvey(ctx context.Context, g *group.Group) (survey, error) {
	order, err := g.Order(ctx)
	if err != nil {
		return survey{}, err
	}
	if err := limit.SubgroupOrder.CheckBig(order); err != nil {
		return survey{}, err
	}
	numbered, err := indexed.New(ctx, g)
	if err != nil {
		return survey{}, err
	}
	top := numbered.Build(int(order.Int64()))
	for _, p := range g.Generators() {
		top.Add(numbered.Element(p))
	}
	classification, err := ladder.Classify(ctx, numbered, top.Done())
	return survey{classification, g}, err
}

// count returns the number of subgroups in some classes.
func (s survey) count(classes []*ladder.Class) int {
	total := 0
	for _, h := range classes {
		total += s.Size(h)
	}
	return total
}

// reserve returns an error if so many groups, each with so many generators, would not fit in memory.
func reserve(groups, generators, degree int) error {
	const overhead = 400
	return limit.Reserve(float64(groups) * float64(overhead+4*generators*degree))
}

// Count returns the number of subgroups of g.
func Count(ctx context.Context, g *group.Group) (int, error) {
	s, err := newSurvey(ctx, g)
	if err != nil {
		return 0, err
	}
	return s.count(s.Classes), nil
}

// Class is a conjugacy class of subgroups.
type Class struct {
	Representative *group.Group
	Size           int
}

// Classes returns the conjugacy classes of subgroups of g, by rising order.
func Classes(ctx context.Context, g *group.Group) ([]Class, error) {
	s, err := newSurvey(ctx, g)
	if err != nil {
		return nil, err
	}
	shown, err := s.present(ctx, s.Classes, false)
	if err != nil {
		return nil, err
	}
	return s.classes(shown), nil
}

func (s survey) classes(shown []presented) []Class {
	classes := make([]Class, len(shown))
	for i, h := range shown {
		classes[i] = Class{h.members[0].group, s.Size(h.Class)}
	}
	return classes
}

// All returns every subgroup of g, by rising order, with conjugates side by side.
func All(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	s, err := newSurvey(ctx, g)
	if err != nil {
		return nil, err
	}
	return s.list(ctx, s.Classes)
}

// Maximal returns every maximal subgroup of g, in the order of All.
func Maximal(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	s, err := newSurvey(ctx, g)
	if err != nil {
		return nil, err
	}
	families, err := s.MaximalClasses(ctx)
	if err != nil {
		return nil, err
	}
	classes := make([]*ladder.Class, len(families))
	for i, family := range families {
		classes[i] = family.Class
	}
	return s.list(ctx, classes)
}

// list returns all the members of some classes.
func (s survey) list(ctx context.Context, classes []*ladder.Class) ([]*group.Group, error) {
	total := s.count(classes)
	if err := limit.Items.Advising("ask for count_subgroups(G) or subgroup_classes(G) instead").Check(total); err != nil {
		return nil, err
	}
	shown, err := s.present(ctx, classes, true)
	if err != nil {
		return nil, err
	}
	groups := make([]*group.Group, 0, total)
	for _, h := range shown {
		for _, m := range h.members {
			groups = append(groups, m.group)
		}
	}
	return groups, nil
}

// presented is a class with some of its members, those with the simplest generators first.
type presented struct {
	*ladder.Class
	members []member
}

// member is the conjugate of the representative of a class by the element from.
type member struct {
	group *group.Group
	gens  []perm.Perm
	from  indexed.Element
}

// present sorts classes by order and then by the look of their generators. It gives each all its members, or just one.
func (s survey) present(ctx context.Context, classes []*ladder.Class, all bool) ([]presented, error) {
	total := len(classes)
	if all {
		total = s.count(classes)
	}
	const usualGenerators = 3
	if err := reserve(total, usualGenerators, s.whole.Degree()); err != nil {
		return nil, err
	}
	meter := task.Start(ctx, "listing subgroups", int64(total))
	defer meter.Finish()
	shown := make([]presented, len(classes))
	err := task.Each(ctx, len(classes), func(_, i int) error {
		members, err := s.members(ctx, classes[i], all)
		shown[i] = presented{classes[i], members}
		meter.Advance(int64(len(members)))
		return err
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(shown, func(h, k presented) int {
		if c := cmp.Compare(h.Subgroup.Order(), k.Subgroup.Order()); c != 0 {
			return c
		}
		return compareGenerators(h.members[0].gens, k.members[0].gens)
	})
	return shown, nil
}

// members returns all the members of a class, sorted, or just one: the first of them, if the class is small.
func (s survey) members(ctx context.Context, h *ladder.Class, all bool) ([]member, error) {
	if h.Subgroup.Order() == s.Top.Order() {
		return []member{{group: s.whole}}, nil
	}
	const smallClass = 2048 // members times points
	degree := s.whole.Degree()
	conjugators := []indexed.Element{indexed.Identity}
	if all || s.Size(h)*degree <= smallClass {
		var err error
		if conjugators, err = s.Conjugators(ctx, h); err != nil {
			return nil, err
		}
	}
	gens := tidyGenerators(s.Group, h.Subgroup)
	members := make([]member, len(conjugators))
	for i, t := range conjugators {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		members[i] = member{gens: conjugated(s.Group, gens, t), from: t}
	}
	slices.SortFunc(members, func(a, b member) int { return slices.CompareFunc(a.gens, b.gens, compareAsWritten) })
	if !all {
		members = []member{members[0]}
	}
	order := big.NewInt(int64(h.Subgroup.Order()))
	for i := range members {
		members[i].group = group.NewWithOrder(degree, order, members[i].gens...)
	}
	return members, nil
}
