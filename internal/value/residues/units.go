package residues

import (
	"context"
	"fmt"

	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// unitTerms are those of units(n), whose permutations multiply the points 1..n by a unit.
type unitTerms struct{ residues *residueTerms }

var (
	_ value.Meaningful  = unitTerms{}
	_ value.Rebuildable = unitTerms{}
)

// Units returns the units modulo n as permutations of the residues.
func Units(n int) (*value.Group, error) {
	g, err := named.Units(n)
	if err != nil {
		return nil, err
	}
	residues, err := newResidueTerms(n, true)
	if err != nil {
		return nil, err
	}
	name := fmt.Sprintf("units(%d)", n)
	traits := value.Traits{Name: name, Parent: residues.domain.Parent, Key: name, Example: residues.domain.Example, Permutes: true, Quiet: true}
	return &value.Group{Group: g, Domain: value.NewDomain(traits, unitTerms{residues})}, nil
}

func (t unitTerms) multiplication(unit int) perm.Perm {
	n := t.residues.Modulus
	return perm.FromFunc(n, func(x int) int { return ((x+1)*unit + n - 1) % n })
}

func (t unitTerms) Read(ctx context.Context, v value.Value) (perm.Perm, bool, error) {
	r, found, err := Residue{terms: t.residues}.Adopt(ctx, v)
	if !found {
		return nil, false, err
	}
	return t.multiplication(r.(Residue).n), true, nil
}

// unit returns the unit by which a permutation multiplies, and whether there is one.
func (t unitTerms) unit(p perm.Perm) (Residue, bool) {
	unit := (p.Image(0) + 1) % t.residues.Modulus
	return Residue{unit, t.residues}, t.residues.Has(unit) && p.Equal(t.multiplication(unit))
}

func (t unitTerms) Number(p perm.Perm) (value.Int, bool) {
	unit, ok := t.unit(p)
	return unit.Int(), ok
}

func (t unitTerms) Meaning(_ context.Context, p perm.Perm) (value.Value, error) {
	if unit, ok := t.unit(p); ok {
		return unit, nil
	}
	return nil, nil
}

func (t unitTerms) Write(ctx context.Context, p perm.Perm, s value.Style) (value.Form, error) {
	if unit, ok := t.unit(p); ok {
		return unit.Form(ctx, s)
	}
	return nil, nil
}

func (t unitTerms) Source(context.Context) (string, error) {
	return fmt.Sprintf("units(%d)", t.residues.Modulus), nil
}
