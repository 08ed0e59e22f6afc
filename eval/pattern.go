package eval

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/session"
)

// A receiver is a compiled pattern: it binds names to a value, or to its items.
type receiver func(*frame, operand) error

// pattern compiles a pattern, given how to compile each name in it.
func (c *compiler) pattern(p *grammar.Pattern, name func(*grammar.Name) receiver) receiver {
	if p.Name != nil {
		return name(p.Name)
	}
	parts := each(p.Items, func(item *grammar.Pattern) receiver {
		if isPlaceholder(item) {
			return func(*frame, operand) error { return nil }
		}
		return c.pattern(item, name)
	})
	return func(f *frame, x operand) error {
		items, err := f.unpack(p, x.value())
		if err != nil {
			return f.at(p, err)
		}
		for i, receive := range parts {
			if err := receive(f, operandOf(items[i])); err != nil {
				return err
			}
		}
		return nil
	}
}

// isPlaceholder reports whether an item of a pattern is _, which keeps nothing.
func isPlaceholder(item *grammar.Pattern) bool {
	return item.Name != nil && item.Name.Text == session.Last
}

// unpack lists a value that must have as many items as a pattern.
func (f *frame) unpack(p *grammar.Pattern, v value.Value) ([]value.Value, error) {
	if list, ok := v.(*value.List); ok && list.Len() == len(p.Items) {
		return list.Items(), nil
	}
	needs := f.quote(p) + " takes a list of " + value.Count(len(p.Items), "item")
	listable, err := value.AsCollection(f.ctx, v)
	if err != nil {
		return nil, err
	}
	collection, ok := listable.(value.Collection)
	if !ok {
		fault := builtin.Failf("%s, and this is %s: %s", needs, v.Noun(), f.brief(v))
		if len(p.Items) == 2 && value.IsElement(v) {
			return nil, fault.WithHint("to ask about a commutator, write commutator(%s, %s) == …", f.quote(p.Items[0]), f.quote(p.Items[1]))
		}
		return nil, fault
	}
	size, err := collection.Size(f.ctx)
	if err != nil {
		return nil, err
	}
	if size.Cmp(big.NewInt(int64(len(p.Items)))) != 0 {
		return nil, builtin.Failf("%s, and %s has %s", needs, f.brief(v), f.brief(value.NewBig(size))).
			WithHint("write _ for an item that you do not need")
	}
	return value.Elements(f.ctx, collection)
}

// target compiles a name that a statement binds without a word.
func (c *compiler) target(name *grammar.Name) receiver {
	p := c.resolve(name.Text).places[0]
	return func(f *frame, x operand) error {
		f.store(name.Text, f.variable(p), x)
		return nil
	}
}

// fresh compiles a variable of a comprehension, and leaves it in scope.
func (c *compiler) fresh(name *grammar.Name) receiver {
	c.declare(name.Text, fixed)
	slot := c.scope.slot
	return func(f *frame, x operand) error {
		f.slots[slot].operand = x
		return nil
	}
}
