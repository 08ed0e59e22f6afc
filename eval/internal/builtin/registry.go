package builtin

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// Topic is a section of the help and of the reference.
type Topic struct {
	Name     string // one word, for :help
	Title    string
	Builtins []Builtin
}

// Topics lists every built-in, by topic. The caller must not change the result.
var Topics = sync.OnceValue(func() []Topic {
	return []Topic{
		{"general", "General", slices.Concat(
			collectionBuiltins(), setBuiltins(), choiceBuiltins(), numberBuiltins(), displayBuiltins(), fileBuiltins())},
		{"permutations", "Permutations", permutationBuiltins()},
		{"groups", "Groups", slices.Concat(familyBuiltins(), groupBuiltins(), cosetBuiltins())},
		{"actions", "Actions", slices.Concat(orbitBuiltins(), blockBuiltins())},
		{"tables", "Tables", cayleyBuiltins()},
		{"lattices", "Subgroups", subgroupBuiltins()},
		{"conjugacy", "Structure: conjugacy and search", conjugacyBuiltins()},
		{"series", "Structure: series, chains and words", slices.Concat(seriesBuiltins(), chainBuiltins())},
		{"normal", "Structure: normal subgroups and isomorphism", normalBuiltins()},
		{"constructions", "Structure: well-known groups and products", constructionBuiltins()},
		{"sigma", "Classes under a long cycle", sigmaBuiltins()},
		{"cameron", "Cameron matrices", cameronBuiltins()},
		{"counting", "Counting under any group", countingBuiltins()},
	}
})

var index = sync.OnceValue(func() map[string]*Builtin {
	byName := map[string]*Builtin{}
	for b := range All {
		for _, name := range append([]string{b.Name}, b.Aliases...) {
			byName[name], byName[Fold(name)] = b, b
		}
	}
	return byName
})

// All yields every built-in.
func All(yield func(*Builtin) bool) {
	for _, topic := range Topics() {
		for i := range topic.Builtins {
			if !yield(&topic.Builtins[i]) {
				return
			}
		}
	}
}

// Lookup returns the built-in of that name, in any of its spellings, or nil.
func Lookup(name string) *Builtin {
	if b := index()[name]; b != nil {
		return b
	}
	return index()[Fold(name)]
}

// Fold returns the spelling that stands for all spellings of a name. A name of one letter has only one.
func Fold(name string) string {
	bare := strings.ReplaceAll(name, "_", "")
	if utf8.RuneCountInString(bare) <= 1 {
		return name
	}
	bare = strings.ToLower(bare)
	for _, spelling := range [][2]string{{"centre", "center"}, {"iser", "izer"}, {"colour", "color"}, {"soluble", "solvable"}} {
		bare = strings.ReplaceAll(bare, spelling[0], spelling[1])
	}
	return bare
}
