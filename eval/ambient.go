package eval

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

// Where a group is needed and none is named, it is the one bound to G. Whatever has a meaning without it keeps that, so G
// is tried only after an error, and that error stands if G does not help.

// ambient returns the group that is G at a node, or nil.
func (f *frame) ambient(n node) *value.Group {
	if g, ok := f.find(n, impliedGroup).(*value.Group); ok {
		return g
	}
	g, _ := f.find(n, "G").(*value.Group)
	return g
}

// readIn returns plain data as it is read in a group, and nil for anything else.
func (r *run) readIn(g *value.Group, v value.Value) value.Value {
	items, isListed := value.Listed(v)
	switch {
	case value.Is[*value.Unread](v):
		read, _ := value.ReadBeside(r.ctx, v, g)
		return read
	case !isListed && !value.Is[value.Int](v):
		return nil
	case !value.Is[*value.Set](v):
		if x, err := r.Builtin("element", g, v); err == nil {
			return x
		}
		if n, _ := smallInt(v); n == 1 {
			return value.Perm{}
		}
	}
	read, isPlain := slices.Clone(items), false
	for i, item := range items {
		if x := r.readIn(g, item); x != nil {
			read[i], isPlain = x, true
		} else if !value.IsElement(item) {
			return nil
		}
	}
	if !isPlain {
		return nil
	}
	if value.Is[*value.List](v) {
		return value.NewList(read...)
	}
	return r.subgroupOrSet(read)
}

func (r *run) subgroupOrSet(elements []value.Value) value.Value {
	set, err := value.NewSet(r.ctx, elements...)
	if err != nil {
		return nil
	}
	if h, _ := value.AsGroup(r.ctx, set); h != nil {
		return h
	}
	return set
}

// orInG tries an operator on its operands and, if that fails, on what they are in G. A number is first left as it is, for
// the 3 of 3 * H may be a multiple.
func (f *frame) orInG(e *grammar.Binary, a, b value.Value, try func(a, b value.Value) error) error {
	err := try(a, b)
	if err == nil || f.ctx.Err() != nil || e.Op == grammar.Mod || e.Op == grammar.Range || value.IsNumber(a) && value.IsNumber(b) ||
		e.Op == grammar.Subtract && both[*value.Set](a, b) {
		return err
	}
	g := f.ambient(e)
	for _, numbersToo := range []bool{false, true} {
		read, changed := [2]value.Value{a, b}, false
		for i, v := range read {
			if g != nil && (numbersToo || !value.IsNumber(v)) && (i == 0 || e.Op != grammar.Power) {
				if x := f.readIn(g, v); x != nil {
					read[i], changed = x, true
				}
			}
		}
		if changed && try(read[0], read[1]) == nil {
			return nil
		}
	}
	return err
}

// tupleInG returns what an expression that is written with tuples is in G, if that is a product of residues, or else nil.
func (f *frame) tupleInG(n node, tuples expr) value.Value {
	if tuples == nil {
		return nil
	}
	g := f.ambient(n)
	if g == nil || !wantsTuples(g) {
		return nil
	}
	v, err := f.value(tuples)
	if err != nil {
		return nil
	}
	return f.readIn(g, v)
}

// hasTuple reports whether brackets hold, at any depth, a tuple that cannot be a cycle.
func hasTuple(e grammar.Expr) bool {
	if brackets, ok := e.(*grammar.Collection); ok {
		return slices.ContainsFunc(brackets.Items, hasTuple)
	}
	return is[*grammar.Tuple](e)
}

// tuplesFirst reads (0, 1) in G, and with it the (1, 2) of {(0, 1), (1, 2)}.
func (c *compiler) tuplesFirst(e grammar.Expr, otherwise expr) expr {
	if !hasTuple(e) {
		return otherwise
	}
	c.see(e, "")
	tuples := c.asTuples(e)
	return func(f *frame) (operand, error) {
		if v := f.tupleInG(e, tuples); v != nil {
			return operandOf(v), nil
		}
		return otherwise(f)
	}
}

// orTupleOfElements reads ((1 2 3), 1) in G: a cycle has no elements for points.
func (c *compiler) orTupleOfElements(e *grammar.Cycles, asCycle expr) expr {
	const mostCycles = 8 // the entries are compiled and run twice, which must not go on at many levels
	if !e.LikeTuple || e.Factors[0].Exprs == nil || strings.Count(c.source.Slice(e.Span), "(") > mostCycles {
		return asCycle
	}
	c.see(e, "")
	tuples := c.asTuples(e)
	return func(f *frame) (operand, error) {
		x, err := asCycle(f)
		if err == nil || f.ambient(e) == nil || f.ctx.Err() != nil {
			return x, err
		}
		entries, _ := f.value(tuples)
		if items, _ := value.Listed(entries); slices.ContainsFunc(items, func(v value.Value) bool { return !value.IsNumber(value.AsNumber(v)) }) {
			if v, refused := f.Builtin("element", f.ambient(e), entries); refused == nil {
				return operandOf(v), nil
			}
		}
		return x, err
	}
}

// generate makes the group that the items generate, which for <8> is a subgroup of G.
func (f *frame) generate(n node, items []value.Value) (value.Value, error) {
	v, err := f.gather(grammar.GroupBrackets, items)
	if err == nil || f.ctx.Err() != nil {
		return v, err
	}
	g := f.ambient(n)
	if g == nil {
		return nil, f.adviseGenerators(err, items)
	}
	read := slices.Clone(items)
	for i, item := range items {
		if x := f.readIn(g, item); x != nil {
			read[i] = x
		}
	}
	if v, inG := f.Builtin("subgroup", append([]value.Value{g}, read...)...); inG == nil || value.DomainOf(g) != nil && len(items) > 0 && value.IsNumber(items[0]) {
		return v, inG
	}
	return nil, f.adviseGenerators(err, items)
}

// callInG makes again a call that was refused, with each argument that is of the wrong kind read in G. It returns nil if that
// does not help.
func (e *call) callInG(f *frame, args []value.Value, err error) *builtin.Call {
	g := f.ambient(e)
	if g == nil {
		return nil
	}
	for args = slices.Clone(args); ; {
		fault, ok := errors.AsType[*builtin.Error](err)
		if !ok || fault.Arg < 0 || !fault.Mistyped && !value.Is[*value.Unread](args[fault.Arg]) {
			return nil
		}
		if args[fault.Arg] = f.readIn(g, args[fault.Arg]); args[fault.Arg] == nil {
			return nil
		}
		var c *builtin.Call
		if c, err = e.builtin.NewCall(f.ctx, f.run, args); err == nil {
			return c
		}
	}
}

// generatorsInG looks at the arguments that G would read otherwise than the call does: tuples that were taken for cycles, and
// the <2> of is_isomorphic(<2>, Z6), which was taken for a part of Z6. Beside a sign such as ≅ they are read in G, and
// elsewhere they earn a note.
func (e *call) generatorsInG(f *frame, args []value.Value) error {
	var written []value.Value // as they were before any was read in G
	for i, arg := range e.args {
		isUnread := value.Is[*value.Unread](args[i])
		if arg.tuples == nil && !isUnread {
			continue
		}
		if written == nil {
			written = slices.Clone(args)
		}
		isApart := len(args) > 1 && len(e.builtin.Params) > 1 && e.builtin.Params[0].Noun == param.AnyGroup.Noun && e.builtin.Params[0].Reading == 0 &&
			i < 2 && e.builtin.Params[1].Name == "H"
		var inG value.Value
		if arg.tuples != nil && (isApart || !slices.ContainsFunc(written, wantsTuples)) {
			inG = f.tupleInG(e, arg.tuples)
		} else if isUnread && isApart && f.ambient(e) != nil && !f.surelyEqual(f.ambient(e), written[1-i]) && !value.Is[*value.Unread](written[1-i]) {
			inG = f.readIn(f.ambient(e), args[i])
		}
		name, _ := e.Callee.(*grammar.Name)
		switch {
		case inG == nil:
		case name == nil || !unicode.IsLetter([]rune(name.Text)[0]):
			args[i] = inG
		case isUnread:
			return f.notes().Note(e.Args[i], "beside", "%s is read in the other group; for a subgroup of G, write subgroup(G, …)", f.quote(e.Args[i]))
		default:
			return f.notes().Tuples(e.Args[i])
		}
	}
	return nil
}

// callWithG makes again a call such as is_normal(H), if no symmetric group can stand in for its G. Otherwise it returns nil.
func (e *call) callWithG(f *frame, c *builtin.Call, args []value.Value) *builtin.Call {
	n := len(args)
	if n >= len(e.builtin.Params) || e.builtin.Params[n].Name != "G" || c.NeedAmbient(n) == nil || f.ambient(e) == nil {
		return nil
	}
	inG, err := e.builtin.NewCall(f.ctx, f.run, append(slices.Clip(args), f.ambient(e)))
	if err != nil {
		return nil
	}
	return inG
}

// A letteredKey is a dihedral group, with the setting that decides how its words read.
type letteredKey struct {
	group *value.Group
	order perm.Composition
}

// isDihedral reports whether g is given by a rotation and then a reflection, which have no names yet.
func isDihedral(g *value.Group) bool {
	if g == nil || len(g.Generators()) != 2 || g.Names != nil || g.Domain.IsAdditive() {
		return false
	}
	r, s := g.Generators()[0], g.Generators()[1]
	return !s.IsIdentity() && !s.Equal(r) && s.Then(s).IsIdentity() && r.Then(s).Then(r).Then(s).IsIdentity()
}

// symmetry returns the rotation r or the reflection s of a dihedral G, or a rotation by its angle, as in R90. It returns nil
// for any other name.
func (f *frame) symmetry(n node, name string) value.Value {
	degrees, notAngle := strconv.Atoi(strings.TrimPrefix(name[1:], "_"))
	if name != "r" && name != "s" && (name[0] != 'R' || notAngle != nil || degrees >= 360) {
		return nil
	}
	key := letteredKey{f.ambient(n), f.Composition()}
	if f.lettered[key] == nil {
		if !isDihedral(key.group) {
			return nil
		}
		g, err := words.NameGenerators(f.ctx, key.group, []string{"r", "s"}, f.Style())
		if err != nil {
			return nil
		}
		if len(f.lettered) >= mostReady {
			clear(f.lettered)
		}
		f.lettered[key] = g
	}
	letters := f.lettered[key].Gens()
	if notAngle != nil {
		return letters[name[0]-'r']
	}
	order, _ := f.Builtin("order", letters[0])
	corners, _ := smallInt(order)
	if degrees*corners%360 != 0 {
		return nil
	}
	turn, _ := value.Operate(f.ctx, f.Style(), value.Op(grammar.Power), letters[0], value.NewInt(degrees*corners/360))
	return turn
}
