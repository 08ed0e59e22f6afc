package eval

import (
	"cmp"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/eval/internal/topic/course"
	"permrepl/eval/internal/topic/groups"
	"permrepl/eval/internal/topic/permutations"
	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// A working is an expression compiled to show how its value is found.
type working func(*frame) (*value.Report, error)

// explain compiles explain(x). Its argument is not evaluated first, because the working depends on how it is written.
//
// The user may have bound the name, so x is compiled in both ways. Remembering the result keeps that from doubling
// again with each explain round this one.
func (c *compiler) explain(e *grammar.Call, needsValue bool) expr {
	if done := c.explained[e]; done != nil {
		return done
	}
	site, x := c.callSite(e), e.Args[0]
	work, ordinary := c.working(c.spelledOut(x)), site.compiled(needsValue)
	if c.explained == nil {
		c.explained = map[*grammar.Call]expr{}
	}
	c.explained[e] = func(f *frame) (operand, error) {
		if !site.goesToBuiltin(f) {
			return ordinary(f)
		}
		report, err := work(f)
		if err != nil {
			return operand{}, f.at(x, f.adviseWorking(x, err))
		}
		if report.Title == "" {
			report.Title = f.quote(x)
		}
		return operandOf(report), nil
	}
	return c.explained[e]
}

func (c *compiler) working(e grammar.Expr) working { return c.explainWord(e, c.plainWorking(e)) }

func (c *compiler) plainWorking(e grammar.Expr) working {
	switch e := e.(type) {
	case *grammar.Call:
		if work := c.explainQuantifier(e); work != nil {
			return work
		}
		return c.explainCall(e)
	case *grammar.Unary:
		if e.Op == grammar.Not {
			return c.working(e.Operand)
		}
		if e.Op == grammar.Size {
			return c.explainSize(e.Operand)
		}
		if e.Op == grammar.Invert {
			return c.explainAs("inverse", e.Operand)
		}
	case *grammar.Collection:
		if e.Kind == grammar.GroupBrackets {
			return c.explainAs("elements", e)
		}
	case *grammar.SubgroupIndex:
		return c.callSite(asIndexCall(e)).explain
	case *grammar.Name:
		return c.explainMap(e)
	case *grammar.Cycles:
		return c.explainRun(e)
	case *grammar.Binary:
		return c.explainOperator(e)
	}
	return func(f *frame) (*value.Report, error) { return nil, topic.NoWorking(f.quote(e)) }
}

func (e *call) explain(f *frame) (*value.Report, error) {
	meant := e.meant(f)
	if meant != nil {
		e = meant
	}
	if meant == nil && !e.goesToBuiltin(f) || !e.builtin.Explains() && topic.Lettered(f.quote(e.Callee)) == nil {
		return nil, topic.NoWorking(f.quote(e))
	}
	c, err := e.prepare(f)
	if err != nil {
		return nil, err
	}
	if !c.Explains() {
		return nil, topic.NoWorking(f.quote(e))
	}
	report, err := c.Explain()
	return report, e.blame(f, err)
}

// explainMap explains the name of a map by the first isomorphism theorem, as for its image.
func (c *compiler) explainMap(name *grammar.Name) working {
	evaluate, image := c.expr(name), topic.Lookup("image")
	return func(f *frame) (*value.Report, error) {
		v, err := f.value(evaluate)
		if err != nil || !maps.IsMap(v) {
			return nil, cmp.Or(f.ctx.Err(), topic.NoWorking(f.quote(name)))
		}
		call, err := image.NewCall(f.ctx, f.run, []value.Value{v})
		if err != nil {
			return nil, err
		}
		return call.Explain()
	}
}

// explainAs explains x as the argument of a built-in.
func (c *compiler) explainAs(name string, x grammar.Expr) working {
	evaluate := c.expr(x)
	return func(f *frame) (*value.Report, error) {
		v, err := f.value(evaluate)
		if err != nil {
			return nil, err
		}
		return f.Working(name, v)
	}
}

func (c *compiler) explainOperator(e *grammar.Binary) working {
	switch e.Op {
	case grammar.Multiply, grammar.Compose, grammar.Add, grammar.Subtract:
		return c.explainProduct(e)
	case grammar.And, grammar.Or:
		return func(*frame) (*value.Report, error) { return nil, builtin.Failf("explain shows one test at a time") }
	}
	if sides := remainders(e); sides != nil {
		return c.explainRemainders(e, sides)
	}
	operands, tuples := c.operands(e), c.asTuples(e.Left)
	return func(f *frame) (*value.Report, error) {
		a, b, err := operands(f)
		if err != nil {
			return nil, err
		}
		if !wantsTuples(a.boxed) && wantsTuples(b.boxed) { // (1, 2) in <(1, 1)>
			a = operandOf(cmp.Or(f.tupleInG(e, tuples), a.value()))
		}
		var report *value.Report
		err = f.orInG(e, a.value(), b.value(), func(a, b value.Value) (err error) {
			report, err = f.explainOperands(e, a, b)
			return err
		})
		if report == nil && err == nil {
			err = topic.NoWorking(f.quote(e))
		}
		return report, err
	}
}

// factorsOf returns the operands of a chain of one operator, from left to right.
func factorsOf(product *grammar.Binary) []grammar.Expr {
	var factors []grammar.Expr
	var e grammar.Expr = product
	for b, ok := product, true; ok && b.Op == product.Op; b, ok = e.(*grammar.Binary) {
		factors, e = append(factors, b.Right), b.Left
	}
	factors = append(factors, e)
	slices.Reverse(factors)
	return factors
}

// explainOperands explains an operator other than a product or a sum. It returns nil if there is no working to show.
func (r *run) explainOperands(e *grammar.Binary, a, b value.Value) (report *value.Report, err error) {
	if value.Is[*value.Unread](a) {
		a, err = value.ReadBeside(r.ctx, a, b)
	} else if value.Is[*value.Unread](b) {
		b, err = value.ReadBeside(r.ctx, b, a)
	}
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorkingIn(r.ctx, r, nil).In(nil)
	g, inGroup := b.(*value.Group)
	coset, inCoset := b.(*value.Coset)
	switch op := e.Op; {
	case op == grammar.Divide && value.CanBeGroup(a) && value.IsSetLike(b):
		q, err := r.quotient(e, a, b)
		if err != nil {
			return nil, err
		}
		return groups.ExplainQuotient(w, q.(*value.Group))
	case op == grammar.Power && inGroup && value.IsElement(a):
		return r.Working("conjugacy_class", g, a)
	case (op == grammar.In || op == grammar.NotIn) && inGroup:
		report, err = groups.ExplainMembership(w, a, g)
	case (op == grammar.In || op == grammar.NotIn) && inCoset:
		return groups.ExplainCosetMembership(w, a, coset)
	case (op == grammar.Equal || op == grammar.NotEqual) && value.IsSetLike(a) && value.IsSetLike(b) && !both[*value.Group](a, b):
		return groups.ExplainEqualSets(w, a, b)
	}
	if report != nil || err != nil {
		return report, err
	}
	return r.explainOnElements(w, string(e.Op), a, b)
}

func (r *run) explainOnElements(w builtin.Working, op string, a, b value.Value) (*value.Report, error) {
	if sets := value.IsSetLike(a) && value.IsSetLike(b); !sets && (course.InTerms(a) || course.InTerms(b)) {
		return course.ExplainOperator(w, op, a, b)
	}
	d, lowered, err := value.LowerAll(r.ctx, value.ReadGroup, a, b)
	if err != nil {
		return nil, err
	}
	return permutations.ExplainOperator(w.In(d), op, lowered[0], lowered[1])
}

func (c *compiler) explainProduct(e *grammar.Binary) working {
	written := factorsOf(e)
	compiled := each(written, c.readings)
	if c.see(e, ""); e.Op == grammar.Add || e.Op == grammar.Subtract { // cycles have no sum
		for i, r := range compiled {
			compiled[i].plain = asTupleFirst(e, r.tuples, r.plain)
		}
	}
	return func(f *frame) (*value.Report, error) {
		if err := permutations.CheckFactors(len(written)); err != nil {
			return nil, err
		}
		operands, err := f.values(each(compiled, func(r readings) expr { return r.plain }))
		if err != nil {
			return nil, err
		}
		if g := f.ambient(e); g != nil && len(operands) == 2 && value.IsNumber(operands[0]) && value.IsSetLike(operands[1]) { // 5 + H
			operands[1] = cmp.Or(f.readIn(g, operands[1]), operands[1])
		}
		var report *value.Report
		if slices.ContainsFunc(operands, course.InTerms) || slices.ContainsFunc(operands, value.Is[*value.Group]) {
			report, err = course.ExplainProduct(builtin.NewWorkingIn(f.ctx, f.run, nil).In(nil), value.Op(e.Op), operands)
		} else if e.Op == grammar.Multiply || e.Op == grammar.Compose {
			report, err = f.followPoints(e.Op, written, operands)
		}
		if report == nil && err == nil {
			err = topic.NoWorking(f.quote(e))
		}
		return report, err
	}
}

func (f *frame) followPoints(op grammar.Op, written []grammar.Expr, operands []value.Value) (*value.Report, error) {
	d, lowered, err := value.LowerAll(f.ctx, value.ReadGroup, operands...)
	if err != nil {
		return nil, err
	}
	factors := make([]permutations.Factor, len(written))
	for i, x := range slices.Backward(written) {
		p, ok := value.AsPerm(lowered[i])
		if !ok {
			return nil, f.at(x, builtin.Failf("explain follows a product of permutations, and this is %s", operands[i].Noun()))
		}
		factors[i] = permutations.Factor{Name: f.quote(x), Perm: p}
	}
	order := f.Composition()
	if op == grammar.Compose {
		order = perm.RightToLeft
	}
	return permutations.ExplainProduct(builtin.NewWorkingIn(f.ctx, f.run, d), order, factors)
}

// explainRun explains cycles that stand side by side as the product of those cycles.
func (c *compiler) explainRun(e *grammar.Cycles) working {
	points := c.cyclePoints(e)
	return func(f *frame) (*value.Report, error) {
		if err := permutations.CheckFactors(len(e.Factors)); err != nil {
			return nil, err
		}
		cycles, err := points(f)
		if err != nil {
			return nil, err
		}
		factors := make([]permutations.Factor, len(cycles))
		for i, points := range cycles {
			factors[i].Name = f.quote(e.Factors[i])
			if factors[i].Perm, err = perm.FromCycles(f.Composition(), points); err != nil {
				return nil, err
			}
		}
		return permutations.ExplainProduct(builtin.NewWorkingIn(f.ctx, f.run, nil), f.Composition(), factors)
	}
}
