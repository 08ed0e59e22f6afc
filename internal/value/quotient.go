package value

import (
	"cmp"
	"context"
	"errors"
	"strconv"

	"permrepl/internal/core/coset"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/normal"
)

// quotientTerms are those of G / N, whose elements are cosets.
type quotientTerms struct {
	onto   *group.Hom // from G
	by     *group.Group
	parent *Domain
	name   string // what N is called in a label such as (1 2)N; may be empty
}

const quotientAdvice = "for the coset of g, write F(g), and for the image of a subgroup H, write H / N"

// NewQuotient returns the image of a homomorphism from a group of the domain parent, whose kernel is n, as G / N.
// That of a group that is written in cycles is too.
func NewQuotient(onto *group.Hom, n *group.Group, parent *Domain) *Group {
	traits := Traits{Name: "a quotient group", Example: "a coset, or any member of it", Permutes: !parent.Speaks(), Quiet: !parent.Speaks()}
	traits.Parent = "cosets of " + parent.ParentName()
	if parent != nil {
		traits.Name = "a quotient of " + parent.Name
		traits.Additive, traits.Fixed, traits.Compose = parent.Additive, parent.Fixed, parent.Compose
		traits.OtherOrder = parent.OtherOrder
	}
	if !traits.Permutes {
		traits.Degree = onto.Image().Degree()
	}
	return &Group{Group: onto.Image(), Domain: NewDomain(traits, &quotientTerms{onto: onto, by: n, parent: parent})}
}

// CallDivisor gives the N of a new quotient, which is not yet shared, the name by which its cosets are written: the one
// that it was given by, if any. It takes another if isFree says that the name would be read as something else.
func (g *Group) CallDivisor(name string, isFree func(name string, n *Group) bool) {
	t := quotientOf(g.Domain)
	if t.name = name; name == "" && t.parent.Speaks() {
		return
	}
	n := &Group{Group: t.by, Domain: t.parent}
	for i := 1; !isFree(cmp.Or(t.name, "N"), n); i++ {
		t.name = "N" + strconv.Itoa(i)
	}
}

// Quotient returns the map from G onto a quotient whose domain is d, with the domain of G, or nil for another domain.
func (d *Domain) Quotient() (*group.Hom, *Domain) {
	if q, ok := TermsOf[*quotientTerms](d); ok {
		return q.onto, q.parent
	}
	return nil, nil
}

// quotientOf returns the terms of a quotient, also under other names, and otherwise nil.
func quotientOf(d *Domain) *quotientTerms {
	terms, _ := TermsOf[*quotientTerms](d.unrenamed())
	return terms
}

// Read takes a coset of N, however it was made, and plain data for the coset of the member that it names.
func (t *quotientTerms) Read(ctx context.Context, v Value) (perm.Perm, bool, error) {
	if Is[Perm](v) || isPlainData(v) || Is[*List](v) {
		if p, found, err := t.cosetThrough(ctx, v); found || err != nil {
			return p, found, err
		}
	}
	if !IsSetLike(v) {
		return nil, false, nil
	}
	if sample := cmp.Or(termedItem(v), v); Is[PermCollection](v) || DomainOf(sample) != nil {
		if (quotientOf(DomainOf(sample)) == nil) != (quotientOf(t.parent) == nil) { // their points would say nothing
			return nil, false, nil
		}
	}
	lowered, err := t.parent.Spoken().Lower(ctx, v, ReadGroup)
	if errors.Is(err, errForeign) {
		return nil, false, nil
	}
	if err != nil || !CanCompose(lowered) {
		return nil, false, err
	}
	var member perm.Perm
	switch c := lowered.(type) {
	case *Coset:
		member = c.Rep
	case *Class:
		member = c.Rep
	case *Set:
		member, _ = AsPerm(c.At(0))
	}
	if same, err := Equal(ctx, lowered, NewCoset(coset.Coset{First: t.by, Rep: member})); !same {
		return nil, false, err
	}
	return t.image(ctx, member)
}

// cosetThrough returns the element of the quotient of which v is a member.
func (t *quotientTerms) cosetThrough(ctx context.Context, v Value) (perm.Perm, bool, error) {
	if t.parent.unrenamed() == nil && DomainOf(v).unrenamed() != nil { // it would be read on its own points
		return nil, false, nil
	}
	member, found, err := t.parent.Spoken().Convert(ctx, v)
	if !found || err != nil {
		return nil, false, err
	}
	return t.image(ctx, member)
}

func (t *quotientTerms) image(ctx context.Context, member perm.Perm) (perm.Perm, bool, error) {
	if found, err := t.onto.Source().Contains(ctx, member); !found {
		return nil, false, err
	}
	p, err := t.onto.Apply(ctx, member)
	return p, err == nil, err
}

// divides reports whether a group of bare permutations lies between N, which is not trivial, and G.
func (t *quotientTerms) divides(ctx context.Context, g *group.Group) bool {
	if t.parent.unrenamed() != nil || t.by.IsTrivial() {
		return false
	}
	above, _ := t.by.IsSubgroupOf(ctx, g) // an interrupt is noticed by the work that follows
	below := false
	if above {
		below, _ = g.IsSubgroupOf(ctx, t.onto.Source())
	}
	return below
}

// hasMembersLike reports whether the domain is a quotient's, and v an element or a group of the kind that was divided.
func (d *Domain) hasMembersLike(ctx context.Context, v Value) bool {
	q := quotientOf(d)
	if q == nil || parentOf(v) != q.parent.ParentName() {
		return false
	}
	g, isGroup := v.(*Group)
	return !d.Permutes || DomainOf(v) != nil || Is[Parented](v) || isGroup && q.divides(ctx, g.Group)
}

// Join implements Joining: quotients by one subgroup lie in the quotient of the group that their groups generate.
func (t *quotientTerms) Join(ctx context.Context, all []*Domain) (*Domain, error) {
	n := &Group{Group: t.by, Domain: t.parent}
	var groups []Value
	for _, d := range all {
		q := quotientOf(d)
		if q == nil {
			return nil, nil
		}
		if same, err := Equal(ctx, n, &Group{Group: q.by, Domain: q.parent}); !same {
			return nil, err
		}
		groups = append(groups, &Group{Group: q.onto.Source(), Domain: q.parent})
	}
	whole, err := Generate(ctx, groups)
	if err != nil {
		return nil, err
	}
	g := whole.(*Group)
	by, _, err := g.Domain.Carry(ctx, n)
	if err != nil {
		return nil, err
	}
	onto, err := normal.Quotient(ctx, g.Group, by.(*Group).Group)
	if err != nil {
		return nil, err
	}
	d := NewQuotient(onto, by.(*Group).Group, g.Domain).Domain
	quotientOf(d).name = t.name
	return d, nil
}

// coset returns nil for a permutation outside the quotient.
func (t *quotientTerms) coset(ctx context.Context, p perm.Perm) (*Coset, error) {
	member, err := t.onto.Preimage(ctx, p)
	if errors.Is(err, group.ErrNotInImage) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	c := t.parent.CosetOf(t.by, member)
	c.Rep, err = c.LeastInTerms(ctx)
	return c, err
}

func (t *quotientTerms) Meaning(ctx context.Context, p perm.Perm) (Value, error) {
	c, err := t.coset(ctx, p)
	if c == nil {
		return nil, err
	}
	return c, err
}

func (t *quotientTerms) SortKey(ctx context.Context, p perm.Perm) (Value, error) {
	c, err := t.coset(ctx, p)
	if c == nil || err != nil {
		return nil, err
	}
	return t.parent.SortKey(ctx, c.Rep)
}

// Write gives a coset by its least member: N, (1 2)N, r*N, 2 + H.
func (t *quotientTerms) Write(ctx context.Context, p perm.Perm, s Style) (Form, error) {
	c, err := t.coset(ctx, p)
	if c == nil || err != nil {
		return nil, err
	}
	var n Form = Name("N")
	if t.name != "" {
		n = Name(t.name)
	} else if t.parent.Speaks() {
		n = Inner{&Group{Group: t.by, Domain: t.parent}}
	}
	if p.IsIdentity() {
		return n, nil
	}
	if t.parent.ShowsNames(s) && !t.parent.Speaks() {
		c.Domain = t.parent.Spoken()
		if c.Rep, err = c.LeastInTerms(ctx); err != nil {
			return nil, err
		}
	}
	member, err := t.parent.Element(c.Rep).Form(ctx, s)
	if _, inCycles := member.(Cycles); inCycles {
		return Row{member, n}, err
	}
	if quotientOf(t.parent) != nil {
		member = Parenthesised(member)
	}
	if t.parent.IsAdditive() {
		return Row{member, Symbol(" + "), n}, err
	}
	return Factors{member, n}, err
}

// CosetLabel writes an element of a quotient as a coset, also where it would be written as cycles.
func (d *Domain) CosetLabel(ctx context.Context, p perm.Perm, s Style) (string, error) {
	form, err := quotientOf(d).Write(ctx, p, s)
	if err != nil {
		return "", err
	}
	return Format(ctx, Formula{form}, s)
}

// Source goes through a function, whose parameter gives N its name.
func (t *quotientTerms) Source(ctx context.Context) (string, error) {
	g, err := Source(ctx, &Group{Group: t.onto.Source(), Domain: t.parent})
	if err != nil {
		return "", err
	}
	n := &Group{Group: t.by, Domain: t.parent}
	if t.name == "" {
		return SourceOfCall(ctx, "quotient", Verbatim(g), n)
	}
	return SourceOfCall(ctx, "(("+t.name+"_, "+t.name+") -> "+t.name+"_ / "+t.name+")", Verbatim(g), n)
}
