package eval

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// A definition is a user's function as it is written, compiled. Its parameters are its first slots.
type definition struct {
	*routine
	name   string // empty if it has none
	params []string
	arity  int
	text   string // how it prints
	title  string // how a message names it
	body   expr
}

// A closure is a user's function: a definition with the variables that it uses.
type closure struct {
	definition
	variables []*variable  // one for each link
	home      *Interpreter // whose session the global ones belong to
}

// lambda compiles a function whose body is one expression.
func (c *compiler) lambda(n node, name string, params []*grammar.Name, body grammar.Expr) expr {
	inner := c.inner()
	d := inner.define(name, params, fixed)
	head := strings.Join(d.params, ", ")
	if len(params) != 1 {
		head = "(" + head + ")"
	}
	d.text, d.body = head+" -> "+c.source.Slice(body.Where()), inner.optional(body)
	d.title = d.text
	return d.maker(n)
}

// define begins the definition whose routine c compiles.
func (c *compiler) define(name string, params []*grammar.Name, kind localKind) *definition {
	d := &definition{routine: c.routine, name: name, arity: len(params)}
	for _, p := range params {
		c.declare(p.Text, kind)
		d.params = append(d.params, p.Text)
	}
	return d
}

// maker returns the expression whose value is the function.
func (d *definition) maker(n node) expr {
	return func(f *frame) (operand, error) { return f.checked(n, f.function(d), nil) }
}

// function makes a user's function. It keeps the local names that it uses, and looks up the session's when called.
func (f *frame) function(d *definition) *value.Function {
	fn, depth := &closure{*d, make([]*variable, len(d.links)), f.Interpreter}, 0
	for i, l := range d.links {
		v := f.variable(l.from)
		if l.copied {
			v = &variable{operand: v.operand}
		}
		if kept, ok := v.boxed.(*value.Function); ok && l.copied {
			depth = max(depth, kept.Depth)
		}
		fn.variables[i] = v
	}
	return &value.Function{Name: d.name, Params: d.params, Text: d.text, Depth: depth + 1, Apply: fn.apply, Code: fn}
}

// Arity returns the number of parameters.
func (d *definition) Arity() int { return d.arity }

func (fn *closure) apply(ctx context.Context, args []value.Value) (value.Value, error) {
	if len(args) != len(fn.params) {
		return nil, builtin.Failf("the function %s takes %s, not %d",
			value.Shorten(fn.title, 60), value.Count(len(fn.params), "argument"), len(args))
	}
	r := runOf(ctx)
	callee := r.newFrame(fn.routine, fn.variablesIn(r.Interpreter), r.belowAll())
	defer callee.release()
	if !callee.mayRun() {
		return nil, callee.refusal()
	}
	for i, v := range args {
		callee.slots[i].operand = operandOf(v)
	}
	x, err := fn.body(callee)
	return x.value(), err
}

// variablesIn returns the links of a call, which may be in another session than the one that made the function.
func (fn *closure) variablesIn(in *Interpreter) []*variable {
	if fn.home == in {
		return fn.variables
	}
	return fn.relinked(in)
}

func (fn *closure) relinked(in *Interpreter) []*variable {
	variables := slices.Clone(fn.variables)
	for i, l := range fn.links {
		if l.global {
			variables[i] = in.global(l.name)
		}
	}
	return variables
}

// mayRun reports whether the call that a frame is for may begin.
func (f *frame) mayRun() bool {
	return f.calls <= limit.Recursion.Max && f.depth < mostDepth && !f.stopped.Load()
}

func (f *frame) refusal() error { return cmp.Or(f.ctx.Err(), limit.Recursion.Exceeded()) }

// unplaced is for the error of a built-in whose arguments stand in no call as written.
func unplaced(err error) error {
	if fault, ok := errors.AsType[*builtin.Error](err); ok {
		fault.Arg, fault.Mistyped = -1, false
	}
	return err
}

func builtinFunction(b *builtin.Builtin) *value.Function {
	apply := func(ctx context.Context, args []value.Value) (value.Value, error) {
		v, err := b.Apply(ctx, runOf(ctx), args...)
		return v, unplaced(err)
	}
	return &value.Function{Name: b.Name, Params: b.ParamNames(), Text: b.Name, Apply: apply}
}
