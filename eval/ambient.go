package eval

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
)

// Where a group is needed and none is named, it is the one bound to G. Whatever has a meaning without it keeps that, so G
// is tried only after an error, and that error stands if G does not help.

// ambient returns the group that is G at a node, or nil.
func (f *frame) ambient(n node) *value.Group {
	if g, ok := f.find(n, impliedGroup).(*value.Group); ok {
		return g
	}
	switch g := f.find(n, "G").(type) {
	case *value.Group:
		return g
	case *value.Set:
		return f.listedG.of(f.ctx, g)
	}
	return nil
}

// A listedGroup is the latest set that was bound to G, and the group that it is, if any.
type listedGroup struct {
	set   *value.Set
	group *value.Group
}

func (l *listedGroup) of(ctx context.Context, set *value.Set) *value.Group {
	const mostListed = 200 // elements that anyone would type
	if l.set != set {
		*l = listedGroup{set: set}
		if first, _ := value.Ends(set); first != nil && value.IsElement(first) && set.Len() <= mostListed {
			l.group, _ = value.AsGroup(ctx, set)
		}
	}
	return l.group
}

// identityMatrix returns the value of a free I while the elements of G are matrices, and otherwise nil.
func (f *frame) identityMatrix(e *grammar.Name) value.Value {
	if e.Text != "I" {
		return nil
	}
	if g := f.ambient(e); g != nil && hasMatrices(g) {
		return g.Domain.Element(nil)
	}
	return nil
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

// unaryInG tries an operator that has failed on what its operand is in G.
func (f *frame) unaryInG(e *grammar.Unary, v value.Value, err error) (value.Value, error) {
	if g := f.ambient(e); g != nil && e.Op != grammar.Factorial {
		if x := f.readIn(g, v); x != nil {
			if result, failure := f.unary(e, x); failure == nil {
				return result, nil
			}
		}
	}
	return nil, err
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
func (e *call) generatorsInG(f *frame, args []value.Value) (err error) {
	var given []value.Value // before any was read in G
	for i := 0; i < len(args) && err == nil; i++ {
		tuples := e.args[i].tuples
		if len(args) == 1 && value.Is[value.Perm](args[i]) {
			err = f.noteNumeral(e, e.Args[i])
		} else if len(args) == 1 && len(e.builtin.Params) == 1 && e.builtin.Params[0].Noun == param.Matrix.Noun && note.IsSquare(args[i]) && f.listInG(e, args[i]) != nil {
			err = f.notes().Rows(e.Call)
		}
		if err != nil || tuples == nil && !value.Is[*value.Unread](args[i]) {
			continue
		}
		if given == nil {
			given = slices.Clone(args)
		}
		isApart := i < 2 && len(args) > 1 && len(e.builtin.Params) > 1 && e.builtin.Params[1].Name == "H" && e.builtin.Params[1].Reading == 0
		switch g := f.ambient(e); {
		case g == nil, !isApart && (tuples == nil || slices.ContainsFunc(given, wantsTuples)):
		case e.isSign():
			args[i] = cmp.Or(f.tupleInG(e, tuples), f.readIn(g, args[i]), args[i])
		case tuples != nil:
			if isApart || i == 0 || !value.Is[*value.Group](args[0]) { // else they are meant in that group
				err = f.noteTuples(e, e.Args[i], tuples)
			}
		case !value.Is[*value.Unread](given[1-i]) && !f.surelyEqual(g, given[1-i]) && f.readIn(g, args[i]) != nil:
			err = f.notes().Note(e.Args[i], "beside", "%s is read in the other group; for a subgroup of G, write subgroup(G, …)", f.quote(e.Args[i]))
		}
	}
	return err
}

// isSign reports whether a call is written with a sign, as H ∩ K and φ⁻¹(y) are.
func (e *call) isSign() bool {
	name, ok := e.Callee.(*grammar.Name)
	return !ok || !strings.ContainsFunc(name.Text, unicode.IsLetter)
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

func hasMatrices(g *value.Group) bool { return matrices.IsGroup(g) || matrices.IsLinear(g.Domain) }
