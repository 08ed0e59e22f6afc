// Package quaternions has Q8, whose elements are permutations with the names ±1, ±i, ±j and ±k.
package quaternions

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// quaternionTerms are those of Q8. Its elements stand in the order 1, -1, i, -i, j, -j, k, -k.
type quaternionTerms struct{ elements []perm.Perm }

var (
	_ value.Sorting     = (*quaternionTerms)(nil)
	_ value.Rebuildable = (*quaternionTerms)(nil)
)

// Q8 returns the group.
var Q8 = sync.OnceValue(func() *value.Group {
	g := named.Quaternion8()
	i, j := g.Generators()[0], g.Generators()[1]
	terms := &quaternionTerms{}
	for _, unit := range []perm.Perm{perm.Identity(g.Degree()), i, j, perm.RightToLeft.Product(i, j)} {
		terms.elements = append(terms.elements, unit, unit.Then(i).Then(i))
	}
	traits := value.Traits{Name: "Q8", Example: "one of 1, i, j, k or their negatives", Permutes: true, Quiet: true, Fixed: true}
	traits.OtherOrder = "under left-to-right, the elements of Q8 multiply in the order opposite to their names; in <i, j>, i*j is always k"
	return &value.Group{Group: g, Domain: (*value.Domain)(nil).Renamed(traits, terms)}
})

// Unit returns i, j or k.
func Unit(letter byte) value.Value {
	terms, _ := value.TermsOf[*quaternionTerms](Q8().Domain)
	return Q8().Domain.Spoken().Element(terms.elements[2*(letter-'i'+1)])
}

// SuggestImaginary adds to the error of an operator between the quaternion i and a number how to get the complex i.
func SuggestImaginary(err error, a, b value.Value) error {
	if value.IsScalar(a) {
		a, b = b, a
	}
	if e, ok := a.(*value.Element); ok && value.IsScalar(b) && e.Domain.Speaks() && e.Domain.Same(Q8().Domain) {
		if i := Unit('i').(*value.Element).Perm; e.Perm.Equal(i) || e.Perm.Equal(i.Inverse()) {
			return hint.With(fmt.Errorf("i is the quaternion in Q8, which does not mix with %s", b.Noun()), "for the complex number, write i = E(4) first")
		}
	}
	return err
}

func (t *quaternionTerms) Read(_ context.Context, v value.Value) (perm.Perm, bool, error) {
	if n, ok := v.(value.Int); ok && (n == value.NewInt(1) || n == value.NewInt(-1)) {
		return t.elements[(1-n.Sign())/2], true, nil
	}
	return nil, false, nil
}

func (t *quaternionTerms) Write(_ context.Context, p perm.Perm, _ value.Style) (value.Form, error) {
	position := slices.IndexFunc(t.elements, p.Equal)
	if position < 0 {
		return nil, nil
	}
	unit := []value.Form{value.Symbol("1"), value.Name("i"), value.Name("j"), value.Name("k")}[position/2]
	if position%2 == 1 {
		return value.Negative{Of: unit}, nil
	}
	return unit, nil
}

func (t *quaternionTerms) SortKey(_ context.Context, p perm.Perm) (value.Value, error) {
	if position := slices.IndexFunc(t.elements, p.Equal); position >= 0 {
		return value.NewInt(position), nil
	}
	return nil, nil
}

func (t *quaternionTerms) Source(context.Context) (string, error) { return "Q8", nil }
