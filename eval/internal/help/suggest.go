package help

import (
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/session"
)

// Suggest returns a hint for an unknown name, or "". It considers the given names, the built-ins and the names that
// other systems use.
func Suggest(name string, names []string) string {
	if hint := foreignHint(builtin.Fold(name)); hint != "" {
		return hint
	}
	for b := range topic.All {
		names = append(names, slices.DeleteFunc(namesOf(b), func(name string) bool { return len(name) < 4 && name != b.Name })...)
	}
	for _, ready := range topic.ReadyNames() {
		names = append(names, ready.Name)
	}
	if near := nearest(name, slices.Concat(names, []string{"true", "false"})); near != nil {
		return "did you mean " + strings.Join(near, " or ") + "?"
	}
	return kindred(name)
}

// SuggestCommand returns a hint for an unknown command.
func SuggestCommand(name string) string {
	var names []string
	for _, c := range Commands() {
		names = append(names, ":"+c.Name)
	}
	return suggestAmong(":"+name, names, "commands")
}

// SuggestSetting returns a hint for an unknown setting.
func SuggestSetting(name string) string {
	var names []string
	for _, s := range session.AllSettings() {
		names = append(names, s.Name)
	}
	return suggestAmong(name, names, "settings")
}

func suggestAmong(name string, names []string, what string) string {
	if near := nearest(name, names); near != nil {
		return "did you mean " + near[0] + "?"
	}
	return "the " + what + " are " + strings.Join(names, ", ")
}

// foreign translates the names, in folded spelling, that users bring from elsewhere and that no record has. A test holds
// it to the records.
var foreign = []struct{ names, hint string }{
	{"quit exit", "to leave, type :quit or press Ctrl-D"},
	{"help", "type :help, or ?NAME for one function"},
	{"last ans", "the latest result is _"},
	{"onsets ontuples onpoints onpairs onsetssets", "the brackets choose the action: stabilizer(G, {1, 2}) fixes a set, and stabilizer(G, [1, 2]) each point"},
	{"filter map", "write a comprehension: [f(x) for x in L if c]"},
	{"append add push", "values never change: write L = L + [x]"},
	{"r s", "in a dihedral group G, as after G = D4, r is the rotation and s a reflection; G<r, s> = K names the generators of any group"},
	{"permutation", "write cycles as (1 2 3), or images as perm([2, 3, 1]); points start at 1"},
	{"transitivegroup primitivegroup", "transitive_groups(n) and primitive_groups(n) are lists, numbered differently from GAP's"},
	{"issubset", "write X ⊆ Y, or X <= Y for sets"},
	{"factorgroup", "write G / N"},
}

func foreignHint(name string) string {
	for _, f := range foreign {
		if slices.Contains(strings.Fields(f.names), name) {
			return f.hint
		}
	}
	return ""
}

// nearest returns up to three of the names that are fewest edits from a word, if those are few for its length.
func nearest(word string, names []string) []string {
	const longest = 40
	if len(word) > longest {
		return nil
	}
	folded := []rune(strings.ToLower(builtin.Fold(word)))
	best := (len(folded) + 1) / 4
	var near []string
	for _, name := range names {
		if len(name) > 2*longest {
			continue
		}
		switch d := editDistance(folded, []rune(strings.ToLower(builtin.Fold(name)))); {
		case d < best:
			best, near = d, []string{name}
		case d == best && len(near) < 3 && !slices.Contains(near, name):
			near = append(near, name)
		}
	}
	return near
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			replace := d[i-1][j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			d[i][j] = min(replace, d[i-1][j]+1, d[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
