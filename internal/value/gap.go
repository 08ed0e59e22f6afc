package value

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
)

// GAP is given elements that it has too as they are, and any others as their permutations. So an element lies in its group
// there, and related values in one export are first put in one domain, where their permutations agree.

// InGAP is a value that GAP can be given. The Form is rendered as text, with the values in it as GAP's too.
type InGAP interface {
	GAP(ctx context.Context) (Form, error)
}

type gapTerms struct {
	special func(Value)
	common  map[string]*Domain // by parent
}

// WriteGAP writes v as an expression of GAP's, or refuses it. It hands every text, function and Display to special.
func WriteGAP(ctx context.Context, w io.Writer, v Value, special func(Value)) error {
	terms, parts := &gapTerms{special, map[string]*Domain{}}, map[string][]Value{}
	gatherHidden(v, parts)
	for parent, related := range parts {
		terms.common[parent], _ = Meet(ctx, related...) // if they are unrelated after all, each keeps its own
	}
	p := printer{ctx: ctx, w: w, style: Style{Notation: perm.GAP}, forGAP: terms}
	p.item(v)
	p.flush()
	return p.err
}

// isHidden reports whether GAP is given permutations that are not the value itself.
func isHidden(v Value) bool {
	if familyOf(v) == AmongLetters {
		return true
	}
	d := DomainOf(v)
	return d.unrenamed() != nil && !d.InGAP
}

func gatherHidden(v Value, byParent map[string][]Value) {
	if d, ok := v.(*Dictionary); ok {
		v = d.Pairs()
	}
	if v = Unspelled(v); isHidden(v) {
		byParent[parentOf(v)] = append(byParent[parentOf(v)], v)
	}
	if s := sequenceOf(v); s != nil && RangeOf(v) == nil {
		for _, item := range s.Items() {
			gatherHidden(item, byParent)
		}
	}
}

func (p *printer) itemForGAP(v Value) {
	var form Form
	var err error
	if v = Unspelled(v); isHidden(v) {
		reading := ReadElements
		if Is[PermCollection](v) {
			reading = ReadGroup
		}
		v, err = cmp.Or(p.forGAP.common[parentOf(v)], DomainOf(v)).Lower(p.ctx, v, reading)
	}
	switch own := v.(type) {
	case nil:
	case InGAP:
		form, err = own.GAP(p.ctx)
	case Text, *Function, Display:
		p.flush()
		p.forGAP.special(v)
		return
	case Fraction, Bool, Perm, *List, *Range, Formula, Record:
		form, err = v.Form(p.ctx, p.style)
	default:
		err = hint.With(fmt.Errorf("GAP has no way to read %s", v.Noun()), "the formats text and json take every value")
	}
	if p.fail(err); p.err == nil {
		p.form(form)
	}
}

// GAP implements InGAP.
func (g *Group) GAP(context.Context) (Form, error) {
	gens := g.Generators()
	if len(gens) == 0 {
		gens = []perm.Perm{nil} // GAP takes no empty list for a group
	}
	return Applied{"Group", []Value{ListOf(gens, g.Domain.Element)}}, nil
}

// GAP implements InGAP. There the left permutation acts first, and matrices multiply as they do here.
func (c *Coset) GAP(context.Context) (Form, error) {
	in := func(g *group.Group) Value { return &Group{Group: g, Domain: c.Domain} }
	left, right, one := c.First, c.Last, c.Leading
	if c.Domain != nil && c.Domain.InGAP {
		left, right, one = right, left, c.Trailing
	}
	if c.IsDouble() {
		return Applied{"DoubleCoset", []Value{in(left), c.Domain.Element(c.Rep), in(right)}}, nil
	}
	return Applied{"RightCoset", []Value{in(one()), c.Domain.Element(c.Rep)}}, nil
}

// GAP implements InGAP.
func (c *Class) GAP(context.Context) (Form, error) {
	return Applied{"ConjugacyClass", c.arguments()}, nil
}
