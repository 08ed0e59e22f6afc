package maps

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Call implements value.Callable. In a product, f(1, 2) is f([1, 2]).
func (f *Map) Call(ctx context.Context, args []value.Value) (value.Value, error) {
	f.doubtOrder(ctx)
	switch {
	case len(args) == 1:
		return f.apply(ctx, args[0])
	case len(args) > 1 && !f.From.Domain.Numbered():
		if p, found, err := f.From.ReadMember(ctx, value.NewList(args...)); found || err != nil {
			return f.imageOf(ctx, p, err)
		}
	}
	return nil, fmt.Errorf("a map takes 1 argument, not %d", len(args))
}

// doubtOrder gives a note if the map respects products only under the other setting of compose.
func (f *Map) doubtOrder(ctx context.Context) {
	if opposed(value.Style{}, f.From, f.To) == opposed(value.Style{Compose: perm.LeftToRight}, f.From, f.To) {
		return
	}
	if l := value.ListenerOf(ctx); l != nil && opposed(l.Style(), f.From, f.To) != f.inverted {
		if abelian, _ := f.Hom.Image().IsAbelian(ctx); !abelian { // an interrupt is noticed by the work that follows
			l.Doubt("this map was made under the other setting of compose, and reverses products under this one; make it again")
		}
	}
}

func (f *Map) imageOf(ctx context.Context, p perm.Perm, err error) (value.Value, error) {
	if err == nil {
		p, err = f.Hom.Apply(ctx, p)
	}
	if err != nil {
		return nil, err
	}
	return f.To.Domain.Element(f.turned(p)), nil
}

// apply returns the image of an element, a subgroup, or a collection of these.
func (f *Map) apply(ctx context.Context, v value.Value) (value.Value, error) {
	if value.Is[*value.Group](v) || value.Is[*value.Unread](v) {
		if sub, inside, err := f.subgroupOfSource(ctx, v); err != nil {
			return nil, err
		} else if inside {
			return f.imageOfGroup(ctx, sub)
		}
	}
	if !value.Is[value.Collection](v) || f.From.Domain != nil { // rows, a tuple or a coset may be one element
		if p, found, err := f.From.ReadMember(ctx, v); found || err != nil {
			return f.imageOf(ctx, p, err)
		}
	}
	switch v := v.(type) {
	case *value.Group:
		return f.apply(ctx, f.strayGenerator(ctx, v))
	case *value.List:
		return value.MapItems(ctx, v, func(item value.Value) (value.Value, error) { return f.apply(ctx, item) })
	case *value.Coset:
		if !v.IsDouble() && !f.named && f.From.Domain.Shares(v.Domain) {
			return f.imageOfCoset(ctx, v)
		}
	}
	if c, ok := v.(value.Collection); ok {
		set, err := value.SetOf(ctx, c)
		if err != nil {
			return nil, err
		}
		return value.MapItems(ctx, set, func(item value.Value) (value.Value, error) { return f.apply(ctx, item) })
	}
	if !value.IsElement(v) && f.From.Domain == nil {
		return nil, fmt.Errorf("this map takes permutations, and %s is %s", value.Cite(ctx, v), v.Noun())
	}
	return nil, f.From.Domain.Advising(fmt.Errorf("%s is not in %s, where the map starts", value.CiteInGroup(ctx, v), value.CiteInGroup(ctx, f.From)))
}

// subgroupOfSource is ReadSubgroup, but a quotient takes a group of members for the group of their cosets.
func (f *Map) subgroupOfSource(ctx context.Context, v value.Value) (*group.Group, bool, error) {
	onto, parent := f.From.Domain.Quotient()
	if h, isGroup := v.(*value.Group); isGroup && onto != nil && h.Domain.ParentName() == parent.ParentName() {
		if gens, err := readMembers(ctx, f.From, h.Gens()); err == nil {
			return group.New(f.From.Degree(), gens...), true, nil
		}
	}
	return f.From.ReadSubgroup(ctx, v)
}

// strayGenerator returns a generator of g that the map does not take, for the error.
func (f *Map) strayGenerator(ctx context.Context, g *value.Group) value.Value {
	for _, x := range g.Gens() {
		if _, found, _ := f.From.ReadMember(ctx, x); !found {
			return x
		}
	}
	return value.Formula{Is: value.Inner{Value: g}}
}

func (f *Map) imageOfGroup(ctx context.Context, sub *group.Group) (*value.Group, error) {
	images, err := f.Hom.ApplyAll(ctx, sub.Generators())
	if err != nil {
		return nil, err
	}
	return f.To.Computed(ctx, group.New(f.To.Degree(), images...))
}

// imageOfCoset needs no listing.
func (f *Map) imageOfCoset(ctx context.Context, c *value.Coset) (value.Value, error) {
	for _, p := range c.Perms() {
		if _, found, err := f.From.ReadMember(ctx, f.From.Domain.Element(p)); !found && err == nil {
			return f.apply(ctx, c.Domain.Element(p))
		}
	}
	sub, err := f.imageOfGroup(ctx, c.Leading())
	if err != nil {
		return nil, err
	}
	rep, err := f.Hom.Apply(ctx, c.Rep)
	if f.inverted {
		return f.To.Domain.CosetOf(sub.Conjugate(rep), rep.Inverse()), err
	}
	return f.To.Domain.CosetOf(sub.Group, rep), err
}

// Preimage returns the set of the elements that go to an element or into a subgroup or a set: a coset, a group or a set.
func (f *Map) Preimage(ctx context.Context, v value.Value) (value.Value, error) {
	if value.Is[*value.Group](v) || value.Is[*value.Unread](v) {
		if sub, inside, err := f.To.ReadSubgroup(ctx, v); err != nil {
			return nil, err
		} else if inside {
			return f.preimageOfGroup(ctx, sub)
		}
	}
	y, found, err := f.To.ReadMember(ctx, v)
	if err != nil {
		return nil, err
	}
	if found {
		return f.fibre(ctx, y)
	}
	c, ok := v.(value.Collection)
	if !ok || value.Is[*value.Group](v) {
		return nil, f.To.Domain.Advising(fmt.Errorf("%s is not in %s, where the map ends", value.CiteInGroup(ctx, v), value.CiteInGroup(ctx, f.To)))
	}
	items, err := value.Elements(ctx, c)
	var members []value.Value
	for i := 0; i < len(items) && err == nil; i++ {
		var part value.Value
		if part, err = f.Preimage(ctx, items[i]); err == nil {
			var more []value.Value
			more, err = value.Elements(ctx, part.(value.Collection))
			members = append(members, more...)
			err = cmp.Or(err, limit.Items.Check(len(members)))
		}
	}
	if err != nil {
		return nil, err
	}
	return value.NewSet(ctx, members...)
}

func (f *Map) fibre(ctx context.Context, y perm.Perm) (value.Value, error) {
	x, err := f.Hom.Preimage(ctx, f.turned(y))
	if errors.Is(err, group.ErrNotInImage) {
		return value.SortedSet(nil), nil
	}
	if err != nil {
		return nil, err
	}
	kernel, err := f.Kernel(ctx)
	if err != nil {
		return nil, err
	}
	return f.From.Domain.CosetOf(kernel.Group, x), nil
}

func (f *Map) preimageOfGroup(ctx context.Context, sub *group.Group) (value.Value, error) {
	inside, err := sub.IsSubgroupOf(ctx, f.Hom.Image())
	if err == nil && !inside {
		sub, err = search.Intersection(ctx, f.Hom.Image(), sub)
	}
	if err == nil {
		sub, err = f.Hom.PreimageGroup(ctx, sub)
	}
	if err != nil {
		return nil, err
	}
	return f.From.Computed(ctx, sub.Tidy())
}

// Fibre is the elements that a map takes to one value.
type Fibre struct {
	Members []value.Value
	Image   value.Value
}

// Fibres lists the source by the values of the map. The fibres are the cosets of the kernel, in the order of their least members.
func (f *Map) Fibres(ctx context.Context) ([]Fibre, error) {
	elements, err := f.From.Elements(ctx)
	if err == nil {
		elements, err = f.From.Domain.Sort(ctx, elements)
	}
	if err != nil {
		return nil, err
	}
	images, err := f.Hom.ApplyAll(ctx, elements)
	var fibres []Fibre
	place := map[string]int{}
	for i, y := range images {
		key := y.Key()
		if _, known := place[key]; !known {
			place[key], fibres = len(fibres), append(fibres, Fibre{Image: f.To.Domain.Element(f.turned(y))})
		}
		fibres[place[key]].Members = append(fibres[place[key]].Members, f.From.Domain.Element(elements[i]))
	}
	return fibres, err
}

// Table returns each of the elements beside its image under a map of any kind, under two heads.
func Table(ctx context.Context, f value.Callable, elements []value.Value, argument, image string) (value.Value, error) {
	rows := make([][]value.Value, len(elements))
	for i, x := range elements {
		y, err := f.Call(ctx, []value.Value{x})
		if err != nil {
			return nil, err
		}
		rows[i] = []value.Value{x, y}
	}
	t := value.NewTable("", []string{argument, image}, rows)
	t.MadeFrom(elements...)
	return t, nil
}
