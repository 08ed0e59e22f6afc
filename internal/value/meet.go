package value

import (
	"context"
	"errors"
	"slices"

	"permrepl/internal/core/perm"
)

// Values meet in three steps. Meet finds a domain for them all, Lower turns each into bare permutations of that domain,
// and after the work Lift gives the result its terms back. Built-ins and operators do this in one place each.

// Spanning is an element that exists outside any one group, such as a matrix.
type Spanning interface {
	Value
	// Span returns a domain that can read all the elements, of which the receiver is one. Others may be plain data.
	Span(ctx context.Context, elements []Value) (*Domain, error)
}

// OnGroup is a value that is defined on a group, and brings the terms of that group with it.
type OnGroup interface{ OnGroup() *Group }

// A meeting gathers the values that bring terms with them.
type meeting struct {
	groups, elements []Value // those in a domain: of the elements, only the first of a run with one domain
	loose            []Value // those that are Spanning
	texts            []Text  // which may name points
}

func (m *meeting) add(v Value) {
	switch v := v.(type) {
	case Int, Perm:
	case Text:
		m.texts = append(m.texts, v)
	case PermCollection:
		if v.OwnDomain() != nil {
			m.groups = append(m.groups, v)
		}
	case OnGroup: // so that restrict(chi, <4>) can read its subgroup
		m.add(v.OnGroup())
	case InDomain:
		d, last := v.OwnDomain(), len(m.elements)-1
		if d != nil && (last < 0 || DomainOf(m.elements[last]) != d) {
			m.elements = append(m.elements, v.(Value))
		}
	case Spanning:
		m.loose = append(m.loose, v)
	default:
		if s := sequenceOf(v); s != nil {
			for _, item := range s.Items() {
				m.add(item)
			}
		}
	}
}

// Meet returns a domain in which all the groups and elements among the values, at any depth, can be read.
func Meet(ctx context.Context, values ...Value) (*Domain, error) {
	var m meeting
	for _, v := range values {
		m.add(v)
	}
	d, err := m.domain(ctx)
	if terms, ok := TermsOf[Widening](d); ok {
		d = terms.WithPoints(m.texts)
	}
	return d, err
}

// domain takes that of the first value that can read the others, and failing that makes one.
func (m *meeting) domain(ctx context.Context) (*Domain, error) {
	all := slices.Concat(m.groups, m.elements, m.loose)
	speaks := slices.ContainsFunc(all, func(v Value) bool { return DomainOf(v) == nil || DomainOf(v).Speaks() })
	var tried []*Domain
	var failure error
	for _, v := range all[:len(all)-len(m.loose)] {
		d := DomainOf(v)
		if slices.ContainsFunc(tried, d.Same) {
			continue
		}
		if tried = append(tried, d); speaks {
			d = d.Spoken()
		}
		odd, err := d.firstUnreadable(ctx, all)
		if odd == nil || err != nil {
			return d, err
		}
		if failure == nil {
			failure = Unrelated(ctx, v, odd)
		}
	}
	if len(all) == 0 {
		return nil, nil
	}
	if inCycles(all...) && !slices.ContainsFunc(tried, func(d *Domain) bool { return quotientOf(d) != nil }) {
		Note(ctx, "these elements belong to unrelated groups, and are read as the permutations that a pipe shows for them")
		return nil, nil
	}
	if terms, ok := TermsOf[Joining](DomainOf(all[0]).unrenamed()); ok && len(m.loose) == 0 {
		d, err := terms.Join(ctx, tried)
		if speaks {
			d = d.Spoken()
		}
		if d != nil || err != nil && !errors.Is(err, ErrUnrelated) {
			return d, err
		}
	}
	return spanAll(ctx, all, failure)
}

// inCycles reports whether values with no common domain can still meet as bare permutations: all are permutations to the user,
// and one is nothing else to a pipe.
func inCycles(values ...Value) bool {
	hidden := func(v Value) bool { return Is[Spanning](v) || !DomainOf(v).Numbered() }
	return !slices.ContainsFunc(values, hidden) &&
		slices.ContainsFunc(values, func(v Value) bool { return DomainOf(v).unrenamed() == nil || DomainOf(v).Quiet })
}

func (d *Domain) firstUnreadable(ctx context.Context, values []Value) (Value, error) {
	for _, v := range values {
		if d.Shares(DomainOf(v)) {
			continue
		}
		reading := ReadElements
		if Is[*Group](v) {
			reading = ReadGroup
		}
		if _, err := d.Lower(ctx, v, reading); errors.Is(err, errForeign) {
			return v, nil
		} else if err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// spanAll makes a new domain for elements that can span one, and otherwise returns the failure.
func spanAll(ctx context.Context, values []Value, failure error) (*Domain, error) {
	var elements []Value
	for _, v := range values {
		members := []Value{v}
		if c, ok := v.(PermCollection); ok {
			members = Each(append([]perm.Perm{nil}, c.Perms()...), c.OwnDomain().Element)
		}
		for _, member := range members {
			meant, err := Meaning(ctx, member)
			if err != nil {
				return nil, err
			}
			if !Is[Spanning](meant) && !isRoot(member) { // 1 and -1 are roots of unity too
				return nil, failure
			}
			elements = append(elements, meant)
		}
	}
	if first := slices.IndexFunc(elements, Is[Spanning]); first >= 0 {
		return elements[first].(Spanning).Span(ctx, elements)
	}
	return nil, failure
}

// MapItems returns a list or a set with each item changed.
func MapItems(ctx context.Context, v Value, change func(Value) (Value, error)) (Value, error) {
	items, _ := Listed(v)
	changed := make([]Value, len(items))
	for i, item := range items {
		var err error
		if changed[i], err = change(item); err != nil {
			return nil, err
		}
	}
	if Is[*Set](v) {
		return NewSet(ctx, changed...)
	}
	return NewList(changed...), ctx.Err()
}
