package aut

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/faithful"
	"permrepl/internal/structure/iso"
	"permrepl/internal/structure/section"
)

// power is the part of the socle of G/R, for the solvable radical R, that is a power of one simple group T. The
// automorphisms of that part form the wreath product of Aut(T) with a symmetric group.
type power struct {
	simple   *group.Group
	all      *faithful.Group // Aut(T)
	outer    *group.Hom      // from that onto Out(T), which acts regularly
	cosets   []perm.Perm     // by point of that action: an automorphism in the coset
	elements []wreathed      // the action of each generator of G
}

// wreathed is an element of a wreath product. It takes copy i to copy top[i], by the permutation parts[i].
type wreathed struct {
	top   perm.Perm
	parts []perm.Perm
}

// flat returns the permutation of the points of all the copies.
func (w wreathed) flat() perm.Perm {
	var p perm.Perm
	for i, part := range w.parts {
		for _, x := range part {
			p = append(p, w.top[i]*int32(len(part))+x)
		}
	}
	return p
}

// addFactor adds the copies of a simple group that make up a chief factor, as normal.NonabelianFactors gives it.
func addFactor(ctx context.Context, powers []*power, g *group.Group, factor *group.Hom) ([]*power, error) {
	t := factor.Image().OnOrbit(factor.Image().Orbit(0))
	for _, p := range powers {
		verdict, err := iso.Decide(ctx, p.simple, t)
		if err != nil {
			return nil, err
		}
		if verdict.Map == nil {
			continue
		}
		gens, err := verdict.Map.ApplyAll(ctx, p.all.Presentation.Generators)
		if err != nil {
			return nil, err
		}
		moves, err := movesOf(ctx, g, factor, gens)
		if err != nil {
			return nil, err
		}
		back := verdict.Map.Inverse()
		for _, m := range moves {
			for i := range m.images {
				if m.images[i], err = back.ApplyAll(ctx, m.images[i]); err != nil {
					return nil, err
				}
			}
		}
		return powers, p.addCopies(ctx, moves)
	}
	p, err := newPower(ctx, g, factor, t)
	return append(powers, p), err
}

func newPower(ctx context.Context, g *group.Group, factor *group.Hom, t *group.Group) (*power, error) {
	presentation, err := section.Present(ctx, t, group.New(t.Degree()))
	if err != nil {
		return nil, err
	}
	moves, err := movesOf(ctx, g, factor, presentation.Generators)
	if err != nil {
		return nil, err
	}
	var known [][]perm.Perm
	for _, m := range moves {
		known = append(known, m.images[0])
	}
	p := &power{simple: t, elements: make([]wreathed, len(moves))}
	if p.all, err = ofSimple(ctx, t, presentation, known); err != nil {
		return nil, err
	}
	inner := p.all.Inner(presentation.Order)
	if p.outer, err = p.all.CosetAction(ctx, inner); err != nil {
		return nil, err
	}
	if p.cosets, err = p.all.Transversal(ctx, inner); err != nil {
		return nil, err
	}
	return p, p.addCopies(ctx, moves)
}

// move is how an element conjugates the copies of a simple group: it takes the generators in copy i to images[i] in copy
// top[i].
type move struct {
	top    perm.Perm
	images [][]perm.Perm
}

// movesOf returns the move of each generator of g on a chief factor, whose simple group has the given generators.
func movesOf(ctx context.Context, g *group.Group, factor *group.Hom, gens []perm.Perm) ([]move, error) {
	n, moves := len(gens[0]), make([]move, len(g.Generators()))
	for start := 0; start < factor.Image().Degree(); start += n {
		before := slices.Repeat([]perm.Perm{perm.Identity(start)}, len(gens))
		lifts, err := factor.PreimageAll(ctx, perm.AllSideBySide(before, gens))
		if err != nil {
			return nil, err
		}
		for k, by := range g.Generators() {
			images, err := factor.ApplyAll(ctx, perm.Conjugates(lifts, by))
			if err != nil {
				return nil, err
			}
			to := (images[0].Extent() - 1) / n
			for i, y := range images {
				images[i] = perm.FromFunc(n, func(x int) int { return int(y[to*n+x]) - to*n })
			}
			moves[k] = move{append(moves[k].top, int32(to)), append(moves[k].images, images)}
		}
	}
	return moves, nil
}

func (p *power) addCopies(ctx context.Context, moves []move) error {
	for k, m := range moves {
		w := wreathed{perm.SideBySide(p.elements[k].top, m.top), slices.Clip(p.elements[k].parts)}
		for _, images := range m.images {
			part, _, err := p.all.Permutation(ctx, images)
			if err != nil {
				return err
			}
			w.parts = append(w.parts, part)
		}
		p.elements[k] = w
	}
	return nil
}

func (p *power) copies() int { return len(p.elements[0].top) }

// modulo returns an element of the wreath product modulo the socle, in the wreath product of Out(T).
func (p *power) modulo(ctx context.Context, w wreathed) (perm.Perm, error) {
	parts, err := p.outer.ApplyAll(ctx, w.parts)
	return wreathed{w.top, parts}.flat(), err
}

// lifted is the reverse of modulo, for the permutation that starts at the given point of x.
func (p *power) lifted(x perm.Perm, start int) perm.Perm {
	var w wreathed
	for i := range p.copies() {
		image := int(x[start+i*len(p.cosets)]) - start
		w = wreathed{append(w.top, int32(image/len(p.cosets))), append(w.parts, p.cosets[image%len(p.cosets)])}
	}
	return w.flat()
}
