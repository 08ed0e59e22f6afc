package lattice

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// CyclicProduct is a group that is the direct product of the cyclic groups of its generators. Its subgroups are written
// down directly, as matrices of exponents, however large it is. Each method answers as the function of that name does,
// but with other generators, and with subgroups of one order in another sequence.
type CyclicProduct struct {
	whole  *group.Group
	gens   []perm.Perm
	moduli moduli
}

// AsCyclicProduct returns g as a CyclicProduct, and whether it is one within the limit on order.
func AsCyclicProduct(ctx context.Context, g *group.Group) (CyclicProduct, bool, error) {
	p := CyclicProduct{whole: g, gens: perm.NonIdentity(g.Generators())}
	if abelian, err := g.IsAbelian(ctx); err != nil || !abelian {
		return p, false, err
	}
	order, err := g.Order(ctx)
	if err != nil || limit.SubgroupOrder.CheckBig(order) != nil {
		return p, false, err
	}
	product := big.NewInt(1)
	for _, x := range p.gens {
		n := x.Order()
		product.Mul(product, n)
		p.moduli.Moduli = append(p.moduli.Moduli, int(n.Int64()))
	}
	return p, product.Cmp(order) == 0, nil
}

// forms returns the subgroups by rising order, if their number is within a limit.
func (p CyclicProduct) forms(ctx context.Context, most limit.Limit) ([]hermite, error) {
	count, err := countInAbelian(ctx, p.whole)
	if err != nil {
		return nil, err
	}
	if err := most.CheckListing(count, len(p.gens)*p.whole.Degree()); err != nil {
		return nil, err
	}
	var all []hermite
	p.moduli.subgroups(make(hermite, len(p.gens)), len(p.gens), func(h hermite) bool {
		all = append(all, h)
		return ctx.Err() == nil
	})
	return all, cmp.Or(ctx.Err(), task.Sort(ctx, all, func(h, k hermite) int {
		if c := p.moduli.order(h) - p.moduli.order(k); c != 0 {
			return c
		}
		return slices.CompareFunc(h, k, slices.Compare)
	}))
}

func (p CyclicProduct) classes(ctx context.Context, forms []hermite) ([]Class, error) {
	classes := make([]Class, len(forms))
	err := task.Each(ctx, len(forms), func(_, i int) error {
		order := p.moduli.order(forms[i])
		if classes[i] = (Class{p.whole, order, 1}); i == len(forms)-1 {
			return nil
		}
		var gens []perm.Perm
		for _, row := range p.moduli.generators(forms[i]) {
			var x perm.Perm
			for j, exponent := range row {
				if exponent != 0 {
					x = x.Then(p.gens[j].Power(exponent))
				}
			}
			gens = append(gens, x)
		}
		classes[i].Representative = group.NewWithOrder(p.whole.Degree(), big.NewInt(int64(order)), gens...)
		return nil
	})
	return classes, err
}

// Classes returns the subgroups, each as a class.
func (p CyclicProduct) Classes(ctx context.Context) ([]Class, error) {
	forms, err := p.forms(ctx, limit.SubgroupClasses)
	if err != nil {
		return nil, err
	}
	return p.classes(ctx, forms)
}

// All returns the subgroups.
func (p CyclicProduct) All(ctx context.Context) ([]*group.Group, error) {
	classes, err := p.Classes(ctx)
	groups := make([]*group.Group, len(classes))
	for i, h := range classes {
		groups[i] = h.Representative
	}
	return groups, err
}

// liesIn reports whether k contains h. It overwrites the room, which has a place for each generator.
func (p CyclicProduct) liesIn(h, k hermite, room []int) bool {
	for i, row := range h {
		if row[i]%k[i][i] != 0 {
			return false
		}
	}
	return !slices.ContainsFunc(h, func(row []int) bool { return !p.moduli.Contains(k, append(room[:0], row...)) })
}

// Subgroups returns the lattice of subgroups, which is that of their classes too.
func (p CyclicProduct) Subgroups(ctx context.Context) (d Diagram, err error) {
	forms, err := p.forms(ctx, limit.Lattice)
	if err != nil {
		return d, err
	}
	if d.Classes, err = p.classes(ctx, forms); err != nil {
		return d, err
	}
	withOrder := map[int][]int{}
	for i, h := range d.Classes {
		d.Nodes, withOrder[h.Order] = append(d.Nodes, Node{h.Representative, i}), append(withOrder[h.Order], i)
	}
	primes, upwards := arith.PrimeDivisors(d.Classes[len(forms)-1].Order), make([][]Edge, len(forms))
	err = task.Each(ctx, len(forms), func(_, i int) error {
		room := make([]int, len(p.gens))
		for _, prime := range primes {
			for _, j := range withOrder[d.Classes[i].Order*prime] {
				if p.liesIn(forms[i], forms[j], room) {
					upwards[i] = append(upwards[i], Edge{i, j})
				}
			}
		}
		return nil
	})
	d.Edges = slices.Concat(upwards...)
	return d, err
}

// Marks returns the table of marks. A subgroup fixes all the cosets of one that contains it, and none of any other.
func (p CyclicProduct) Marks(ctx context.Context) ([][]int, error) {
	forms, err := p.forms(ctx, limit.Marks)
	if err != nil {
		return nil, err
	}
	marks, whole := make([][]int, len(forms)), p.moduli.order(forms[len(forms)-1])
	err = task.Each(ctx, len(forms), func(_, i int) error {
		marks[i] = make([]int, len(forms))
		room := make([]int, len(p.gens))
		for j, h := range forms[:i+1] {
			if p.liesIn(h, forms[i], room) {
				marks[i][j] = whole / p.moduli.order(forms[i])
			}
		}
		return nil
	})
	return marks, err
}
