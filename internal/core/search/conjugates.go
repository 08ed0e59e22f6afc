package search

import (
	"context"
	"errors"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Conjugates is the conjugacy class of one permutation, made ready for many tests of membership.
type Conjugates struct {
	Centralizer *group.Group

	within  *Within
	element []perm.Perm
	laid    *base // on the element's side
	known   *tree // of the centraliser
}

// Conjugates finds the centraliser of x, which moves only points that w was prepared for.
func (w *Within) Conjugates(ctx context.Context, x perm.Perm) (*Conjugates, error) {
	element := []perm.Perm{x}
	centralizer, err := w.stabilizer(ctx, w.conjugacy(element, element))
	return &Conjugates{Centralizer: centralizer, within: w, element: element}, err
}

// Contains reports whether y is in the class.
func (c *Conjugates) Contains(ctx context.Context, y perm.Perm) (bool, error) {
	w, other := c.within, []perm.Perm{y}
	if w.tree.root.free {
		_, found, err := w.element(ctx, w.conjugacy(other, c.element))
		return found, err
	}
	element, other := perm.Resized(c.element, w.degree()), perm.Resized(other, w.degree())
	if found, err := c.glance(ctx, conjugacyProblem(w.tree, element, other)); !errors.Is(err, errOvertaken) {
		return found, err
	}
	// With the element on the second side, its centraliser prunes the search.
	if c.known == nil {
		var err error
		if c.known, err = newTree(ctx, c.Centralizer.WithDegree(w.degree())); err != nil {
			return false, err
		}
		c.known.room /= 32 // there may be thousands of these
	}
	p := conjugacyProblem(w.tree, other, element)
	p.known, p.knowsAll = c.known, true
	g, err := p.element(ctx)
	return g != nil, err
}

// glance searches briefly along a base that all tests share. It returns errOvertaken if that decides nothing.
func (c *Conjugates) glance(ctx context.Context, p *problem) (bool, error) {
	l := newWorkCounter(ctx)
	r := &run{problem: p, room: make(perm.Perm, p.degree), patience: 300 + 12*p.degree, pause: func() bool { return false }}
	if c.laid == nil {
		if !r.begin(l, p.least) {
			return false, l.err
		}
		c.laid = new(r.base)
	}
	r.base = *c.laid
	return r.follow(l, p.least) != nil, l.err
}
