package eval

import (
	"fmt"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// assert fails unless the condition holds. It points at the first false operand of an and, and shows both sides of a
// comparison.
func (r *run) assert(sc *scope, condition grammar.Expr) error {
	pending := []grammar.Expr{condition}
	for len(pending) > 0 {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		var err error
		switch b, _ := e.(*grammar.Binary); {
		case b != nil && b.Op == grammar.And:
			pending = append(pending, b.Right, b.Left)
		case b != nil && isComparison(b.Op):
			err = r.assertComparison(sc, b)
		default:
			var holds bool
			if holds, err = r.condition(sc, e); err == nil && !holds {
				err = builtin.Failf("assertion failed: %s is false", sc.quote(e))
			}
		}
		if err != nil {
			return r.at(sc, e, err)
		}
	}
	return nil
}

func (r *run) assertComparison(sc *scope, e *grammar.Binary) error {
	left, right, err := r.operands(sc, e, nil)
	if err != nil {
		return err
	}
	if holds, err := r.compare(e.Op, left, right); err != nil || holds {
		return err
	}
	failure := builtin.Failf("assertion failed: the left side is %s and the right side is %s", r.brief(left), r.brief(right))
	if e.Op == grammar.Equal {
		return failure.WithHint("%s", r.firstDifference(left, right))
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
	same, err := value.Equal(r.ctx, a, b)
	return same && err == nil
}

func where(path string) string {
	if path == "" {
		return ""
	}
	return " at " + path
}
