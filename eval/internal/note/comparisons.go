package note

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/internal/value/quaternions"
)

// Values of different kinds are never equal, so a test that mixes them is false without a word. This file finds those
// that would be true if read as their writer may have meant.

// A mismatch is a test that came out "not equal" or "not in".
type mismatch struct {
	Reader
	left, right grammar.Expr
	a, b        value.Value
}

// A finding is the kind and the text of a note. The zero finding is none.
type finding struct{ kind, text string }

func found(kind, format string, args ...any) finding {
	return finding{kind, fmt.Sprintf(format, args...)}
}

// mostCompared bounds the size of a collection that is compared a second time, for the sake of a note.
const mostCompared = 1000

// mostExamined bounds how many comparisons of collections one statement examines, so that a long loop soon pays nothing.
const mostExamined = 500

// Comparison looks at a comparison whose answer is holds.
func (r Reader) Comparison(e *grammar.Binary, a, b value.Value, holds bool) error {
	if r.Restoring() {
		return nil
	}
	if value.Is[value.Collection](a) || value.Is[value.Collection](b) {
		if r.examined++; r.examined > mostExamined {
			return nil
		}
	}
	m := mismatch{r, e.Left, e.Right, a, b}
	var result finding
	switch {
	case e.Op == grammar.Equal && !holds, e.Op == grammar.NotEqual && holds:
		if result = m.unequal(); result.kind == "" {
			result = mismatch{r, e.Right, e.Left, b, a}.unequal()
		}
	case e.Op == grammar.In && !holds, e.Op == grammar.NotIn && holds:
		result = m.outside()
	case holds && (e.Op == grammar.AtMost || e.Op == grammar.Less) && e.Notation == "" && value.Is[*value.Set](a):
		result = m.subset()
	case strings.ContainsAny(string(e.Op), "<>") && e.Notation == "" && both[*value.List](a, b):
		result = m.listsInOrder(e.Op, holds)
	}
	return r.give(e, result)
}

// unequal examines a == b by the kind of a.
func (m mismatch) unequal() finding {
	if shadowed := m.shadowedName(); shadowed.kind != "" {
		return shadowed
	}
	if p, ok := m.b.(value.Perm); ok && p.IsIdentity() && maps.IsMap(m.a) && !value.IsElement(m.a) {
		return found("identity map", "%s is a map, which equals no permutation; for the identity map, write order(%[1]s) == 1", m.Quote(m.left))
	}
	switch a := m.a.(type) {
	case value.Bool:
		if n, ok := smallInt(m.b); ok && (n == 1 && bool(a) || n == 0 && !bool(a)) || m.b == value.Value(value.Text(fmt.Sprint(a))) {
			return found("truth", "%s is a truth value, which equals no number or text; compare it with true or false", m.Quote(m.left))
		}
	case value.Text:
		for _, side := range []grammar.Expr{m.left, m.right} {
			if examine := m.rulesOf(side).unequal; examine != nil {
				return examine(m, string(a))
			}
		}
	case value.Perm:
		if pair := grammar.TupleEntries(m.left); len(pair) == 2 && value.Is[value.Int](m.b) {
			return found("gcd", "%s is read as a cycle; for the greatest common divisor, write gcd%[1]s", m.Quote(m.left))
		}
		if n, ok := smallInt(m.b); ok && n == 0 && a.IsIdentity() {
			return found("zero", "permutations multiply, so their identity is e or 1, and never equals 0; write == e")
		}
		return m.permAsList(a.Perm)
	case *value.List:
		if isCommutator(m.left, a) && (value.IsElement(m.b) || value.IsSetLike(m.b) || value.IsNumber(m.b)) {
			return m.commutator(m.left)
		}
		if value.Is[*value.Function](firstItem(a)) && maps.IsMap(m.b) {
			return found("arrows", "%s is a list of functions; the map with those images is hom(G, H, %[1]s)", m.Quote(m.left))
		}
		return m.list(a)
	case value.Collection:
		return m.collection(a)
	}
	return finding{}
}

// shadowedName finds e, or a quaternion, that the user has bound to a number but compares with an element.
func (m mismatch) shadowedName() finding {
	written, own, other := m.left, m.a, m.b
	if braces, ok := written.(*grammar.Collection); ok && len(braces.Items) == 1 {
		written, own, other = braces.Items[0], firstItem(own), firstItem(other)
	}
	name, ok := written.(*grammar.Name)
	if !ok || !value.IsNumber(own) || !value.IsElement(other) && !value.Is[*value.Group](other) {
		return finding{}
	}
	switch d := value.DomainOf(other); {
	case name.Text == "e" && d.Numbered(), name.Text == "id" && d.Numbered():
		return found("identity", "%s is your own value %s here, and no longer the identity; write () for the identity", name.Text, m.brief(own))
	case len(name.Text) == 1 && m.IsReady(name.Text) && d.Same(quaternions.Q8().Domain):
		return found("quaternion", "%s is your own value %s here, and no longer the quaternion; give yours another name", name.Text, m.brief(own))
	}
	return finding{}
}

// firstItem returns the first item of a list or set that has one, and otherwise v.
func firstItem(v value.Value) value.Value {
	if first, _ := value.Ends(v); first != nil {
		return first
	}
	return v
}

// fewItems returns the items of a list or a set, or nil if there are too many to look at.
func fewItems(v value.Value) []value.Value {
	if n, isListed := lengthOf(v); !isListed || n > mostCompared {
		return nil
	}
	items, _ := value.Listed(v)
	return items
}

// lengthOf returns the length of a list or a set, and whether v is one.
func lengthOf(v value.Value) (int, bool) {
	switch v := v.(type) {
	case *value.List:
		return v.Len(), true
	case *value.Set:
		return v.Len(), true
	}
	return 0, false
}

var (
	otherSpellings = strings.NewReplacer(" ", "", "_", "", "×", "x", "⊕", "x", "Z", "C", "V4", "C2xC2", "K4", "C2xC2", "⋊", ":")
	otherNames     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bD3\b`) })
)

func (m mismatch) sign(name string) finding {
	if name != "even" && name != "odd" {
		return finding{}
	}
	return found("sign", "sign gives 1 or -1, which equals no text; write is_even(a)")
}

func (m mismatch) structure(name string) finding {
	plain := func(s string) string { return otherSpellings.Replace(otherNames().ReplaceAllString(s, "S3")) }
	other, isText := m.b.(value.Text)
	if m.rulesOf(m.left).unequal == nil || !value.Is[*value.Group](m.b) && (!isText || plain(string(other)) != plain(name)) {
		return finding{}
	}
	return found("structure", "structure gives a text, here %s, which equals only the same text; to compare groups, write is_isomorphic(G, H)",
		m.brief(m.a))
}

func (m mismatch) permAsList(p perm.Perm) finding {
	items := fewItems(m.b)
	points, err := value.AsPoints(items)
	if len(items) < 2 || err != nil || !value.Is[*value.List](m.b) {
		return finding{}
	}
	images, imagesErr := perm.FromImages(points)
	cycle, cycleErr := perm.FromCycles(perm.RightToLeft, points)
	if imagesErr == nil && images.Equal(p) || cycleErr == nil && cycle.Equal(p) {
		return found("permutation as a list", "%s is a permutation, which equals no list; write perm(L) for the permutation with the images L, "+
			"cycle(L) for the cycle, or [a, b] for a pair", m.Quote(m.left))
	}
	return finding{}
}

// list finds a list written out with the right items in another order.
func (m mismatch) list(a *value.List) finding {
	if !m.rulesOf(m.left).unordered || !is[*grammar.Collection](m.right) || !value.Is[*value.List](m.b) || len(fewItems(m.b)) != a.Len() {
		return m.collection(a)
	}
	sorted := func(v value.Value) value.Value {
		return value.NewList(slices.SortedFunc(slices.Values(fewItems(v)), func(a, b value.Value) int {
			order, _ := value.Compare(m.Ctx, a, b) // an interrupt is noticed after the note
			return order
		})...)
	}
	if m.surelyEqual(sorted(a), sorted(m.b)) {
		return found("order of items", "these lists have the same items, but their order counts; write sort(%s) == sort(%s)",
			m.Quote(m.left), m.Quote(m.right))
	}
	return m.collection(a)
}

// listsInOrder finds <= for "is a subset of", between lists that stand for sets.
func (m mismatch) listsInOrder(op grammar.Op, holds bool) finding {
	standsForSet := func(e grammar.Expr) bool { return m.rulesOf(e).unordered && !m.rulesOf(e).isType }
	first := firstItem(m.a)
	if m.HasNoted("subset") || !value.Is[*value.Group](first) && !standsForSet(m.left) && !standsForSet(m.right) {
		return finding{}
	}
	if asSets, err := m.CompareAsSets(op, m.a, m.b); err != nil || asSets == holds {
		return finding{}
	}
	return found("subset", "%s compares lists by their first difference, as a dictionary does words; for subsets, write set(%s) %[1]s set(%[3]s)",
		op, m.Quote(m.left), m.Quote(m.right))
}

func (m mismatch) collection(a value.Collection) finding {
	g, isGroup := a.(*value.Group)
	n, isInteger := smallInt(m.b)
	length, _ := lengthOf(a)
	switch {
	case isGroup && g.IsTrivial() && meansTrivial(m.b):
		return found("trivial", "%s is the trivial group, which equals {e} but not %s; write == {e}, or |%[1]s| == 1", m.Quote(m.left), m.Quote(m.right))
	case isGroup && value.Is[*value.Group](m.b):
		return m.groups(g, m.b.(*value.Group))
	case isInteger && value.IsSetLike(a) && m.surelyEqual(m.size(a), value.NewInt(n)):
		return found("size", "%s is %s, which equals no number; its size is |%[1]s|", m.Quote(m.left), a.Noun())
	case length == 1 && value.IsSetLike(a) && !value.Is[value.Collection](m.b) && m.surelyEqual(firstItem(a), m.b):
		return found("singleton", "%s is a set with one element, which it does not equal; write {%s}", m.Quote(m.left), m.Quote(m.right))
	case value.Parts(a) <= mostCompared && value.Parts(m.b) <= mostCompared && differInBrackets(a, m.b) && !m.HasNoted("set or list") && m.surelyEqual(m.asSets(a), m.asSets(m.b)):
		return found("set or list", "these have the same items, but a set never equals a list; write set(L) for a list L, or {1..3} for a range")
	}
	return finding{}
}

func (m mismatch) size(c value.Collection) value.Value {
	size, err := c.Size(m.Ctx)
	if err != nil {
		return value.Bool(false)
	}
	return value.NewBig(size)
}

// meansTrivial reports whether a book might write v for the trivial group: 1, 0, e, {1}, {0} or {}.
func meansTrivial(v value.Value) bool {
	if n, isListed := lengthOf(v); isListed && n != 1 {
		return n == 0
	}
	n, isInteger := smallInt(firstItem(v))
	p, isPerm := value.AsPerm(firstItem(v))
	return isInteger && (n == 0 || n == 1) || isPerm && p.IsIdentity()
}

// groups finds == for "is isomorphic to", between a group whose points are of our making and a well-known one.
func (m mismatch) groups(g, h *value.Group) finding {
	made, isOperation := m.left.(*grammar.Binary)
	onto, _ := g.Domain.Quotient()
	name, isName := m.right.(*grammar.Name)
	known, isProduct := m.right.(*grammar.Binary)
	isKnown := isName && m.IsReady(name.Text) || isProduct && known.Op == grammar.Cross
	isMade := onto != nil || isOperation && made.Op == grammar.Cross || isName && name.Text[0] == 'C' && g.Degree() != h.Degree() && m.rulesOf(m.left).Name != ""
	if isKnown && isMade && m.surelyEqual(m.size(g), m.size(h)) {
		return found("isomorphic", "== asks whether two groups have the same permutations; for the same structure, write is_isomorphic(%s, %s)",
			m.Quote(m.left), m.Quote(m.right))
	}
	return finding{}
}

// differInBrackets reports whether one value has a list where the other has a set, going by their first items.
func differInBrackets(a, b value.Value) bool {
	for value.Is[value.Collection](a) && value.Is[value.Collection](b) {
		if value.Is[*value.List](a) != value.Is[*value.List](b) {
			return true
		}
		a, _ = value.Ends(a)
		b, _ = value.Ends(b)
	}
	return false
}

func (r Reader) surelyEqual(a, b value.Value) bool {
	same, err := value.Alike(r.Ctx, a, b)
	return same && err == nil
}

func smallInt(v value.Value) (int, bool) {
	if n, isInt := v.(value.Int); isInt {
		return n.Small()
	}
	return 0, false
}

// asSets returns v with a set in place of each short list, at any depth.
func (m mismatch) asSets(v value.Value) value.Value {
	if n, isListed := lengthOf(v); !isListed || n > mostCompared || m.Ctx.Err() != nil {
		return v
	}
	set, err := value.NewSet(m.Ctx, value.Each(fewItems(v), m.asSets)...)
	if err != nil {
		return v
	}
	return set
}

// outside examines a in b.
func (m mismatch) outside() finding {
	if shadowed := m.shadowedName(); shadowed.kind != "" {
		return shadowed
	}
	first := firstItem(m.b)
	n, isListed := lengthOf(m.b)
	switch {
	case value.Is[value.Int](m.a) && value.Is[value.PermCollection](m.b) && value.DomainOf(m.b) == nil:
		return found("number in a group", "the elements of %s are permutations, and no number is one; the identity is e, a cycle (1 2), "+
			"and the points are 1..degree(G)", m.Quote(m.right))
	case !isListed || n == 0 || n > mostCompared || m.HasNoted("in"):
	case value.Is[value.Collection](m.a) && value.Is[value.Collection](first):
		if value.Parts(m.b) <= 10*mostCompared && differInBrackets(m.a, first) && m.isIn(m.asSets(m.a), m.asSets(m.b)) {
			return found("in", "the items of %s are not of the kind of %s, and a set never equals a list; write set(L) or list(X)",
				m.Quote(m.right), m.Quote(m.left))
		}
	case value.Is[value.Collection](m.a):
		if items := fewItems(m.a); len(items) > 0 && !slices.ContainsFunc(items, func(x value.Value) bool { return !m.isIn(x, m.b) }) {
			return found("in", "in asks for one item; for a subset, write %s ⊆ %s, or set(X) <= set(Y)", m.Quote(m.left), m.Quote(m.right))
		}
	case value.Is[value.Collection](first):
		return m.outsideCollections(first)
	}
	return finding{}
}

// outsideCollections examines a in b, where b holds collections and a is none.
func (m mismatch) outsideCollections(first value.Value) finding {
	if grammar.TupleEntries(m.left) != nil && value.Is[*value.List](first) {
		return found("in", "%s is read as a cycle; a pair is written [a, b]", m.Quote(m.left))
	}
	items := fewItems(m.b)
	if value.Is[value.Collection](items[len(items)-1]) && slices.ContainsFunc(items, func(c value.Value) bool { return m.isIn(m.a, c) }) {
		return found("in", "%s is no item of %s, but lies in one; write any([%[1]s in X for X in %[2]s])", m.Quote(m.left), m.Quote(m.right))
	}
	return finding{}
}

func (m mismatch) isIn(x, whole value.Value) bool {
	in, err := value.Holds(m.Ctx, whole, x)
	return in && err == nil
}
