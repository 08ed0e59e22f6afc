package value

import (
	"context"
	"math/big"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// Class is a conjugacy class of elements. It acts as the set of its elements.
type Class struct {
	Group  *group.Group
	Rep    perm.Perm
	Count  *big.Int
	Domain *Domain
	listing
}

// Noun implements Value.
func (*Class) Noun() string { return "a conjugacy class" }

// Form implements Value. A large class is written as the expression that makes it.
func (c *Class) Form(ctx context.Context, _ Style) (Form, error) {
	if set, err := asSet(ctx, c); set != nil || err != nil {
		return set, err
	}
	return Applied{"conjugacy_class", c.arguments()}, nil
}

func (c *Class) arguments() []Value {
	return []Value{&Group{Group: c.Group, Domain: c.Domain}, c.Domain.Element(c.Rep)}
}

// Fields implements Recorded.
func (c *Class) Fields(ctx context.Context, s Style) (Record, error) {
	return setFields(ctx, s, c, c.Rep)
}

// Source implements Sourced.
func (c *Class) Source(ctx context.Context) (string, error) {
	g, err := Shared(ctx, &Group{Group: c.Group, Domain: c.Domain})
	if err != nil {
		return "", err
	}
	if c.Domain == nil { // this spares counting it again
		return SourceOfCall(ctx, "saved_class", g, Perm{c.Rep}, NewBig(c.Count))
	}
	return SourceOfCall(ctx, "conjugacy_class", g, c.Domain.Element(c.Rep))
}

// Perms implements PermCollection.
func (c *Class) Perms() []perm.Perm { return append(c.Group.Generators(), c.Rep) }

// OwnDomain implements InDomain.
func (c *Class) OwnDomain() *Domain { return c.Domain }

func (c *Class) carried(to *Domain, move *transport) PermCollection {
	return &Class{Group: move.group(c.Group), Rep: move.perm(c.Rep), Count: c.Count, Domain: to}
}

// Family implements Ordered.
func (*Class) Family() Family { return amongElementSets }

// Summary implements Summarized.
func (c *Class) Summary(ctx context.Context, s Style) string {
	return sized(ctx, c, "conjugacy class of size %s", "conjugacy class") + " through " +
		Brief(ctx, c.Domain.Element(c.Rep), s, SummaryLength)
}

// Size implements Collection.
func (c *Class) Size(context.Context) (*big.Int, error) { return c.Count, nil }

// Contains implements PermCollection.
func (c *Class) Contains(ctx context.Context, p perm.Perm) (bool, error) {
	_, found, err := search.ConjugateElements(ctx, c.Group, p, c.Rep)
	return found, err
}

// Elements implements PermCollection.
func (c *Class) Elements(ctx context.Context) ([]perm.Perm, error) {
	if err := limit.Items.CheckListing(c.Count, 2*c.Group.Degree()); err != nil {
		return nil, err
	}
	elements := []perm.Perm{c.Rep}
	seen := map[string]bool{c.Rep.Key(): true}
	for i := 0; i < len(elements) && int64(len(elements)) < c.Count.Int64(); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, g := range c.Group.Generators() {
			p := elements[i].Conjugate(g)
			if key := p.Key(); !seen[key] {
				seen[key] = true
				elements = append(elements, p)
			}
		}
	}
	return elements, task.Sort(ctx, elements, perm.Compare)
}
