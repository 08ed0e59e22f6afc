package eval

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/eval/internal/topic/book"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// A book writes an argument as a subscript, as in C_G(x), or leaves out G, as in cl(a). Such a call is compiled as a second
// one, which shares its arguments and has one more.

// A variant is another call for which one may stand, and says when it does.
type variant struct {
	*call
	applies func(*frame) bool
}

// meant returns the call of a built-in for which this one stands, or nil.
func (e *call) meant(f *frame) *call {
	for _, v := range e.variants {
		if v.applies(f) {
			if further := v.meant(f); further != nil {
				return further
			}
			return v.call
		}
	}
	return nil
}

// addVariants looks for what a call may stand for in a book.
func (c *compiler) addVariants(e *call) {
	name, isName := e.Callee.(*grammar.Name)
	switch {
	case !isName:
		c.addPreimage(e)
		return
	case e.builtin != nil:
		c.addGroup(e)
		c.addImages(e)
		return
	}
	isFree := func(f *frame) bool { return f.bound(e.name).isNothing() }
	if b := topic.Lettered(name.Text); b != nil {
		e.variants = append(e.variants, variant{c.callOf(b, e, e.Args, e.args), isFree})
	} else if b, subscript, at := topic.Subscripted(c.now.spelling(name)); b != nil {
		var arg grammar.Expr = &grammar.Name{Span: name.Span, Text: subscript}
		if n, ok := new(big.Int).SetString(subscript, 10); ok {
			arg = &grammar.Number{Span: name.Span, Value: n}
		}
		e.variants = append(e.variants, variant{c.withArgument(b, e, at, arg), isFree})
	}
	if e.variants != nil {
		c.addGroup(e.variants[0].call)
	}
}

// callOf compiles a call of a built-in in the place of another, with arguments that are compiled already.
func (c *compiler) callOf(b *builtin.Builtin, e *call, written []grammar.Expr, args []readings) *call {
	site := &call{Call: &grammar.Call{Span: e.Span, Callee: e.Callee, Args: written}, args: args, builtin: b, depth: e.depth}
	site.readArguments()
	return site
}

func (c *compiler) withArgument(b *builtin.Builtin, e *call, at int, arg grammar.Expr) *call {
	at = min(at, len(e.Args))
	return c.callOf(b, e, slices.Insert(slices.Clone(e.Args), at, arg), slices.Insert(slices.Clone(e.args), at, oneReading(c.expr(arg))))
}

// addGroup lets G stand in for a group that is left out.
func (c *compiler) addGroup(e *call) {
	namesG := func(arg grammar.Expr) bool { return is[*grammar.Name](arg) && arg.(*grammar.Name).Text == "G" }
	if !topic.LeavesOutGroup(e.builtin, len(e.Args)) || slices.ContainsFunc(e.Args, namesG) {
		return
	}
	at, g := topic.GroupAt(e.builtin), &grammar.Name{Span: e.Callee.Where(), Text: "G"}
	implied := oneReading(func(f *frame) (operand, error) { return operandOf(f.ambient(e)), nil })
	site := c.callOf(e.builtin, e, slices.Insert(slices.Clone(e.Args), at, grammar.Expr(g)), slices.Insert(slices.Clone(e.args), at, implied))
	e.variants = append(e.variants, variant{site, func(f *frame) bool { return f.ambient(e) != nil && e.isBuiltins(f) }})
}

// isBuiltins reports whether no value of the user's takes a call.
func (e *call) isBuiltins(f *frame) bool { return e.name.places == nil || e.goesToBuiltin(f) }

// addPreimage reads φ⁻¹(y) for a map that has no inverse.
func (c *compiler) addPreimage(e *call) {
	power, ok := e.Callee.(*grammar.Binary)
	if !ok || power.Op != grammar.Power || !is[*grammar.Name](power.Left) || len(e.Args) != 1 {
		return
	}
	if minus, ok := power.Right.(*grammar.Unary); !ok || minus.Op != grammar.Negate || !is[*grammar.Number](minus.Operand) || minus.Operand.(*grammar.Number).Value.BitLen() != 1 {
		return
	}
	name := c.resolve(power.Left.(*grammar.Name).Text)
	e.variants = append(e.variants, variant{c.withArgument(topic.Lookup("preimage"), e, 0, power.Left), func(f *frame) bool {
		v := f.bound(name).boxed
		if v == nil || !maps.IsMap(v) {
			return v != nil && book.WhyNoMap(v) != nil
		}
		_, err := value.Inverse(f.ctx, v)
		return err != nil
	}})
}

// lettered makes again a call such as C(a) that the built-in of that letter has refused. It returns nil if that does not help.
func (e *call) lettered(f *frame, args []value.Value) *builtin.Call {
	name, ok := e.Callee.(*grammar.Name)
	if !ok || topic.Lettered(name.Text) == nil || topic.Lettered(name.Text) == e.builtin || len(args) != 1 || value.IsNumber(args[0]) || f.ambient(e) == nil {
		return nil
	}
	c, err := topic.Lettered(name.Text).NewCall(f.ctx, f.run, []value.Value{f.ambient(e), args[0]})
	if err != nil {
		return nil
	}
	return c
}

// asCall returns the call that sgn(1 2) stands for, with the parentheses of the cycle left out, or else nil.
func (c *compiler) asCall(e *grammar.Binary) *grammar.Call {
	name, ok := e.Left.(*grammar.Name)
	if !ok || e.Notation != grammar.Juxtaposed || !is[*grammar.Cycles](e.Right) && !is[*grammar.Letters](e.Right) || c.now.find(name, name.Text) != nil {
		return nil
	}
	if c.isLocal(name.Text) {
		return nil
	}
	b, _, _ := topic.Subscripted(c.now.spelling(name))
	own := topic.Lookup(name.Text)
	if b == nil && (c.inBlock || topic.Lettered(name.Text) == nil) && // in a block, N may yet be bound
		(own == nil || len(name.Text) == 1 || !own.Takes(0, 1, value.Perm{}) && (!topic.LeavesOutGroup(own, 1) || own.Params[1].Name != "a")) {
		return nil
	}
	return &grammar.Call{Span: e.Span, Callee: name, Args: []grammar.Expr{e.Right}}
}
