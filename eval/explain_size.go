package eval

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/eval/internal/topic/groups"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// counting has the built-ins whose working ends in the size of their result.
var counting = []string{
	"Aut", "Inn", "homomorphisms", "cyclic_generators", "elements", "subgroups", "normal_subgroups", "maximal_subgroups", "sylow_subgroups",
	"conjugacy_classes", "conjugacy_class", "centralizer", "normalizer", "left_cosets", "right_cosets", "transpositions",
}

// explainSize explains |x| as order(x). What a call lists or makes by counting, it leaves to the working of that call.
func (c *compiler) explainSize(x grammar.Expr) working {
	asOrder := c.explainAs("order", x)
	if product, ok := c.spelledOut(x).(*grammar.Binary); ok && (product.Op == grammar.Multiply || product.Op == grammar.Add) {
		return c.explainSizeOfProduct(product)
	}
	call, isCall := x.(*grammar.Call)
	if !isCall {
		return asOrder
	}
	site := c.callSite(call)
	return func(f *frame) (*value.Report, error) {
		if meant := site.meant(f); meant != nil && meant.counts() || meant == nil && site.goesToBuiltin(f) && site.counts() {
			return site.explain(f)
		}
		return asOrder(f)
	}
}

func (e *call) counts() bool {
	return slices.Contains(counting, e.builtin.Name) || e.builtin.Name == "hom" && len(e.Args) == 2
}

// explainSizeOfProduct counts H*K by the orders of the groups, and leaves any other product to order.
func (c *compiler) explainSizeOfProduct(e *grammar.Binary) working {
	operands := c.operands(e)
	return func(f *frame) (*value.Report, error) {
		a, b, err := operands(f)
		if err != nil {
			return nil, err
		}
		product, err := f.operate(e, a, b)
		if err != nil {
			return nil, err
		}
		if set, ok := product.value().(value.Collection); ok && both[*value.Group](a.value(), b.value()) {
			return groups.ExplainProductSize(builtin.NewWorkingIn(f.ctx, f.run, nil), a.value().(*value.Group), b.value().(*value.Group), set)
		}
		return f.Working("order", product.value())
	}
}

// explainCall explains len(x) and order(x) as |x| where x is a call too.
func (c *compiler) explainCall(e *grammar.Call) working {
	site := c.callSite(e)
	measures := site.builtin == topic.Lookup("len") || site.builtin == topic.Lookup("order")
	if !measures || len(e.Args) != 1 || !is[*grammar.Call](e.Args[0]) {
		return site.explain
	}
	size := c.explainSize(e.Args[0])
	return func(f *frame) (*value.Report, error) {
		if site.goesToBuiltin(f) {
			return size(f)
		}
		return site.explain(f)
	}
}
