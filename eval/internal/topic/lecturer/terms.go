package lecturer

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

// mostSpelled is the order up to which the elements are listed, to find one by how it prints.
const mostSpelled = 5000

// terms are the ways in which a group's elements can be written.
type terms struct {
	*builtin.Call
	group    *value.Group
	identity value.Value
	additive bool
	quotient bool

	// Of the group itself or, if it is a quotient, of the one that was divided:
	permutes bool     // cycles are elements
	points   []string // their names; nil if they are numbers
	degree   int
	onPoints func(perm.Perm) value.Value

	names     func() map[string]value.Value
	spellings func() map[string]value.Value
}

func newTerms(c *builtin.Call, g *value.Group) *terms {
	d := g.Domain.Spoken()
	t := &terms{Call: c, group: g, identity: d.Element(perm.Identity(g.Degree())), additive: d.IsAdditive(), degree: g.Degree()}
	given := map[string]value.Value{}
	for {
		if words := words.Of(d); words != nil {
			for i, name := range words.Names {
				given[name] = d.Element(words.Generators()[i])
			}
		}
		onto, parent := d.Quotient()
		if onto == nil {
			break
		}
		d, t.quotient, t.degree = parent.Spoken(), true, onto.Source().Degree()
	}
	t.permutes, t.onPoints = d.HasPoints(), func(p perm.Perm) value.Value { return value.NewPerm(p) }
	if d != nil && d.Points != nil {
		t.points, t.onPoints = d.Points, d.Element
	}
	t.spellings = sync.OnceValue(t.spell)
	t.names = sync.OnceValue(func() map[string]value.Value { return t.allNames(given) })
	return t
}

// allNames adds to the names of generators those of elements that print as a word, such as k in Q8, and those of the identity.
func (t *terms) allNames(given map[string]value.Value) map[string]value.Value {
	add := func(name string, v value.Value) {
		if given[name] == nil && word().MatchString(name) {
			given[name] = v
		}
	}
	if len(given) == 0 && !t.quotient {
		for text, v := range t.spellings() {
			add(text, v)
		}
	}
	for _, name := range []string{t.spelling(t.identity), "e", "id", "ε", "I"} {
		add(name, t.identity)
	}
	return given
}

var (
	word      = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\pL[\pL\d_]*$`) })
	idleSpace = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(` ?([^\pL\d ]) ?`) })
)

// key drops what two spellings of one element may differ in.
func key(text string) string {
	return strings.NewReplacer("[", "(", "]", ")", `"`, "").Replace(idleSpace().ReplaceAllString(normalized(text), "$1"))
}

func (t *terms) spelling(v value.Value) string {
	const longest = 1000
	style := t.Style()
	style.Workbench = true
	return key(value.Brief(t.Ctx, v, style, longest))
}

// spell returns the elements by how they print, or nil if there are too many.
func (t *terms) spell() map[string]value.Value {
	order, err := t.group.Size(t.Ctx)
	if err != nil || !order.IsInt64() || order.Int64() > mostSpelled || t.group.Domain == nil {
		return nil
	}
	elements, _ := value.Elements(t.Ctx, t.group) // without them, the text is refused
	all := map[string]value.Value{}
	for _, v := range elements {
		if v, err := t.member(v); err == nil {
			all[t.spelling(v)] = v
		}
	}
	return all
}

func (t *terms) printedAs(text string) value.Value { return t.spellings()[key(text)] }

// memberOrPrinted returns the element that a text is read as, or failing that the one that prints as the text.
func (t *terms) memberOrPrinted(text string, read func(string) (value.Value, error)) (value.Value, error) {
	v, err := read(text)
	if err == nil {
		v, err = t.member(v)
	}
	if err != nil {
		if printed := t.printedAs(text); printed != nil {
			return printed, nil
		}
	}
	return v, err
}

func (t *terms) isIdentity(text string) bool { return key(text) == t.spelling(t.identity) }

// member returns the element of the group that a value stands for.
func (t *terms) member(v value.Value) (value.Value, error) {
	return t.group.Call(t.Ctx, []value.Value{v})
}

// number returns the element that a number stands for. Where there is none, 1 is the identity, or 0 in a group with +.
func (t *terms) number(n int) (value.Value, error) {
	v, err := t.member(value.NewInt(n))
	if err == nil {
		return v, nil
	}
	if printed := t.printedAs(strconv.Itoa(n)); printed != nil {
		return printed, nil
	}
	if n == 1 && !t.additive || n == 0 && t.additive {
		return t.identity, nil
	}
	return nil, err
}

// times returns a product, or a sum. In a quotient, cycles are multiplied first, and anything else as its coset.
func (t *terms) times(a, b value.Value) (_ value.Value, err error) {
	if t.quotient && (value.DomainOf(a) != value.DomainOf(b)) {
		if a, err = t.member(a); err != nil {
			return nil, err
		}
		if b, err = t.member(b); err != nil {
			return nil, err
		}
	}
	return value.Law(t.Ctx, t.Style(), a, b)
}

// repeated returns a power, or a multiple.
func (t *terms) repeated(v value.Value, k int) (value.Value, error) {
	if t.additive {
		return value.Operate(t.Ctx, t.Style(), value.Times, value.NewInt(k), v)
	}
	return value.Operate(t.Ctx, t.Style(), value.ToThe, v, value.NewInt(k))
}

func (t *terms) subgroup(generators []value.Value) (value.Value, error) {
	perms := make([]perm.Perm, len(generators))
	for i, v := range generators {
		var err error
		if perms[i], _, err = t.group.Domain.Spoken().Read(t.Ctx, v); err != nil {
			return nil, err
		}
	}
	return &value.Group{Group: group.New(t.group.Degree(), perms...), Domain: t.group.Domain}, nil
}
