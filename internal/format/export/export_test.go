package export

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"permrepl/internal/core/coset"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

var update = flag.Bool("update", false, "rewrite the files in testdata with the output of today")

// hostile is a text that tries to be a formula, markup and an escape code at once.
const hostile = "=1+1 <b>&amp;</b> *a* `b` $x_1$ \\input{x} % \"q\" |\x1b[2J\u009b σ²"

func cayleyOfC4() *value.Table {
	r := perm.Cycle(4, 0, 1, 2, 3)
	powers := []int{0, 2, 1, 3} // grouped by the cosets of <r^2>; this order is its own inverse
	c := &value.Cayley{Cosets: []int{0, 0, 1, 1}, Product: func(a, b int) int { return powers[(powers[a]+powers[b])%4] }}
	for _, k := range powers {
		c.Elements = append(c.Elements, r.Power(k))
	}
	heads := value.Each(c.Elements, value.NewPerm)
	return &value.Table{
		Title: "C4", Corner: "*", ColumnHeads: heads, RowHeads: heads, Height: 4, Width: 4, Cayley: c,
		Cell: func(a, b int) value.Value { return heads[c.Product(a, b)] },
	}
}

func samples() []value.Value {
	swap, s3 := perm.Cycle(3, 0, 1), group.Symmetric(3)
	table := value.NewTable(hostile, []string{"n", hostile}, [][]value.Value{
		{value.NewInt(-1), value.Text(hostile)}, {value.NewRat(big.NewRat(-7, 2)), value.PointSet([]int{0, 3})},
	})
	graph := &value.Graph{
		Title: hostile, Levels: []string{"low", "high"}, Mark: "normal", EdgeKinds: []string{"a", hostile},
		Nodes: []value.Node{
			{Value: value.NewInt(1), Label: "1", Marked: true}, {Value: value.NewInt(2), Label: hostile, Note: hostile, Level: 1},
		},
		Edges: []value.Edge{{From: 0, To: 1}, {From: 1, To: 0, Kind: 1}},
	}
	report := &value.Report{Title: "Why"}
	report.Add(value.Paragraph, "1. "+hostile)
	report.Add(value.Heading, "Steps")
	report.Add(value.Step, "1  → 2 ```")
	report.AddFact("order", value.NewInt(6))
	report.AddFigure(table)
	report.Add(value.Conclusion, "So it is.")
	return []value.Value{
		value.NewList(value.NewInt(1<<53-1), value.NewInt(1<<53), value.Bool(true), value.IntList([]int{1, 2})),
		value.Text(hostile),
		value.NewGroup(s3),
		value.NewCoset(coset.Coset{Last: group.New(3, swap), Rep: perm.Cycle(3, 0, 2)}),
		&words.Word{Syllables: []words.Syllable{{Name: "s_1", Power: -1}}, Perm: swap},
		&value.Polynomial{Terms: []value.Term{
			{Coefficient: big.NewRat(1, 2), Powers: []value.VariablePower{{Variable: 1, Exponent: 2}}},
			{Coefficient: big.NewRat(1, 2), Powers: []value.VariablePower{{Variable: 2, Exponent: 1}}},
		}},
		value.NewTable("", nil, [][]value.Value{value.IntList([]int{1, 2}).Items(), value.IntList([]int{2, 1}).Items()}),
		cayleyOfC4(), table, graph, report,
	}
}

func written(t *testing.T, v value.Value, name string) (string, error) {
	t.Helper()
	f, err := Named(name)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	err = Write(t.Context(), &out, v, f, value.Style{})
	return out.String(), err
}

// TestEverySampleInEveryFormat compares with testdata, where each format has a file.
func TestEverySampleInEveryFormat(t *testing.T) {
	for _, name := range Names() {
		var all strings.Builder
		for _, v := range samples() {
			text, err := written(t, v, name)
			if err != nil {
				text = "error: " + err.Error() + "\n"
			}
			if _, body, isPage := strings.Cut(text, "<body>\n"); isPage {
				text = body
			}
			if strings.ContainsAny(text, "\x1b\u009b") {
				t.Errorf("%s as %s holds an escape code", v.Noun(), name)
			}
			fmt.Fprintf(&all, "==== %s\n%s", v.Noun(), text)
		}
		path := filepath.Join("testdata", name+".golden")
		if *update {
			if err := os.WriteFile(path, []byte(all.String()), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(path); err != nil || all.String() != string(want) {
			t.Errorf("%s differs (%v): run the test with -update, and read the diff", path, err)
		}
	}
}

func TestJSONKeepsTextsAndIntegersExact(t *testing.T) {
	for _, v := range samples() {
		if text, _ := written(t, v, "json"); !json.Valid([]byte(text)) {
			t.Errorf("not JSON: %s", text)
		}
	}
	text, _ := written(t, value.NewList(value.Text(hostile), value.NewInt(1<<53+1)), "json")
	var back []string
	if err := json.Unmarshal([]byte(text), &back); err != nil || back[0] != hostile || back[1] != "9007199254740993" {
		t.Errorf("got %q, %v", back, err)
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	cells := value.Texts([]string{"=1", " +1", "-1+1", "@a", "a=1", "-12"})
	text, _ := written(t, value.NewList(value.NewList(cells...)), "csv")
	row, err := csv.NewReader(strings.NewReader(text)).Read()
	if got, want := strings.Join(row, "|"), "'=1|' +1|'-1+1|'@a|a=1|-12"; err != nil || got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

func TestSVGHasNoElementOfTheUsers(t *testing.T) {
	for _, v := range samples() {
		if !value.Is[*value.Graph](v) {
			continue
		}
		text, _ := written(t, v, "svg")
		for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			}
			if element, ok := token.(xml.StartElement); err != nil || ok && element.Name.Local == "b" {
				t.Fatalf("got %v, %v", token, err)
			}
		}
	}
}

func TestForFile(t *testing.T) {
	f, err := ForFile("notes/S3.G")
	var out strings.Builder
	if err == nil {
		err = Write(t.Context(), &out, value.NewGroup(group.New(0)), f, value.Style{Notation: perm.Compact})
	}
	if want := "G := Group([()]);\n"; err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", out.String(), err, want)
	}
	if _, err := ForFile("a.xlsx"); err == nil || !strings.Contains(err.Error(), ".csv") {
		t.Errorf("got %v", err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for i, f := range formats {
		err := Write(ctx, io.Discard, cayleyOfC4(), Format{index: i}, value.Style{})
		if f.fits(cayleyOfC4()) && !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", f.name, err)
		}
	}
}
