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
