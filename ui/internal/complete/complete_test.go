package complete

import (
	"os"
	"slices"
	"strings"
	"testing"

	"permrepl/eval"
	"permrepl/grammar"
)

func TestAt(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("data", 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"data/m 11.txt", "day.permrepl", ".hidden"} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	names := []eval.Completion{{Name: "orbits"}, {Name: "orbit"}, {Name: "order"}, {Name: "is_abelian"}, {Name: "order"}}
	for code, want := range map[string][]string{
		"x = [1,\nlen(or": {"x = [1,\nlen(orbit", "x = [1,\nlen(orbits", "x = [1,\nlen(order"},
		"IsAb":            {"is_abelian"},
		"abel":            {"is_abelian"},
		"?ord":            {"?order"},
		":help ord":       {":help order"},
		":time len(ord":   {":time len(order"},
		":q":              {":quit"},
		":set co":         {":set compose "},
		":set theme ":     {":set theme dark", ":set theme light"},
		":load ":          {":load data/", ":load day.permrepl"},
		`read("data/m`:    {`read("data/m 11.txt"`},
		`read(".h`:        {`read(".hidden"`},
		`G \cong`:         {"G ≅"},
		`\lang`:           {"⟨"},
		`x \in`:           {"x ∈"},
		`\sig`:            {"σ"},
		`H \subsete`:      {"H ⊆"},
		`\la`:             {"⟨", "∧", "λ"},
		`S\_12`:           {"S₁₂"},
		`a\^-1`:           {"a⁻¹"},
		`:time \sigma`:    {":time σ"},
		`parse("\langle`:  nil,
		`\nothing`:        nil,
		`"or"`:            nil,
		"1 # or":          nil,
		"or ":             nil,
	} {
		offer := At(code, names)
		var got []string
		for _, c := range offer.Candidates {
			got = append(got, code[:offer.Start]+c.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", code, got, want)
		}
	}
}

func TestSharedEndsOnAWholeCharacter(t *testing.T) {
	offer := Offer{Candidates: []Candidate{{Text: "abα"}, {Text: "abβ"}}}
	if got := offer.Shared("a"); got != "ab" {
		t.Errorf("got %q", got)
	}
}

func TestEverySymbolMeansSomething(t *testing.T) {
	for pair := range slices.Chunk(strings.Fields(symbols), 2) {
		code := "⟨a" + pair[1]
		if slices.ContainsFunc(grammar.Tokens(code), func(token grammar.Token) bool { return token.Kind == grammar.InvalidToken }) {
			t.Errorf(`\%s types %s, which the language does not read`, pair[0], pair[1])
		}
	}
}
