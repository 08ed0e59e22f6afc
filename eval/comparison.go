package eval

import (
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
		same, err := value.Equal(r.ctx, a, b)
		return same == (op == grammar.Equal), err
	case grammar.In, grammar.NotIn:
		in, err := r.contains(b, a)
		return in == (op == grammar.In), err
	case grammar.Greater, grammar.AtLeast:
		a, b = b, a
	}
	strict := op == grammar.Less || op == grammar.Greater
	switch {
	case isSetLike(a) && isSetLike(b):
		inside, err := value.IsSubset(r.ctx, a.(value.Collection), b.(value.Collection))
		if err != nil || !inside || !strict {
			return inside, err
		}
		same, err := value.Equal(r.ctx, a, b)
		return !same, err
	case value.IsNumber(a) && value.IsNumber(b), both[value.Text](a, b), both[*value.List](a, b):
		order, err := value.Compare(r.ctx, a, b)
		return order < 0 || order == 0 && !strict, err
	}
	return false, builtin.Failf("%s does not compare %s with %s", op, a.Noun(), b.Noun()).
		WithHint("it compares two numbers, two sets or groups, two lists or two texts; for membership, write x in X")
}

func both[T value.Value](a, b value.Value) bool {
	return value.Is[T](a) && value.Is[T](b)
}

func isSetLike(v value.Value) bool {
	return value.Is[value.Collection](v) && !value.Is[*value.List](v)
}

func (r *run) contains(whole, x value.Value) (bool, error) {
	c, ok := whole.(value.Collection)
	if !ok {
		return false, builtin.Failf("in needs a list, set or group on its right, not %s", whole.Noun())
	}
	if _, ofPerms := c.(value.PermCollection); ofPerms && isSetLike(x) {
		return false, builtin.Failf("the elements of %s are permutations, and this is %s", c.Noun(), x.Noun()).
			WithHint("for a subgroup or a subset, write H <= G")
	}
	if n, small := smallInt(x); small && whole == value.Value(r.lastRange) {
		if first, small := smallInt(r.lastRange.Items()[0]); small {
			return n >= first && uint(n-first) < uint(r.lastRange.Len()), nil
		}
	}
	return value.Contains(r.ctx, c, x)
}
