// Package maps has homomorphisms between groups of any kinds, and the groups of automorphisms.
package maps

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// Map is a homomorphism between groups of any kinds. It reads in the terms of From, and answers in those of To.
type Map struct {
	From, To *value.Group
	// Hom starts from From, generator for generator. Where the two groups take the products of their permutations in opposite
	// orders, the map is Hom followed by inversion.
	Hom      *group.Hom
	inverted bool
	named    bool // it is written as the call of isomorphism that made it
}

// New returns the map that a homomorphism between the permutations of two groups gives.
func New(ctx context.Context, s value.Style, from, to *value.Group, h *group.Hom) (*Map, error) {
	h, err := h.On(ctx, from.Group)
	return &Map{From: from, To: to, Hom: h, inverted: opposed(s, from, to)}, err
}

// NewIsomorphism is New for the result of isomorphism(from, to).
func NewIsomorphism(ctx context.Context, s value.Style, from, to *value.Group, h *group.Hom) (*Map, error) {
	f, err := New(ctx, s, from, to, h)
	f.named = !from.Domain.Speaks() && !to.Domain.Speaks()
	return f, err
}

func opposed(s value.Style, a, b *value.Group) bool {
	return a.Domain.Composition(s) != b.Domain.Composition(s)
}

// As returns the map that v is or, as an automorphism, stands for.
func As(ctx context.Context, v value.Value) (*Map, error) {
	meant, err := value.Meaning(ctx, v)
	f, _ := meant.(*Map)
	return f, err
}

// IsMap reports whether As finds a map.
func IsMap(v value.Value) bool {
	return value.Is[*Map](v) || value.Is[*value.Element](v) && value.DomainOf(v).Parent == amongMaps
}

// Noun implements value.Value.
func (*Map) Noun() string { return "a map" }

// turned converts between the values of the map and those of Hom.
func (f *Map) turned(p perm.Perm) perm.Perm {
	if f.inverted {
		return p.Inverse()
	}
	return p
}

// Images returns the images of the generators.
func (f *Map) Images() []value.Value {
	return value.Each(f.Hom.Image().Generators(), func(p perm.Perm) value.Value { return f.To.Domain.Element(f.turned(p)) })
}

// Form implements value.Value: [r -> r^3, s -> s].
func (f *Map) Form(context.Context, value.Style) (value.Form, error) {
	if f.named {
		return value.Applied{Name: "isomorphism", Args: []value.Value{f.From, f.To}}, nil
	}
	arrow := func(x, y value.Value) value.Value {
		return value.Formula{Is: value.Row{value.Inner{Value: x}, value.Symbol(" -> "), value.Inner{Value: y}}}
	}
	var arrows []value.Value
	for i, y := range f.Images() {
		if x := f.From.Generators()[i]; !x.IsIdentity() {
			arrows = append(arrows, arrow(f.From.Domain.Element(x), y))
		}
	}
	if arrows == nil {
		arrows = []value.Value{arrow(f.From.Domain.Element(nil), f.To.Domain.Element(nil))}
	}
	return value.Row{value.Brackets{Open: "[", Items: arrows}}, nil
}

// Fields implements value.Recorded.
func (f *Map) Fields(context.Context, value.Style) (value.Record, error) {
	if f.named {
		return nil, nil
	}
	return value.Record{{Name: "source", Value: f.From}, {Name: "target", Value: f.To}, {Name: "images", Value: value.NewList(f.Images()...)}}, nil
}

// Source implements value.Sourced.
func (f *Map) Source(ctx context.Context) (string, error) {
	if f.named {
		return value.SourceOfCall(ctx, "isomorphism", f.From, f.To)
	}
	return value.SourceOfCall(ctx, "hom", f.From, f.To, value.NewList(f.From.Gens()...), value.NewList(f.Images()...))
}

// GAP implements value.InGAP. GAP multiplies permutations from the left and matrices as they are written, so a map between
// the two would reverse its products there.
func (f *Map) GAP(ctx context.Context) (value.Form, error) {
	isOwn := func(g *value.Group) bool { return g.Domain != nil && g.Domain.InGAP }
	abelian, err := f.Hom.Image().IsAbelian(ctx)
	if isOwn(f.From) != isOwn(f.To) != f.inverted && !abelian && err == nil {
		err = hint.With(errors.New("in GAP this map would reverse products, because it multiplies one of the two groups the other way"),
			"export the lists generators(G) and [f(g) for g in generators(G)]")
	}
	return value.Applied{Name: "GroupHomomorphismByImages", Args: []value.Value{f.From, f.To, value.NewList(f.From.Gens()...), value.NewList(f.Images()...)}}, err
}

// Remark implements value.Remarked: it says how large the kernel and the image are, if that is quickly known.
func (f *Map) Remark(ctx context.Context, _ value.Style) string {
	source, target, image := value.QuickSize(ctx, f.From), value.QuickSize(ctx, f.To), value.QuickSize(ctx, value.NewGroup(f.Hom.Image()))
	if source == nil || target == nil || image == nil {
		return "a homomorphism"
	}
	order := func(n *big.Int) string { return "of order " + value.Brief(ctx, value.NewBig(n), value.Style{}, 40) }
	kernel, onto := "kernel "+order(new(big.Int).Quo(source, image)), "onto a group "+order(target)
	if source.Cmp(image) == 0 {
		kernel = "injective"
	}
	switch {
	case image.Cmp(target) != 0:
		onto = "image " + order(image) + " in a group " + order(target)
	case source.Cmp(image) == 0:
		return "an isomorphism between groups " + order(source)
	}
	return kernel + ", " + onto
}

// ArgumentDomain returns the domain in which an argument is read.
func (f *Map) ArgumentDomain() *value.Domain { return f.From.Domain }

// Kernel returns the subgroup that goes to the identity.
func (f *Map) Kernel(ctx context.Context) (*value.Group, error) {
	kernel, err := f.Hom.Kernel(ctx)
	if err != nil {
		return nil, err
	}
	return f.From.Computed(ctx, kernel.Tidy())
}

// Image returns the subgroup of all the values.
func (f *Map) Image(ctx context.Context) (*value.Group, error) {
	return f.To.Computed(ctx, f.Hom.Image())
}

// IsSurjective reports whether the image is the whole target.
func (f *Map) IsSurjective(ctx context.Context) (bool, error) {
	return f.To.IsSubgroupOf(ctx, f.Hom.Image())
}

// Operate implements value.Operand: f ∘ g, f * g in the order of the setting, and f^n.
func (*Map) Operate(ctx context.Context, s value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	if a == nil || !IsMap(a) {
		return nil, value.ErrUndefined
	}
	f, err := As(ctx, a)
	if k, isInteger := value.AsInt(b); err == nil && isInteger && op == value.ToThe {
		return f.Power(ctx, k.Big())
	}
	g, failure := As(ctx, b)
	switch {
	case err != nil || failure != nil:
		return nil, cmp.Or(err, failure)
	case g == nil || op != value.After && op != value.Times:
		return nil, value.ErrUndefined
	case op == value.Times && s.Compose == perm.LeftToRight:
		return f.then(ctx, g)
	}
	return g.then(ctx, f)
}

// then returns the map that applies f first and next second.
func (f *Map) then(ctx context.Context, next *Map) (*Map, error) {
	first := f.Hom
	image := &value.Group{Group: first.Image(), Domain: f.To.Domain}
	sub, inside, err := next.From.ReadSubgroup(ctx, image)
	if err != nil {
		return nil, err
	}
	if !inside {
		return nil, hint.With(fmt.Errorf("these maps do not compose: the first ends in %s, and the second starts from %s",
			value.CiteInGroup(ctx, image), value.CiteInGroup(ctx, next.From)), "in f ∘ g, the map g acts first")
	}
	if sub != first.Image() {
		first = group.NewHom(f.From.Group, sub.Degree(), sub.Generators())
	}
	h, err := first.Then(ctx, next.Hom)
	return &Map{From: f.From, To: next.To, Hom: h, inverted: f.inverted != next.inverted}, err
}

// Power returns f^k.
func (f *Map) Power(ctx context.Context, k *big.Int) (value.Value, error) {
	base, err := f, error(nil)
	if k.Sign() < 0 {
		if base, err = f.inverse(ctx); err != nil {
			return nil, err
		}
	}
	size := new(big.Int).Abs(k)
	if k.Sign() == 0 {
		_, err = f.then(ctx, f)
		return &Map{From: f.From, To: f.From, Hom: group.Renaming(f.From.Group, nil, f.From.Degree())}, err
	}
	result := base
	for i := size.BitLen() - 2; i >= 0 && err == nil; i-- {
		if result, err = result.then(ctx, result); err == nil && size.Bit(i) == 1 {
			result, err = result.then(ctx, base)
		}
	}
	if err != nil {
		return nil, err
	}
	return result, nil
}

func (f *Map) inverse(ctx context.Context) (*Map, error) {
	injective, err := f.Hom.IsInjective(ctx)
	onto, failure := f.IsSurjective(ctx)
	switch {
	case err != nil || failure != nil:
		return nil, cmp.Or(err, failure)
	case !injective || !onto:
		return nil, hint.With(fmt.Errorf("only an isomorphism has an inverse, and this map is not %s", map[bool]string{false: "injective", true: "surjective"}[injective]),
			"preimage(f, y) is the set of the elements that go to y")
	}
	h, err := f.Hom.Inverse().On(ctx, f.To.Group)
	return &Map{From: f.To, To: f.From, Hom: h, inverted: f.inverted}, err
}
