package export

import (
	"strings"
	"testing"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

func fragmentOf(t *testing.T, v value.Value, room int) Fragment {
	t.Helper()
	f, err := HTMLFragment(t.Context(), v, value.Style{}, room)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestAFragmentTouchesNothingOutsideIt(t *testing.T) {
	for _, v := range samples() {
		f := fragmentOf(t, v, 1)
		for _, banned := range []string{"<b>", "<style", "<script", " id=", "<body"} {
			if strings.Contains(f.Markup, banned) {
				t.Errorf("%s has %s", v.Noun(), banned)
			}
		}
		if f.Shortened || strings.Count(f.Markup, "data-figure=") != len(f.Figures) {
			t.Errorf("%s gives %+v", v.Noun(), f)
		}
	}
	for rule := range strings.SplitSeq(strings.TrimSuffix(strings.TrimSpace(Stylesheet+guestStyle), "}"), "}") {
		selectors, _, _ := strings.Cut(rule, "{")
		for selector := range strings.SplitSeq(selectors, ",") {
			if !strings.HasPrefix(strings.TrimSpace(selector), ".permrepl") {
				t.Errorf("%s is not scoped", selector)
			}
		}
	}
}

func TestAFragmentIsBounded(t *testing.T) {
	huge := &value.Table{Height: 1e9, Width: 1e9, Cell: func(row, _ int) value.Value { return value.NewInt(row) }}
	for _, v := range []value.Value{huge, value.IntList(perm.FirstPoints(1e5)), value.Text(strings.Repeat("a", 1e6))} {
		usual, more := fragmentOf(t, v, 1), fragmentOf(t, v, 2)
		if !usual.Shortened || len(usual.Markup) > 1<<20 || len(more.Markup) <= len(usual.Markup) {
			t.Errorf("%s takes %d bytes, and %d with more room", v.Noun(), len(usual.Markup), len(more.Markup))
		}
		if formula, err := LaTeXFormula(t.Context(), v, value.Style{}, 1); formula != "" || err != nil {
			t.Errorf("%s gives %d bytes of LaTeX, %v", v.Noun(), len(formula), err)
		}
	}
}
