package lifting

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
	"permrepl/internal/structure/section"
)

// layer is a section M = N/N' of a group G that is a semisimple module for Q = G/N. It is central or has no trivial
// constituent, and the extension G/N' either splits over it or has it in its Frattini subgroup.
type layer struct {
	*section.Section
	above    *section.Presentation // of Q
	relators []section.Word

	components     []*component
	central, split bool
}

// component is the part of a layer that is a power of one irreducible module S.
//
// A map from M to S turns the values of the relators into a row of vectors of S, a 2-cocycle. Other lifts of the
// generators of Q change that row by a coboundary.
type component struct {
	module.Module                 // S, on the generators of Q
	maps          []module.Matrix // a basis of Hom(M, S) over the prime field
	projections   []module.Matrix // a basis over End(S), so that together they identify the component with a power of S
	embedding     module.Matrix   // a linear map from S to M that maps[0] undoes

	// coboundaries has a row for each lift and each vector of a basis of S: how the cocycle changes when the one is multiplied
	// by the other. A tail is a combination of these rows, and those that change nothing are the 1-cocycles.
	coboundaries *module.System
}

// analyse fills in the layer. It returns linear forms whose common kernel is trivial if the section is fit to be a layer,
// and otherwise is a characteristic subgroup modulo which it comes nearer to that.
func (l *layer) analyse(ctx context.Context) (forms module.Matrix, err error) {
	if err := l.findComponents(ctx); err != nil {
		return nil, err
	}
	for _, c := range l.components {
		forms = append(forms, alongside(c.projections).Transpose(c.Dimension*len(c.projections))...)
	}
	if len(forms) < l.Dimension() {
		return forms, nil
	}
	defects, err := l.Defects(ctx, l.relators, l.above.Substitute(l.above.Generators))
	if err != nil {
		return nil, err
	}
	var splitting module.Matrix
	for _, c := range l.components {
		if err := l.findCoboundaries(ctx, c); err != nil {
			return nil, err
		}
		more, err := c.splittingForms(ctx, defects)
		if err != nil {
			return nil, err
		}
		splitting = append(splitting, more...)
	}
	if l.split = len(splitting) > 0; l.split {
		return splitting, nil
	}
	return forms, nil
}

// findComponents finds the irreducible quotients of the section: only the trivial ones, if there are any.
func (l *layer) findComponents(ctx context.Context) error {
	m, err := l.Module(ctx, l.above.Generators)
	if err != nil {
		return err
	}
	types, err := m.Constituents(ctx)
	if err != nil {
		return err
	}
	for _, s := range types {
		maps, err := m.MapsOnto(ctx, s)
		if err != nil {
			return err
		}
		if len(maps) == 0 {
			continue
		}
		c := &component{Module: s, maps: maps, projections: independent(s.Field, maps)}
		c.embedding, _ = s.LeftInverse(maps[0])
		if l.central = isTrivial(s); l.central {
			l.components = []*component{c}
			break
		}
		l.components = append(l.components, c)
	}
	return nil
}

func isTrivial(s module.Module) bool {
	return s.Dimension == 1 && !slices.ContainsFunc(s.Action, func(a module.Matrix) bool { return a[0][0] != 1 })
}

// independent returns those of some maps onto an irreducible module that do not vanish on the kernels of the ones before.
func independent(f module.Field, maps []module.Matrix) []module.Matrix {
	var kept []module.Matrix
	columns := module.Span{Field: f}
	for _, m := range maps {
		forms := m.Transpose(len(m[0]))
		if _, known := columns.Coordinates(forms[0]); known {
			continue
		}
		for _, form := range forms {
			columns.Add(form)
		}
		kept = append(kept, m)
	}
	return kept
}

func (l *layer) findCoboundaries(ctx context.Context, c *component) error {
	system, err := l.Equations(ctx, l.above, l.relators, l.above.Generators, l.Elements(c.embedding))
	if err != nil {
		return err
	}
	rows := system[:len(system)-1]
	for i, row := range rows {
		rows[i] = c.cocycle(slices.Collect(slices.Chunk(row, l.Dimension())), c.maps[0])
	}
	c.coboundaries, err = l.Eliminate(ctx, rows)
	return err
}

// cocycle applies a map onto S to the value of each relator.
func (c *component) cocycle(defects, onto module.Matrix) module.Vector {
	row := make(module.Vector, len(defects)*c.Dimension)
	for i, v := range defects {
		if !v.IsZero() {
			copy(row[i*c.Dimension:], c.Apply(v, onto))
		}
	}
	return row
}

// class returns one cocycle that stands for the cohomology class, and the coordinates of the coboundary left out.
func (c *component) class(defects, onto module.Matrix) (coboundary, class module.Vector) {
	return c.coboundaries.Split(c.cocycle(defects, onto))
}

// splittingForms returns the coordinates of the maps onto S under which the extension splits.
func (c *component) splittingForms(ctx context.Context, defects module.Matrix) (module.Matrix, error) {
	var classes, forms module.Matrix
	for _, f := range c.maps {
		_, class := c.class(defects, f)
		classes = append(classes, class)
	}
	null, err := c.NullSpace(ctx, classes)
	for _, weights := range null {
		forms = append(forms, combined(c.Field, weights, c.maps).Transpose(c.Dimension)...)
	}
	return forms, err
}

// combined returns a linear combination of matrices.
func combined(f module.Field, weights module.Vector, terms []module.Matrix) module.Matrix {
	sum, rows := make(module.Matrix, len(terms[0])), make(module.Matrix, len(terms))
	for i := range sum {
		for j, term := range terms {
			rows[j] = term[i]
		}
		sum[i] = f.Apply(weights, rows)
	}
	return sum
}

// linearOrder returns the number of module automorphisms of the component, which form a general linear group over End(S).
func (c *component) linearOrder() *big.Int {
	p, order := int(c.Field), big.NewInt(1)
	degree := len(c.maps) / len(c.projections)
	for i := range c.projections {
		order.Mul(order, new(big.Int).Sub(arith.IntPow(p, len(c.maps)), arith.IntPow(p, i*degree)))
	}
	return order
}
