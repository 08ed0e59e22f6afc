package value

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
)

// Member is an element of a group other than a bare permutation. From its methods follow all the operators of a group,
// written with * or, if its domain says so, with +.
type Member interface {
	Adopter
	Periodic
	// Times returns the product with, or the sum of, a value that Adopt gave.
	Times(ctx context.Context, s Style, other Value) (Value, error)
	Power(ctx context.Context, k *big.Int) (Value, error)
}

// IsElement reports whether v is an element of a group of any kind.
func IsElement(v Value) bool { return Is[Perm](v) || Is[Spelled](v) || Is[Member](v) }

// adoptBoth returns two values, of which one is a Member, as members of one kind, or else nil.
func adoptBoth(ctx context.Context, a, b Value) (x Member, y Value, err error) {
	if m, ok := a.(Member); ok {
		if y, found, err := m.Adopt(ctx, b); found || err != nil {
			return m, y, err
		}
	}
	if m, ok := b.(Member); ok {
		if x, found, err := m.Adopt(ctx, a); found && err == nil {
			return x.(Member), m, nil
		} else if err != nil {
			return nil, nil, err
		}
	}
	return nil, nil, nil
}

// operateOnMembers applies the law of a group to two elements, or to an element and an integer. Where the operator is not
// that law, or the other operand no element of that group, an element acts as what it stands for.
func operateOnMembers(ctx context.Context, s Style, op Op, a, b Value) (Value, error) {
	if base, k, ok := asPower(op, a, b); ok {
		return base.Power(ctx, k.Big())
	}
	isLaw := op == Times || op == After || op == ToThe && IsElement(a)
	if d := cmp.Or(ifAdditive(a), ifAdditive(b)); d != nil {
		if op == Times || op == After || op == ToThe {
			return nil, writtenWithPlus(d, op, a, b)
		}
		isLaw = op == Plus || op == Minus
	}
	if isLaw {
		if x, y, err := adoptBoth(ctx, a, b); err != nil {
			return nil, err
		} else if x != nil {
			return applyLaw(ctx, s, op, x, y.(Member))
		}
	}
	x, y, err := borrowed(ctx, a, b)
	switch elements := IsElement(a) && IsElement(b); {
	case err != nil:
		return nil, err
	case isLaw && elements && x == nil && (Is[Perm](a) || Is[Perm](b)):
		return nil, Unrelated(ctx, a, b)
	case isLaw && elements && (x == nil || inCycles(a, b)):
		return operateOnSets(ctx, s, op, a, b) // in a group that holds both, if there is one
	case x != nil:
		return Operate(ctx, s, op, x, y)
	case isLaw && DomainOf(a).Speaks() && isPlainData(b):
		return nil, DomainOf(a).foreign(ctx, b)
	case isLaw && DomainOf(b).Speaks() && isPlainData(a):
		return nil, DomainOf(b).foreign(ctx, a)
	}
	return nil, ErrUndefined
}

func ifAdditive(v Value) *Domain {
	if d := DomainOf(v); d.IsAdditive() {
		return d
	}
	return nil
}

// applyLaw returns a product, a sum, a difference or a conjugate.
func applyLaw(ctx context.Context, s Style, op Op, x, y Member) (Value, error) {
	if op == After || op == ToThe {
		s.Compose = perm.RightToLeft
	}
	if op != Minus && op != ToThe {
		return x.Times(ctx, s, y)
	}
	inverse, err := y.Power(ctx, big.NewInt(-1))
	if err != nil {
		return nil, err
	}
	quotient, err := x.Times(ctx, s, inverse)
	if err != nil || op == Minus {
		return quotient, err
	}
	return y.Times(ctx, s, quotient)
}

// borrowed returns what two operands stand for, or nil if neither has operators to borrow. A coset lends none: its product
// is that of the quotient.
func borrowed(ctx context.Context, a, b Value) (x, y Value, err error) {
	if x, err = identityOf(ctx, a); err == nil {
		y, err = identityOf(ctx, b)
	}
	lends := func(before, after Value) bool { return Is[*Element](before) && !Is[*Element](after) }
	if err != nil || !lends(a, x) && !lends(b, y) || Is[*Coset](x) || Is[*Coset](y) {
		return nil, nil, err
	}
	return x, y, nil
}

// asPower recognises g^k, or k * g and g * k in a group written with +. A residue serves as k, except beside a residue that
// is written with the same sign; and an Element in an exponent conjugates.
func asPower(op Op, a, b Value) (base Member, k Int, ok bool) {
	if op == Times && ifAdditive(b) != nil && (ifAdditive(a) == nil || Is[Integral](a) && !Is[Integral](b)) {
		a, b = b, a
	}
	base, isMember := a.(Member)
	k, isInteger := AsInt(b)
	additive := DomainOf(a).IsAdditive()
	twoResidues := Is[Integral](b) && (Is[Integral](a) && additive == DomainOf(b).IsAdditive() || parentOf(a) == parentOf(b))
	if additive {
		return base, k, isMember && isInteger && !twoResidues && op == Times
	}
	return base, k, isMember && isInteger && !twoResidues && op == ToThe && !Is[*Element](b)
}

func writtenWithPlus(d *Domain, op Op, a, b Value) error {
	err := fmt.Errorf("%s is written with +, so %s has two readings here", d.Name, op)
	switch {
	case Is[Collection](a) || Is[Collection](b):
		return hint.With(err, "write g + H for a coset and H + K for the sums; n * H is the multiples")
	case op == ToThe:
		return hint.With(err, "write 2 * g for g + g, or int(g)^2 mod n for the power of the number")
	}
	return hint.With(err, "write g + h for the group's operation, or int(g) * h for the product of the numbers")
}

// Opposite returns -v, or ErrUndefined.
func Opposite(ctx context.Context, v Value) (Value, error) {
	if IsNumber(v) {
		return Negate(v), nil
	}
	v = Unspelled(v)
	if own, ok := v.(Operand); ok {
		if negative, err := own.Operate(ctx, Style{}, Minus, nil, v); !errors.Is(err, ErrUndefined) {
			return negative, err
		}
	}
	if DomainOf(v).IsAdditive() && (Is[Member](v) || Is[*Coset](v)) {
		return Operate(ctx, Style{}, Times, NewInt(-1), v)
	}
	m, isMember := v.(Member)
	if !isMember || DomainOf(m).IsLabelled() {
		return nil, ErrUndefined
	}
	minusOne, found, err := m.Adopt(ctx, NewInt(-1))
	if err != nil {
		return nil, err
	}
	if found {
		return m.Times(ctx, Style{}, minusOne)
	}
	meant, err := Meaning(ctx, v)
	if err != nil || !Is[*Element](v) || !Is[Operand](meant) {
		return nil, cmp.Or(err, ErrUndefined)
	}
	return Opposite(ctx, meant)
}

// Inverse returns the inverse of an element of any group, or ErrUndefined.
func Inverse(ctx context.Context, v Value) (Value, error) {
	switch v := Unspelled(v).(type) {
	case Perm:
		return Perm{v.Inverse()}, nil
	case Member:
		return v.Power(ctx, big.NewInt(-1))
	case Operand:
		return v.Operate(ctx, Style{}, ToThe, v.(Value), NewInt(-1))
	}
	return nil, ErrUndefined
}
