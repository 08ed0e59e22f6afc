package word

import (
	"cmp"
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// sorter writes an element of a symmetric or alternating group by sorting its points, with conjugates of one word that
// is a transposition or a 3-cycle.
type sorter struct {
	*alphabet
	degree int
	seed   []letter
	cycle  []int // the points of the seed
	places *ball // where short words take the first two of them
}

func (a *alphabet) sort(ctx context.Context, full *group.Full, p perm.Perm) ([]letter, error) {
	m := len(full.Points)
	if err := limit.WordTable.Check(16 * m * m); err != nil { // a pair of points takes the room of 16 images
		return nil, err
	}
	s := &sorter{alphabet: a, degree: len(p)}
	if err := s.findSeed(ctx); err != nil {
		return nil, err
	}
	s.places = newBall(a, []int32{int32(s.cycle[0]), int32(s.cycle[1])})
	if err := s.places.fill(ctx, m*(m-1)); err != nil {
		return nil, err
	}
	rest := spelled{Perm: p.Inverse()} // its letters are those of what has been put after the inverse of p
	if len(s.cycle) == 3 && !p.IsEven() {
		odd := a.letters[slices.IndexFunc(a.letters, func(l letter) bool { return !a.perms[l].IsEven() })]
		a.times(&rest, spelled{a.perms[odd], []letter{odd}})
	}
	for !rest.IsIdentity() {
		a.times(&rest, s.nextMove(rest.Perm))
		if err := cmp.Or(ctx.Err(), limit.Word.Check(len(rest.letters))); err != nil {
			return nil, err
		}
	}
	return rest.letters, nil
}

// findSeed looks among the powers of short words, and then of random ones, for the shortest transposition or 3-cycle.
func (s *sorter) findSeed(ctx context.Context) error {
	short, err := s.shortElements(ctx, s.degree, 8*s.degree)
	if err != nil {
		return err
	}
	rng, best := chain.NewRand(), limit.Word.Max
	var candidate spelled
	for try := 0; try < 50*s.degree || s.seed == nil; try++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		candidate.set(short[try%len(short)])
		for range min(try/len(short), 1+try/(100*s.degree)) {
			s.times(&candidate, short[rng.IntN(len(short))])
		}
		cycle, exponent := loneCycle(candidate.Perm)
		// Sorting takes fewer transpositions than 3-cycles.
		if cost := exponent * len(candidate.letters) * (len(cycle) - 1); cycle != nil && cost < best {
			best, s.seed, s.cycle = cost, slices.Repeat(candidate.letters, exponent), cycle
			if exponent%3 == 2 {
				slices.Reverse(s.cycle)
			}
		}
	}
	return nil
}

// loneCycle returns a cycle of length 2 or 3 and a power of p that moves only its points; or nil.
func loneCycle(p perm.Perm) (cycle []int, exponent int) {
	exponent = 1
	for _, c := range p.Cycles() {
		if len(c) <= 3 && cycle == nil {
			cycle = c
		} else if exponent = arith.LCM(exponent, len(c)); exponent > limit.Word.Max {
			return nil, 0
		}
	}
	if cycle == nil || exponent%len(cycle) == 0 {
		return nil, 0
	}
	return cycle, exponent
}

// conjugate returns a conjugate of the seed that takes x to y.
func (s *sorter) conjugate(x, y int) spelled {
	node, _ := s.places.Find([]int32{int32(x), int32(y)})
	path, cycle := s.places.path(node), slices.Clone(s.cycle)
	for _, l := range path {
		for i := range cycle {
			cycle[i] = int(s.perms[l][cycle[i]])
		}
	}
	return spelled{perm.Cycle(s.degree, cycle...), s.join(s.join(s.invert(path), s.seed), path)}
}

// nextMove returns a permutation which, put after p, leaves fewer points moved.
func (s *sorter) nextMove(p perm.Perm) spelled {
	moved := p.Support()
	x, y := int(p[moved[0]]), moved[0]
	if len(s.cycle) == 2 {
		return s.conjugate(x, y)
	}
	for _, home := range moved[:min(len(moved), 32)] {
		move := s.conjugate(int(p[home]), home)
		if third := move.Perm[home]; p[third] != third {
			return move
		}
	}
	// The third point z of the move is already in place, so rename it to one that is not.
	move := s.conjugate(x, y)
	z := int(move.Perm[y])
	free := moved[slices.IndexFunc(moved, func(w int) bool { return w != x && w != y })]
	return s.withThirdPoint(move, x, y, z, free)
}

// withThirdPoint turns (x y z) into (x y free), by way of a 3-cycle that takes z to free. The two generate the
// alternating group on four or five points, in which a product of at most three of them will do.
func (s *sorter) withThirdPoint(move spelled, x, y, z, free int) spelled {
	other := s.conjugate(z, free)
	want := perm.Cycle(s.degree, x, y, free)
	factors := []spelled{move, s.inverseOf(move), other, s.inverseOf(other)}
	for queue := slices.Clone(factors); ; queue = queue[1:] {
		if slices.Equal(queue[0].Perm, want) {
			return queue[0]
		}
		for _, factor := range factors {
			var product spelled
			product.set(queue[0])
			s.times(&product, factor)
			queue = append(queue, product)
		}
	}
}
