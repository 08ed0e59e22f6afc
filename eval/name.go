package eval

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/help"
	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/session"
)

func (c *compiler) name(e *grammar.Name) expr {
	ref, sc := c.resolve(e.Text), c.scope
	first, part := ref.places[0], c.partings[e]
	if sc != nil {
		c.seeName(e)
	}
	return func(f *frame) (operand, error) {
		if v := f.variable(first); v.small || v.boxed != nil && v.editor == nil {
			return v.operand, nil
		}
		return f.valueOf(e, ref, sc, part)
	}
}

// seeName keeps the view from a name. One that is sure to have a value needs no view of its letters.
func (c *compiler) seeName(e *grammar.Name) {
	for sc := c.scope; sc != nil; sc = sc.outer {
		if sc.name == e.Text && (sc.kind == fixed || sc.owner != c.routine) {
			return
		}
	}
	if topic.Lookup(e.Text) == nil {
		c.see(e, e.Text)
	}
}

// valueOf returns what a name stands for: the user's value, else a ready name, else a built-in function, else what a book means.
func (f *frame) valueOf(e *grammar.Name, ref reference, sc *scope, part *parting) (operand, error) {
	if x := f.bound(ref); !x.isNothing() {
		return x, nil
	}
	if v, err := f.readyValue(e.Text); v != nil || err != nil {
		return f.checked(e, v, err)
	}
	if b := topic.Lookup(e.Text); b != nil {
		return operandOf(builtinFunction(b)), nil
	}
	if v := cmp.Or(f.symmetry(e, e.Text), f.identityMatrix(e)); v != nil {
		return operandOf(v), nil
	}
	if x, err := f.word(e, part); !x.isNothing() || err != nil {
		return x, err
	}
	if find := f.subscripted(e); find != nil {
		v, err := find()
		return f.checked(e, v, err)
	}
	return operand{}, f.at(e, f.unknown(sc, e.Text))
}

// mostReady bounds how many ready groups an interpreter keeps.
const mostReady = 64

// A readyKey has the one setting that changes what a ready name means.
type readyKey struct {
	name    string
	byOrder bool
}

// readyValue returns the value of a name such as S4, or nil for any other name.
func (r *run) readyValue(name string) (value.Value, error) {
	key := readyKey{name, r.Style().ByOrder}
	if v := r.ready[key]; v != nil {
		return v, nil
	}
	v, err := topic.Ready(r.ctx, r, name)
	if v != nil && len(r.ready) < mostReady {
		r.ready[key] = v
	}
	return v, err
}

func (f *frame) unknown(sc *scope, name string) error {
	e := builtin.Failf("unknown name %s", value.Shorten(name, 60))
	if name == session.Last {
		return builtin.Failf("_ holds the latest result, and there is none yet")
	}
	if factors := strings.Split(name, "x"); len(factors) > 1 && !slices.ContainsFunc(factors, func(s string) bool { return len(s) < 2 || !topic.IsReady(s) }) {
		return e.WithHint("the x of a direct product needs spaces: %s", strings.Join(factors, " x "))
	}
	if point, ok := strings.CutPrefix(name, "G_"); ok && f.find(grammar.Span{}, "G") != nil {
		return e.WithHint("for the stabilizer, write Stab_G(%s)", value.Shorten(point, 20))
	}
	if n, ok := strings.CutPrefix(name, "ord_"); ok {
		return e.WithHint("for the order of a modulo %s, write ord(a, U(%[1]s))", value.Shorten(n, 20))
	}
	const vertices = "ABCDEFGHI"
	if sorted := string(slices.Sorted(slices.Values([]byte(name)))); len(name) > 2 && strings.Contains(vertices, sorted) {
		return e.WithHint("a cycle of letters has spaces: (%s)", spaced(name))
	}
	names := f.session.Names()
	for ; sc != nil; sc = sc.outer {
		names = append(names, sc.name)
	}
	if hint := help.Suggest(name, names); hint != "" {
		return e.WithHint("%s", hint)
	}
	letters := strings.Split(name, "")
	if free := slices.DeleteFunc(slices.Clone(letters), func(l string) bool { return slices.Contains(names, l) }); len(free) == 1 && len(letters) > 1 && unicode.IsLetter([]rune(free[0])[0]) {
		return e.WithHint("for the product %s, first give %s a value", strings.Join(letters, "*"), free[0])
	}
	if utf8.RuneCountInString(name) > 3 {
		return e.WithHint("?WORD searches the help for a function")
	}
	return e.WithHint("give it a value first, as in %s = (1 2 3), or look for a function with :help", value.Shorten(name, 60))
}
