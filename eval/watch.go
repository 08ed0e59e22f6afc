package eval

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// A watch looks at the operands and the result of one operator as written, on any path.
type watch func(f *frame, a, b, result operand) error

// errNoted is how a watch says that its note has been given, so that the rest of a loop runs without it.
var errNoted = errors.New("noted already")

// watchFor returns nil for an operator that needs none.
func (c *compiler) watchFor(e *grammar.Binary) watch {
	if c.whole == e && e.Notation == grammar.Juxtaposed && is[*grammar.Name](e.Left) && is[*grammar.Cycles](e.Right) {
		return refuseCycleAlone(e)
	}
	if look := c.watchMod(e); look != nil {
		return look
	}
	if look := c.watchArithmetic(e); look != nil {
		return look
	}
	switch e.Op {
	case grammar.Add:
		if look := c.watchEntries(e); look != nil {
			return look
		}
		return c.watchLists(e)
	case grammar.Power:
		return c.watchRun(e)
	}
	if e.Notation == grammar.PastedFromGAP {
		return func(f *frame, a, b, _ operand) error { return f.notes().PastedProduct(e, a.boxed, b.boxed) }
	}
	return c.watchEntries(e)
}

// refuseCycleAlone watches a statement that is only a(1 3), whose writer may want the images of two points.
func refuseCycleAlone(e *grammar.Binary) watch {
	return func(f *frame, a, _, _ operand) error {
		if !value.IsPerm(a.boxed) || len(e.Right.(*grammar.Cycles).Factors) > 1 {
			return nil
		}
		return f.at(e, builtin.Failf("on its own this has two readings: a product, or the images of some points").
			WithHint("to multiply by a cycle, write %s * %s; the image of several points is %[1]s([1, 2])", f.quote(e.Left), f.quote(e.Right)))
	}
}

// watched compiles an operator so that a watch sees its operands.
func (c *compiler) watched(e *grammar.Binary, left, right readings, look watch) expr {
	a, b := c.newSlot(), c.newSlot()
	evaluate, unwatched, done := combine(e, left.kept(a), right.kept(b)), combine(e, left, right), c.newSlot()
	unwatched = c.noteFormula(e, done).before(unwatched)
	return func(f *frame) (operand, error) {
		if f.slots[done].small {
			return unwatched(f)
		}
		result, err := evaluate(f)
		if err == nil {
			err = look(f, f.slots[a].operand, f.slots[b].operand, result)
		}
		if err != nil && errors.Is(err, errNoted) {
			f.slots[done].operand, err = integer(1), nil
		}
		return result, err
	}
}

// kept returns readings that leave their value in a slot.
func (r readings) kept(slot int) readings {
	for _, reading := range []*expr{&r.plain, &r.number, &r.tuples, &r.look} {
		if *reading != nil {
			*reading = through(slot, *reading, inSlot(slot))
		}
	}
	return r
}

// isBare reports whether an operation has no parentheses of its own.
func isBare(e *grammar.Binary) bool { return e.Start == e.Left.Where().Start }

// isPure reports whether an expression is quick arithmetic, which may be evaluated a second time.
func isPure(e grammar.Expr) bool {
	first, operators := leftmost(e)
	switch first.(type) {
	case *grammar.Number, *grammar.Name:
		return len(operators) <= 2 && !slices.ContainsFunc(operators, func(op *grammar.Binary) bool { return !isPure(op.Right) })
	}
	return false
}

// watchMod watches a == b mod n and a + b mod n, where a book means the mod to take in both sides.
func (c *compiler) watchMod(e *grammar.Binary) watch {
	mod, ok := e.Right.(*grammar.Binary)
	if !ok || mod.Op != grammar.Mod || !slices.Contains([]grammar.Op{grammar.Equal, grammar.NotEqual, grammar.Add, grammar.Subtract}, e.Op) ||
		!isBare(mod) || !isPure(mod.Right) {
		return nil
	}
	if one, ok := e.Left.(*grammar.Number); ok && e.Op == grammar.Add && one.Value.BitLen() == 1 {
		return nil // 1 + i mod n is the point after i
	}
	modulus, compares := c.expr(mod.Right), isComparison(e.Op)
	return func(f *frame, a, b, result operand) error {
		n, err := modulus(f)
		switch {
		case err != nil || !n.small || n.n <= 0:
			return err
		case !compares && (result.small && (result.n < 0 || result.n >= n.n) || !result.small && value.Is[value.Int](result.boxed)):
			return cmp.Or(f.notes().ModOfSum(e, mod), errNoted)
		case compares && b.small && isOtherMember(a, b.n, n.n):
			return cmp.Or(f.notes().Congruence(e, mod), errNoted)
		}
		return nil
	}
}

// isOtherMember reports whether a is an integer other than r that leaves the remainder r modulo n.
func isOtherMember(a operand, r, n int) bool {
	if a.small {
		return a.n != r && smallRemainder(a.n, n) == r
	}
	large, ok := a.boxed.(value.Int)
	return ok && new(big.Int).Mod(large.Big(), big.NewInt(int64(n))).Int64() == int64(r)
}

// watchEntries watches a comparison, or a result that is shown, of arithmetic on A[i][j]. Modulo n those are plain integers.
func (c *compiler) watchEntries(e *grammar.Binary) watch {
	compares := e.Op == grammar.Equal || e.Op == grammar.NotEqual
	if !compares && e != c.shown {
		return nil
	}
	name := matrixIn(e, 4)
	if name == nil {
		return nil
	}
	matrix := c.resolve(name.Text)
	return func(f *frame, a, b, result operand) error {
		meant, _ := value.Meaning(f.ctx, f.bound(matrix).boxed)
		m, ok := meant.(interface{ Modulus() int })
		if !ok || m.Modulus() == 0 {
			return errNoted
		}
		if n := m.Modulus(); compares && a.small && b.small && a.n != b.n && smallRemainder(a.n, n) == smallRemainder(b.n, n) ||
			!compares && result.small && smallRemainder(result.n, n) != result.n {
			return cmp.Or(f.notes().Entries(e, name, n), errNoted)
		}
		return nil
	}
}

// matrixIn returns the A of an A[i][j] among the first levels of some sums and products, or nil.
func matrixIn(e grammar.Expr, levels int) *grammar.Name {
	switch e := e.(type) {
	case *grammar.Binary:
		if levels > 0 && slices.Contains([]grammar.Op{grammar.Equal, grammar.NotEqual, grammar.Add, grammar.Subtract, grammar.Multiply, grammar.Power}, e.Op) {
			return cmp.Or(matrixIn(e.Left, levels-1), matrixIn(e.Right, levels-1))
		}
	case *grammar.Unary:
		return matrixIn(e.Operand, levels)
	case *grammar.Index:
		if row, ok := e.List.(*grammar.Index); ok {
			name, _ := row.List.(*grammar.Name)
			return name
		}
	}
	return nil
}

// watchRun watches the power of a run of cycles of names, whose overlap the parser cannot see.
func (c *compiler) watchRun(e *grammar.Binary) watch {
	run, ok := e.Left.(*grammar.Cycles)
	if !ok || len(run.Factors) < 2 || run.Start != run.Factors[0].Start {
		return nil
	}
	entries := slices.Concat(each(run.Factors, func(factor grammar.Cycle) []grammar.Expr { return factor.Exprs })...)
	if len(entries) == 0 || slices.ContainsFunc(entries, func(x grammar.Expr) bool { return !isPure(x) }) {
		return nil
	}
	points, last := c.cyclePoints(run), run.Factors[len(run.Factors)-1]
	return func(f *frame, _, _, _ operand) error {
		cycles, err := points(f)
		if err != nil {
			return err
		}
		earlier := slices.Concat(cycles[:len(cycles)-1]...)
		if !slices.ContainsFunc(cycles[len(cycles)-1], func(x int) bool { return slices.Contains(earlier, x) }) {
			return nil
		}
		return cmp.Or(f.notes().PowerOfRun(e, last), errNoted)
	}
}
