package value

import (
	"context"
	"errors"
)

// Op is an arithmetic operator, as the language spells it.
type Op string

// The operators.
const (
	Plus   Op = "+"
	Minus  Op = "-"
	Times  Op = "*"
	Over   Op = "/"
	ToThe  Op = "^"
	After  Op = "∘"
	Modulo Op = "mod"
)

// Operate returns a op b, or ErrUndefined. A kind's own operators come first, and then the law of the group in which the
// operands meet.
func Operate(ctx context.Context, s Style, op Op, a, b Value) (Value, error) {
	if IsNumber(a) && IsNumber(b) {
		if v, err := arithmetic(ctx, op, a, b); !errors.Is(err, ErrUndefined) {
			return v, err
		}
	}
	a, b = Unspelled(a), Unspelled(b)
	for _, operand := range [...]Value{a, b} {
		if own, ok := operand.(Operand); ok {
			if v, err := own.Operate(ctx, s, op, a, b); !errors.Is(err, ErrUndefined) {
				return v, err
			}
		}
	}
	a, b, err := cosetsAsElements(ctx, a, b)
	switch {
	case err != nil:
		return nil, err
	case isSet(a) || isSet(b) || !Is[Member](a) && !Is[Member](b) || op == ToThe && Is[*List](a):
		return operateOnSets(ctx, s, op, a, b)
	}
	return operateOnMembers(ctx, s, op, a, b)
}

// cosetsAsElements reads a set beside an element of a quotient as an element too, if it is one of the cosets.
func cosetsAsElements(ctx context.Context, a, b Value) (x, y Value, err error) {
	switch {
	case Is[*Element](a) && isSet(b) && quotientOf(DomainOf(a)) != nil:
		b, err = ReadLike(ctx, a, b)
	case Is[*Element](b) && isSet(a) && quotientOf(DomainOf(b)) != nil:
		a, err = ReadLike(ctx, b, a)
	}
	return a, b, err
}

// Law returns the product of two elements, or their sum if their group is written with +.
func Law(ctx context.Context, s Style, a, b Value) (Value, error) {
	if DomainOf(a).IsAdditive() || DomainOf(b).IsAdditive() {
		return Operate(ctx, s, Plus, a, b)
	}
	return Operate(ctx, s, Times, a, b)
}

func arithmetic(ctx context.Context, op Op, a, b Value) (Value, error) {
	m, aIsInt := a.(Int)
	n, bIsInt := b.(Int)
	switch {
	case op == Plus:
		return Add(ctx, a, b)
	case op == Minus:
		return Add(ctx, a, Negate(b))
	case op == Times:
		return Multiply(ctx, a, b)
	case op == Over:
		return Divide(ctx, a, b)
	case op == Modulo && aIsInt && bIsInt:
		return Mod(ctx, m, n)
	case op == ToThe && bIsInt:
		return Power(ctx, a, n)
	}
	return nil, ErrUndefined
}

// Integral is a value that serves as an integer where only an integer makes sense.
type Integral interface{ Int() Int }

// AsInt returns v where only an integer makes sense: an integer, or the number of a residue.
func AsInt(v Value) (Int, bool) {
	switch v := v.(type) {
	case Int:
		return v, true
	case *Element:
		if terms, ok := v.Domain.terms.(Numbering); ok {
			return terms.Number(v.Perm)
		}
	case Integral:
		return v.Int(), true
	}
	return Int{}, false
}

// AsNumber returns the number of a value that has one, and otherwise v.
func AsNumber(v Value) Value {
	if n, ok := AsInt(v); ok && !Is[Int](v) {
		return n
	}
	if isRoot(v) {
		return DomainOf(v).terms.(rootTerms).scalar(v.(*Element).Perm)
	}
	return v
}

// IsOne reports whether v is the integer 1.
func IsOne(v Value) bool {
	n, ok := v.(Int)
	return ok && n == NewInt(1)
}
