package eval

import (
	"fmt"

	"permrepl/grammar"
	"permrepl/session"
)

// An action is a compiled statement. Its error has a position.
type action func(*frame) (flow, error)

// A flow says where to go after a statement.
type flow uint8

const (
	onward flow = iota
	nextTurn
	outOfLoop
	outOfFunction
)

// afterLoop returns where to go after a loop whose last turn ended in this way.
func (next flow) afterLoop() flow {
	if next == outOfFunction {
		return next
	}
	return onward
}

func (c *compiler) statement(s grammar.Statement) action {
	switch s := s.(type) {
	case *grammar.Show:
		return c.showOrChoose(s)
	case *grammar.Assign:
		if p, ok := s.Value.(*grammar.Presentation); ok {
			return c.bindGenerators(s, s.Name, p.Generators, c.expr(p), s.Silent)
		}
		return c.assignOrAsk(s)
	case *grammar.NameGenerators:
		return c.bindGenerators(s, s.Name, s.Generators, c.nameGenerators(s), s.Silent)
	case *grammar.Define:
		return c.defineOrAsk(s)
	case *grammar.Function:
		return c.assign(s, s.Name, c.function(s), s.Silent)
	case *grammar.Unpack:
		return c.unpack(s)
	case *grammar.AssignItem:
		return c.assignItem(s)
	case *grammar.Return:
		return c.leave(s)
	case *grammar.Continue:
		return c.skip(s)
	case *grammar.For:
		return c.forLoop(s)
	case *grammar.While:
		return c.whileLoop(s)
	case *grammar.If:
		return c.branch(s)
	case *grammar.Break:
		return func(*frame) (flow, error) { return outOfLoop, nil }
	case *grammar.Assert:
		return c.assert(s)
	case *grammar.Command:
		return c.command(s)
	}
	return func(f *frame) (flow, error) { return onward, f.at(s, fmt.Errorf("unknown statement %T", s)) }
}

// block compiles the statements between braces.
func (c *compiler) block(body []grammar.Statement) action {
	defer func(outer bool) { c.inBlock, c.depth = outer, c.depth-1 }(c.inBlock)
	c.inBlock, c.depth = true, c.depth+1
	actions := each(body, c.statement)
	if len(actions) == 1 {
		return actions[0]
	}
	return func(f *frame) (flow, error) {
		for i, do := range actions {
			if f.stopped.Load() {
				return onward, f.at(body[i], f.ctx.Err())
			}
			if next, err := do(f); next != onward || err != nil {
				return next, err
			}
		}
		return onward, nil
	}
}

func (c *compiler) branch(s *grammar.If) action {
	test, then, otherwise := c.condition(s.Condition), c.block(s.Then), c.block(s.Else)
	return func(f *frame) (flow, error) {
		holds, err := test.holds(f)
		switch {
		case err != nil:
			return onward, err
		case holds:
			return then(f)
		}
		return otherwise(f)
	}
}

func (c *compiler) whileLoop(s *grammar.While) action {
	test, body := c.condition(s.Condition), c.block(s.Body)
	return func(f *frame) (flow, error) {
		for !f.stopped.Load() {
			if holds, err := test.holds(f); err != nil || !holds {
				return onward, err
			}
			if next, err := body(f); next >= outOfLoop || err != nil {
				return next.afterLoop(), err
			}
		}
		return onward, f.at(s.Condition, f.ctx.Err())
	}
}

func (c *compiler) forLoop(s *grammar.For) action {
	items := c.iterable(s.Items)
	items.binds(c, s.Pattern, c.target)
	body := c.block(s.Body)
	return func(f *frame) (flow, error) { return items.each(f, body) }
}

// skip compiles continue, which is a name like any other for a user who has bound it.
func (c *compiler) skip(s *grammar.Continue) action {
	if s.AsName == nil {
		return func(*frame) (flow, error) { return nextTurn, nil }
	}
	name, show := c.resolve("continue"), c.show(s.AsName)
	return func(f *frame) (flow, error) {
		if f.bound(name).isNothing() {
			return nextTurn, nil
		}
		return show(f)
	}
}

func (c *compiler) show(s *grammar.Show) action {
	evaluate, last := c.optional(s.Value), c.resolve(session.Last).places[0]
	return func(f *frame) (flow, error) {
		x, err := evaluate(f)
		if err != nil || x.isNothing() {
			return onward, err
		}
		if f.store(session.Last, f.variable(last), x); s.Silent {
			return onward, nil
		}
		return onward, f.at(s, f.emit(Output{Kind: Result, Value: x.value()}))
	}
}

func (c *compiler) command(s *grammar.Command) action {
	if s.Value != nil {
		return give(c.number(s.Value), func(f *frame, x operand) error { return f.at(s.Value, f.setSeed(x.value())) })
	}
	inBlock := c.inBlock
	return func(f *frame) (flow, error) {
		if f.settle(); inBlock {
			f.blocks++
			defer func() { f.blocks-- }()
		}
		return onward, f.at(s, f.command(s))
	}
}
