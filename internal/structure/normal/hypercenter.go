package normal

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/section"
)

// UpperCentralSeries returns 1, the centre, the preimage of the centre of the quotient by that, and so on up to where they
// stop, without repeats. It builds no quotient.
func UpperCentralSeries(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	terms := []*group.Group{group.New(g.Degree())}
	center, err := Center(ctx, g)
	if err != nil || center.IsTrivial() {
		return terms, err
	}
	if center == g {
		return append(terms, g), nil
	}
	primes, err := primesOf(ctx, center)
	if err != nil {
		return nil, err
	}
	parts, length := make([][]*group.Group, len(primes)), 0
	for i, p := range primes {
		if parts[i], err = primaryCenters(ctx, g.Untidy(), p); err != nil {
			return nil, err
		}
		length = max(length, len(parts[i]))
	}
	for step := range length {
		factors := make([]*group.Group, len(parts))
		for i, part := range parts {
			factors[i] = part[min(step, len(part)-1)]
		}
		term, err := internalProduct(ctx, g.Degree(), factors)
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
	}
	return terms, nil
}

// primaryCenters returns the Sylow p-subgroups of the terms of the series, from the centre up to where they stop. The last is
// the part of the p-core that commutes with all elements of order prime to p.
func primaryCenters(ctx context.Context, g *group.Group, p int) ([]*group.Group, error) {
	last, err := pCore(ctx, g, p)
	if err != nil {
		return nil, err
	}
	if last != g {
		residual, err := pResidual(ctx, g, p)
		if err != nil {
			return nil, err
		}
		if last, err = search.Centralizer(ctx, last, tidyIfMany(residual).Generators()...); err != nil {
			return nil, err
		}
	}
	layers, _, err := section.CentralLayers(ctx, g, last, group.New(g.Degree()))
	if err != nil {
		return nil, err
	}
	a := ascent{layers: layers, gens: tidyIfMany(g).Generators(), reached: newEchelons(p, len(layers))}
	var terms []*group.Group
	var elements []perm.Perm
	for {
		more, err := a.step(ctx)
		if err != nil || len(more) == 0 {
			return terms, err
		}
		elements = append(elements, more...)
		terms = append(terms, group.NewWithOrder(g.Degree(), arith.IntPow(p, len(elements)), elements...))
	}
}

// pResidual returns the least normal subgroup whose index is a power of p.
func pResidual(ctx context.Context, g *group.Group, p int) (*group.Group, error) {
	var seeds []perm.Perm
	for rng := chain.NewRand(); ; {
		for range len(seeds) + 2 { // a closure costs far more than an element
			x, err := g.Random(ctx, rng)
			if err != nil {
				return nil, err
			}
			_, exponent := arith.DivideOut(x.Order(), p)
			seeds = append(seeds, x.BigPower(arith.IntPow(p, exponent)))
		}
		residual, err := g.NormalClosure(ctx, seeds...)
		if err != nil {
			return nil, err
		}
		left, err := group.Ratio(ctx, g, residual)
		if err != nil {
			return nil, err
		}
		if rest, _ := arith.DivideOut(left, p); arith.IsOne(rest) {
			return residual, nil
		}
	}
}

// echelon holds elements with independent vectors, under a map that turns products into sums.
type echelon struct {
	module.Span
	elements []perm.Perm
}

func newEchelons(p, count int) []echelon {
	return slices.Repeat([]echelon{{Span: module.Span{Field: module.Field(p)}}}, count)
}

// reduce divides x, whose vector is v, by the elements as far as they go, and returns what is left of both.
func (e *echelon) reduce(x perm.Perm, v module.Vector) (perm.Perm, module.Vector) {
	coordinates, rest := e.Split(v)
	if !coordinates.IsZero() {
		x = x.Then(section.Product(e.elements, coordinates).Inverse())
	}
	return x, rest
}

func (e *echelon) add(x perm.Perm, v module.Vector) {
	e.Add(v)
	e.elements = append(e.elements, x)
}

// ascent climbs the upper central series within a normal p-subgroup that is cut into central layers.
type ascent struct {
	layers  []*section.Section
	gens    []perm.Perm // of the whole group
	reached []echelon   // the present term Z, as its elements in each layer
}

// step moves to the next term, and returns the elements that it adds.
//
// On the elements whose commutators with the generators lie in one layer modulo Z, those commutators are a homomorphism to
// a vector space. The next term is what is left after Gaussian elimination through all the layers.
func (a *ascent) step(ctx context.Context) ([]perm.Perm, error) {
	pivots := newEchelons(a.layers[0].Prime(), len(a.layers))
	found := make([][]perm.Perm, len(a.layers))
	for depth, layer := range slices.Backward(a.layers) {
		spanned := module.Span{Field: layer.Field}
		for _, v := range a.reached[depth].Basis {
			spanned.Add(v)
		}
		for i, x := range layer.Basis {
			if _, fresh := spanned.Add(module.Unit(layer.Dimension(), i)); !fresh {
				continue
			}
			if x, central := a.eliminate(ctx, x, depth, pivots); central {
				found[depth] = append(found[depth], x)
			}
		}
	}
	for depth, elements := range found {
		for _, x := range elements {
			a.reached[depth].add(x, a.layers[depth].Vector(x))
		}
	}
	return slices.Concat(found...), ctx.Err()
}

// eliminate divides x by pivots until it is central modulo Z, which it reports, or must become a pivot itself.
func (a *ascent) eliminate(ctx context.Context, x perm.Perm, depth int, pivots []echelon) (perm.Perm, bool) {
	for ctx.Err() == nil {
		at, row := a.leadingCommutators(x, depth)
		if at == len(a.layers) {
			return x, true
		}
		reduced, rest := pivots[at].reduce(x, row)
		if !rest.IsZero() {
			pivots[at].add(x, row)
			break
		}
		x = reduced
	}
	return x, false
}

// leadingCommutators returns the first layer in which a commutator of x with a generator shows modulo Z, and their vectors
// there, joined into one row. If there is none it returns the number of layers.
func (a *ascent) leadingCommutators(x perm.Perm, depth int) (at int, row module.Vector) {
	commutators, inverse := make([]perm.Perm, len(a.gens)), x.Inverse()
	for k, g := range a.gens {
		commutators[k] = inverse.Then(x.Conjugate(g))
	}
	for at = depth + 1; at < len(a.layers); at++ {
		row = row[:0]
		for k, c := range commutators {
			var rest module.Vector
			commutators[k], rest = a.reached[at].reduce(c, a.layers[at].Vector(c))
			row = append(row, rest...)
		}
		if !row.IsZero() {
			break
		}
	}
	return at, row
}
