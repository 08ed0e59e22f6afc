package syntax

import (
	"slices"
	"strings"
	"testing"
)

// split returns the code without its ‸, and where that was.
func split(marked string) (code string, cursor int) {
	return strings.Replace(marked, "‸", "", 1), strings.Index(marked, "‸")
}

func TestClassify(t *testing.T) {
	const letters = ".CMknt#f!" // one for each Class
	for marked, want := range map[string]string{
		`order(G) + 12 # "x"‸`: `fffff......nn.#####`,
		`if x {"}"}‸`:          `kk...MtttM`,
		`|<a, b>‸|`:            `M......M`,
		`‸<a, b> <= G`:         `M....M.....`,
		`ordr(G))‸`:            `.......!`,
		`:set seed‸`:           `kkkk.tttt`,
	} {
		var got []byte
		for _, class := range Classify(split(marked)) {
			got = append(got, letters[class])
		}
		if string(got) != want {
			t.Errorf("%s: got %s, want %s", marked, got, want)
		}
	}
}

func TestCallsAt(t *testing.T) {
	for marked, want := range map[string][]Call{
		`orbit(‸`:                  {{"orbit", 0}},
		`orbit(<a, b>, {1, ‸2})`:   {{"orbit", 1}},
		`len(orbit(G, (1,2)‸`:      {{"orbit", 1}, {"len", 0}},
		`print("a, b", order(G)‸)`: {{"print", 1}},
		`len(orb‸it`:               {{"orbit", -1}, {"len", 0}},
		`index(G, D‸`:              {{"index", 1}},
		`order(G)‸`:                nil,
	} {
		if got := CallsAt(split(marked)); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", marked, got, want)
		}
	}
}

func TestUnfinishedAgreesOnShortAndLongCode(t *testing.T) {
	long := strings.Repeat("x = 1\n", longestParsed/4)
	for code, want := range map[string]bool{
		"": false, "1 +": true, "f(1, # more": true, "for x in L {\nx": true, "G = <a,": true,
		"<a, b>": false, "5!": false, "a;;": false, "1)": false, ":help (": false, "[1,\n2,": true, "1\n2 # a,": false,
	} {
		if short, long := Unfinished(code), Unfinished(long+code); short != want || long != want {
			t.Errorf("%q: got %v alone and %v after long code, want %v", code, short, long, want)
		}
	}
}

func TestPrintableDisarmsEscapeCodes(t *testing.T) {
	if got, want := Printable("a\x1b[2J\tφ\xff\n"), "a\uFFFD[2J  φ\uFFFD\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
