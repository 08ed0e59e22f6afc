package value

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Group is a group. The mathematics sees only its permutations; the user sees them in the terms of its Domain.
type Group struct {
	*group.Group
	Domain *Domain
	Names  []string // names that the generators bring with them, or nil
	Made   *Making  // set where the group is a product, and remembers of what
	listing
}

// Making is a call of a built-in that makes the very same group again.
type Making struct {
	Function string
	Args     []Value
}

// NewGroup returns g as a value.
func NewGroup(g *group.Group) *Group { return &Group{Group: g} }

// Noun implements Value.
func (*Group) Noun() string { return "a group" }

// Gens returns the generators in the group's terms.
func (g *Group) Gens() []Value { return Each(g.Generators(), g.Domain.Element) }

// shownGenerators leaves out the identity, unless there is nothing else.
func (g *Group) shownGenerators() []perm.Perm {
	if gens := perm.NonIdentity(g.Generators()); len(gens) > 0 {
		return gens
	}
	return []perm.Perm{nil}
}

// Form implements Value.
func (g *Group) Form(ctx context.Context, _ Style) (Form, error) {
	return Brackets{"<", Each(g.shownGenerators(), g.Domain.Element)}, ctx.Err() // tidy generators take a moment to find
}

// Fields implements Recorded.
func (g *Group) Fields(ctx context.Context, _ Style) (Record, error) {
	generators := Field{"generators", NewList(g.Gens()...)}
	switch {
	case g.Domain.Numbered():
		return Record{{"degree", NewInt(g.Degree())}, generators}, nil
	case g.Domain.HasPoints():
		return Record{{"points", NewList(Texts(g.Domain.Points)...)}, generators}, nil
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	return Record{{"inside", Text(g.Domain.Name)}, {"order", NewBig(order)}, generators}, nil
}

// WithNames returns the same group with other Names.
func (g *Group) WithNames(names []string) *Group {
	return &Group{Group: g.Group, Domain: g.Domain, Names: names, Made: g.Made}
}

// Source implements Sourced. Which Sylow subgroup or numbering of classes a group gives rests on how it was found, so the
// Source has that too.
func (g *Group) Source(ctx context.Context) (string, error) {
	if g.Names != nil {
		return SourceOfCall(ctx, "saved_names", g.WithNames(nil), NewList(Texts(g.Names)...))
	}
	if g.Made != nil && g.Domain.Composition(Style{}) == perm.RightToLeft {
		return SourceOfCall(ctx, g.Made.Function, g.Made.Args...)
	}
	source, err := g.byGenerators(ctx)
	if err != nil {
		return "", err
	}
	state, err := g.State(ctx)
	if state == "" || err != nil {
		return source, err
	}
	return SourceOfCall(ctx, "saved_state", Verbatim(source), Text(state))
}

func (g *Group) byGenerators(ctx context.Context) (whole string, err error) {
	if g.Domain == nil {
		gens, err := Format(ctx, NewList(g.Gens()...), Style{})
		return "subgroup(S" + strconv.Itoa(g.Degree()) + ", " + gens + ")", err
	}
	if terms, ok := g.Domain.terms.(Spanned); ok {
		whole, err = SourceOfCall(ctx, "group", slices.Concat(terms.SpannedBy(), g.Gens())...)
	} else {
		whole, err = g.Domain.Source(ctx)
	}
	if err != nil {
		return "", err
	}
	return SourceOfCall(ctx, "subgroup", append([]Value{Verbatim(whole)}, g.Gens()...)...)
}

// OnPoints returns the group as it permutes its points or, if it has none, its own elements in their order.
func (g *Group) OnPoints(ctx context.Context) (*group.Group, error) {
	if g.Domain.HasPoints() {
		return g.Group, nil
	}
	return g.Domain.CosetAction(ctx, g.Group, group.New(g.Degree()))
}

// Size implements Collection.
func (g *Group) Size(ctx context.Context) (*big.Int, error) { return g.Order(ctx) }

// Perms implements PermCollection.
func (g *Group) Perms() []perm.Perm { return g.Generators() }

// Call implements Callable: G(x) is the element that x stands for, and P(1, 2) is P([1, 2]).
func (g *Group) Call(ctx context.Context, args []Value) (Value, error) {
	if len(args) == 1 {
		return g.Element(ctx, args[0])
	}
	return g.Element(ctx, NewList(args...))
}

// Element returns the element of the group that plain data, or an element of a related group, stands for.
func (g *Group) Element(ctx context.Context, v Value) (Value, error) {
	d := g.Domain.Spoken()
	p, found, err := g.ReadMember(ctx, v)
	if !found {
		return nil, cmp.Or(err, NotAnElement(ctx, v, &Group{Group: g.Group, Domain: d}))
	}
	return d.Element(p), nil
}

// ReadMember returns the permutation of the element of g into which v converts, and whether there is one.
func (g *Group) ReadMember(ctx context.Context, v Value) (perm.Perm, bool, error) {
	p, found, err := g.Domain.Spoken().Convert(ctx, v)
	if found && err == nil {
		found, err = g.Contains(ctx, p)
	}
	if !found || err != nil {
		return nil, false, err
	}
	return p.Resize(g.Degree()), true, nil
}

// ReadGroup returns a group, or generators that are still plain data, with the permutations that its elements have beside g.
func (g *Group) ReadGroup(ctx context.Context, v Value) (_ *group.Group, related bool, err error) {
	if sub, ok := v.(*Group); ok && g.Domain == nil {
		return sub.Group, samePoints(ctx, g, sub), nil
	}
	lowered, err := g.Domain.Lower(ctx, v, ReadGroup)
	if errors.Is(err, errForeign) {
		return nil, false, nil
	}
	if err != nil {
		return nil, false, err
	}
	return lowered.(*Group).Group, true, nil
}

// ReadSubgroup is ReadGroup for a group that must lie in g.
func (g *Group) ReadSubgroup(ctx context.Context, v Value) (sub *group.Group, inside bool, err error) {
	if sub, inside, err = g.ReadGroup(ctx, v); inside {
		inside, err = sub.IsSubgroupOf(ctx, g.Group)
	}
	return sub, inside && err == nil, err
}

// OwnDomain implements InDomain.
func (g *Group) OwnDomain() *Domain { return g.Domain }

func (g *Group) carried(to *Domain, move *transport) PermCollection {
	return &Group{Group: move.group(g.Group), Domain: to, Names: g.Names}
}

// Family implements Ordered.
func (*Group) Family() Family { return amongElementSets }

// Summary implements Summarized.
func (g *Group) Summary(ctx context.Context, s Style) string {
	if !g.Domain.Numbered() {
		return sized(ctx, g, "group of order %s", "group") + ": " + Brief(ctx, g, s, SummaryLength)
	}
	return fmt.Sprintf("%s degree %d: %s", sized(ctx, g, "group of order %s,", "group of"), g.Degree(), Brief(ctx, g, s, SummaryLength))
}
