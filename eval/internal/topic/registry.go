// Package topic gathers the built-ins, which stand in one package for each topic, and the ready names.
package topic

import (
	"strings"
	"sync"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/actions"
	"permrepl/eval/internal/topic/book"
	"permrepl/eval/internal/topic/cameron"
	"permrepl/eval/internal/topic/characters"
	"permrepl/eval/internal/topic/conjugacy"
	"permrepl/eval/internal/topic/constructions"
	"permrepl/eval/internal/topic/counting"
	"permrepl/eval/internal/topic/course"
	"permrepl/eval/internal/topic/general"
	"permrepl/eval/internal/topic/groups"
	"permrepl/eval/internal/topic/lattices"
	"permrepl/eval/internal/topic/lecturer"
	"permrepl/eval/internal/topic/linear"
	"permrepl/eval/internal/topic/maps"
	"permrepl/eval/internal/topic/normal"
	"permrepl/eval/internal/topic/permutations"
	"permrepl/eval/internal/topic/presented"
	"permrepl/eval/internal/topic/representations"
	"permrepl/eval/internal/topic/series"
	"permrepl/eval/internal/topic/sigma"
	"permrepl/eval/internal/topic/smallgroups"
	"permrepl/eval/internal/topic/tables"
)

// topics has every record. One that Extends another is in there too.
var topics = sync.OnceValue(func() []builtin.Topic {
	return []builtin.Topic{
		general.Topic(),
		permutations.Topic(),
		groups.Topic(),
		course.Topic(),
		book.Topic(),
		actions.Topic(),
		tables.Topic(),
		lattices.Topic(),
		conjugacy.Topic(),
		series.Topic(),
		normal.Topic(),
		smallgroups.Topic(),
		maps.Topic(),
		constructions.Topic(),
		presented.Topic(),
		characters.Topic(),
		linear.Topic(),
		representations.Topic(),
		sigma.Topic(),
		cameron.Topic(),
		counting.Topic(),
		lecturer.Topic(),
	}
})

var index = sync.OnceValue(func() map[string]*builtin.Builtin {
	byName := map[string]*builtin.Builtin{}
	var extensions []*builtin.Builtin
	for _, topic := range topics() {
		for i := range topic.Builtins {
			b := &topic.Builtins[i]
			if b.Extends {
				extensions = append(extensions, b)
				continue
			}
			for _, name := range append([]string{b.Name}, b.Aliases...) {
				byName[name], byName[builtin.Fold(name)] = b, b
			}
		}
	}
	for _, b := range extensions {
		byName[b.Name].Extend(b)
	}
	return byName
})

// Topics lists every record, by topic. The caller must not change the result.
func Topics() []builtin.Topic {
	index()
	return topics()
}

// Records yields every record, also those that extend another.
func Records(yield func(*builtin.Builtin) bool) {
	for _, topic := range Topics() {
		for i := range topic.Builtins {
			if !yield(&topic.Builtins[i]) {
				return
			}
		}
	}
}

// All yields the first record of every built-in.
func All(yield func(*builtin.Builtin) bool) {
	Records(func(b *builtin.Builtin) bool { return b.Extends || yield(b) })
}

// Lookup returns the built-in of that name, in any of its spellings, or nil.
func Lookup(name string) *builtin.Builtin {
	if b := index()[name]; b != nil {
		return b
	}
	return index()[builtin.Fold(name)]
}

// NoWorking is the error for an expression that explain does not cover.
func NoWorking(expression string) error {
	var names []string
	for b := range All {
		if b.Explains() {
			names = append(names, b.Name)
		}
	}
	return builtin.Failf("explain has no working to show for %s", expression).
		WithHint("it takes a product, a power, |x|, a test with in, <= or ==, or a call of %s", strings.Join(names, ", "))
}
