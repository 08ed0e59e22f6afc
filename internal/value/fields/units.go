package fields

import (
	"context"
	"fmt"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// unitTerms are those of the multiplicative group of a field. Under it lie the units modulo a prime, or else the
// exponents of the primitive element.
type unitTerms struct {
	field    *finite.Field
	residues *named.Residues
}

var _ value.Rebuildable = unitTerms{}

// Span implements value.Spanning.
func (x Scalar) Span(ctx context.Context, elements []value.Value) (*value.Domain, error) {
	for _, v := range elements {
		y, found, err := x.Adopt(ctx, v)
		if !found || err != nil {
			return nil, value.Unrelated(ctx, x, v)
		}
		if _, err := y.(Scalar).Order(ctx); err != nil {
			return nil, err
		}
	}
	s, err := Of(ctx, elements...)
	if err != nil {
		return nil, err
	}
	terms, prime := unitTerms{field: s.Field}, s.Field.Degree == 1
	modulus := s.Field.Q - 1
	if prime {
		modulus++
	}
	if terms.residues, err = named.NewResidues(modulus, prime); err != nil {
		return nil, err
	}
	name := "the multiplicative group of " + s.Field.String()
	return value.NewDomain(value.Traits{
		Name: name, Parent: x.ParentName(), Key: name, Example: "any element of the field but 0", Degree: terms.residues.Degree, InGAP: true,
	}, terms), nil
}

func (t unitTerms) Member(p perm.Perm) value.Value {
	if t.field.Degree == 1 {
		return Scalar{t.field, finite.Element(t.residues.Residue(p))}
	}
	return Scalar{t.field, t.field.Exp(t.residues.Residue(p))}
}

func (t unitTerms) Read(ctx context.Context, v value.Value) (perm.Perm, bool, error) {
	x, found, err := Scalar{field: t.field}.Adopt(ctx, v)
	if !found {
		return nil, false, err
	}
	switch a, inside := x.(Scalar).In(t.field); {
	case !inside || a == 0:
		return nil, false, nil
	case t.field.Degree == 1:
		return t.residues.Perm(int(a)), true, nil
	default:
		return t.residues.Perm(t.field.Log(a)), true, nil
	}
}

func (t unitTerms) Source(context.Context) (string, error) {
	return fmt.Sprintf("group(primitive_element(%s))", t.field), nil
}
