package classical

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/support/limit"
)

// kinds lists the groups whose spaces have at most so many vectors.
func kinds(most float64) (all []Kind) {
	for _, q := range []int{2, 3, 4, 5, 7, 8, 9, 11, 16, 25, 27} {
		for n := 1; math.Pow(float64(q), float64(n)) <= most; n++ {
			all = append(all, Kind{Linear, General, 0, n, q}, Kind{Linear, Special, 0, n, q})
			if math.Pow(float64(q), float64(2*n)) <= most {
				all = append(all, Kind{Unitary, General, 0, n, q}, Kind{Unitary, Special, 0, n, q})
			}
			signs := []int{0}
			if n%2 == 0 {
				all, signs = append(all, Kind{Symplectic, General, 0, n, q}), []int{1, -1}
			}
			for _, sign := range signs {
				all = append(all, Kind{Orthogonal, General, sign, n, q}, Kind{Orthogonal, Special, sign, n, q}, Kind{Orthogonal, Omega, sign, n, q})
			}
		}
	}
	return all
}

const mostVectors = 1100

func TestOrdersAreThoseOfAChainWithoutABound(t *testing.T) {
	for _, k := range kinds(mostVectors) {
		g, err := k.Group(t.Context())
		if err != nil {
			t.Fatal(k, err)
		}
		groups := []*group.Group{g.Group}
		if k.Form == Symplectic || k.Form == Unitary && k.Part == Special || k.Part == Omega {
			projective, err := k.Projective(t.Context())
			if err != nil {
				t.Fatal("projective", k, err)
			}
			groups = append(groups, projective)
		}
		for _, g := range groups {
			if g.Degree() > 130 {
				continue
			}
			found := grouptest.Must(group.New(g.Degree(), g.Generators()...).Order(t.Context()))
			if told := grouptest.Must(g.Order(t.Context())); told.Cmp(found) != 0 {
				t.Errorf("%v: the formula gives %v and the chain %v", k, told, found)
			}
		}
	}
}

func TestFormulasCountTheMatricesThatPreserveTheForm(t *testing.T) {
	for _, k := range kinds(81) {
		s, count := grouptest.Must(newSpace(t.Context(), k)), 0
		all := math.Pow(float64(s.field.Q), float64(s.n*s.n))
		if all > 20000 {
			continue
		}
		for code := range int(all) {
			if s.holds(linear.New(s.n, s.n, func(int, int) finite.Element {
				a := code % s.field.Q
				code /= s.field.Q
				return finite.Element(a)
			})) {
				count++
			}
		}
		if k.Order().Int64() != int64(count) {
			t.Errorf("%v holds %d matrices, not %v", k, count, k.Order())
		}
	}
}

func TestAProperSubgroupIsNotTakenForTheGroup(t *testing.T) {
	k := Kind{Symplectic, General, 0, 4, 3}
	g := grouptest.Must(k.Group(t.Context()))
	if _, err := attaining(t.Context(), g.Degree(), g.Generators()[1:], k.Order()); !errors.Is(err, errUnproved) {
		t.Errorf("got %v", err)
	}
}

func TestMatricesOutsideTheGroupProveNoBound(t *testing.T) {
	ctx := t.Context()
	special := func(s *space) []Matrix { return s.elementary(4) } // they generate SL(4, p)
	if _, _, err := (Kind{Symplectic, General, 0, 4, 3}).prepare(ctx, false, special); !errors.Is(err, errUnproved) {
		t.Errorf("SL(4, 3) preserves a symplectic form: %v", err)
	}
	s := grouptest.Must(newSpace(ctx, Kind{Linear, Special, 0, 4, 2}))
	if _, err := onOvoid(ctx, s.field, 2, special(s)); !errors.Is(err, errUnproved) {
		t.Errorf("SL(4, 2) preserves the ovoid: %v", err)
	}
}

func TestSuzuki(t *testing.T) {
	for q, order := range map[int]int64{2: 20, 8: 29120} {
		g := grouptest.Must(Suzuki(t.Context(), q))
		if found := grouptest.Must(group.New(g.Degree(), g.Generators()...).Order(t.Context())); found.Cmp(big.NewInt(order)) != 0 {
			t.Errorf("Sz(%d) has order %v", q, found)
		}
	}
	for _, q := range []int{0, 3, 4, 6, 1 << 31} {
		if _, err := Suzuki(t.Context(), q); err == nil {
			t.Errorf("Sz(%d) was built", q)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, k := range []Kind{{Linear, General, 0, 0, 2}, {Linear, General, 0, 2, 6}, {Symplectic, General, 0, 3, 2}, {Orthogonal, Omega, 0, 4, 3}, {Orthogonal, Omega, 1, 3, 3}} {
		if _, err := k.Group(t.Context()); err == nil || limit.Refused(err) {
			t.Errorf("%v: %v", k, err)
		}
	}
	for _, k := range []Kind{{Linear, General, 0, 1 << 40, 2}, {Unitary, General, 0, 1, 1000003}, {Orthogonal, Omega, 1, 40, 3}} {
		if _, err := k.Group(t.Context()); !limit.Refused(err) {
			t.Errorf("%v: %v", k, err)
		}
	}
}
