package eval

import (
	"permrepl/grammar"
	"permrepl/internal/value"
)

// After L[i] = x the variable L is the only holder of its list, and has an editor with which the next such statement
// changes that list in place. Reading the name makes a second holder, so it drops the editor. But L[j], x in L and
// len(L) keep nothing of the list, and only glance at it.

// A glance is an expression compiled to leave the editor in place. Its value must not be kept unless share is called.
type glance struct {
	look expr
	root *place // of the variable that the value is, or is an item of; nil if there is none
}

func (c *compiler) glance(e grammar.Expr) glance {
	switch e := e.(type) {
	case *grammar.Index:
		return c.index(e)
	case *grammar.Name:
		return c.glanceAtName(e, c.name(e))
	}
	return glance{look: c.expr(e)}
}

func (c *compiler) glanceAtName(e *grammar.Name, read expr) glance {
	root := &c.resolve(e.Text).places[0]
	return glance{func(f *frame) (operand, error) {
		if v := f.variable(*root); v.editor != nil {
			return v.operand, nil
		}
		return read(f)
	}, root}
}

func (g glance) share(f *frame) {
	if g.root != nil {
		f.variable(*g.root).share()
	}
}

// kept returns the expression whose value may be kept.
func (g glance) kept() expr {
	if g.root == nil {
		return g.look
	}
	return func(f *frame) (operand, error) {
		x, err := g.look(f)
		if v := f.variable(*g.root); v.editor != nil && !x.small && value.Owns(v.editor, x.boxed) {
			v.share()
		}
		return x, err
	}
}

// glanceable compiles an operand or an argument, with a glance if it is a name or an item.
func (c *compiler) glanceable(e grammar.Expr) (plain, look expr) {
	switch e := e.(type) {
	case *grammar.Name:
		read := c.name(e)
		return read, c.glanceAtName(e, read).look
	case *grammar.Index:
		g := c.index(e)
		return g.kept(), g.look
	}
	return c.expr(e), nil
}
