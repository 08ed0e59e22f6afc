// Package tabled has the groups that are given by a table of their products.
package tabled

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"permrepl/internal/core/axioms"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// tabledTerms are those of a group that is given by its table. Each item permutes all of them, from the left.
type tabledTerms struct {
	items    *value.Items
	table    axioms.Table
	identity int
}

var (
	_ value.Meaningful  = (*tabledTerms)(nil)
	_ value.Sorting     = (*tabledTerms)(nil)
	_ value.Rebuildable = (*tabledTerms)(nil)
)

// New returns the group of a table that has passed its Check.
func New(ctx context.Context, items *value.Items, table axioms.Table, verdict axioms.Verdict) *value.Group {
	var gens []perm.Perm
	for _, x := range verdict.Generators {
		gens = append(gens, table[x])
	}
	name := "the group on " + value.Brief(ctx, value.SortedSet(items.Values), value.Style{}, 40)
	key, _ := value.Source(ctx, value.NewList(items.Values...)) // without it, the group is just unrelated to another of the same table
	if key != "" {
		key = fmt.Sprint(key, gens)
	}
	d := value.NewDomain(value.Traits{Name: name, Parent: cmp.Or(key, name), Key: key, Degree: len(table), Labelled: true, Fixed: true}, &tabledTerms{items, table, verdict.Identity})
	g := group.NewWithOrder(len(table), big.NewInt(int64(len(table))), perm.NonIdentity(gens)...)
	return &value.Group{Group: g.Showing(func() []perm.Perm { return d.SimpleGenerators(g) }), Domain: d}
}

func (t *tabledTerms) item(p perm.Perm) value.Value { return t.items.Values[p.Image(t.identity)] }

func (t *tabledTerms) Read(ctx context.Context, v value.Value) (perm.Perm, bool, error) {
	i, err := t.items.Position(ctx, v)
	if i < 0 {
		return nil, false, err
	}
	return t.table[i], true, nil
}

func (t *tabledTerms) Write(ctx context.Context, p perm.Perm, s value.Style) (value.Form, error) {
	return t.item(p).Form(ctx, s)
}

func (t *tabledTerms) Meaning(_ context.Context, p perm.Perm) (value.Value, error) {
	return t.item(p), nil
}

func (t *tabledTerms) Number(p perm.Perm) (value.Int, bool) { return value.AsInt(t.item(p)) }

func (t *tabledTerms) SortKey(_ context.Context, p perm.Perm) (value.Value, error) {
	return value.NewInt(p.Image(t.identity)), nil
}

func (t *tabledTerms) Source(ctx context.Context) (string, error) {
	rows := value.ListOf(t.table, func(row []int32) *value.List {
		return value.ListOf(row, func(x int32) value.Value { return t.items.Values[x] })
	})
	return value.SourceOfCall(ctx, "group", value.NewList(t.items.Values...), rows)
}
