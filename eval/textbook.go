package eval

import (
	"errors"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/letters"
	"permrepl/internal/value/products"
	"permrepl/internal/value/words"
)

// This file has a textbook's notation: cycles of letters, [G : H], cosets without a *, and the signs for subsets.

func (c *compiler) letters(e *grammar.Letters) expr {
	cycles := each(e.Cycles, namesOf)
	names := each(slices.Concat(cycles...), c.resolve)
	return func(f *frame) (operand, error) {
		values := each(names, func(name reference) value.Value { return f.bound(name).value() })
		if len(cycles) == 1 && len(values) == 3 && cycles[0][1] == "x" && both[*value.Group](values[0], values[2]) {
			v, err := products.Direct(f.ctx, f.Style(), values[0].(*value.Group), values[2].(*value.Group))
			return f.checked(e, v, err)
		}
		if err := lettersInUse(cycles, values); err != nil {
			return operand{}, f.at(e, err)
		}
		v, err := letters.New(f.Composition(), cycles)
		return f.checked(e, v, err)
	}
}

// lettersInUse refuses cycles of letters that all have values which could be meant instead.
func lettersInUse(cycles [][]string, values []value.Value) error {
	joined := func(within, between string) string {
		return value.Shorten(strings.Join(each(cycles, func(c []string) string { return strings.Join(c, within) }), between), 60)
	}
	switch {
	case value.FirstNot(values, value.IsElement) == nil && !slices.Contains(values, nil):
		return builtin.Failf("these letters are the names of elements, so this has two readings: a cycle of letters, or a product").
			WithHint("write %s for the product; for a cycle, take letters that have no values", joined("*", " * "))
	case value.FirstNot(values, value.IsNumber) == nil && !slices.Contains(values, nil):
		return builtin.Failf("these letters are the names of numbers, so this has two readings: a cycle of letters, or of those numbers").
			WithHint("a cycle of names or expressions needs commas: (%s)", joined(", ", ")("))
	}
	return nil
}

// adviseLetters gives the error of (A, B, C) the hint that suits cycles of letters, if the user has bound none of them.
func (c *compiler) adviseLetters(e *grammar.Cycles, evaluate expr) expr {
	var names []reference
	var written strings.Builder
	for _, factor := range e.Factors {
		var letters []string
		for _, entry := range factor.Exprs {
			if name, ok := entry.(*grammar.Name); ok && len(name.Text) == 1 {
				names, letters = append(names, c.resolve(name.Text)), append(letters, name.Text)
			}
		}
		if letters == nil || len(letters) < len(factor.Exprs) {
			return evaluate
		}
		written.WriteString("(" + strings.Join(letters, " ") + ")")
	}
	hint := "between commas, letters are names that need values; a cycle of the letters themselves is " + value.Shorten(written.String(), 60)
	return func(f *frame) (operand, error) {
		x, err := evaluate(f)
		fault, failed := errors.AsType[*grammar.Error](err)
		if failed && !slices.ContainsFunc(names, func(name reference) bool { return !f.bound(name).isNothing() }) {
			fault.Hint = hint
		}
		return x, err
	}
}

// tuple compiles (0, 1) where no product of residues stands beside it.
func (c *compiler) tuple(e *grammar.Tuple) expr {
	return func(f *frame) (operand, error) {
		fault := *e.AsCycle
		fault.Hint = strings.TrimPrefix(fault.Hint+"; for an element of a product P, write P"+f.quote(e)+", or call the product G", "; ")
		return operand{}, &fault
	}
}

func asIndexCall(e *grammar.SubgroupIndex) *grammar.Call {
	return &grammar.Call{Span: e.Span, Callee: &grammar.Name{Span: e.Span, Text: "index"}, Args: []grammar.Expr{e.Group, e.Subgroup}}
}

func (c *compiler) subgroupIndex(e *grammar.SubgroupIndex) expr {
	return c.callSite(asIndexCall(e)).runBuiltin
}

// checkNotation refuses operands for which the way that an operator is written makes no sense.
func (f *frame) checkNotation(e *grammar.Binary, a, b value.Value) error {
	switch {
	case e.Notation == grammar.DirectSum && !both[*value.Group](a, b):
		return f.at(e, builtin.Failf("⊕ is the direct sum of two groups, not of %s and %s", a.Noun(), b.Noun()))
	case e.Notation != grammar.Juxtaposed:
		return nil
	}
	left, right := f.quote(e.Left), f.quote(e.Right)
	if onto, _ := value.DomainOf(a).Quotient(); onto != nil && value.Is[*value.Group](a) {
		return f.at(e, builtin.Failf("this has two readings: an element of the quotient, or a coset").
			WithHint("write %s(%s) for the element, or %[1]s * %[2]s for the coset", left, right))
	}
	if value.IsSetLike(a) || value.IsSetLike(b) || value.IsElement(a) && value.IsElement(b) {
		return nil
	}
	if value.Is[value.Callable](a) && !value.IsElement(a) {
		return f.at(e.Right, builtin.Failf("expected commas between the arguments of %s", left).
			WithHint("write commas, as in gcd(4, 6); a cycle needs parentheses of its own: %s(%s)", left, right))
	}
	return f.at(e.Right, builtin.Failf("%s and %s stand side by side, and are %s and %s", left, right, a.Noun(), b.Noun()).
		WithHint("a^3 is a power, and a(3) the image of a point"))
}

// asCycleBeside reads the arguments of H(13) or H(1, 3) as a cycle, where numbers can mean nothing else to H.
func (e *call) asCycleBeside(callee value.Value) (value.Value, bool) {
	first, _ := value.Ends(callee)
	if d := value.DomainOf(callee); !value.Is[value.PermCollection](callee) && (!value.Is[*value.Set](callee) || !value.Is[value.Perm](first)) || d != nil && (!d.Permutes || words.Of(d) == nil) {
		return nil, false
	}
	return e.argumentsAsCycle()
}

// argumentsAsCycle returns the cycle that the (13) or (1, 3) of a call would be on its own, if any.
func (e *call) argumentsAsCycle() (value.Value, bool) {
	var points []int
	for _, arg := range e.Args {
		number, ok := arg.(*grammar.Number)
		if !ok || number.Value.BitLen() > 30 {
			return nil, false
		}
		points = append(points, int(number.Value.Int64())-1)
	}
	if len(points) == 1 {
		points = each([]byte(e.Args[0].(*grammar.Number).Value.String()), func(digit byte) int { return int(digit) - '1' })
	}
	if len(points) < 2 || slices.Min(points) < 0 {
		return nil, false
	}
	p, err := perm.FromCycles(perm.RightToLeft, points)
	return value.NewPerm(p), err == nil
}

// coset evaluates H(13), unless the cycle lies in H, so that the element may be meant.
func (e *call) coset(f *frame, h, cycle value.Value) (value.Value, error) {
	if in, err := value.Holds(f.ctx, h, cycle); err != nil {
		return nil, err
	} else if in && value.Is[*value.Group](h) {
		return nil, builtin.Failf("this has two readings: an element of the group, or a coset").
			WithHint("write %s(%s) for the element, or %[1]s * %[2]s for the coset", f.quote(e.Callee), f.brief(cycle))
	}
	return value.Operate(f.ctx, f.Style(), value.Times, h, cycle)
}

// compareAsWritten is compare, but the signs for subsets take lists as sets.
func (r *run) compareAsWritten(e *grammar.Binary, a, b value.Value) (holds bool, err error) {
	if e.Notation == "" {
		return r.compare(e.Op, a, b)
	}
	holds, err = r.CompareAsSets(e.Op, a, b)
	isLoose := e.Notation == grammar.LooseSubset || e.Notation == grammar.LooseSuperset
	if !isLoose || holds || err != nil {
		return holds, err
	}
	if holds, err = r.CompareAsSets(grammar.Equal, a, b); holds {
		return false, builtin.Failf("the two sides are equal, so %s has two readings", e.Notation).
			WithHint("write %s for a proper subset, or %[1]s= to allow equality", e.Op)
	}
	return holds, err
}

func (r *run) CompareAsSets(op grammar.Op, a, b value.Value) (holds bool, err error) {
	if a, err = r.listAsSet(a); err == nil {
		b, err = r.listAsSet(b)
	}
	if err != nil {
		return false, err
	}
	return r.compare(op, a, b)
}

func (r *run) listAsSet(v value.Value) (value.Value, error) {
	list, ok := v.(*value.List)
	if !ok {
		return v, nil
	}
	items, err := value.Elements(r.ctx, list)
	if err != nil {
		return nil, err
	}
	return value.NewSet(r.ctx, items...)
}
