package note

import (
	"slices"
	"strings"

	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// Operation looks at an operator that has given a result on the general path, which loops over small integers and
// permutations do not take.
func (r Reader) Operation(e *grammar.Binary, a, b, result value.Value) error {
	if holds, ok := result.(value.Bool); ok {
		return r.Comparison(e, a, b, bool(holds))
	}
	numeral, _ := e.Right.(*grammar.Numeral)
	switch {
	case e.Op == grammar.Power && numeral != nil && len(numeral.Digits) == 1 && value.Is[*value.Group](a):
		return r.Note(e, "derived", "(%s) is read as a 1-cycle, by which %s is conjugated; for the derived subgroup G^(k), write "+
			"derived_series(%[2]s)[k + 1], and for a power, %[2]s x %[2]s", numeral.Digits, r.Quote(e.Left))
	case e.Op == grammar.Cross && value.IsSetLike(a) && value.IsSetLike(b) && !both[*value.Group](a, b) && !both[*value.Set](a, b) && !value.Is[*value.Group](result):
		return r.Note(e, "pairs", "between a group or coset and a set, × is read as *, the set of products; "+
			"for the Cartesian product, the set of pairs, write set(%s) × set(%s)", r.Quote(e.Left), r.Quote(e.Right))
	case e.Op == grammar.Cross && value.IsElement(a) && value.IsElement(b) && r.isLetterX(e):
		return r.Note(e, "x", "an x between two values is read as ×; for an element x, write %s*x*%s", r.Quote(e.Left), r.Quote(e.Right))
	case e.Op == grammar.Multiply && both[*value.Group](a, b) && r.namesFactors(e):
		return r.Note(e, "direct", "%s is read as the set of products of permutations of the same points; for the direct product, write %s x %s",
			r.Quote(e), r.Quote(e.Left), r.Quote(e.Right))
	case e.Op == grammar.Multiply && value.Is[*value.Group](a) && value.DomainOf(a) == nil && is[*grammar.Number](e.Right):
		return r.Note(e, "orbit", "%s is read as the identity; for the orbit of that point, write orbit(%s, %[1]s)", r.Quote(e.Right), r.Quote(e.Left))
	case e.Op == grammar.Add && IsSquare(a) && IsSquare(b) && len(fewItems(a)) == len(fewItems(b)):
		return r.Note(e, "rows", "+ joins two lists; to add matrices, write matrix(%s) + matrix(%s)", r.Quote(e.Left), r.Quote(e.Right))
	}
	return nil
}

func (r Reader) isLetterX(e *grammar.Binary) bool {
	return strings.Contains(r.Source.Text[e.Left.Where().End:e.Right.Where().Start], "x")
}

// namesFactors reports whether both sides name well-known groups that would hardly be meant as subgroups of one.
func (r Reader) namesFactors(e *grammar.Binary) bool {
	a, b := r.familyOf(e.Left), r.familyOf(e.Right)
	return a != "" && b != "" && (a == b || a == "C" || b == "C" || a == "Q" || b == "Q")
}

// familyOf returns the letter of a ready group such as C4 or of a call such as cyclic(4), or else "".
func (r Reader) familyOf(e grammar.Expr) string {
	if name, ok := e.(*grammar.Name); ok && len(name.Text) > 1 && r.IsReady(name.Text) {
		return name.Text[:1]
	}
	if call, ok := e.(*grammar.Call); ok && len(call.Args) == 1 && !isBrackets(call.Args[0]) {
		return r.rulesOf(e).family
	}
	return ""
}

func isBrackets(e grammar.Expr) bool {
	r, isBinary := e.(*grammar.Binary)
	return is[*grammar.Collection](e) || isBinary && r.Op == grammar.Range
}

// IsSquare reports whether a list has the shape of a matrix with more than one row.
func IsSquare(v value.Value) bool {
	const mostRows = 12 // that anyone would type
	list, ok := v.(*value.List)
	if !ok || list.Len() < 2 || list.Len() > mostRows {
		return false
	}
	return !slices.ContainsFunc(fewItems(v), func(item value.Value) bool {
		row, ok := item.(*value.List)
		return !ok || row.Len() != list.Len() || value.FirstNot(fewItems(row), value.IsNumber) != nil
	})
}

// Size looks at |x|, where x may be written as a product.
func (r Reader) Size(e *grammar.Unary, x, size value.Value, isProduct bool) error {
	if value.Is[*value.Coset](x) || isProduct && value.Is[*value.Set](x) && value.IsElement(firstItem(x)) {
		return r.give(e, r.coset(e.Operand, x, size))
	}
	if value.IsNumber(x) {
		return r.give(e, r.counted(e.Operand))
	}
	if isCommutator(e.Operand, x) {
		return r.give(e, r.commutator(e.Operand))
	}
	notAllPoints := func(row value.Value) bool {
		_, err := value.AsPoints(fewItems(row))
		return err != nil
	}
	if _, isLiteral := e.Operand.(*grammar.Collection); IsSquare(x) && (isLiteral || slices.ContainsFunc(fewItems(x), notAllPoints)) {
		return r.Note(e, "rows", "this is the length of a list; for a matrix, write order(matrix(%s)) or det(matrix(%[1]s))", r.Quote(e.Operand))
	}
	return nil
}

// PastedProduct looks at a product on a line of GAP's.
func (r Reader) PastedProduct(n Node, a, b value.Value) error {
	p, aIsPerm := value.AsPerm(a)
	q, bIsPerm := value.AsPerm(b)
	if r.Style().Compose == perm.LeftToRight || !value.CanCompose(a) || !value.CanCompose(b) || aIsPerm && bIsPerm && p.Commutes(q) {
		return nil
	}
	return r.noteOrder(n)
}

func (r Reader) noteOrder(n Node) error {
	return r.Note(n, "order of factors", "in a product the right factor acts first here, but in GAP the left; "+
		"for GAP's answers, first :set compose left-to-right")
}

func both[T value.Value](a, b value.Value) bool { return value.Is[T](a) && value.Is[T](b) }

// ModOfSum notes a + b mod n, whose value is not reduced.
func (r Reader) ModOfSum(e, mod *grammar.Binary) error {
	return r.Note(e, "mod of a sum", "mod takes only %s, as * would; to reduce the whole, write (%[2]s %[3]s %[1]s) mod %[4]s",
		r.Quote(mod.Left), r.Quote(e.Left), e.Op, r.Quote(mod.Right))
}

// Congruence notes a == b mod n, whose sides are congruent but not equal.
func (r Reader) Congruence(e, mod *grammar.Binary) error {
	left := r.Quote(e.Left)
	if sum, ok := e.Left.(*grammar.Binary); ok && sum.Start == sum.Left.Where().Start && (sum.Op == grammar.Add || sum.Op == grammar.Subtract) {
		left = "(" + left + ")"
	}
	return r.Note(e, "congruence", "mod reduces only the right side; for a congruence, write %s mod %s %s %s", left, r.Quote(mod.Right), e.Op, r.Quote(mod))
}

// PowerOfRun notes the power of a run whose last cycle overlaps an earlier one.
func (r Reader) PowerOfRun(e *grammar.Binary, last grammar.Cycle) error {
	return r.Note(e, "run", "this power takes the whole run of cycles; for a power of the last alone, write %s * %s",
		r.Quote(grammar.Span{Start: e.Left.Where().Start, End: last.Start}), r.Quote(grammar.Span{Start: last.Start, End: e.End}))
}

// Entries notes arithmetic on the entries of a matrix modulo n that is not taken modulo n.
func (r Reader) Entries(e, matrix Node, n int) error {
	return r.Note(e, "entries", "the entries of %s are plain integers, so this is not taken modulo %d; write (…) mod %[2]d, "+
		"or use det and trace, which give residues", r.Quote(matrix), n)
}
