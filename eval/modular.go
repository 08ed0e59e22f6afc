package eval

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// asInBook gives a meaning to an operator that has none for these kinds: 7^-1 mod 15, rows mod n, Z2^3 and x^G. It
// returns value.ErrUndefined where a book gives it none either.
func (f *frame) asInBook(e *grammar.Binary, a, b value.Value) (value.Value, error) {
	n, isInteger := value.AsInt(b)
	switch {
	case e.Op == grammar.Power && value.IsElement(a) && value.Is[*value.Group](b):
		return f.Builtin("conjugacy_class", b, a)
	case !isInteger || n.Sign() <= 0:
	case e.Op == grammar.Mod && value.IsNumber(a):
		return f.residueOf(a, n)
	case e.Op == grammar.Mod && (note.IsSquare(a) || value.IsElement(a)):
		return f.matrixModulo(a, n)
	case e.Op == grammar.Power && value.Is[*value.Group](a) && f.isWellKnown(e.Left):
		if err := limit.Degree.CheckBig(n.Big()); err != nil {
			return nil, err
		}
		copies, _ := n.Small()
		return f.Builtin("direct_product", slices.Repeat([]value.Value{a}, copies)...)
	}
	return nil, value.ErrUndefined
}

// residueOf returns the x from 0 to n - 1 with q*x = p modulo n, for a fraction p/q.
func (r *run) residueOf(fraction value.Value, n value.Int) (value.Value, error) {
	q := value.AsRat(fraction)
	x := new(big.Int).ModInverse(q.Denom(), n.Big())
	if x == nil {
		return nil, builtin.Failf("%s has no inverse modulo %s: they have the common factor %s",
			r.brief(value.NewBig(q.Denom())), r.brief(n), r.brief(value.NewBig(new(big.Int).GCD(nil, nil, q.Denom(), n.Big()))))
	}
	return value.NewBig(x.Mod(x.Mul(x, q.Num()), n.Big())), nil
}

func (r *run) matrixModulo(a value.Value, n value.Int) (value.Value, error) {
	listed, err := r.Builtin("list", a)
	rows, _ := value.Listed(listed)
	if err != nil || !note.IsSquare(listed) {
		return nil, value.ErrUndefined
	}
	reduced := make([]value.Value, len(rows))
	for i, row := range rows {
		entries, _ := value.Listed(row)
		entries = slices.Clone(entries)
		for j := range entries {
			if entries[j], err = r.residueOf(entries[j], n); err != nil {
				return nil, err
			}
		}
		reduced[i] = value.NewList(entries...)
	}
	return r.Builtin("matrix", value.NewList(reduced...), n)
}

// isWellKnown reports whether a group is written as Z2 or Z(p) is. For a user's H, a book's H^2 may as well be H*H.
func (f *frame) isWellKnown(e grammar.Expr) bool {
	if call, ok := e.(*grammar.Call); ok && len(call.Args) == 1 && is[*grammar.Name](call.Callee) {
		b := topic.Lookup(call.Callee.(*grammar.Name).Text)
		arg, isName := call.Args[0].(*grammar.Name)
		return b != nil && b.WantsNumber(0, 1) && (is[*grammar.Number](call.Args[0]) || isName && f.integerFor(arg, arg.Text) != nil)
	}
	name, ok := e.(*grammar.Name)
	return ok && f.find(name, name.Text) == nil && !f.isWord(name)
}
