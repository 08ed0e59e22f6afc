package eval

import (
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// explainQuantifier explains c for all x in X by a counterexample, and c for some x in X by an example. It returns nil for any
// other call.
func (c *compiler) explainQuantifier(e *grammar.Call) working {
	sign, _ := e.Callee.(*grammar.Name)
	if sign == nil || sign.Text != "∀" && sign.Text != "∃" {
		return nil
	}
	tests := *e.Args[0].(*grammar.Comprehension)
	names := each(tests.Clauses, func(clause grammar.Clause) *grammar.Name { return clause.Name })
	test, deciding := tests.Item, value.Bool(sign.Text == "∃")
	tests.Item = &grammar.Collection{Span: test.Where(), Items: append(each(names, func(n *grammar.Name) grammar.Expr { return n }), test)}
	evaluate := c.expr(&tests) // to a row for each case: the values of the names, and that of the test
	return func(f *frame) (*value.Report, error) {
		v, err := f.value(evaluate)
		if err != nil {
			return nil, err
		}
		cases := each(v.(*value.List).Items(), func(row value.Value) []value.Value { return row.(*value.List).Items() })
		if i := slices.IndexFunc(cases, func(row []value.Value) bool { return !value.Is[value.Bool](row[len(names)]) }); i >= 0 {
			return nil, f.at(test, builtin.Failf("a test gives true or false, and this gave %s", cases[i][len(names)].Noun()))
		}
		w := builtin.NewWorkingIn(f.ctx, f.run, nil)
		i := slices.IndexFunc(cases, func(row []value.Value) bool { return row[len(names)] == value.Value(deciding) })
		if i < 0 {
			return w.Conclude("Try every case. That is %s, and %s is %v in each, so the answer is %[3]v.", value.Count(len(cases), "case"), f.quote(test), !deciding)
		}
		var found []string
		for j, name := range names {
			found = append(found, name.Text+" = "+f.brief(cases[i][j]))
		}
		return w.Conclude("For %s, %s is %v. One such case is enough, so the answer is %[3]v.", strings.Join(found, " and "), f.quote(test), deciding)
	}
}
