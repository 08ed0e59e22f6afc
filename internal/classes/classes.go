// Package classes finds the conjugacy classes of a permutation group without listing its elements, and what follows
// from them: cycle types, element orders and the exponent.
//
// The method depends on the shape of the group. All but one construct each class exactly once. The last samples at
// random, and stops only when the sizes of the classes add up to the order of the group.
package classes

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/group"
	"permrepl/internal/limit"
	"permrepl/internal/perm"
	"permrepl/internal/search"
)

// Class is a conjugacy class of a group. Classes may share their Size, so the caller must not change it.
type Class struct {
	Representative perm.Perm
	Size           *big.Int
}

// All returns the conjugacy classes of g: by the order of their elements, then by size, cycle type and representative.
func All(ctx context.Context, g *group.Group) ([]Class, error) {
	found, err := find(ctx, g)
	if err != nil {
		return nil, err
	}
	return sorted(ctx, found)
}

// Of returns the class of x, whose extent is at most the degree of g.
func Of(ctx context.Context, g *group.Group, x perm.Perm) (Class, error) {
	centralizer, err := search.Centralizer(ctx, g, x)
	if err != nil {
		return Class{}, err
	}
	size, err := g.Index(ctx, centralizer)
	return Class{x, size}, err
}

// method finds the classes of a group in any order, or returns none if it does not suit the group.
type method func(context.Context, *group.Group) ([]Class, error)

func find(ctx context.Context, g *group.Group) ([]Class, error) {
	for _, m := range []method{ofFull, ofAbelian, refuseLongCycles, byListing, ofDirectProduct, ofWreathProduct, byLifting} {
		if found, err := m(ctx, g); found != nil || err != nil {
			return found, err
		}
	}
	return bySampling(ctx, g)
}

// reserve refuses so many classes if they are past the limit or would not fit in memory.
func reserve(count *big.Int, degree int) error {
	if err := limit.Classes.CheckBig(count); err != nil {
		return err
	}
	const overhead = 200
	return limit.Reserve(float64(count.Int64()) * float64(4*degree+overhead))
}

// refuseEstimate takes independent estimates of the number of classes, each of which is right on average. By Markov's
// inequality one is 8 times too large at most one time in 8, so if most are that far past the limit, it refuses.
func refuseEstimate(estimate func() (float64, error)) error {
	const probes, margin = 21, 8
	for past, within := 0, 0; 2*past < probes; {
		count, err := estimate()
		if err != nil {
			return err
		}
		if count > margin*float64(limit.Classes.Max) {
			past++
		} else if within++; 2*within > probes || past == 0 && within > 1 {
			return nil
		}
	}
	return limit.Classes.Exceeded()
}

// refuseLongCycles finds no classes, but spares the other methods a hopeless group such as a huge dihedral one. A
// cyclic subgroup of order m and index i shows that there are at least m/i classes.
func refuseLongCycles(ctx context.Context, g *group.Group) ([]Class, error) {
	order, err := g.Order(ctx)
	for _, s := range g.Generators() {
		if m := s.Order(); err == nil {
			err = reserve(m.Quo(m.Mul(m, m), order), g.Degree())
		}
	}
	return nil, err
}

func ofAbelian(ctx context.Context, g *group.Group) ([]Class, error) {
	if abelian, err := g.IsAbelian(ctx); !abelian || err != nil {
		return nil, err
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	if err := reserve(order, g.Degree()); err != nil {
		return nil, err
	}
	elements, err := g.Elements(ctx)
	found, one := make([]Class, len(elements)), big.NewInt(1)
	for i, x := range elements {
		found[i] = Class{x, one}
	}
	return found, err
}

func sorted(ctx context.Context, found []Class) ([]Class, error) {
	type entry struct {
		Class
		*shape
	}
	entries, shapes := make([]entry, len(found)), shapes{}
	for i, c := range found {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		entries[i] = entry{c, shapes.of(c.Representative)}
	}
	comparisons := 0
	var err error
	slices.SortFunc(entries, func(a, b entry) int {
		if comparisons++; comparisons%4096 == 0 {
			err = ctx.Err()
		}
		if err != nil {
			return 0
		}
		if c := cmp.Or(a.order.Cmp(b.order), a.Size.Cmp(b.Size)); c != 0 {
			return c
		}
		if a.shape != b.shape {
			return compareTypes(a.cycles, b.cycles)
		}
		return compareWritten(a.Representative, b.Representative)
	})
	for i, e := range entries {
		found[i] = e.Class
	}
	return found, err
}

// compareWritten orders permutations of one length so that those that move early points to early points come first.
func compareWritten(a, b perm.Perm) int {
	for x := range a {
		if a[x] != b[x] {
			// Counting round from the point after x puts x itself last.
			return cmp.Compare(uint32(a[x]-int32(x)-1), uint32(b[x]-int32(x)-1))
		}
	}
	return 0
}

// reserveSoFar is reserve for a count that is still growing.
func reserveSoFar(count, degree int) error {
	if count > limit.Classes.Max {
		return limit.Classes.Exceeded()
	}
	return reserve(big.NewInt(int64(count)), degree)
}
