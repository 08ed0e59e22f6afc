package eval

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/help"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// This file adds to an error how to write what was meant.

// advise gives a call that a built-in has refused the best hint that the records have.
func (e *call) advise(f *frame, err error, args []value.Value) error {
	fault, ok := errors.AsType[*builtin.Error](err)
	if !ok {
		return err
	}
	before, miscounted := fault.Hint(), e.builtin.CheckCount(len(args)) != nil
	if err = e.adviseOrder(f, err, args); fault.Hint() != before || before != "" && !miscounted {
		return err
	}
	taking := func(b *builtin.Builtin) *builtin.Builtin {
		if _, err := b.NewCall(f.ctx, f.run, args); err != nil {
			return nil
		}
		at := slices.IndexFunc(b.Forms(), func(form *builtin.Builtin) bool { return len(args) > 0 && form.Takes(0, len(args), args[0]) })
		return b.Forms()[max(at, 0)]
	}
	if !fault.Mistyped && !miscounted && (len(args) != 1 || !value.Is[*value.Group](args[0]) || e.builtin.Params[0].Noun == param.Group.Noun) {
		return err
	}
	hint := help.Related(e.builtin, miscounted, taking)
	if hint == "" && (fault.Mistyped || miscounted) {
		hint = help.Advise(e.builtin, fault, len(args))
	}
	return fault.WithHint("%s", hint)
}

// adviseFactors is for P(g, h), where P is a product of groups of permutations.
func (e *call) adviseFactors(err error, callee value.Value, args []value.Value) error {
	if err == nil || len(args) < 2 || !value.Is[*value.Group](callee) || value.DomainOf(callee) != nil || value.FirstNot(args, value.IsPerm) != nil {
		return err
	}
	return builtin.Failf("%w", err).WithHint("a product of groups of permutations has their points side by side, so its elements are single permutations")
}

// adviseGenerators improves the hint for angle brackets whose items generate no group.
func (f *frame) adviseGenerators(err error, items []value.Value) error {
	if len(items) == 0 || f.ctx.Err() != nil {
		return err
	}
	fault := builtin.Failf("%w", err)
	if value.IsNumber(items[0]) {
		return fault.WithHint("for a residue or -1, first name its group, as in G = Z12 or G = Q8; a cycle has parentheses, as in <(1 2), (1 2 3)>")
	}
	if _, refused := topic.Lookup("inner_product").NewCall(f.ctx, f.run, items); refused == nil {
		return fault.WithHint("write %s", topic.Lookup("inner_product").Signature())
	}
	return err
}

const nameTheGroup = "first name the group in which these lie, as in G = Z12 or G = U(20)"

// adviseOperator returns the hint for operands that a book would read otherwise, or "".
func (f *frame) adviseOperator(e *grammar.Binary, a, b value.Value) string {
	g := f.ambient(e)
	isCoset := (e.Op == grammar.Add || e.Op == grammar.Multiply) && value.IsNumber(a) && value.Is[*value.Set](b)
	power, isPower := e.Left.(*grammar.Binary)
	image, isImage := e.Right.(*grammar.Call)
	switch {
	case e.Op == grammar.Add && both[value.Perm](a, b) && g != nil && wantsTuples(g):
		return "a tuple on its own is read as a cycle; for an element of G, write G(1, 2)"
	case e.Op == grammar.Add && grammar.TupleEntries(e.Left) != nil && grammar.TupleEntries(e.Right) != nil:
		return "these are read as cycles; to add tuples, first name their group, as in G = Z4 x Z6"
	case isCoset && g != nil && value.DomainOf(g) != nil:
		return "a coset needs elements of G on both sides, and the operation of G"
	case isCoset:
		return "for a coset, first name the group, as in G = Z12, or make the set a subgroup: subgroup(Z12, 4)"
	case value.Is[*value.Unread](a) || value.Is[*value.Unread](b):
		return nameTheGroup
	case e.Op == grammar.Divide && value.Is[*value.Group](a) && is[*grammar.Collection](e.Right) && value.Is[*value.List](b):
		return "square brackets make a list; a book's [H, K] is commutator(H, K), and [G, G] is G'"
	case e.Op == grammar.Subtract && value.Is[*value.Group](a) && value.IsSetLike(b):
		return fmt.Sprintf("for the elements that are not in %s, write difference(%s, %[1]s)", f.quote(e.Right), f.quote(e.Left))
	case !value.IsNumber(b):
	case e.Op == grammar.Multiply && value.Is[*value.Group](a):
		return fmt.Sprintf("the orbit of a point is orbit(%s, %s)", f.quote(e.Left), f.quote(e.Right))
	case e.Notation == grammar.Adjoined && isPower && power.Op == grammar.Power:
		return fmt.Sprintf("an exponent of several factors needs braces: %s^{%s%s}", f.quote(power.Left), f.quote(power.Right), f.quote(e.Right))
	case e.Op == grammar.Compose && isImage && len(image.Args) == 1:
		return fmt.Sprintf("for the image under the product, write (%s ∘ %s)(%s)", f.quote(e.Left), f.quote(image.Callee), f.quote(image.Args[0]))
	}
	return ""
}

// adviseWorking gives its hint to explain(|8|) or explain(7 + 8), which are about numbers, while the elements of G are residues.
func (f *frame) adviseWorking(e grammar.Expr, err error) error {
	if _, placed := errors.AsType[*grammar.Error](err); placed || f.ctx.Err() != nil || f.residueInG(e, integer(1)) == nil {
		return err
	}
	if size, ok := e.(*grammar.Unary); ok && size.Op == grammar.Size && is[*grammar.Number](size.Operand) {
		return builtin.Failf("%s is the absolute value of a number", f.quote(e)).WithHint("for its order in G, write explain(ord(%s))", f.quote(size.Operand))
	}
	if first, operators := leftmost(e); is[*grammar.Number](first) && operators != nil && isArithmetic(e) {
		return builtin.Failf("%w", err).WithHint("these are ordinary numbers; for the working in G, write G(%s) for the residue %[1]s", f.quote(first))
	}
	return err
}

// adviseOrder gives a fault the right order of the arguments as its hint, if they seem to stand in another program's.
func (e *call) adviseOrder(f *frame, err error, args []value.Value) error {
	fault, ok := errors.AsType[*builtin.Error](err)
	last := len(args) - 1
	if !ok || last < 1 || len(args) != len(e.Args) || slices.Contains(args, nil) {
		return err
	}
	if !fault.Mistyped && (!e.builtin.Notes.GroupFirst || !is[*grammar.Name](e.Callee) || !(note.Call{Call: e.Call}).IsLikeGAP()) {
		return err
	}
	written := each(e.Args, func(arg grammar.Expr) string { return f.quote(arg) })
	for _, by := range []int{1, last} {
		if _, err := e.builtin.NewCall(f.ctx, f.run, slices.Concat(args[by:], args[:by])); err == nil {
			order := strings.Join(slices.Concat(written[by:], written[:by]), ", ")
			return fault.WithHint("the arguments go in the order %s: write %s(%s)", e.builtin.Signature(), e.builtin.Name, order)
		}
	}
	return err
}

// blame underlines the argument that an error of a built-in is about, or else the whole call.
func (e *call) blame(f *frame, err error) error {
	fault, ok := errors.AsType[*builtin.Error](err)
	if !ok {
		return f.at(e, err)
	}
	miscounted := e.builtin.CheckCount(len(e.Args)) != nil
	if cycle := asCycle(f, e.Args); cycle != "" && (fault.Mistyped || miscounted) && e.builtin.Takes(0, 1, value.Perm{}) {
		err = fault.WithHint("%s", e.adviseNumerals(f, cycle))
	}
	if fault.Arg < 0 || fault.Arg >= len(e.Args) {
		return f.at(e, err)
	}
	return f.at(e.Args[fault.Arg], err)
}

// adviseNumerals is the hint for order(8) or order(12). It offers only the readings that there are, and names each.
func (e *call) adviseNumerals(f *frame, cycle string) string {
	var hints []string
	if digits := cycle[1 : len(cycle)-1]; len(e.Args) > 1 {
		hints = append(hints, fmt.Sprintf("a cycle needs parentheses of its own: %s(%s)", f.quote(e.Callee), cycle))
	} else if p := slices.Compact(slices.Sorted(slices.Values([]byte(digits)))); len(digits) > 1 && len(p) == len(digits) && p[0] != '0' {
		hints = append(hints, fmt.Sprintf("for the cycle, write %s((%s))", f.quote(e.Callee), spaced(digits)))
	}
	if len(e.Args) == 1 && !e.builtin.Params[0].NeedsPoints {
		hints = append(hints, "for a residue, first name its group, as in G = Z12")
	}
	return cmp.Or(strings.Join(hints, "; "), "a permutation is written in cycles, such as (1 2); for a number, n mod 2 == 0 tests whether it is even")
}

// asCycle returns the arguments in parentheses if they are all numerals, as in order(12), and otherwise "".
func asCycle(f *frame, args []grammar.Expr) string {
	points := make([]string, len(args))
	for i, arg := range args {
		if _, ok := arg.(*grammar.Number); !ok {
			return ""
		}
		points[i] = f.quote(arg)
	}
	if len(args) == 0 {
		return ""
	}
	return "(" + strings.Join(points, ", ") + ")"
}

// dihedralGroup words the failure of a call whose callee is unknown, if that is DihedralGroup: it means different
// groups in GAP and in Sage, so both are offered.
func (e *call) dihedralGroup(f *frame) error {
	name, ok := e.Callee.(*grammar.Name)
	if !ok || builtin.Fold(name.Text) != "dihedralgroup" {
		return nil
	}
	n, half := "n", "n/2"
	if len(e.args) > 0 {
		last := e.args[len(e.args)-1] // GAP allows a filter before it
		if v, err := f.value(last.number); err == nil && value.IsNumber(v) {
			halved, err := value.Divide(f.ctx, v, value.NewInt(2))
			if err != nil {
				return err
			}
			n, half = f.brief(v), f.brief(halved)
		}
	}
	return builtin.Failf("%s(%s) has order %[2]s in GAP, but acts on %[2]s points in Sage and SymPy", name.Text, n).
		WithHint("write D(%s) for the group of order %s, or D(%[2]s) for the symmetries of the %[2]s-gon", half, n)
}
