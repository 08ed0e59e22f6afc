package character

import (
	"cmp"
	"errors"
	"testing"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
)

func TestDecomposeIsLinear(t *testing.T) {
	ctx := t.Context()
	table := grouptest.Must(Of(ctx, group.Cyclic(3)))
	root := table.Rows[1].Values[1]
	multiplicities := grouptest.Must(grouptest.Must(table.Rows[1].Mul(ctx, table.Constant(root))).Decompose(ctx))
	if !multiplicities[0].IsZero() || !multiplicities[1].Equal(root) || !multiplicities[2].IsZero() {
		t.Errorf("%v times a character has the multiplicities %v", root, multiplicities)
	}
}

func TestClassFunctionsThatOnlyLookLikeCharacters(t *testing.T) {
	ctx := t.Context()
	on := grouptest.Must(ColumnsOf(ctx, group.Cyclic(4)))
	// It has degree 1 and norm 1, and the value 1 on half of the group: the identity and one element of order 4.
	f := grouptest.Must(on.Tabulate(ctx, func(c int) (*cyclotomic.Number, error) { return cyclotomic.Int([]int64{1, -1, 1, -1}[c]), nil }))
	if grouptest.Must(f.IsIrreducible(ctx)) {
		t.Errorf("%v is irreducible", f.Values)
	}
	if _, err := f.Kernel(ctx); !errors.Is(err, ErrNoKernel) {
		t.Errorf("%v has a kernel: %v", f.Values, err)
	}
}

func TestCliffordWithValuesThatAreNotRealUnderAnInsolubleTop(t *testing.T) {
	ctx := t.Context()
	d := newDraft(grouptest.Must(ColumnsOf(ctx, grouptest.Must(named.WreathProduct(ctx, group.Cyclic(3), group.Alternating(5))))))
	if err := cmp.Or(d.addByClifford(ctx), d.check(ctx)); err != nil {
		t.Fatal(err)
	}
	// The columns would be orthogonal too with some of them conjugated, but the product of characters must be one.
	table := grouptest.Must(d.table(ctx))
	for _, chi := range table.Rows[:12] {
		for _, m := range grouptest.Must(grouptest.Must(chi.SymmetricSquare(ctx)).Decompose(ctx)) {
			if k, whole := m.Integer(); !whole || k.Sign() < 0 {
				t.Fatalf("the symmetric square of %v has the multiplicity %v", chi.Values, m)
			}
		}
	}
}
