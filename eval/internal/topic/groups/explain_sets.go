package groups

import (
	"permrepl/eval/internal/builtin"
	"permrepl/internal/core/coset"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// ExplainEqualSets compares two cosets, or other sets of elements of which at most one is a group. It returns nil if
// they are too large to list and no cosets of one subgroup.
func ExplainEqualSets(w builtin.Working, a, b value.Value) (*value.Report, error) {
	same, err := value.Alike(w.Ctx, a, b)
	if err != nil {
		return nil, err
	}
	d, lowered, err := value.LowerAll(w.Ctx, value.ReadGroup, a, b)
	if err == nil {
		if report, err := byRepresentatives(w.In(d), value.AsCoset(lowered[0]), value.AsCoset(lowered[1]), same); report != nil || err != nil {
			return report, err
		}
	}
	return byMembers(w.In(nil), [2]value.Collection{a.(value.Collection), b.(value.Collection)}, same)
}

// byRepresentatives uses that a*H = b*H exactly if a^-1*b lies in H.
func byRepresentatives(w builtin.Working, a, b *value.Coset, same bool) (*value.Report, error) {
	if a == nil || b == nil || a.IsDouble() || b.IsDouble() {
		return nil, nil
	}
	sided := a
	if a.Rep.IsIdentity() {
		sided = b
	} else if !b.Rep.IsIdentity() && (a.First == nil) != (b.First == nil) && !w.Domain.IsAdditive() {
		return nil, nil
	}
	if equal, err := a.Subgroup().Equal(w.Ctx, b.Subgroup()); !equal {
		return nil, err
	}
	order, x, y := w.Domain.Composition(w.Style()), w.Factor(a.Rep), w.Factor(b.Rep)
	var difference perm.Perm
	switch {
	case w.Domain.IsAdditive():
		difference = a.Rep.Then(b.Rep.Inverse())
		w.Say("a + H = b + H exactly if a - b lies in H.")
		w.Step("%s - %s = %v", x, y, difference)
	case (sided.First != nil) == (order == perm.RightToLeft):
		difference = order.Product(a.Rep.Inverse(), b.Rep)
		w.Say("a*H = b*H exactly if a^-1*b lies in H.")
		w.Step("%s^-1*%s = %v", x, y, difference)
	default:
		difference = order.Product(a.Rep, b.Rep.Inverse())
		w.Say("H*a = H*b exactly if a*b^-1 lies in H.")
		w.Step("%s*%s^-1 = %v", x, y, difference)
	}
	w.Step("H = %v", w.Domain.CosetOf(a.Subgroup(), nil))
	if same {
		return w.Conclude("%v lies in H, so the cosets are equal.", difference)
	}
	return w.Conclude("%v does not lie in H, so the cosets differ.", difference)
}

func byMembers(w builtin.Working, sides [2]value.Collection, same bool) (*value.Report, error) {
	const longest = 400 // bytes
	names := [2]string{"left", "right"}
	var sets [2]*value.Set
	for i, side := range sides {
		size, err := side.Size(w.Ctx)
		if err != nil || !builtin.AtMost(size, value.ListedAtMost) {
			return nil, err
		}
		if sets[i], err = value.SetOf(w.Ctx, side); err != nil {
			return nil, err
		}
	}
	w.Say("Two sets are equal if they have the same members.")
	for i, set := range sets {
		w.Step("%-6s  %s", names[i]+":", w.BriefTo(set, longest))
	}
	if same {
		return w.Conclude("The members are the same, so the sets are equal.")
	}
	for i, set := range sets {
		for _, x := range set.Items() {
			if in, err := value.Contains(w.Ctx, sides[1-i], x); !in {
				return Concluding(w, err, "%v is only on the %s, so the sets differ.", x, names[i])
			}
		}
	}
	return w.Conclude("The members belong to different groups, so the sets differ.")
}

// ExplainCosetMembership decides x in c by the subgroup of a coset. It returns nil for a double coset.
func ExplainCosetMembership(w builtin.Working, x value.Value, c *value.Coset) (*value.Report, error) {
	in, err := value.Holds(w.Ctx, c, x)
	if err != nil {
		return nil, err
	}
	p, read, err := c.Domain.Read(w.Ctx, x)
	if !read || c.IsDouble() {
		return nil, err
	}
	own := value.NewCoset(coset.Coset{First: c.First, Last: c.Last, Rep: p})
	w.Say("An element lies in a coset exactly if that is the element's own coset.")
	report, err := byRepresentatives(w.In(c.Domain), own, c, in)
	if report == nil {
		return nil, err
	}
	report.Parts[len(report.Parts)-1].Role = value.Paragraph
	if in {
		return w.In(c.Domain).Conclude("So %v is in the coset.", p)
	}
	return w.In(c.Domain).Conclude("So %v is not in the coset.", p)
}

// SayMembers lists the elements of those of the groups that have few.
func SayMembers(w builtin.Working, all ...*group.Group) error {
	const longest = 400 // bytes
	for _, g := range all {
		order, err := g.Order(w.Ctx)
		if err != nil {
			return err
		}
		if builtin.AtMost(order, builtin.FewElements/2) {
			w.Step("%s = %s", w.In(nil).Brief(&value.Group{Group: g, Domain: w.Domain}), w.BriefTo(w.Domain.CosetOf(g, nil), longest))
		}
	}
	return nil
}
