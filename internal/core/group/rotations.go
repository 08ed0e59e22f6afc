package group

import (
	"math/big"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/perm"
)

// rotations describes an abelian group that turns each of some disjoint cycles. An element is a vector of shifts, one
// for each cycle, and the group is a lattice of such vectors. Its Hermite form does the work of a sorted chain.
type rotations struct {
	cycles [][]int32 // each from its least point, by rising least point
	place  []int32   // of each point in its cycle, from 1

	lengths module.Moduli
	form    module.Hermite
}

// recognizeRotations returns nil unless on each orbit all the generators are powers of one of them. That is so for an abelian
// group that is cyclic of prime power order on each orbit.
func recognizeRotations(degree int, gens []perm.Perm) *rotations {
	if slices.ContainsFunc(gens[1:], func(p perm.Perm) bool { return !p.Commutes(gens[0]) }) {
		return nil
	}
	r := &rotations{place: make([]int32, degree)}
	if !r.layCycles(gens) {
		return nil
	}
	r.form = make(module.Hermite, len(r.cycles))
	for _, p := range gens {
		shifts, turns := r.shiftsOf(p)
		if !turns {
			return nil
		}
		r.lengths.Add(r.form, shifts)
	}
	return r
}

// layCycles takes the longest cycle of a generator through each point, and reports whether those are disjoint.
func (r *rotations) layCycles(gens []perm.Perm) bool {
	store := make([]int32, 0, len(r.place))
	for x := range int32(len(r.place)) {
		if r.place[x] != 0 {
			continue
		}
		longest, most := gens[0], 0
		for _, p := range gens {
			if length := p.CycleLength(int(x)); length > most {
				longest, most = p, length
			}
		}
		if most == 1 {
			continue
		}
		for y := x; len(store) < most; y = longest[y] {
			if r.place[y] != 0 {
				return false
			}
			store = append(store, y)
			r.place[y] = int32(len(store))
		}
		r.cycles, r.lengths, store = append(r.cycles, store), append(r.lengths, most), store[most:]
	}
	return true
}

// shiftsOf returns how far p turns each cycle, and whether that is all it does.
func (r *rotations) shiftsOf(p perm.Perm) ([]int, bool) {
	if p.Extent() > len(r.place) {
		return nil, false
	}
	p = p.Resize(len(r.place))
	shifts, moved := make([]int, len(r.cycles)), 0
	for i, cycle := range r.cycles {
		j := int(r.place[p[cycle[0]]]) - 1
		if j < 0 || j >= len(cycle) {
			return nil, false
		}
		if shifts[i] = j; j > 0 {
			moved += len(cycle)
		}
		for _, x := range cycle {
			if p[x] != cycle[j] {
				return nil, false
			}
			if j++; j == len(cycle) {
				j = 0
			}
		}
	}
	return shifts, p.Moved() == moved
}

func (r *rotations) order() *big.Int {
	order := big.NewInt(1)
	for i, row := range r.form {
		if row != nil {
			order.Mul(order, big.NewInt(int64(r.lengths[i]/row[i])))
		}
	}
	return order
}

func (r *rotations) contains(p perm.Perm) bool {
	shifts, turns := r.shiftsOf(p)
	return turns && r.lengths.Contains(r.form, shifts)
}

func (r *rotations) base() (points []int) {
	for i, row := range r.form {
		if row != nil {
			points = append(points, int(r.cycles[i][0]))
		}
	}
	return points
}

// least returns the least of {h.Then(t)} over the elements h. t is at least as long as the degree.
func (r *rotations) least(t perm.Perm) perm.Perm {
	shifts := make([]int, len(r.cycles))
	for i, row := range r.form {
		if row == nil {
			continue
		}
		cycle, step, best := r.cycles[i], row[i], shifts[i]
		for j := best % step; j < len(cycle); j += step {
			if t[cycle[j]] < t[cycle[best]] {
				best = j
			}
		}
		r.lengths.Subtract(shifts, (shifts[i]-best)/step, row, i)
	}
	least := slices.Clone(t)
	for i, cycle := range r.cycles {
		j := shifts[i]
		for _, x := range cycle {
			least[x] = t[cycle[j]]
			if j++; j == len(cycle) {
				j = 0
			}
		}
	}
	return least
}
