package eval_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"permrepl/internal/value"
)

// oneValue asks in every way whether x and y are the same.
const oneValue = "[len({x, y}) == 1, x in [y], x in {y}, {x} == {y}, len({x: 1, y: 2}) == 1, x in {y: 1}, len(tally([x, y])) == 1, [[x]] == [[y]]]"

// A row of the table in the manual is one value.
type row struct {
	values []value.Value
	texts  []string
	parent string
	plain  string
}

func tableOfIdentity(t *testing.T) (*user, []row) {
	t.Helper()
	page, err := os.ReadFile("../docs/methods/values.md")
	if err != nil {
		t.Fatal(err)
	}
	u, code := newUser(t.TempDir()), regexp.MustCompile("`([^`]+)`")
	parts := strings.Split(string(page), "```")
	u.must(t, parts[1])
	var rows []row
	for _, line := range strings.Split(strings.Split(parts[2], "\n\n")[1], "\n")[2:] {
		cells := strings.Split(line, "|")
		r := row{parent: strings.TrimSpace(cells[3]), plain: strings.Trim(cells[4], " `")}
		for _, found := range code.FindAllStringSubmatch(cells[2], -1) {
			r.values, r.texts = append(r.values, u.valueOf(t, found[1])), append(r.texts, found[1])
		}
		rows = append(rows, r)
	}
	return u, rows
}

// ask returns the last line that a question about x and y shows, or "error".
func (u *user) ask(t *testing.T, x, y value.Value, question string) string {
	t.Helper()
	u.session.Bind("x", x)
	u.session.Bind("y", y)
	shown, err := u.run(t.Context(), question)
	if err != nil && !strings.Contains(err.Error(), "internal error") {
		return "error"
	}
	return shown[strings.LastIndex(shown, "\n")+1:]
}

func TestEveryPairKeepsToTheTableInTheManual(t *testing.T) {
	u, rows := tableOfIdentity(t)
	for i, a := range rows {
		for k, x := range a.values {
			if a.plain != "" && value.IsElement(x) && u.ask(t, x, x, fmt.Sprintf("x == %s and %[1]s in {x}", a.plain)) != "true" {
				t.Errorf("%s is not read as %s", a.plain, a.texts[k])
			}
			for j, b := range rows {
				for l, y := range b.values {
					if fault := checkPair(t, u, x, y, i == j, a.parent, b.parent); fault != "" {
						t.Errorf("for x = %s and y = %s, %s", a.texts[k], b.texts[l], fault)
					}
				}
			}
		}
	}
}

func checkPair(t *testing.T, u *user, x, y value.Value, same bool, parent, otherParent string) string {
	t.Helper()
	elements := value.IsElement(x) && value.IsElement(y)
	byPoints := value.IsPerm(x) && value.IsPerm(y) && (parent == "permutations" || otherParent == "permutations")
	member := parent == "cosets of "+otherParent || otherParent == "cosets of "+parent
	want := fmt.Sprint(same)
	if elements && parent != otherParent && !byPoints && !member {
		want = "error"
	}
	if got := u.ask(t, x, y, "x == y"); got != want && (got != "error" || elements || same) {
		return "x == y gives " + got
	}
	if got := u.ask(t, x, y, "len({x, y}) + len({x: 1, y: 2}) + len(tally([y, x]))"); got != map[bool]string{true: "3", false: "6"}[same] {
		return "sets and dictionaries have " + got + " items"
	}
	if got := u.ask(t, x, y, "set("+oneValue+")"); same && got != "{true}" {
		return "they are not one in every way: " + got
	}
	if got := u.ask(t, x, y, "|<x, y>| > 0"); elements && !byPoints && !member && (got == "true") != (parent == otherParent) {
		return "<x, y> gives " + got
	}
	return ""
}

// isPlain reports whether a value is, or holds, what a group may read as one of its elements.
func isPlain(v value.Value) bool {
	items, _ := value.Listed(v)
	return value.IsScalar(v) || value.Is[value.Text](v) || value.Is[*value.List](v) || slices.ContainsFunc(items, isPlain) ||
		value.Is[value.Integral](v) && !value.IsElement(v)
}

func samplesToCompare(t *testing.T, u *user) (values []value.Value) {
	t.Helper()
	for _, source := range valueKinds {
		if v := u.valueOf(t, source); !value.Is[*value.Function](v) && !value.IsDisplay(v) {
			values = append(values, v)
		}
	}
	return values
}

func TestSetsAgreeWithEqualityOnEveryPairOfKinds(t *testing.T) {
	u, ctx := newUser(t.TempDir()), t.Context()
	values := slices.DeleteFunc(samplesToCompare(t, u), isPlain)
	for _, a := range values {
		for _, b := range values {
			same, _ := value.Alike(ctx, a, b) // unrelated values are not the same
			set, err := value.NewSet(ctx, a, b)
			if err != nil {
				t.Fatal(err)
			}
			place, err := value.Position(ctx, value.NewList(a), b)
			if err != nil || same != (set.Len() == 1) || same != (place == 0) {
				t.Errorf("%s == %s is %v, but their set has %d items, and the position is %d: %v", value.Summary(ctx, a, value.Style{}),
					value.Summary(ctx, b, value.Style{}), same, set.Len(), place, err)
			}
		}
	}
}

func TestASetOfEveryKindFindsItsItems(t *testing.T) {
	u, ctx, rng := newUser(t.TempDir()), t.Context(), rand.New(rand.NewPCG(1, 9))
	values := samplesToCompare(t, u)
	twice := slices.Concat(values, samplesToCompare(t, newUser(t.TempDir())))
	whole, err := value.NewSet(ctx, values...)
	for trial := 0; trial < 3 && err == nil; trial++ {
		rng.Shuffle(len(twice), func(i, j int) { twice[i], twice[j] = twice[j], twice[i] })
		grown := value.SortedSet(nil)
		for i := 0; i < len(twice) && err == nil; i++ {
			grown, err = value.Union(ctx, grown, value.SortedSet(twice[i:i+1]))
		}
		if same, _ := value.Equal(ctx, grown, whole); !same {
			t.Errorf("a set that grew has %d items, and not %d", grown.Len(), whole.Len())
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range twice {
		if _, found, err := whole.Find(ctx, v); !found {
			t.Errorf("%s is not found: %v", value.Summary(ctx, v, value.Style{}), err)
		}
	}
}

// A sort compares only some pairs, so a value of a third kind must not keep two equal ones from meeting.
func TestNoValueComesBetweenEqualOnes(t *testing.T) {
	u, rows := tableOfIdentity(t)
	for _, source := range []string{"(18 19)", "(1 19)", `"a"`, "100", "{}", "{100}", "<(18 19)>", "S9", "[100]"} {
		other := u.valueOf(t, source)
		for _, r := range rows {
			for first := range r.values {
				set, err := value.NewSet(t.Context(), slices.Insert(slices.Clone(r.values), first, other)...)
				if err != nil || set.Len() != 2 {
					t.Errorf("%s and %s make a set of %d: %v", r.texts, source, set.Len(), err)
				}
			}
		}
	}
}
