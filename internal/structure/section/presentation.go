package section

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/relation"
	"permrepl/internal/support/limit"
)

// Presentation is a quotient G/N, given by a few elements of G and by relators that define it. It needs no action of the
// quotient. It is a stabiliser chain modulo N, whose strong generators are kept as a straight-line program, and its
// relators are the sifted Schreier generators. It is immutable.
type Presentation struct {
	Generators []perm.Perm
	Order      *big.Int // of the quotient

	program []Word      // each line in terms of those before; nil stands for the next generator
	values  []perm.Perm // by letter, each up to a factor from N
	base    []int32     // of G
	floor   *group.Chain
	levels  []*level
}

// letter is twice the number of a line of the program, plus 1 for its inverse.
type letter = int32

// Word is a product of the letters of a Presentation.
type Word = relation.Word

// level is the action of one stabiliser in G on the orbits of the stabiliser in N: the cells.
type level struct {
	size      int              // how many cells the basic orbit of G has
	cells     *orbit.Partition // nil if that is 1
	labels    []letter
	strong    []letter // generate the group of the level; none if it has one cell
	shortcuts []letter // products of the labels, to keep the tree shallow
	reached   []int32  // a point of each cell in the Schreier tree, the base point first
	edge      []letter // by cell: the step that led to it
}

// The values of level.edge that are no steps.
const (
	unreached letter = -1 - iota
	root
)

// Present returns g/n, for a normal subgroup n of the same degree.
func Present(ctx context.Context, g, n *group.Group) (*Presentation, error) {
	roof, err := g.Chain(ctx)
	if err != nil {
		return nil, err
	}
	p := &Presentation{base: roof.BaseImages(nil)}
	if p.floor, err = n.Chain(ctx, roof.Base()...); err != nil {
		return nil, err
	}
	p.Order = arith.Quo(roof.Order(), p.floor.Order())
	for i, b := range p.base {
		l := &level{size: roof.Level(i).Size() / p.floor.Level(i).Size(), reached: []int32{b}}
		if l.size > 1 {
			l.cells, l.edge = orbit.Of(g.Degree(), p.floor.Generators(i)), make([]letter, g.Degree())
			p.plant(l)
		}
		p.levels = append(p.levels, l)
	}
	if err := p.fill(ctx, roof); err != nil {
		return nil, err
	}
	return p, p.chooseStrong(ctx, roof)
}

// fill sifts random words until every level has its known size. When they stop helping, it takes one more generator.
func (p *Presentation) fill(ctx context.Context, roof *group.Chain) error {
	const patience = 8 // words absorbed in a row; too few costs only a needless generator
	rng := chain.NewRand()
	incomplete := func(l *level) bool { return len(l.reached) < l.size }
	var walker letter
	for absorbed := patience; slices.ContainsFunc(p.levels, incomplete); absorbed++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := limit.Reserve(float64(perm.Bytes(2*len(p.values), roof.Degree()))); err != nil {
			return err
		}
		if absorbed < patience {
			w := Word{walker, p.randomLetter(rng), p.randomLetter(rng), p.generator(rng.IntN(len(p.Generators)))}[:3+rng.IntN(2)]
			walker = p.define(w, w.Value(p.values))
		} else {
			x := roof.Random(rng)
			if _, stuck := p.sift(p.images(x), nil); stuck == len(p.levels) {
				continue
			}
			p.Generators, walker = append(p.Generators, x), p.define(nil, x)
		}
		if p.offer(walker) {
			absorbed = -1
		}
	}
	return nil
}

func (p *Presentation) randomLetter(rng *rand.Rand) letter { return letter(rng.IntN(len(p.values))) }

// generator returns the letter of the k-th generator.
func (p *Presentation) generator(k int) letter {
	for line, w := range p.program {
		if w == nil {
			if k--; k < 0 {
				return letter(2 * line)
			}
		}
	}
	return unreached
}

func (p *Presentation) define(w Word, value perm.Perm) letter {
	p.program, p.values = append(p.program, w), append(p.values, value, value.Inverse())
	return letter(len(p.values) - 2)
}

// images returns the base images of x.
func (p *Presentation) images(x perm.Perm) []int32 {
	images := slices.Clone(p.base)
	chain.Compose(images, x)
	return images
}

// offer sifts a letter, makes a label of what is left, and reports whether anything was.
func (p *Presentation) offer(a letter) bool {
	points := append(p.images(p.values[a]), p.values[a]...)
	w, stuck := p.sift(points, Word{a})
	if stuck == len(p.levels) {
		return false
	}
	l := p.levels[stuck]
	l.labels = append(l.labels, p.define(w, points[len(p.base):]))
	for p.plant(l) {
		path := p.path(l, l.reached[len(l.reached)-1], nil)
		l.shortcuts = append(l.shortcuts, p.define(path, path.Value(p.values)))
	}
	return true
}

// plant grows the Schreier tree of a level afresh, breadth first, and reports whether it is deep enough to want a shortcut.
func (p *Presentation) plant(l *level) bool {
	for i := range l.edge {
		l.edge[i] = unreached
	}
	l.reached = l.reached[:1]
	l.edge[l.cells.Find(int(l.reached[0]))] = root
	steps := slices.Concat(l.labels, l.shortcuts)
	for i := 0; i < len(l.reached); i++ {
		for _, a := range steps {
			for _, step := range [2]letter{a, a ^ 1} {
				x := p.values[step][l.reached[i]]
				if cell := l.cells.Find(int(x)); l.edge[cell] == unreached {
					l.edge[cell], l.reached = step, append(l.reached, x)
				}
			}
		}
	}
	shallow := 2 * bits.Len(uint(len(l.reached)))
	return len(l.shortcuts) < shallow && len(p.path(l, l.reached[len(l.reached)-1], nil)) > shallow
}

// stepTo returns the edge that leads to the cell of x.
func (l *level) stepTo(x int32) letter {
	if l.cells == nil {
		return root
	}
	return l.edge[l.cells.Find(int(x))]
}

// path appends to w the word that takes the base point to the cell of x.
func (p *Presentation) path(l *level, x int32, w Word) Word {
	start := len(w)
	for step := l.stepTo(x); step != root; step = l.stepTo(x) {
		w, x = append(w, step), p.values[step^1][x]
	}
	slices.Reverse(w[start:])
	return w
}

// sift divides an element, given by its base images and perhaps the images of more points, as far as the levels allow. It
// appends the divisors to w, and returns the level that the element leaves, or the number of levels.
func (p *Presentation) sift(points []int32, w Word) (Word, int) {
	for i, l := range p.levels {
		if points[i] == p.base[i] {
			continue
		}
		for step := l.stepTo(points[i]); step != root; step = l.stepTo(points[i]) {
			if step == unreached {
				return w, i
			}
			chain.Compose(points[i:], p.values[step^1])
			w = append(w, step^1)
		}
		p.floor.Level(i).Divide(points[i:], int(points[i]))
	}
	return w, len(p.levels)
}
