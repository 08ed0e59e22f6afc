package iso

import (
	"context"
	"math/bits"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// element is the number of an element in a numbered group. The identity is 0.
type element = int32

// numbered is a group whose elements are numbered. It multiplies in a few steps, in memory linear in its order. The
// product xy is x.Then(y). A map from the group to itself is a slice indexed by elements.
type numbered struct {
	size  int
	gens  []perm.Perm
	right []perm.Perm // multiplication on the right by each generator
	*orbit.Tuples

	undo      [][]element  // division on the left by each of some random elements, the strides
	shortcuts []orbit.Edge // x is a stride times an earlier element
	inverse   []element
}

func number(ctx context.Context, g *group.Group) (*numbered, error) {
	c, err := g.Chain(ctx)
	if err != nil {
		return nil, err
	}
	n := &numbered{size: int(c.Order().Int64())}
	const bytesPerElement = 600
	if err := limit.Reserve(float64(n.size) * bytesPerElement); err != nil {
		return nil, err
	}
	if n.gens, err = needed(ctx, g); err != nil {
		return nil, err
	}
	if n.Tuples, n.right, err = orbit.Elements(ctx, c.BaseImages(nil), n.gens, n.size); err != nil {
		return nil, err
	}
	return n, n.findShortcuts(ctx)
}

// needed returns the generators of g, or if they are many, those that lie outside the group of the ones before.
func needed(ctx context.Context, g *group.Group) ([]perm.Perm, error) {
	const few = 8 // each costs a table; finding which are needed costs a chain for each
	if len(g.Generators()) <= few {
		return g.Generators(), nil
	}
	_, gens, err := group.New(g.Degree()).JoinNeeded(ctx, g.Generators())
	return gens, err
}

// automorphism returns the map that takes the generators to the images.
func (n *numbered) automorphism(images []perm.Perm) []element {
	var numbers []element
	for _, y := range images {
		numbers = append(numbers, n.Times(0, y))
	}
	f := make([]element, n.size)
	for x := 1; x < n.size; x++ {
		f[x] = n.times(f[n.Tree[x].From], numbers[n.Tree[x].By])
	}
	return f
}

// findShortcuts writes each element as a short product of strides.
func (n *numbered) findShortcuts(ctx context.Context) error {
	var strides [][]element
	rng := chain.NewRand()
	for range 2 * bits.Len(uint(n.size)) {
		strides = append(strides, n.leftBy(rng.Int32N(int32(n.size))))
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	for _, right := range n.right {
		strides = append(strides, n.leftBy(right[0]))
	}
	n.shortcuts = make([]orbit.Edge, n.size)
	reached := append(make([]element, 0, n.size), 0)
	for i := 0; len(reached) < n.size; i++ {
		for j, stride := range strides {
			if y := stride[reached[i]]; y != 0 && n.shortcuts[y].By == 0 {
				n.shortcuts[y], reached = orbit.Edge{From: reached[i], By: element(j + 1)}, append(reached, y)
			}
		}
	}
	n.undo = [][]element{nil} // so that an edge by 0 can mean "not reached"
	for _, stride := range strides {
		n.undo = append(n.undo, perm.Perm(stride).Inverse())
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	n.inverse = n.tabulate(func(x element) element { return n.over(x, 0) })
	return nil
}

// leftBy returns the map from x to gx.
func (n *numbered) leftBy(g element) []element {
	left := make([]element, n.size)
	left[0] = g
	for x := 1; x < n.size; x++ {
		left[x] = n.right[n.Tree[x].By][left[n.Tree[x].From]]
	}
	return left
}

// over returns x^-1 y.
func (n *numbered) over(x, y element) element {
	for ; x != 0; x = n.shortcuts[x].From {
		y = n.undo[n.shortcuts[x].By][y]
	}
	return y
}

func (n *numbered) times(x, y element) element { return n.over(n.inverse[x], y) }

func (n *numbered) power(x element, k int) element {
	var result element
	for ; k > 0; k, x = k/2, n.times(x, x) {
		if k%2 == 1 {
			result = n.times(result, x)
		}
	}
	return result
}

func (n *numbered) tabulate(f func(x element) element) []element {
	values := make([]element, n.size)
	for x := range values {
		values[x] = f(element(x))
	}
	return values
}

// conjugationBy returns the map from x to g^-1 x g.
func (n *numbered) conjugationBy(g element) []element {
	left := n.leftBy(n.inverse[g])
	return n.tabulate(func(x element) element { return left[n.inverse[left[n.inverse[x]]]] })
}

// permutation returns the element as the user knows it. The path is multiplied out in runs of one generator.
func (n *numbered) permutation(x element) perm.Perm {
	var p perm.Perm
	for x != 0 {
		by, run := n.Tree[x].By, 0
		for ; x != 0 && n.Tree[x].By == by; x = n.Tree[x].From {
			run++
		}
		p = n.gens[by].Power(run).Then(p)
	}
	return p
}
