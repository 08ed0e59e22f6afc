package eval_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"permrepl/internal/value"
)

var lawSeeds = flag.Int("laws", 0, "ask every law in three scenes of every group, under both settings, with so many seeds")

// A scene binds G and T to one group, reached by two routes.
type scene struct {
	traits, setup string
}

// linesOf returns the lines of the files in testdata/laws with an ending, without blank lines and comments.
func linesOf(t *testing.T, ending string) (lines []string) {
	t.Helper()
	paths, _ := filepath.Glob("testdata/laws/*" + ending)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
				lines = append(lines, line)
			}
		}
	}
	if len(lines) == 0 {
		t.Fatalf("no file in testdata/laws ends in %s", ending)
	}
	return lines
}

var (
	lawParts     = regexp.MustCompile(`^(?:(-?)(\S\S?): )?(.*?)(?: \| ((?:for|\$).*))?$`)
	abbreviation = regexp.MustCompile(`\$\w+`)
	// Under left-to-right these multiply against their names, which earns a note.
	twoProducts = regexp.MustCompile(`Q8|[GS]L\(\d, \d\)`)
)

// claims returns the laws that suit the scene, as expressions.
func (s scene) claims(laws []string) (claims []string) {
	ranges, law := map[string]string{}, "*"
	if strings.Contains(s.traits, "+") {
		law = "+"
	}
	for _, line := range laws {
		if name, text, _ := strings.Cut(line, " "); name[0] == '$' {
			ranges[name] = text
			continue
		}
		parts := lawParts.FindStringSubmatch(line)
		if (parts[2] == "" || strings.ContainsAny(s.traits, parts[2])) == (parts[1] == "-") || strings.Contains(s.setup, "left-to-right") && twoProducts.MatchString(line) {
			continue
		}
		claim := parts[3]
		if parts[4] != "" {
			claim = "all([" + claim + " " + parts[4] + "])"
		}
		claim = abbreviation.ReplaceAllStringFunc(claim, func(name string) string { return ranges[name] })
		claims = append(claims, strings.ReplaceAll(claim, "·", law))
	}
	return claims
}

// descend passes to a subgroup or a quotient, by both routes. It is proper and not trivial where there is such a one.
func (s scene) descend(t *testing.T, depth int, rng *rand.Rand) scene {
	t.Helper()
	among := []string{"subgroups(G)", "normal_subgroups(G)"}[rng.IntN(2)]
	u := newUser(t.TempDir())
	u.must(t, s.setup)
	among = fmt.Sprintf("([N for N in %s if 1 < |N| and |N| < |G|] + [G])", among)
	count := u.valueOf(t, among).(*value.List).Len()
	s.setup += fmt.Sprintf("\nN%d = %s[%d]\n", depth, among, 1+rng.IntN(max(count-1, 1)))
	if !strings.Contains(among, "normal") {
		s.setup += fmt.Sprintf("G = N%d; T = subgroup(T, generators(G))", depth)
		return s
	}
	kept := "+"
	if strings.Contains(s.traits, "c") {
		kept = "+pc"
	}
	s.traits = strings.Join(regexp.MustCompile("["+kept+"]").FindAllString(s.traits, -1), "")
	s.setup += fmt.Sprintf("G = G/N%d; T = natural_map(T, N%[1]d)(T)", depth)
	return s
}

// check asks one in so many of the laws.
func (s scene) check(t *testing.T, laws []string, oneIn int, rng *rand.Rand) {
	t.Helper()
	u := newUser(t.TempDir())
	u.must(t, s.setup)
	for _, claim := range s.claims(laws) {
		if rng.IntN(oneIn) != 0 {
			continue
		}
		if shown, err := u.run(t.Context(), claim); err != nil || !strings.HasSuffix(shown, "true") {
			t.Errorf("%s\n%s\ngives %s %v", s.setup, claim, shown, err)
		}
	}
}

// TestTheLawsOfAlgebra asks every law of every kind of group, and a seeded share of them of its subgroups and quotients, under
// either setting of compose.
func TestTheLawsOfAlgebra(t *testing.T) {
	laws, oneIn := linesOf(t, ".laws"), 3
	if *lawSeeds > 0 {
		oneIn = 1
	}
	for i, line := range linesOf(t, ".groups") {
		traits, setup, _ := strings.Cut(line, " ")
		top := scene{traits, strings.TrimSpace(setup)}
		t.Run(top.setup, func(t *testing.T) {
			t.Parallel()
			top.check(t, laws, 1, rand.New(rand.NewPCG(0, 0)))
			for seed := range max(2**lawSeeds, 1) {
				s, rng := top, rand.New(rand.NewPCG(uint64(seed), uint64(i)))
				if (seed+i)%2 == 0 && !twoProducts.MatchString(s.setup) {
					s.setup = ":set compose left-to-right\n" + s.setup
					s.check(t, laws, oneIn, rng)
				}
				for depth := range 2 {
					s = s.descend(t, depth, rng)
					s.check(t, laws, oneIn, rng)
				}
			}
		})
	}
}
