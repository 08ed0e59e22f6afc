package matrix

import (
	"context"

	"permrepl/internal/algebra/linear"
	"permrepl/internal/support/limit"
)

type exactMatrix = linear.Matrix[linear.Number]

// InfiniteError is the error for matrices whose group has an element of infinite order.
type InfiniteError struct{ Witness exactMatrix }

func (InfiniteError) Error() string { return "the group is infinite" }

// OfExact is OnUnits for exact matrices. If their orbits are long it tries to prove that there is no end to them.
func OfExact(ctx context.Context, gens []exactMatrix) (*Vectors[linear.Number], error) {
	r := linear.Exact(ctx)
	return onUnits(r, gens, limit.ExactVectors, func(needed []exactMatrix) error {
		if witness := infiniteElement(r, needed); witness != nil && r.Err() == nil {
			return InfiniteError{witness}
		}
		return r.Err()
	})
}

// infiniteElement looks among the short words in the matrices for one of infinite order, or returns nil. A matrix of finite
// order is diagonalisable, with roots of unity for eigenvalues. So the trace of each of its powers is a sum of those, and
// only the identity has the trace of the identity.
func infiniteElement(r linear.Ring[linear.Number], gens []exactMatrix) exactMatrix {
	const words, powers = 120, 24 // enough for the crystallographic groups, at a cost of a few milliseconds
	n := len(gens[0])
	queue := []exactMatrix{linear.Identity(r, n)}
	seen, possible := map[string]bool{string(queue[0].AppendKey(r, nil)): true}, map[string]bool{}
	for i := 0; i < min(len(queue), words) && r.Err() == nil; i++ {
		for k, power := 0, queue[i]; k < powers && r.Err() == nil && !power.Equal(r, queue[0]); k, power = k+1, power.Times(r, queue[i]) {
			trace := power.Trace(r)
			if key := trace.Key(); !possible[key] {
				if possible[key] = true; trace.Equal(r.Of(n)) || trace.ExceedsRoots(n) {
					return queue[i]
				}
			}
		}
		for _, m := range gens {
			next := queue[i].Times(r, m)
			if key := string(next.AppendKey(r, nil)); !seen[key] {
				seen[key], queue = true, append(queue, next)
			}
		}
	}
	return nil
}
