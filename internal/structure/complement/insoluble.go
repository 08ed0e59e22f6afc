package complement

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/sylow"
	"permrepl/internal/support/limit"
)

// byGenerators is Classes for any normal subgroup N. It lifts the generators of the quotient one at a time. Complements are
// conjugate exactly if their lists of lifts are conjugate under N, so each lift matters only up to conjugacy under the
// centraliser of those before.
func byGenerators(ctx context.Context, g, n *group.Group) ([]*group.Group, error) {
	natural, err := normal.Quotient(ctx, g, n)
	if err != nil {
		return nil, err
	}
	steps, err := stepsTo(ctx, natural.Image())
	if err != nil {
		return nil, err
	}
	found := []*group.Group{group.New(g.Degree())}
	for _, s := range steps {
		start, err := natural.Preimage(ctx, s.element)
		if err != nil {
			return nil, err
		}
		var larger []*group.Group
		for _, k := range found {
			more, err := s.extensions(ctx, k, n, start)
			if larger = append(larger, more...); err != nil || len(larger) > limit.Complements.Max {
				return nil, cmp.Or(err, limit.Complements.Exceeded())
			}
		}
		found = larger
	}
	return found, nil
}

// extensions returns the lifts of the group after the step that contain k, a lift of the one before. The new generator lies in the
// coset of start.
func (s step) extensions(ctx context.Context, k, n *group.Group, start perm.Perm) ([]*group.Group, error) {
	start, free, possible, err := s.align(ctx, k, n, start)
	if err != nil || !possible {
		return nil, err
	}
	centralizer, err := search.Centralizer(ctx, free, k.Generators()...)
	if err != nil {
		return nil, err
	}
	representatives, err := ofLeastOrder(ctx, free, start, s.element.Order())
	if err != nil {
		return nil, err
	}
	var found []*group.Group
	for _, x := range representatives {
		candidates, err := split(ctx, x, free, centralizer)
		if err != nil {
			return nil, err
		}
		if found, err = s.appendLifts(ctx, found, k, candidates); err != nil {
			return nil, err
		}
	}
	return found, nil
}

// ofLeastOrder returns, up to conjugacy under n, the elements of the coset of start that have the order of that coset, a prime
// power. Each is conjugate into one Sylow subgroup, and generates a complement there.
func ofLeastOrder(ctx context.Context, n *group.Group, start perm.Perm, order *big.Int) ([]perm.Perm, error) {
	whole, err := n.Join(ctx, start)
	if err != nil {
		return nil, err
	}
	p, _ := arith.AsPrimePower(int(order.Int64()))
	sub, err := sylow.Subgroup(ctx, whole, p)
	if err != nil {
		return nil, err
	}
	part, err := search.Intersection(ctx, sub, n)
	if err != nil {
		return nil, err
	}
	cyclic, err := Classes(ctx, sub, part)
	if err != nil {
		return nil, err
	}
	var distinct []perm.Perm
	byType := map[string][]perm.Perm{}
	for _, k := range cyclic {
		x, err := inCoset(ctx, k, n, start)
		if err != nil {
			return nil, err
		}
		key, known := fmt.Sprint(x.CycleType(n.Degree())), false
		for i := 0; i < len(byType[key]) && !known; i++ {
			if _, known, err = search.ConjugateElements(ctx, n, x, byType[key][i]); err != nil {
				return nil, err
			}
		}
		if !known {
			distinct, byType[key] = append(distinct, x), append(byType[key], x)
		}
	}
	return distinct, nil
}

// inCoset returns the element of a cyclic p-group that lies in the coset of start.
func inCoset(ctx context.Context, cyclic, n *group.Group, start perm.Perm) (perm.Perm, error) {
	generator, back := slices.MaxFunc(cyclic.Generators(), func(x, y perm.Perm) int { return x.Order().Cmp(y.Order()) }), start.Inverse()
	for x := generator; ; x = x.Then(generator) {
		if in, err := n.Contains(ctx, x.Then(back)); in || cmp.Or(err, ctx.Err()) != nil {
			return x, cmp.Or(err, ctx.Err())
		}
	}
}

// align multiplies start by an element of n so that it acts on the lift of the normalised subgroup as the new generator does on
// that subgroup, and reports whether it can. It also returns the freedom that is left: the centraliser of that lift in n.
func (s step) align(ctx context.Context, k, n *group.Group, start perm.Perm) (_ perm.Perm, free *group.Group, possible bool, err error) {
	lift, free := group.NewHom(s.before, k.Degree(), k.Generators()), n
	for _, d := range s.normalized {
		pair, err := lift.ApplyAll(ctx, []perm.Perm{d, d.Conjugate(s.element)})
		if err != nil {
			return nil, nil, false, err
		}
		by, conjugate, err := search.ConjugateElements(ctx, free, pair[0].Conjugate(start), pair[1])
		if err != nil || !conjugate {
			return nil, nil, false, err
		}
		start = start.Then(by)
		if free, err = search.Centralizer(ctx, free, pair[1]); err != nil {
			return nil, nil, false, err
		}
	}
	return start, free, true, nil
}

// split returns one element from each orbit of a subgroup on the conjugates of x under g.
func split(ctx context.Context, x perm.Perm, g, sub *group.Group) ([]perm.Perm, error) {
	if index, err := g.Index(ctx, sub); err != nil || arith.IsOne(index) {
		return []perm.Perm{x}, err
	}
	centralizer, err := search.Centralizer(ctx, g, x)
	if err != nil {
		return nil, err
	}
	size, err := g.Index(ctx, centralizer)
	if err != nil {
		return nil, err
	}
	if err := limit.Complements.CheckListing(size, g.Degree()); err != nil {
		return nil, err
	}
	members, covered := orbit.Conjugates(ctx, g.Tidy().Generators(), map[string]bool{}, x), map[string]bool{}
	members = slices.DeleteFunc(members, func(y perm.Perm) bool { return len(orbit.Conjugates(ctx, sub.Generators(), covered, y)) == 0 })
	return members, ctx.Err()
}

// appendLifts adds the groups generated by k and one of the candidates that meet the normal subgroup trivially.
func (s step) appendLifts(ctx context.Context, found []*group.Group, k *group.Group, candidates []perm.Perm) ([]*group.Group, error) {
	wanted := productOrders(s.before, s.element)
	for _, x := range candidates {
		if !slices.EqualFunc(productOrders(k, x), wanted, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
			continue
		}
		larger := group.New(k.Degree(), append(k.Generators(), x)...)
		order, err := larger.Order(ctx)
		if err != nil {
			return nil, err
		}
		if order.Cmp(s.order) == 0 {
			found = append(found, larger)
		}
	}
	return found, nil
}

// productOrders returns the orders of a few words in x and the generators. They rule out most candidates without a chain.
func productOrders(g *group.Group, x perm.Perm) []*big.Int {
	var orders []*big.Int
	running := x
	for _, y := range g.Generators() {
		running = running.Then(y).Then(x)
		orders = append(orders, x.Then(y).Order(), running.Order())
	}
	return orders
}
