package eval

import (
	"context"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/book"
	"permrepl/grammar"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// φ: G → H, φ(x) = … stands for hom(G, H, x -> …), and φ(r) = 0, φ(s) = 1 for hom(G, H, [r, s], [0, 1]). Each side of a rule is
// read in its own group.

// A mapping gives the arguments of hom that follow the two groups.
type mapping func(f *frame, source, target value.Value) ([]value.Value, error)

func (c *compiler) namedMap(e *grammar.Map) expr {
	ends, rules := []expr{c.expr(e.Source), c.expr(e.Target)}, c.mapping(e.Rules)
	c.see(e, "")
	text := c.source.Slice(grammar.Span{Start: e.Rules[0].Start, End: e.End})
	return func(f *frame) (operand, error) {
		args, err := f.values(ends)
		if err != nil {
			return operand{}, err
		}
		for i, written := range []grammar.Expr{e.Source, e.Target} {
			if args[i], err = f.groupOfMap(e, args[i]); err != nil {
				return operand{}, f.at(written, err)
			}
		}
		more, err := rules(f, args[0], args[1])
		if err != nil {
			return operand{}, err
		}
		args = append(args, more...)
		v, err := f.Builtin("hom", args...)
		if err == nil || f.ctx.Err() != nil {
			return f.checked(e, v, err)
		}
		if holds, _ := f.Builtin("is_homomorphism", args...); holds != value.Value(value.Bool(false)) {
			if len(args) == 4 && len(e.Rules) == 1 {
				err = builtin.Failf("%w", err).WithHint("%s", strings.TrimPrefix(hint.Of(err)+"; several stand on one line, between commas", "; "))
			}
			return operand{}, f.at(e, err)
		}
		return operandOf(book.NoMap(text, args, err)), f.at(e, f.notes().Note(e, err.Error(), "%v", err))
	}
}

// groupOfMap returns the source or the target, which may be written as {1, -1} or as a set of members of G.
func (f *frame) groupOfMap(e *grammar.Map, v value.Value) (value.Value, error) {
	if signs, _ := value.NewSet(f.ctx, value.NewInt(1), value.NewInt(-1)); value.Is[*value.Set](v) && value.DomainOf(v) == nil && f.surelyEqual(v, signs) {
		times := func(ctx context.Context, args []value.Value) (value.Value, error) {
			return value.Multiply(ctx, args[0], args[1])
		}
		return f.Builtin("group", v, &value.Function{Params: []string{"a", "b"}, Text: "(a, b) -> a*b", Apply: times})
	}
	if g := f.ambient(e); g != nil && f.readIn(g, v) != nil {
		v = f.readIn(g, v)
	}
	g, err := value.AsGroup(f.ctx, v)
	if g == nil && err == nil {
		return nil, builtin.Failf("a map goes from a group to a group, and this is %s", v.Noun()).WithHint("any other function is f(x) = …")
	}
	return g, err
}

// mapping compiles the rules of a map. One rule for a name is a formula, unless that name is a generator which the rule
// does not use, as in φ(a) = b.
func (c *compiler) mapping(rules []*grammar.Arrow) mapping {
	defer func(outer *scope) { c.scope = outer }(c.scope)
	c.declare(impliedGroup, fixed)
	slot, variables := c.scope.slot, variablesOf(rules)
	if variables == nil {
		return c.images(rules, slot)
	}
	formula := c.formulaOfMap(rules[0], variables, slot)
	if len(variables) > 1 || strings.Contains(c.source.Slice(rules[0].To.Where()), variables[0].Text) {
		return formula
	}
	element, images := c.name(variables[0]), c.images(rules, slot)
	return func(f *frame, source, target value.Value) ([]value.Value, error) {
		f.slots[slot].operand = operandOf(source)
		if x, err := f.value(element); err == nil && variables[0].Text != "x" {
			if generated, err := f.Builtin("subgroup", source, x); err == nil && f.surelyEqual(generated, source) || variables[0].Text == "r" {
				return images(f, source, target)
			}
		}
		return formula(f, source, target)
	}
}

// variablesOf returns the x of a single rule φ(x) = …, or the a and b of φ(a, b) = …, and otherwise nil.
func variablesOf(rules []*grammar.Arrow) (names []*grammar.Name) {
	entries := grammar.TupleEntries(rules[0].From)
	if entries == nil {
		entries = []grammar.Expr{rules[0].From}
	}
	for _, entry := range entries {
		name, ok := entry.(*grammar.Name)
		if !ok || len(rules) > 1 {
			return nil
		}
		names = append(names, name)
	}
	return names
}

func (c *compiler) images(rules []*grammar.Arrow, slot int) mapping {
	sides := [2][]readings{
		each(rules, func(rule *grammar.Arrow) readings { return c.readings(rule.From) }),
		each(rules, func(rule *grammar.Arrow) readings { return c.readings(rule.To) }),
	}
	return func(f *frame, source, target value.Value) (lists []value.Value, _ error) {
		for i, g := range []value.Value{source, target} {
			f.slots[slot].operand = operandOf(g)
			values, err := f.values(each(sides[i], func(r readings) expr {
				if r.tuples != nil && wantsTuples(g) {
					return r.tuples
				}
				return r.plain
			}))
			if err != nil {
				return nil, err
			}
			lists = append(lists, value.NewList(values...))
		}
		return lists, nil
	}
}

func (c *compiler) formulaOfMap(rule *grammar.Arrow, variables []*grammar.Name, slot int) mapping {
	plain := c.lambda(rule, "", variables, rule.To)
	tuple := plain
	if entries := grammar.TupleEntries(rule.To); entries != nil {
		tuple = c.lambda(rule, "", variables, &grammar.Collection{Span: rule.To.Where(), Items: entries})
	}
	return func(f *frame, source, target value.Value) ([]value.Value, error) {
		f.slots[slot].operand = operand{}
		for _, g := range []value.Value{target, source} {
			if g, ok := g.(*value.Group); ok && isDihedral(g) {
				f.slots[slot].operand = operandOf(g)
			}
		}
		makeFunction := plain
		if value.DomainOf(target) != nil {
			makeFunction = tuple
		}
		v, err := f.value(makeFunction)
		if err != nil {
			return nil, err
		}
		return []value.Value{intoTarget(v.(*value.Function), target)}, nil
	}
}

// intoTarget returns a formula as a function of one element. Where its value is not in the target, as for 3x from Z12 to Z6,
// it is worked in integers.
func intoTarget(formula *value.Function, target value.Value) value.Value {
	apply := func(ctx context.Context, args []value.Value) (value.Value, error) {
		if len(formula.Params) > 1 {
			entries, err := runOf(ctx).Builtin("list", args[0])
			if args, _ = value.Listed(entries); err != nil || len(args) != len(formula.Params) {
				return nil, builtin.Failf("the elements of this group have no %d entries", len(formula.Params))
			}
		}
		v, err := formula.Call(ctx, args)
		if err == nil && v != nil {
			if in, _ := value.Holds(ctx, target, v); in {
				return v, nil
			}
		}
		if integers := each(args, value.AsNumber); slices.ContainsFunc(integers, value.IsNumber) {
			return formula.Call(ctx, integers)
		}
		if err == nil && v != nil {
			if n, refused := runOf(ctx).Builtin("int", v); refused == nil { // such as a determinant in a prime field
				return n, nil
			}
		}
		return v, err
	}
	return &value.Function{Params: []string{"x"}, Text: formula.Text, Apply: apply}
}

// addImages reads the list in hom(G, H, [r -> 0, s -> 1]), which is how a map prints.
func (c *compiler) addImages(e *call) {
	if len(e.Args) != 3 || len(e.builtin.Params) != 4 || e.builtin.Params[3].Name != "images" {
		return
	}
	list, ok := e.Args[2].(*grammar.Collection)
	if !ok || len(list.Items) == 0 {
		return
	}
	rules := each(list.Items, asArrow)
	if slices.Contains(rules, nil) || slices.ContainsFunc(rules, func(rule *grammar.Arrow) bool { return strings.ContainsAny(c.source.Slice(rule.To.Where()), ">↦→") }) {
		return
	}
	defer func(outer *scope) { c.scope = outer }(c.scope)
	c.declare(impliedGroup, fixed)
	images, slots := c.images(rules, c.scope.slot), [...]int{c.newSlot(), c.newSlot(), c.newSlot()}
	elements := func(f *frame) (operand, error) {
		lists, err := images(f, f.slots[slots[0]].value(), f.slots[slots[1]].value())
		if err != nil {
			return operand{}, err
		}
		f.slots[slots[2]].operand = operandOf(lists[1])
		return operandOf(lists[0]), nil
	}
	args := []readings{oneReading(e.args[0].kept(slots[0]).plain), oneReading(e.args[1].kept(slots[1]).plain), oneReading(elements), oneReading(inSlot(slots[2]))}
	e.variants = append(e.variants, variant{c.callOf(e.builtin, e, append(slices.Clip(e.Args), list), args), e.isBuiltins})
}

func asArrow(item grammar.Expr) *grammar.Arrow {
	if function, ok := item.(*grammar.Lambda); ok && len(function.Params) == 1 {
		return &grammar.Arrow{Span: function.Span, From: function.Params[0], To: function.Body}
	}
	arrow, _ := item.(*grammar.Arrow)
	return arrow
}

func isDeclaredMap(v value.Value) bool { return maps.IsMap(v) || book.WhyNoMap(v) != nil }
