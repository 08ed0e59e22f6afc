package eval

import (
	"strings"
	"unicode/utf8"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/help"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/session"
)

// A scope is the source that is running and a chain of its local names: parameters and the variables of
// comprehensions. All other names belong to the session.
type scope struct {
	source *grammar.Source
	name   string
	value  value.Value
	outer  *scope

	functionDepth int // the greatest Depth of a function among the local values
}

func (sc *scope) with(name string, v value.Value) *scope {
	inner := &scope{sc.source, name, v, sc, sc.functionDepth}
	if f, ok := v.(*value.Function); ok {
		inner.functionDepth = max(inner.functionDepth, f.Depth)
	}
	return inner
}

// bound returns what the user has bound to a name, or nil.
func (r *run) bound(sc *scope, name string) value.Value {
	for ; sc.outer != nil; sc = sc.outer {
		if sc.name == name {
			return sc.value
		}
	}
	v, _ := r.session.Lookup(name)
	return v
}

// valueOf returns what a name stands for: the user's value, else a ready name, else a built-in function.
func (r *run) valueOf(sc *scope, name string) (value.Value, error) {
	if v := r.bound(sc, name); v != nil {
		return v, nil
	}
	if v, err := r.readyValue(name); v != nil || err != nil {
		return v, err
	}
	if b := builtin.Lookup(name); b != nil {
		return builtinFunction(b), nil
	}
	return nil, r.unknown(sc, name)
}

// mostReady bounds how many ready groups an interpreter keeps.
const mostReady = 64

// readyValue returns the value of a name such as S4, or nil for any other name.
func (r *run) readyValue(name string) (value.Value, error) {
	if v := r.ready[name]; v != nil {
		return v, nil
	}
	v, err := builtin.Ready(r.ctx, r, name)
	if v != nil && len(r.ready) < mostReady {
		r.ready[name] = v
	}
	return v, err
}

func (r *run) unknown(sc *scope, name string) error {
	e := builtin.Failf("unknown name %s", value.Shorten(name, 60))
	if name == session.Last {
		return builtin.Failf("_ holds the latest result, and there is none yet")
	}
	if factors := r.spellAsProduct(sc, name); factors != nil {
		return e.WithHint("for the product, write %s", strings.Join(factors, "*"))
	}
	names := r.session.Names()
	for ; sc.outer != nil; sc = sc.outer {
		names = append(names, sc.name)
	}
	if hint := help.Suggest(name, names); hint != "" {
		return e.WithHint("%s", hint)
	}
	if utf8.RuneCountInString(name) > 3 {
		return e.WithHint("?WORD searches the help for a function")
	}
	return e.WithHint("give it a value first, as in %s = (1 2 3), or look for a function with :help", value.Shorten(name, 60))
}

// spellAsProduct splits a name such as ab into names of permutations, groups or numbers, or returns nil.
func (r *run) spellAsProduct(sc *scope, name string) []string {
	const longest = 12
	if len(name) > longest {
		return nil
	}
	for end := len(name); end > 0; end-- {
		v := r.bound(sc, name[:end])
		if v == nil || !utf8.ValidString(name[:end]) || !value.CanCompose(v) && !value.IsNumber(v) {
			continue
		}
		if end == len(name) {
			return []string{name}
		}
		if others := r.spellAsProduct(sc, name[end:]); others != nil {
			return append([]string{name[:end]}, others...)
		}
	}
	return nil
}
