package representations

import (
	"cmp"
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/subspaces"
)

// working is an explanation about one representation. It keeps the first error, and from then on its results are nil.
type working struct {
	builtin.Working
	rho   *rep
	order *big.Int
	err   error
}

func newWorking(c *builtin.Call) *working {
	w := &working{Working: builtin.NewWorking(c), rho: repAt(c, 0)}
	w.order, w.err = w.rho.Over.Order(c.Ctx)
	return w
}

func (w *working) keep(v value.Value, err error) value.Value {
	if w.err = cmp.Or(w.err, err); w.err != nil {
		return nil
	}
	return v
}

// conclude is Conclude, unless there was an error.
func (w *working) conclude(format string, args ...any) (*value.Report, error) {
	if w.err != nil {
		return nil, w.err
	}
	return w.Conclude(format, args...)
}

// fold applies an operator from left to right.
func (w *working) fold(op value.Op, total value.Value, more ...value.Value) value.Value {
	for i := 0; i < len(more) && w.err == nil; i++ {
		total = w.keep(value.Operate(w.Ctx, w.Style(), op, total, more[i]))
	}
	return w.keep(total, nil)
}

// at returns the matrix of an element of the group of the first representation, in that one or in another.
func (w *working) at(r *rep, g perm.Perm) value.Value {
	return w.keep(r.Call(w.Ctx, []value.Value{w.element(g)}))
}

func (w *working) element(g perm.Perm) value.Value { return w.rho.Over.Domain.Element(g) }

// show adds a named matrix, or other value.
func (w *working) show(name string, v value.Value) {
	if w.err == nil {
		w.Report.AddFact(name, v)
	}
}

// isSmall reports whether the matrices can be read, and a sum over the group takes no time.
func (w *working) isSmall(others ...*rep) bool {
	const mostDegree, mostOrder = 12, 5040
	for _, r := range append(others, w.rho) {
		if r.Inner.Degree > mostDegree {
			return false
		}
	}
	return w.err == nil && w.order.Cmp(big.NewInt(mostOrder)) <= 0
}

// isModular reports whether the order of the group is 0 in the field.
func (w *working) isModular() bool {
	f := w.rho.Inner.Field
	return w.err == nil && f != nil && arith.Divides(big.NewInt(int64(f.P)), w.order)
}

// mean returns that of some matrices over the group. If there is a heading, a table shows them.
func (w *working) mean(heading string, term func(g perm.Perm) value.Value) value.Value {
	const mostRows = 12
	elements, err := w.rho.Over.Elements(w.Ctx)
	if err == nil {
		elements, err = w.rho.Over.Domain.Sort(w.Ctx, elements)
	}
	var sum value.Value
	var rows [][]value.Value
	for w.keep(nil, err); len(rows) < len(elements) && w.err == nil; {
		g := elements[len(rows)]
		next := term(g)
		if rows = append(rows, []value.Value{w.element(g), next}); sum != nil {
			next = w.fold(value.Plus, sum, next)
		}
		sum = next
	}
	if heading != "" && w.err == nil {
		w.Table([]string{"g", heading}, rows[:min(len(rows), mostRows)], len(rows))
	}
	return w.fold(value.Over, sum, value.NewBig(w.order))
}

func (w *working) columnSpace(m value.Value) value.Value {
	if w.err != nil {
		return nil
	}
	return w.keep(subspaces.Span(w.Ctx, m.(*matrices.Matrix).Transpose()))
}
