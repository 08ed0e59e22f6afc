package eval

import (
	"cmp"
	"fmt"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// assert compiles a statement that fails unless the condition holds. It points at the first false operand of an and,
// and shows both sides of a comparison. With a message it shows only that, so as not to give an answer away.
func (c *compiler) assert(s *grammar.Assert) action {
	if s.Message != nil {
		return c.assertSaying(s)
	}
	var checks []func(*frame) error
	for pending := []grammar.Expr{s.Condition}; len(pending) > 0; {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if b, ok := e.(*grammar.Binary); ok && b.Op == grammar.And {
			pending = append(pending, b.Right, b.Left)
		} else {
			checks = append(checks, c.check(e))
		}
	}
	return func(f *frame) (flow, error) {
		for _, check := range checks {
			if err := check(f); err != nil {
				return onward, err
			}
		}
		return onward, nil
	}
}

func (c *compiler) assertSaying(s *grammar.Assert) action {
	test, message := c.condition(s.Condition), c.expr(s.Message)
	return func(f *frame) (flow, error) {
		if holds, err := test.holds(f); holds || err != nil {
			return onward, err
		}
		v, err := f.value(message)
		if err != nil {
			return onward, err
		}
		text, isText := v.(value.Text)
		if !isText {
			text = value.Text(f.brief(v))
		}
		return onward, f.at(s.Condition, builtin.Failf("assertion failed: %s", string(text)))
	}
}

func (c *compiler) check(e grammar.Expr) func(*frame) error {
	if comparison, ok := e.(*grammar.Binary); ok && isComparison(comparison.Op) {
		operands := c.operands(comparison)
		look := c.watchFor(comparison)
		return func(f *frame) error {
			a, b, err := operands(f)
			if err != nil {
				return err
			}
			if err = f.assertComparison(comparison, a.value(), b.value()); err == nil {
				return nil
			}
			if look != nil {
				_ = look(f, a, b, truthValue(false)) // the failure matters more than one to show the note
			}
			return f.at(e, cmp.Or(f.notes().Comparison(comparison, a.value(), b.value(), false), err))
		}
	}
	test := c.condition(e)
	return func(f *frame) error {
		holds, err := test.holds(f)
		if err == nil && !holds {
			return f.at(e, builtin.Failf("assertion failed: %s is false", f.quote(e)))
		}
		return err
	}
}

func (f *frame) assertComparison(e *grammar.Binary, left, right value.Value) error {
	var holds bool
	err := f.orInG(e, left, right, func(a, b value.Value) (err error) {
		holds, err = f.compareAsWritten(e, a, b)
		return err
	})
	if err != nil || holds {
		return err
	}
	failure := builtin.Failf("assertion failed: the left side is %s and the right side is %s", f.brief(left), f.brief(right))
	if e.Op == grammar.Equal {
		return failure.WithHint("%s", f.firstDifference(left, right))
	}
	return failure
}

// firstDifference says where two unequal values differ, or nothing if that is plain to see.
func (r *run) firstDifference(a, b value.Value) string {
	var path strings.Builder
	for {
		s, aIsList := a.(*value.List)
		t, bIsList := b.(*value.List)
		if !aIsList || !bIsList {
			break
		}
		if s.Len() != t.Len() {
			return fmt.Sprintf("the lists%s have %d and %d items", where(path.String()), s.Len(), t.Len())
		}
		i := 0
		for i < s.Len()-1 && r.surelyEqual(s.Items()[i], t.Items()[i]) {
			i++
		}
		fmt.Fprintf(&path, "[%d]", i+1)
		a, b = s.Items()[i], t.Items()[i]
	}
	switch {
	case path.Len() > 0:
		return fmt.Sprintf("they first differ%s: %s and %s", where(path.String()), r.brief(a), r.brief(b))
	case a.Noun() != b.Noun():
		return fmt.Sprintf("one is %s and the other %s", a.Noun(), b.Noun())
	}
	return ""
}

func (r *run) surelyEqual(a, b value.Value) bool {
	same, err := value.Alike(r.ctx, a, b)
	return same && err == nil
}

func where(path string) string {
	if path == "" {
		return ""
	}
	return " at " + path
}
