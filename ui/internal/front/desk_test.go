package front

import (
	"context"
	"slices"
	"strings"
	"testing"

	"permrepl/eval"
	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
	"permrepl/session"
)

// enter runs an input at a new desk, and returns the last value shown.
func enter(t *testing.T, input string) (d *Desk, last value.Value, err error) {
	d = New(session.New(), func(_ context.Context, output eval.Output) error {
		last = output.Value
		return nil
	})
	err = d.Enter(t.Context(), input)
	return d, last, err
}

func TestAResultHasEveryForm(t *testing.T) {
	d, v, _ := enter(t, "<(1 2), (1 2 3 4)>")
	if remark := d.Shown(v).Remark(t.Context()).Text; remark != "S4, order 24, degree 4" {
		t.Errorf("the remark is %q", remark)
	}
	d, v, _ = enter(t, "[1..10^6]")
	if text, err := d.Shown(v).Text(t.Context(), 0); err != nil || !strings.HasPrefix(text, "[1, 2, 3") || len(text) > 20_000 {
		t.Errorf("a long list is %d bytes of text, %v", len(text), err)
	}
	d, v, _ = enter(t, "lattice(S3)")
	html, _ := d.Shown(v).HTML(t.Context())
	svg, _ := d.Shown(v).SVG(t.Context())
	if latex, _ := d.Shown(v).LaTeX(t.Context()); !strings.Contains(html.Markup, "<svg") || !strings.Contains(svg, "<svg") || latex != "" {
		t.Errorf("a lattice is %q, %q and %q", html.Markup, svg, latex)
	}
}

func TestPicturesAreThoseOfTheTerminal(t *testing.T) {
	for _, c := range []struct {
		input, mark string
		count       int
		remark      string
	}{
		{"hom(Z12, Z4, [1])", "↦", 4, "kernel of order 3, onto a group of order 4"},
		{"orbits(<(1 2), (3 4 5)>)", "background", 2, "a list of 2 orbits"},
		{"subgroups(S3)", "<tr>", 7, "a list of 6 groups"},
		{"[[1, 0], [1, 1]]", "<b>1", 3, "a list of 2 rows"},
		{"orbits(<cycle([1..9000])>)", "background", 0, ""}, // too long to be shown whole
		{"S3", "formula", 1, "S3, order 6, degree 3: {(), (2 3), (1 2), (1 2 3), (1 3 2), (1 3)}"},
	} {
		d, v, _ := enter(t, c.input)
		fragment, remark, err := d.Shown(v).Pictured(t.Context())
		if count := strings.Count(fragment.Markup, c.mark); err != nil || count != c.count || remark.Text != c.remark {
			t.Errorf("%s has %d of %s, with %q, %v", c.input, count, c.mark, remark.Text, err)
		}
	}
}

func TestAFaultSaysWhereAndWhatToTry(t *testing.T) {
	_, _, err := enter(t, "1 + orbts(S3)")
	f := FaultOf(err)
	if f.Place != "prompt:1:5" || !f.Typed || !strings.Contains(f.String(), "\n  1 + orbts(S3)\n      ^^^^^\nhint: ") {
		t.Errorf("%+v is\n%s", f, f)
	}
}

func TestARemarkSetsTuplesAsItsValueDoes(t *testing.T) {
	d, v, _ := enter(t, "Z2 x Z2")
	if _, remark, _ := d.Shown(v).Pictured(t.Context()); !strings.Contains(typeset.Light.Prose(remark), "{(0, 0), (0, 1), ") {
		t.Errorf("the remark is %s", typeset.Light.Prose(remark))
	}
}

func TestALineMayEndAfterAMatrix(t *testing.T) {
	d, v, _ := enter(t, "permutation_representation(S3)")
	if html, _ := d.Shown(v).HTML(t.Context()); strings.Count(html.Markup, "<wbr>") != 1 {
		t.Errorf("two generators are set as %s", html.Markup)
	}
}

func TestHelp(t *testing.T) {
	if page, err := Help(t.Context(), "orbits"); err != nil || !value.Is[*value.Report](page) {
		t.Errorf("help gives %v, %v", page, err)
	}
	if _, err := Help(t.Context(), "zzzz\nx = 1"); err == nil || FaultOf(err).Line != "" {
		t.Errorf("help on nothing gives %v", err)
	}
}

func TestTheVocabularyKnowsTheUsersFunctions(t *testing.T) {
	d, _, _ := enter(t, "twice(a, b) = 2 * a")
	words := d.Vocabulary()
	if call, param := words.CallAt("order(twice(1, ", 15); call.Name != "twice" || param != 1 {
		t.Errorf("the cursor is in %v, at %d", call, param)
	}
	if offer := words.Complete("1 + twi"); offer.Start != 4 || len(offer.Candidates) != 1 {
		t.Errorf("the offer is %v", offer)
	}
	if word := WordAt("1 + twice(2)", 6); word != "twice" {
		t.Errorf("the word is %q", word)
	}
}

func TestSpansCoverTheCode(t *testing.T) {
	got := Spans(`order(x) + 12 # "c"`)
	want := []Span{{"order", "function"}, {"(x) + ", ""}, {"12", "number"}, {" ", ""}, {`# "c"`, "comment"}}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
