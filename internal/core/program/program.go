// Package program writes the elements of a permutation group as short products in given generators, and gives relations
// that define the group on them. It serves maps into things that are costly to multiply, such as matrices.
//
// The products are lines of a straight-line program, which follows a stabiliser chain. Each member of a transversal and each
// strong generator is a line, so an element is a product of one line for each level.
package program

import (
	"context"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/memo"
)

// Program belongs to some generators. It is immutable.
type Program struct {
	lines  [][2]line // the two factors of each line; those of the identity and the generators mean nothing
	base   []int32
	levels []*level
	given  int // the number of generators
}

// line is 0 for the identity, k + 1 for the k-th generator, and otherwise the product of two earlier lines.
type line int32

// word is a product of lines, the first acting first.
type word []line

// step is a line with its value.
type step struct {
	line
	forth, back perm.Perm
}

func newStep(l line, x perm.Perm) step { return step{l, x, x.Inverse()} }

// level is the orbit of a base point under the stabiliser of those before it, as a tree.
type level struct {
	steps      []step
	generators int // how many of the steps generate the stabiliser; the others keep the tree shallow
	orbit      []int32
	nodes      map[int32]node
}

// node is a point of an orbit.
type node struct {
	line        // takes the base point to it
	step, depth int32
}

var programFact = &memo.Fact[*Program]{Bytes: func(p *Program) int { return 64 * len(p.lines) }}

// Of returns the program for the generators of g, which the group remembers.
func Of(ctx context.Context, g *group.Group) (*Program, error) {
	return programFact.Of(g.Memo(), func() (*Program, error) { return New(ctx, g, g.Generators()) })
}

// New returns the program for some elements that generate g, and have its degree.
func New(ctx context.Context, g *group.Group, generators []perm.Perm) (*Program, error) {
	c, err := g.Chain(ctx)
	if err != nil {
		return nil, err
	}
	p, points := &Program{lines: make([][2]line, 1+len(generators)), given: len(generators)}, 0
	for i := range c.Len() {
		p.base, points = append(p.base, int32(c.Level(i).Base())), points+c.Level(i).Size()
	}
	if err := limit.RepresentedOrbits.Check(points); err != nil {
		return nil, err
	}
	var steps []step
	for k, x := range generators {
		steps = append(steps, newStep(line(k+1), x))
	}
	for i, b := range p.base {
		l := &level{steps: steps, generators: len(steps), orbit: []int32{b}}
		for !p.plant(l, c.Level(i).Size(), g.Degree()) {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		p.levels = append(p.levels, l)
		if steps, err = p.stabilizer(ctx, l, c.Stabilizer(i+1)); err != nil {
			return nil, err
		}
	}
	return p, ctx.Err()
}

func (p *Program) product(a, b line) line {
	if a == 0 || b == 0 {
		return a + b
	}
	p.lines = append(p.lines, [2]line{a, b})
	return line(len(p.lines) - 1)
}

// inverse returns a line for the inverse of one with the value x, as a power.
func (p *Program) inverse(a line, x perm.Perm) line {
	k := new(big.Int).Sub(x.Order(), big.NewInt(1))
	var power line
	for bit := k.BitLen() - 1; bit >= 0; bit-- {
		if power = p.product(power, power); k.Bit(bit) == 1 {
			power = p.product(power, a)
		}
	}
	return power
}

// plant grows the tree of a level breadth first. If that gets deep, it adds a step to the deepest point and reports false.
func (p *Program) plant(l *level, size, degree int) bool {
	shallow := 2*bits.Len(uint(size)) + 2
	l.orbit, l.nodes = l.orbit[:1], map[int32]node{l.orbit[0]: {}}
	for i := 0; len(l.orbit) < size; i++ {
		x := l.orbit[i]
		from := l.nodes[x]
		if int(from.depth) > shallow && len(l.steps)-l.generators < shallow {
			l.steps = append(slices.Clip(l.steps), newStep(from.line, l.inverse(x, degree).Inverse()))
			return false
		}
		for k, s := range l.steps {
			if _, seen := l.nodes[s.forth[x]]; !seen {
				l.orbit, l.nodes[s.forth[x]] = append(l.orbit, s.forth[x]), node{p.product(from.line, s.line), int32(k), from.depth + 1}
			}
		}
	}
	return true
}

// divide applies to some points the inverse of the element that takes the base point to x.
func (l *level) divide(points []int32, x int32) {
	for x != l.orbit[0] {
		back := l.steps[l.nodes[x].step].back
		chain.Compose(points, back)
		x = back[x]
	}
}

func (l *level) inverse(x int32, degree int) perm.Perm {
	u := perm.Identity(degree)
	l.divide(u, x)
	return u
}

// stabilizer returns enough Schreier generators, taken at random, to generate the next group of the chain.
func (p *Program) stabilizer(ctx context.Context, l *level, next *chain.Chain) ([]step, error) {
	var steps []step
	var elements []perm.Perm
	degree, order := next.Degree(), next.Order()
	reached := chain.Trivial(degree)
	for _, i := range chain.NewRand().Perm(len(l.orbit) * l.generators) {
		if reached.Order().Cmp(order) == 0 || ctx.Err() != nil {
			break
		}
		x, s := l.orbit[i/l.generators], l.steps[i%l.generators]
		back := l.inverse(s.forth[x], degree)
		h := l.inverse(x, degree).Inverse().Then(s.forth).Then(back)
		if reached.Contains(h) {
			continue
		}
		made := p.product(p.product(l.nodes[x].line, s.line), p.inverse(l.nodes[s.forth[x]].line, back))
		steps, elements = append(steps, newStep(made, h)), append(elements, h)
		var err error
		if reached, err = chain.Build(ctx, degree, elements, order); err != nil {
			return nil, err
		}
	}
	return steps, ctx.Err()
}

// spell returns the word of the element with the given base images, which it uses up.
func (p *Program) spell(images []int32) word {
	var w word
	for i, l := range p.levels {
		if x := images[i]; x != p.base[i] {
			w = append(w, l.nodes[x].line)
			l.divide(images[i:], x)
		}
	}
	slices.Reverse(w)
	return w
}

// relations yields pairs of words with the same value: each member of a transversal times each generator of its level, and
// the spelling of that product. By induction up the chain they say that spelling respects products by the generators, so
// they define the group.
func (p *Program) relations() iter.Seq2[word, word] {
	return func(yield func(word, word) bool) {
		for k := range p.given {
			if len(p.levels) == 0 && !yield(word{line(k + 1)}, nil) {
				return
			}
		}
		for _, l := range slices.Backward(p.levels) {
			if !p.relationsOf(l, yield) {
				return
			}
		}
	}
}

func (p *Program) relationsOf(l *level, yield func(word, word) bool) bool {
	images := map[int32][]int32{l.orbit[0]: p.base} // of the base, under each member of the transversal
	for _, x := range l.orbit {
		for k, s := range l.steps {
			moved, y := slices.Clone(images[x]), s.forth[x]
			if chain.Compose(moved, s.forth); images[y] == nil {
				images[y] = moved // an edge of the tree, where the relation is a definition
			} else if k < l.generators && !yield(word{l.nodes[x].line, s.line}, p.spell(moved)) {
				return false
			}
		}
		images[x] = p.base[:0]
	}
	return true
}
