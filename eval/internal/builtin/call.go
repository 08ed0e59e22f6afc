package builtin

import (
	"cmp"
	"context"
	"io"
	"math/big"
	"math/rand/v2"
	"strconv"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// Host is what built-ins need from the evaluator.
type Host interface {
	Style() value.Style
	// Random returns a generator that follows from the user's seed. Only random may use it.
	Random() *rand.Rand
	// NamesOf returns, for each element, a name that is bound to it, or "".
	NamesOf(elements []value.Value) []string
	// MayName reports whether a name is free to stand for a group in what is shown: it has no other value.
	MayName(name string, g *value.Group) bool
	// LoopBound returns the greatest integer that a running loop whose variable is now n will go on to, or else n.
	// The loop may break off before that, so a function that works ahead should do so by steps.
	LoopBound(n int) int
	// Characters returns the length of a text, without counting if it is one that a loop is building.
	Characters(t value.Text) int

	Print(text string) error
	// Note tells the user, in one line that is no result, how their input was read. Each text shows once in a run.
	Note(text string) error
	View(v value.Value) error
	// ReadFile returns the decoded text of a file.
	ReadFile(name string) (string, error)
	// WriteFile replaces a file in one step. It does nothing while a session is being restored.
	WriteFile(name string, fill func(io.Writer) error) error
}

// Call is one call of a built-in. Arguments are numbered as the parameters are, and have been checked against their
// types, so the accessor that fits a parameter's type cannot fail.
type Call struct {
	Ctx context.Context
	Host
	Domain *value.Domain // in which the arguments met

	builtin   *Builtin
	args      []value.Value // nil for an optional parameter that was left out
	written   []int         // for each of args, its position in the call as written
	forPeople bool          // elements that have names are written by them
}

// Composition returns the order in which the products of this call are taken.
func (c *Call) Composition() perm.Composition { return c.Domain.Composing(c.Ctx, c.Style()) }

// Law returns the sign with which the group of this call is written.
func (c *Call) Law() string {
	if c.Domain.IsAdditive() {
		return "+"
	}
	return "*"
}

// Notation returns how cycles are written.
func (c *Call) Notation() perm.Notation { return c.Style().Notation }

// Blame returns err as the fault of argument i, which is then underlined.
func (c *Call) Blame(i int, err error) *Error { return &Error{cause: err, Arg: c.written[i]} }

// Blamef is Blame with a formatted message.
func (c *Call) Blamef(i int, format string, args ...any) *Error {
	return c.Blame(i, Failf(format, args...))
}

// Has reports whether argument i was given.
func (c *Call) Has(i int) bool { return i < len(c.args) && c.args[i] != nil }

// Arg returns argument i.
func (c *Call) Arg(i int) value.Value { return c.args[i] }

// Rest returns the arguments from i on.
func (c *Call) Rest(i int) []value.Value { return c.args[min(i, len(c.args)):] }

// Int returns an integer argument, clamped to the range of an int.
func (c *Call) Int(i int) int {
	n, _ := c.args[i].(value.Int).Small()
	return n
}

// Big returns an integer argument, which must not be changed.
func (c *Call) Big(i int) *big.Int { return c.args[i].(value.Int).Big() }

// Point returns an argument of type param.Point, counted from 0.
func (c *Call) Point(i int) int { return c.Int(i) - 1 }

// Points returns an argument of type param.PointList, counted from 0.
func (c *Call) Points(i int) []int {
	items, _ := value.Listed(c.args[i])
	points, _ := value.AsPoints(items)
	return points
}

// CycleType returns an argument of type param.CycleType, in the order given.
func (c *Call) CycleType(i int) []int {
	lengths := c.Points(i)
	for j := range lengths {
		lengths[j]++
	}
	return lengths
}

// Text returns a text argument.
func (c *Call) Text(i int) string { return string(c.args[i].(value.Text)) }

// Perm returns a permutation argument.
func (c *Call) Perm(i int) perm.Perm {
	p, _ := value.AsPerm(c.args[i])
	return p
}

// Group returns a group argument.
func (c *Call) Group(i int) *group.Group { return c.args[i].(*value.Group).Group }

// InTerms returns a group argument with the terms in which the arguments met.
func (c *Call) InTerms(i int) *value.Group {
	return &value.Group{Group: c.Group(i), Domain: c.Domain, Names: c.args[i].(*value.Group).Names}
}

// Function returns a function argument.
func (c *Call) Function(i int) value.Callable { return c.args[i].(value.Callable) }

// NeedAmbient refuses to let the symmetric group stand in for argument i, a group that was left out, if there are no points.
func (c *Call) NeedAmbient(i int) error {
	if c.Has(i) || c.Domain.HasPoints() {
		return nil
	}
	return Failf("G must be given: the elements of %s lie in no symmetric group", c.Domain.Name).WithHint("write %s", c.builtin.Signature())
}

// Items lists an argument of type param.Collection. The result must not be changed.
func (c *Call) Items(i int) ([]value.Value, error) {
	items, err := value.Elements(c.Ctx, c.args[i].(value.Collection))
	if err != nil {
		return nil, c.Blame(i, err)
	}
	return items, nil
}

// Subgroup returns the group argument h, once it has checked that it lies in the group argument g.
func (c *Call) Subgroup(h, g int) (*group.Group, error) {
	outside, err := c.Group(g).FirstOutside(c.Ctx, c.Group(h).Generators())
	if err != nil {
		return nil, err
	}
	if outside != nil {
		return nil, c.Blamef(h, "this is not a subgroup: %s is not in %s", c.BriefPerm(outside), c.Brief(c.args[g]))
	}
	return c.Group(h).WithDegree(c.Group(g).Degree()), nil
}

// Element returns the permutation argument a with the degree of the group argument g, once it has checked that it
// lies in that group.
func (c *Call) Element(a, g int) (perm.Perm, error) {
	in, err := c.Group(g).Contains(c.Ctx, c.Perm(a))
	if err != nil {
		return nil, err
	}
	if !in {
		return nil, c.Blamef(a, "%s is not in the group %s", c.Brief(c.args[a]), c.Brief(c.args[g]))
	}
	return c.Perm(a).Resize(c.Group(g).Degree()), nil
}

// GeneratorNames names the generators of the first argument: as the group itself does, else by the names bound to
// them, else g1, g2, ….
func (c *Call) GeneratorNames() []string {
	g := c.args[0].(*value.Group)
	if g.Names != nil {
		return g.Names
	}
	names := c.NamesOf(value.Each(g.Generators(), cmp.Or(g.Domain, c.Domain).Element))
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	for j := range names {
		if names[j] == "" {
			for names[j] = "g" + strconv.Itoa(j+1); taken[names[j]]; {
				names[j] += "_"
			}
		}
	}
	return names
}

// BriefLength is how much of a value a message or a line of working quotes.
const BriefLength = 100

// Brief returns a value in the user's terms, shortened to fit a message.
func (c *Call) Brief(v value.Value) string { return c.BriefTo(v, BriefLength) }

// BriefTo is Brief with another length.
func (c *Call) BriefTo(v value.Value, most int) string { return c.brief(c.lifting(false), v, most) }

// BriefPoints is Brief for a value whose integers are points.
func (c *Call) BriefPoints(v value.Value) string { return c.brief(c.lifting(true), v, BriefLength) }

func (c *Call) brief(l value.Lifting, v value.Value, most int) string {
	if lifted, err := l.Apply(c.Ctx, v); err == nil {
		v = lifted
	}
	style := c.Style()
	style.Workbench = c.forPeople
	return value.Brief(c.Ctx, v, style, most)
}

// BriefPerm is Brief for a permutation.
func (c *Call) BriefPerm(p perm.Perm) string { return c.Brief(value.NewPerm(p)) }

// BriefBig is Brief for an integer.
func (c *Call) BriefBig(n *big.Int) string { return c.Brief(value.NewBig(n)) }
