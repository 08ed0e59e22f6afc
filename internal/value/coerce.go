package value

import (
	"context"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// This file has the one rule by which a value gets into a domain; docs/methods/values.md has it as a table.
//
//   - Coercion (Read, Carry) finds the element that is equal to a value, or that plain data names. Comparisons use it alone.
//   - Conversion (Convert) also takes a member of a coset to that coset. Arguments and products may use it.
//   - The permutation under an element counts only beside a bare permutation, and only if the user sees it.

// Read returns the permutation of the element of the domain that v is or names, and whether there is one.
func (d *Domain) Read(ctx context.Context, v Value) (perm.Perm, bool, error) {
	v = asPlain(Unspelled(v))
	e, isElement := v.(*Element)
	bare, isBare := v.(Perm)
	switch {
	case isIdentity(v):
		return bare.Perm, true, nil
	case isElement && d.Shares(e.Domain):
		return e.Perm, true, nil
	case d == nil && isElement && e.Domain.Permutes:
		return e.Perm, e.Domain.onPoints(ctx, Perm{e.Perm}), nil
	case d == nil:
		return bare.Perm, isBare, nil
	case isElement && e.Domain.Parent != d.Parent && !d.Labelled:
		return nil, false, nil
	case isBare && (d.Quiet || d.Permutes && quotientOf(d) == nil):
		return bare.Perm, d.onPoints(ctx, v), nil
	}
	v, err := identityOf(ctx, v)
	if err != nil {
		return nil, false, err
	}
	return d.terms.Read(ctx, v)
}

// Convert is Read, but a quotient also takes any member of a coset for that coset.
func (d *Domain) Convert(ctx context.Context, v Value) (perm.Perm, bool, error) {
	p, found, err := d.Read(ctx, v)
	if q := quotientOf(d); q != nil && !found && err == nil {
		return q.cosetThrough(ctx, v)
	}
	return p, found, err
}

// onPoints reports whether a bare permutation, or a collection of them, is read on the points of a domain that Permutes.
// It is, unless the domain is that of G / N and the value a group from N to G, whose elements are members of the cosets.
func (d *Domain) onPoints(ctx context.Context, bare Value) bool {
	q := quotientOf(d)
	if q == nil {
		return true
	}
	doubtful := Is[Perm](bare) && !isIdentity(bare)
	if g, ok := bare.(*Group); ok {
		if q.divides(ctx, g.Group) {
			return false
		}
		doubtful = !g.IsTrivial() && g.Degree() == q.onto.Source().Degree() && g.Degree() != q.onto.Image().Degree()
	}
	if doubtful {
		Note(ctx, "a quotient F permutes points of its own, and these cycles are read as such a permutation; "+quotientAdvice)
	}
	return true
}

// samePoints reports whether the permutations under two elements, or two collections of them, can be compared. Beside an
// element that is written as a coset, a bare permutation is plain data instead: it names the coset that it lies in.
func samePoints(ctx context.Context, a, b Value) bool {
	d, e := DomainOf(a), DomainOf(b)
	if d.Shares(e) {
		return true
	}
	if d == nil {
		d, e, b = e, d, a
	}
	namesCoset := d.Speaks() && quotientOf(d) != nil && Is[Perm](b) && !isIdentity(b)
	return e == nil && d.Permutes && !namesCoset && d.onPoints(ctx, b)
}

// Carry returns a collection with the same elements in the domain, and whether the domain has them all.
func (d *Domain) Carry(ctx context.Context, c PermCollection) (PermCollection, bool, error) {
	from := c.OwnDomain()
	switch {
	case d.Shares(from):
		return c.carried(d, nil), true, nil
	case from == nil && d.Permutes:
		return c.carried(d, nil), d.onPoints(ctx, c), nil
	case d == nil:
		return c.carried(nil, nil), from.Permutes, nil
	case d.Labelled, from == nil && quotientOf(d) != nil: // these read elements, but not by a homomorphism that is one to one
		return nil, false, nil
	}
	move := &transport{ctx: ctx, from: from, to: d}
	carried := c.carried(d, move)
	return carried, !move.lost && move.err == nil, move.err
}

// A transport renames the permutations of one domain as those of another. The nil transport leaves them alone.
type transport struct {
	ctx      context.Context
	from, to *Domain
	lost     bool // an element has no counterpart
	err      error
}

func (t *transport) perm(p perm.Perm) perm.Perm {
	if t == nil {
		return p
	}
	if t.lost || t.err != nil {
		return nil
	}
	q, found, err := t.to.Read(t.ctx, t.from.Element(p))
	if t.lost, t.err = !found && err == nil, err; !found {
		return nil
	}
	return q
}

func (t *transport) group(g *group.Group) *group.Group {
	if t == nil || g == nil {
		return g
	}
	t.perm(nil) // a group without generators must still be of the right kind
	gens := make([]perm.Perm, len(g.Generators()))
	for i, p := range g.Generators() {
		gens[i] = t.perm(p)
	}
	return group.New(max(t.to.LeastDegree(), perm.Degree(gens)), gens...)
}

// An Adopter is a value beside which plain data is read as a value of its kind: 5 beside a residue, rows beside a matrix.
type Adopter interface {
	Value
	// Adopt returns plain data, the identity or an equal value as one of the receiver's kind, if it can.
	Adopt(ctx context.Context, v Value) (Value, bool, error)
}

// ReadLike returns v with its plain data read as the model's values are, at every depth.
func ReadLike(ctx context.Context, model, v Value) (Value, error) {
	if m, ok := Unspelled(model).(Adopter); ok {
		adopted, found, err := m.Adopt(ctx, Unspelled(v))
		switch {
		case found || err != nil:
			return adopted, err
		case IsOne(v):
			return ReadLike(ctx, model, Perm{})
		}
		return v, nil
	}
	if models := sequenceOf(model); models != nil && models.Len() > 0 && Is[*List](model) && Is[*List](v) {
		i := -1
		return MapItems(ctx, v, func(item Value) (Value, error) {
			i++
			return ReadLike(ctx, models.At(min(i, models.Len()-1)), item)
		})
	}
	if Is[*Unread](v) || isTrivial(v) {
		return ReadBeside(ctx, v, model)
	}
	return reread(ctx, termedItem(model), v)
}

// reread returns a set with its items read like the model, which may be nil. Anything else it leaves alone.
func reread(ctx context.Context, model, v Value) (Value, error) {
	if model == nil || !Is[*Set](v) {
		return v, nil
	}
	return MapItems(ctx, v, func(item Value) (Value, error) { return ReadLike(ctx, model, item) })
}

// isTrivial reports whether v is <e>, which lies in every group as e does.
func isTrivial(v Value) bool {
	g, ok := v.(*Group)
	return ok && g.Domain == nil && g.IsTrivial()
}

// ReadBeside returns v, with the terms of its neighbour if it is Unread or <e>.
func ReadBeside(ctx context.Context, v, neighbour Value) (Value, error) {
	if d := DomainOf(neighbour); isTrivial(v) && !d.Numbered() {
		return &Group{Group: group.New(d.Degree), Domain: d}, nil
	}
	if !Is[*Unread](v) {
		return v, nil
	}
	d, err := Meet(ctx, neighbour)
	if err == nil {
		v, err = d.Lower(ctx, v, ReadGroup)
	}
	if err != nil {
		return nil, err
	}
	return d.Lift(ctx, v)
}

// termedItem returns an item of a collection that has terms, or holds something that has, or nil. Of a long list or set
// it looks only at the ends, where the order of the families puts such items.
func termedItem(v Value) Value {
	if c, ok := v.(PermCollection); ok && c.OwnDomain() != nil {
		return c.OwnDomain().Element(nil)
	}
	s := sequenceOf(v)
	if s == nil || s.Len() == 0 {
		return nil
	}
	step := 1
	if s.Len() > 8 { // a list such as [g, order(g)] is searched in full
		step = s.Len() - 1
	}
	for i := s.Len() - 1; i >= 0; i -= step {
		if item := s.At(i); !Is[Int](item) && (Is[Adopter](Unspelled(item)) || termedItem(item) != nil) {
			return Unspelled(item)
		}
	}
	return nil
}
