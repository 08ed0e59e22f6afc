package eval

import (
	"errors"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/value"
)

func isOrdering(op grammar.Op) bool {
	return op == grammar.Less || op == grammar.AtMost || op == grammar.Greater || op == grammar.AtLeast
}

func isComparison(op grammar.Op) bool {
	return isOrdering(op) || op == grammar.Equal || op == grammar.NotEqual || op == grammar.In || op == grammar.NotIn
}

func (r *run) compare(op grammar.Op, a, b value.Value) (bool, error) {
	switch op {
	case grammar.Equal, grammar.NotEqual:
		same, err := value.Alike(r.ctx, a, b)
		return same == (op == grammar.Equal), err
	case grammar.In, grammar.NotIn:
		in, err := value.Holds(r.ctx, b, a)
		return in == (op == grammar.In), err
	case grammar.Greater, grammar.AtLeast:
		a, b = b, a
	}
	a, b = value.AsNumber(a), value.AsNumber(b)
	strict := op == grammar.Less || op == grammar.Greater
	if inside, err := value.WithinSpace(r.ctx, a, b, strict); !errors.Is(err, value.ErrUndefined) {
		return inside, err
	}
	switch {
	case value.IsSetLike(a) && value.IsSetLike(b):
		inside, err := value.Within(r.ctx, a, b)
		if err != nil || !inside || !strict {
			return inside, err
		}
		same, err := value.Alike(r.ctx, a, b)
		return !same, err
	case value.IsReal(a) && value.IsReal(b), both[value.Text](a, b), both[*value.List](a, b):
		order, err := value.Compare(r.ctx, a, b)
		return order < 0 || order == 0 && !strict, err
	}
	return false, builtin.Failf("%s does not compare %s with %s", op, a.Noun(), b.Noun()).
		WithHint("it compares two numbers, two sets or groups, two lists or two texts; for membership, write x in X")
}

func both[T value.Value](a, b value.Value) bool {
	return value.Is[T](a) && value.Is[T](b)
}
