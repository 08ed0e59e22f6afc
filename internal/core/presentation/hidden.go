package presentation

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/word"
	"permrepl/internal/support/limit"
)

// withHiddenOrder looks for a generator whose order no relator gives, and whose cosets can be enumerated although those of the
// trivial subgroup cannot. It returns the presentation with that order as one more relator.
func (t tidied) withHiddenOrder(e *effort) (_ tidied, found bool, err error) {
	const mostTried, mostEdges = 3, 400 // each try costs as much as the enumeration so far; the cube of the edges is the algebra
	tried := 0
	for i, known := range t.orders {
		if known > 0 || tried == mostTried {
			continue
		}
		tried++
		en := t.enumerate(e, Generator(i))
		if complete, err := en.run(rowsBeforeLowIndex); err != nil {
			return t, false, err
		} else if !complete || en.rows()*len(t.orders) > mostEdges {
			continue
		}
		order, err := t.abelianisedStabiliser(e.ctx, en.action())
		switch {
		case err != nil:
			return t, false, err
		case order.Sign() == 0:
			return t, false, &InfiniteError{"a generator has infinite order"}
		case limit.Word.CheckBig(order) != nil:
			continue
		}
		p := Presentation{len(t.orders), []word.Word{{{Generator: i, Power: int(order.Int64())}}}}
		for _, r := range t.relators {
			p.Relators = append(p.Relators, slices.Repeat(r.root, r.exponent))
		}
		return p.tidy(), true, nil
	}
	return t, false, nil
}

// abelianisedStabiliser returns the order, or 0 for infinity, of the largest abelian quotient of the subgroup on whose cosets
// the generators act. By Reidemeister and Schreier, that has a generator for each edge outside a spanning tree, and a relation
// for each relator at each coset.
func (t tidied) abelianisedStabiliser(ctx context.Context, action []perm.Perm) (*big.Int, error) {
	cosets, inverses := len(action[0]), perm.Powers(action, -1)
	trace := func(w word.Word, at int32) []int64 {
		row := make([]int64, cosets*len(action))
		for _, s := range w {
			for range s.Power {
				row[s.Generator*cosets+int(at)]++
				at = action[s.Generator][at]
			}
			for range -s.Power {
				at = inverses[s.Generator][at]
				row[s.Generator*cosets+int(at)]--
			}
		}
		return row
	}
	var rows [][]int64
	tree := newSchreierTree(action, 0)
	for _, x := range tree.points {
		if x > 0 {
			rows = append(rows, trace(tree.words[x], 0))
		}
		for _, r := range t.relators {
			rows = append(rows, trace(slices.Repeat(r.root, r.exponent), int32(x)))
		}
	}
	return latticeIndex(ctx, rows)
}

// latticeIndex returns the index of the span of some rows among all rows of integers, or 0 for infinity.
func latticeIndex(ctx context.Context, rows [][]int64) (*big.Int, error) {
	diagonal, err := diagonalise(ctx, linear.Map(rows, big.NewInt))
	if err != nil || len(diagonal) < len(rows[0]) {
		return new(big.Int), err
	}
	return arith.Product(ctx, diagonal)
}
