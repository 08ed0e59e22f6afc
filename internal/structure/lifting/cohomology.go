package lifting

import (
	"context"
	"slices"

	"permrepl/internal/algebra/module"
)

// cohomology is a subspace W of the sum of the groups H²(Q, S), over the irreducible constituents S of a layer. It contains
// the space U of the classes to which the maps from the layer onto the S take the extension. An automorphism of Q that
// preserves the module acts on the sum, and lifts exactly if it stabilises U.
type cohomology struct {
	*layer
	modules *moduleFilter
	offsets []int // where the row of each component starts in a vector, and then the length of a vector
	span    module.Span
	origins []origin // of each vector of the basis
}

// origin is the class that a morphism and a map from the layer onto one irreducible module give.
type origin struct {
	by        *morphism
	component int
	onto      module.Matrix
}

// linear is an automorphism of Q with its action on W.
type linear struct {
	*morphism
	matches []match
	rows    module.Matrix // the images of the first vectors of the basis; each is as long as the basis then was
}

func newCohomology(ctx context.Context, identity *morphism, modules *moduleFilter) (*cohomology, error) {
	l := identity.onto.layers[modules.depth]
	w := &cohomology{layer: l, modules: modules, offsets: []int{0}, span: module.Span{Field: l.Field}}
	for i, c := range l.components {
		w.offsets = append(w.offsets, w.offsets[i]+len(l.relators)*c.Dimension)
	}
	defects, err := l.Defects(ctx, l.relators, identity.values())
	if err != nil {
		return nil, err
	}
	for i, c := range l.components {
		for _, f := range c.maps {
			w.span.Add(w.vector(defects, i, f))
			w.origins = append(w.origins, origin{identity, i, f})
		}
	}
	return w, nil
}

func (w *cohomology) vector(defects module.Matrix, component int, onto module.Matrix) module.Vector {
	_, class := w.components[component].class(defects, onto)
	if len(w.components) == 1 {
		return class
	}
	v := make(module.Vector, w.offsets[len(w.components)])
	copy(v[w.offsets[component]:], class)
	return v
}

// image returns the coordinates of vectors that span the image of U under a, and whether that lies in W.
func (w *cohomology) image(ctx context.Context, a *morphism) (rows module.Matrix, inside bool, err error) {
	l := a.onto.layers[w.modules.depth]
	matches, err := w.modules.matches(ctx, a, false)
	if err != nil {
		return nil, false, err
	}
	defects, err := l.Defects(ctx, w.relators, a.values())
	if err != nil {
		return nil, false, err
	}
	for i, c := range l.components {
		for _, f := range c.maps {
			row, inside := w.span.Coordinates(w.vector(defects, matches[i].place, l.Product(f, matches[i].by)))
			if !inside {
				return nil, false, nil
			}
			rows = append(rows, row)
		}
	}
	return rows, true, nil
}

func (w *cohomology) linear(ctx context.Context, a *morphism) (*linear, error) {
	matches, err := w.modules.matches(ctx, a, false)
	return &linear{morphism: a, matches: matches}, err
}

// close enlarges W until each of the automorphisms stabilises it, and finds their rows.
func (w *cohomology) close(ctx context.Context, all []*linear) error {
	for {
		i := slices.IndexFunc(all, func(a *linear) bool { return len(a.rows) < len(w.origins) })
		if i < 0 {
			return nil
		}
		if err := w.extendRows(ctx, all[i]); err != nil {
			return err
		}
	}
}

// extendRows finds the next rows of a: all that come from one morphism, and so share one evaluation of the relators.
func (w *cohomology) extendRows(ctx context.Context, a *linear) error {
	by := w.origins[len(a.rows)].by
	product := a.then(by)
	defects, err := w.Defects(ctx, w.relators, product.values())
	if err != nil {
		return err
	}
	for len(a.rows) < len(w.origins) && w.origins[len(a.rows)].by == by {
		o := w.origins[len(a.rows)]
		m := a.matches[o.component]
		image := origin{product, m.place, w.Product(o.onto, m.by)}
		row, fresh := w.span.Add(w.vector(defects, image.component, image.onto))
		if a.rows = append(a.rows, row); fresh {
			w.origins = append(w.origins, image)
		}
	}
	return nil
}

// matrix returns the action of an automorphism under which W is closed.
func (w *cohomology) matrix(a *linear) module.Matrix {
	m := make(module.Matrix, len(a.rows))
	for i, row := range a.rows {
		m[i] = make(module.Vector, len(m))
		copy(m[i], row)
	}
	return m
}
