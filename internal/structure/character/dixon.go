package character

import (
	"math/big"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/classes"
	"permrepl/internal/support/task"
)

// The method of Dixon and Schneider. For a class C, take a class function f to g ↦ Σ f(xg), summed over the x in C. An
// irreducible χ is an eigenvector of this map, with the eigenvalue |C| χ(C)/χ(1), and no two agree on every C. The span of
// the characters not yet known is split into common eigenspaces, by the smallest classes first. On a space of dimension
// d, the map is determined by its values at d of the g.

// walkClasses finds all the characters that are left. It is the last resort, since it is certain but costly.
func (r *ring) walkClasses() error {
	whole := &module.Echelon{Field: r.Field}
	for len(whole.Rows) < r.missing() {
		whole.Add(r.reduce(r.Random(len(r.Classes), r.rng)))
		if err := r.spend(len(whole.Rows) * len(r.Classes)); err != nil {
			return err
		}
	}
	spaces, bySize := r.learnLines([]*module.Echelon{whole.Reduce()}), perm.FirstPoints(len(r.Classes))
	slices.SortStableFunc(bySize, func(a, b int) int { return r.Classes[a].Size.Cmp(r.Classes[b].Size) })
	for _, c := range bySize {
		var kept, splitting []*module.Echelon
		var pivots []int
		for _, space := range spaces {
			if splits(space, c) {
				splitting, pivots = append(splitting, space), append(pivots, space.Pivots...)
			} else {
				kept = append(kept, space)
			}
		}
		if slices.Sort(pivots); len(pivots) == 0 {
			continue
		}
		pivots = slices.Compact(pivots)
		if err := r.spend(int(min(float64(r.Classes[c].Size.Int64())*float64(len(pivots)*r.stepsToLocate()), module.WideBound))); err != nil {
			return err
		}
		parts, err := r.split(splitting, c, pivots)
		if err != nil {
			return err
		}
		spaces = r.learnLines(append(kept, parts...))
	}
	return r.ctx.Err()
}

// stepsToLocate estimates what it costs to find the class of an element.
func (r *ring) stepsToLocate() int {
	const byList, bySearch = 100, 10_000
	if classes.Listable(r.Order) {
		return byList + r.Group.Degree()
	}
	return bySearch + r.Group.Degree()
}

// splits reports whether χ(C)/χ(1) varies among the characters in a space. Its first pivot is the class of 1.
func splits(space *module.Echelon, c int) bool {
	for i, row := range space.Rows {
		if space.Pivots[i] != 0 && row[c] != 0 {
			return true
		}
	}
	return false
}

// split returns the eigenspaces of a class within some spaces.
func (r *ring) split(spaces []*module.Echelon, c int, pivots []int) ([]*module.Echelon, error) {
	counts, err := r.countProducts(c, pivots)
	if err != nil {
		return nil, err
	}
	var parts []*module.Echelon
	for _, space := range spaces {
		d := len(space.Rows)
		action := make(module.Matrix, d)
		for i := 0; i < d && r.ctx.Err() == nil; i++ {
			for _, g := range space.Pivots {
				action[i] = append(action[i], r.Dot(space.Rows[i], counts[g]))
			}
		}
		if err := r.spend(4 * d * d * len(r.Classes)); err != nil {
			return nil, err
		}
		eigenspaces, err := r.Eigenspaces(r.ctx, action, r.rng)
		if err != nil {
			return nil, err
		}
		for _, eigenspace := range eigenspaces {
			part := &module.Echelon{Field: r.Field}
			for i := 0; i < len(eigenspace.Rows) && r.ctx.Err() == nil; i++ {
				part.Add(r.Apply(eigenspace.Rows[i], space.Rows))
			}
			parts = append(parts, part.Reduce())
		}
	}
	return parts, r.ctx.Err()
}

// countProducts returns, for some classes with representatives g, how many x in a class put xg in each class.
func (r *ring) countProducts(c int, pivots []int) ([]residues, error) {
	members, err := classes.Members(r.ctx, r.Group, r.Classes[c])
	if err != nil {
		return nil, err
	}
	counts := make([]residues, len(r.Classes))
	return counts, task.Each(r.ctx, len(pivots), func(_, i int) error {
		g, count := r.Classes[pivots[i]].Representative, make(residues, len(r.Classes))
		product := make(perm.Perm, len(g))
		for j, x := range members {
			class, err := r.Locate(r.ctx, gather(product, g, x))
			if err == nil && j%1024 == 0 {
				err = r.ctx.Err()
			}
			if err != nil {
				return err
			}
			count[class]++
		}
		counts[pivots[i]] = count
		return nil
	})
}

// learnLines learns the character in each space of dimension 1, and returns the spaces that still contain something unknown.
func (r *ring) learnLines(spaces []*module.Echelon) []*module.Echelon {
	for _, space := range spaces {
		if len(space.Rows) == 1 { // the row is χ/χ(1), whose norm is 1/χ(1)^2
			line := space.Rows[0]
			square := big.NewInt(r.Inverse(r.Dot(line, r.dual(line))))
			r.learnFamily(r.Scaled(square.Sqrt(square).Int64(), line))
		}
	}
	return slices.DeleteFunc(spaces, func(space *module.Echelon) bool {
		return !slices.ContainsFunc(space.Rows, func(row residues) bool { return r.fingerprint(row) != 0 })
	})
}
