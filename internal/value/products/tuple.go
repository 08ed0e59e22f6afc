package products

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/value"
	"permrepl/internal/value/residues"
)

// Tuple is an element of a direct product whose factors have terms of their own.
type Tuple struct {
	items []value.Value
	terms *productTerms
}

// Noun implements value.Value.
func (t *Tuple) Noun() string { return "an element of " + t.OwnDomain().Name }

// Form implements value.Value.
func (t *Tuple) Form(context.Context, value.Style) (value.Form, error) {
	return value.Brackets{Open: "[", Items: t.items}, nil
}

// Source implements value.Sourced.
func (t *Tuple) Source(ctx context.Context) (string, error) {
	whole, err := t.OwnDomain().Source(ctx)
	if err != nil {
		return "", err
	}
	return value.SourceOfCall(ctx, "element", value.Verbatim(whole), value.NewList(value.Each(t.items, func(v value.Value) value.Value {
		if r, ok := v.(residues.Residue); ok {
			return r.Plain()
		}
		return v
	})...))
}

// Remark implements value.Remarked.
func (t *Tuple) Remark(context.Context, value.Style) string { return "in " + t.terms.domain.Name }

// Equals implements value.Equating.
func (t *Tuple) Equals(ctx context.Context, other value.Value) (bool, error) {
	return value.Equal(ctx, t.Plain(), other.(*Tuple).Plain())
}

// Entries implements value.Indexed.
func (t *Tuple) Entries() []value.Value { return t.items }

// Len returns the number of factors.
func (t *Tuple) Len() int { return len(t.items) }

// Order implements value.Periodic.
func (t *Tuple) Order(ctx context.Context) (*big.Int, error) {
	lcm := big.NewInt(1)
	for _, item := range t.items {
		order, _, err := value.OrderOf(ctx, item)
		if err != nil {
			return nil, err
		}
		lcm = arith.BigLCM(lcm, order)
	}
	return lcm, nil
}

// OwnDomain implements value.InDomain.
func (t *Tuple) OwnDomain() *value.Domain { return t.terms.domain }

// Plain implements value.StandIn.
func (t *Tuple) Plain() value.Value { return value.NewList(t.items...) }

// each returns the tuple of the given items.
func (t *Tuple) each(item func(i int) (value.Value, error)) (value.Value, error) {
	items := make([]value.Value, len(t.items))
	for i := range items {
		var err error
		if items[i], err = item(i); err != nil {
			return nil, err
		}
	}
	return &Tuple{items, t.terms}, nil
}

// Adopt implements value.Adopter.
func (t *Tuple) Adopt(ctx context.Context, v value.Value) (value.Value, bool, error) {
	if p, ok := v.(value.Perm); ok && p.IsIdentity() {
		return t.terms.Member(nil), true, nil
	}
	given, found := value.EntriesOf(v)
	if !found || len(given) != len(t.items) || value.DomainOf(v) == t.OwnDomain() {
		return v, value.DomainOf(v) == t.OwnDomain(), nil
	}
	adopted, err := t.each(func(i int) (item value.Value, err error) {
		p, ok := value.AsPerm(given[i])
		item, ok = value.Perm{Perm: p}, ok && p.Extent() <= t.terms.factors[i].Degree()
		if m, isMember := t.terms.factors[i].identity.(value.Member); isMember {
			item, ok, err = m.Adopt(ctx, value.Unspelled(given[i]))
		}
		found = found && ok
		return item, err
	})
	return adopted, found && err == nil, err
}

// Times implements value.Member.
func (t *Tuple) Times(ctx context.Context, s value.Style, other value.Value) (value.Value, error) {
	s.Compose = t.OwnDomain().Composing(ctx, s)
	return t.each(func(i int) (value.Value, error) {
		if m, ok := t.items[i].(value.Member); ok {
			return m.Times(ctx, s, other.(*Tuple).items[i])
		}
		return value.Product(ctx, s.Compose, t.items[i], other.(*Tuple).items[i])
	})
}

// Power implements value.Member.
func (t *Tuple) Power(ctx context.Context, k *big.Int) (value.Value, error) {
	return t.each(func(i int) (value.Value, error) {
		if m, ok := t.items[i].(value.Member); ok {
			return m.Power(ctx, k)
		}
		return value.Perm{Perm: t.items[i].(value.Perm).BigPower(k)}, nil
	})
}

// Family implements value.Ordered.
func (*Tuple) Family() value.Family { return value.AmongLists }

// CompareTo implements value.Ordered.
func (t *Tuple) CompareTo(c *value.Comparer, other value.Value) int {
	return slices.CompareFunc(t.items, other.(*Tuple).items, c.Compare)
}
