// Package products has direct products, and the tuples that are their elements.
package products

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/core/group"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/residues"
)

// productTerms give each factor points of its own, after those of the factors before it.
type productTerms struct {
	factors []factor
	domain  *value.Domain
}

type factor struct {
	*value.Group
	identity value.Value
	// flipped says that the factor multiplies in the other order than the product, which therefore holds the inverses of
	// its permutations.
	flipped bool
}

// maker is the built-in that calls Direct.
const maker = "direct_product"

// Direct returns the product of groups. If all permute numbered points, so does it; otherwise its elements are
// tuples, into which those of a factor are spliced.
func Direct(ctx context.Context, s value.Style, groups ...*value.Group) (*value.Group, error) {
	bare := make([]*group.Group, len(groups))
	if !slices.ContainsFunc(groups, func(g *value.Group) bool { return !g.Domain.Numbered() }) {
		for i, g := range groups {
			bare[i] = g.Group
		}
		product, err := named.DirectProduct(ctx, bare...)
		return &value.Group{Group: product, Made: &value.Making{Function: maker, Args: value.Each(groups, func(g *value.Group) *value.Group { return g })}}, err
	}
	terms, made := &productTerms{}, &value.Making{Function: maker}
	for i, g := range groups {
		if g.Made != nil && g.Made.Function == maker && g.Domain != nil {
			made.Args = append(made.Args, g.Made.Args...)
		} else {
			made.Args = append(made.Args, g)
		}
		d := g.Domain.Spoken()
		flipped := d.Composition(s) != s.Compose
		if bare[i] = g.WithDegree(max(g.Degree(), d.LeastDegree())); flipped {
			bare[i] = group.New(bare[i].Degree(), perm.Powers(bare[i].Generators(), -1)...)
		}
		own := []factor{{&value.Group{Group: bare[i], Domain: d}, d.Element(nil), false}}
		if inner, ok := own[0].identity.(*Tuple); ok {
			own = inner.terms.factors
		}
		for _, f := range own {
			terms.factors = append(terms.factors, factor{f.Group, f.identity, f.flipped != flipped})
		}
	}
	product, err := named.DirectProduct(ctx, bare...)
	if err != nil {
		return nil, err
	}
	terms.domain = value.NewDomain(terms.traits(s.Compose), terms)
	return &value.Group{Group: product, Domain: terms.domain, Made: made}, nil
}

// Flattened returns the factors from which Direct made a permutation group, and those of the first, or else g alone.
func Flattened(g *value.Group) (factors []*value.Group) {
	if g.Made == nil || g.Made.Function != maker || g.Domain != nil || len(g.Made.Args) == 0 {
		return []*value.Group{g}
	}
	for _, f := range g.Made.Args {
		factors = append(factors, f.(*value.Group))
	}
	return append(Flattened(factors[0]), factors[1:]...)
}

func (t *productTerms) traits(c perm.Composition) value.Traits {
	traits := value.Traits{Additive: true, Compose: c}
	var names, keys, parents []string
	for _, f := range t.factors {
		d := cmp.Or(f.Domain, &value.Domain{Traits: value.Traits{Name: "S" + strconv.Itoa(f.Degree()), Key: "S"}})
		names, parents = append(names, d.Name), append(parents, f.Domain.ParentName())
		if d.Key != "" && !f.flipped {
			keys = append(keys, d.Key+" on "+strconv.Itoa(f.Degree()))
		}
		traits.Degree += f.Degree()
		traits.Additive, traits.Fixed = traits.Additive && d.Additive, traits.Fixed || d.Fixed
	}
	traits.Name, traits.Example = strings.Join(names, " x "), "a list of "+value.Count(len(names), "item")+", one from each factor"
	traits.Parent = "(" + strings.Join(parents, " x ") + ")"
	if traits.Fixed && slices.ContainsFunc(t.factors, followsSetting) {
		traits.OtherOrder = "this product of groups was made under the other setting of compose, and its permutations still " +
			"multiply in that order; make it again for the present one"
	}
	if len(keys) == len(names) {
		traits.Key = "(" + strings.Join(keys, " x ") + ")"
	}
	return traits
}

// followsSetting reports whether the products of a factor, on its own, depend on the setting.
func followsSetting(f factor) bool {
	abelian, _ := f.IsAbelian(context.Background()) // it only multiplies the generators
	return (f.Domain == nil || !f.Domain.Fixed) && !abelian
}

// Join implements value.Joining, factor by factor.
func (t *productTerms) Join(ctx context.Context, all []*value.Domain) (*value.Domain, error) {
	columns := make([][]value.Value, len(t.factors))
	for _, d := range all {
		other, ok := value.TermsOf[*productTerms](d)
		if !ok || d.Parent != t.domain.Parent {
			return nil, nil
		}
		for i, f := range other.factors {
			columns[i] = append(columns[i], f.Group)
		}
	}
	groups := make([]*value.Group, len(columns))
	for i, column := range columns {
		g, err := value.Generate(ctx, column)
		if err != nil {
			return nil, err
		}
		groups[i] = g.(*value.Group)
	}
	product, err := Direct(ctx, value.Style{Compose: t.domain.Compose}, groups...)
	if err != nil {
		return nil, err
	}
	return product.Domain, nil
}

func (t *productTerms) Member(p perm.Perm) value.Value {
	items, first := make([]value.Value, len(t.factors)), 0
	for i, f := range t.factors {
		part := perm.FromFunc(f.Degree(), func(x int) int { return p.Image(first+x) - first })
		if f.flipped {
			part = part.Inverse()
		}
		items[i], first = f.Domain.Element(part), first+f.Degree()
	}
	return &Tuple{items, t}
}

func (t *productTerms) Read(ctx context.Context, v value.Value) (perm.Perm, bool, error) {
	items, ok := value.EntriesOf(v)
	if !ok || len(items) != len(t.factors) {
		return nil, false, nil
	}
	var p perm.Perm
	for i, f := range t.factors {
		part, found, err := f.Domain.Read(ctx, items[i])
		if !found || part.Extent() > f.Degree() {
			return nil, false, err
		}
		if f.flipped {
			part = part.Inverse()
		}
		p = perm.SideBySide(p, part.Resize(f.Degree()))
	}
	return p, true, nil
}

// Source refuses a product that keeps to left-to-right, since a source is evaluated under the usual settings.
func (t *productTerms) Source(ctx context.Context) (string, error) {
	if t.domain.Composition(value.Style{}) != perm.RightToLeft {
		return "", value.NoSource(&value.Group{})
	}
	return value.SourceOfCall(ctx, maker, value.Each(t.factors, func(f factor) *value.Group { return f.Group })...)
}

// OfResidues reports whether the elements of a domain are tuples of residues, or cosets of such.
func OfResidues(d *value.Domain) bool {
	if onto, parent := d.Quotient(); onto != nil {
		return OfResidues(parent)
	}
	t, ok := value.TermsOf[*productTerms](d)
	return ok && !slices.ContainsFunc(t.factors, func(f factor) bool { return !value.Is[residues.Residue](f.identity) })
}

// LeastInCoset implements value.Reducing, in a product of additive groups of residues. Euclid's algorithm leaves one generator
// with an entry in the first place, which reduces that of the representative, and so on.
func (t *productTerms) LeastInCoset(_ context.Context, h *group.Group, rep perm.Perm) (perm.Perm, bool) {
	if !t.domain.Additive || !OfResidues(t.domain) {
		return nil, false
	}
	gens := slices.Clone(h.Untidy().Generators())
	for i, f := range t.factors {
		entry := func(p perm.Perm) int {
			n, _ := t.Member(p).(*Tuple).items[i].(residues.Residue).Int().Small()
			return n
		}
		pivot, step := perm.Perm(nil), f.identity.(residues.Residue).Modulus()
		for k := range gens {
			for n := entry(gens[k]); n != 0; step, n = n, step%n {
				pivot, gens[k] = gens[k], pivot.Then(gens[k].Power(-(step / n)))
			}
		}
		rep = rep.Then(pivot.Power(-(entry(rep) / step)))
	}
	return rep, true
}
