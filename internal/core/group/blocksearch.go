package group

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// blockSearch finds, for x = 1, 2, …, the least block that contains the points 0 and x, if x is its least point after 0.
// Every minimal block is among these. It needs no chain, and runs Atkinson's method on few of the x.
//
// The block is the orbit of 0 under the stabiliser of 0 and one element that takes x to 0. Some random elements of
// the stabiliser give a part of it, which is mostly enough to meet a point below x, or too many points, at once.
type blockSearch struct {
	group      *Group
	tree       *chain.Level
	mixer      *chain.Mixer
	stabilizer []perm.Perm
	partner    int // the next x

	part   []int32
	inPart []bool
}

func (g *Group) newBlockSearch(ctx context.Context) (*blockSearch, error) {
	if err := g.checkTransitive(); err != nil {
		return nil, err
	}
	s := &blockSearch{group: g, partner: g.degree}
	if g.degree < 4 || arith.IsPrimeInt(g.degree) {
		return s, nil
	}
	known, err := g.recognized(ctx)
	if err != nil || known.full != nil {
		return s, err
	}
	const bytesPerPoint = 140 // the tree with its shortcuts, random elements and two systems
	if err := limit.Reserve(bytesPerPoint * float64(g.degree)); err != nil {
		return nil, err
	}
	return promptly(ctx, g.degree, func() (*blockSearch, error) {
		s.tree, s.mixer = chain.NewLevel(g.degree, 0, g.gens()), chain.NewFastMixer(g.degree, g.gens())
		s.inPart = make([]bool, g.degree)
		s.restart()
		s.learn()
		return s, nil
	})
}

func (s *blockSearch) restart()        { s.partner = 1 }
func (s *blockSearch) exhausted() bool { return s.partner >= s.group.degree }

// learn draws two more elements of the stabiliser.
func (s *blockSearch) learn() {
	for range 2 {
		p := slices.Clone(s.mixer.Next())
		if s.tree.Divide(p, int(p[0])); !p.IsIdentity() {
			s.stabilizer = append(s.stabilizer, p)
		}
	}
}

// next returns the next system whose blocks have at most the given size, or nil.
func (s *blockSearch) next(ctx context.Context, most int) ([][]int, error) {
	for !s.exhausted() {
		x := s.partner
		s.partner++
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !s.explore(ctx, x, most) {
			continue
		}
		classes, err := orbit.Blocks(ctx, s.group.degree, s.group.gens(), []int{0, x}, nil)
		if err != nil {
			return nil, err
		}
		if classes.Size(0) > len(s.part) {
			s.learn()
		}
		if classes.Size(0) <= most {
			if system := classes.Classes(); system[0][1] == x {
				return system, nil
			}
		}
	}
	return nil, ctx.Err()
}

// explore collects a part of the block of 0 and x, and reports whether that leaves x in the running.
func (s *blockSearch) explore(ctx context.Context, x, most int) bool {
	for _, y := range s.part {
		s.inPart[y] = false
	}
	s.part = append(s.part[:0], 0, int32(x))
	s.inPart[0], s.inPart[x] = true, true
	admit := func(y int32) bool {
		if s.inPart[y] {
			return true
		}
		s.inPart[y], s.part = true, append(s.part, y)
		return int(y) > x && len(s.part) <= most
	}
	// The stabiliser's elements are cheaper to apply than the one that the tree stores, so they go first.
	for cheap, dear := 1, 0; dear < len(s.part); dear++ {
		for ; cheap < len(s.part); cheap++ {
			for _, p := range s.stabilizer {
				if !admit(p[s.part[cheap]]) {
					return false
				}
			}
		}
		if !admit(int32(s.tree.Preimage(x, int(s.part[dear])))) || dear%4096 == 4095 && ctx.Err() != nil {
			return false
		}
	}
	return true
}
