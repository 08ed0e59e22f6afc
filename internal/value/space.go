package value

import (
	"context"
	"math/big"
)

// A Space has members, as a field or a subspace does, but is a value of its own kind and not their set. It stands for that
// set wherever a collection is needed.
type Space interface {
	Value
	// Holds reports whether x is a member. Plain data is read as the members are.
	Holds(ctx context.Context, x Value) (bool, error)
	// Includes reports whether another Space lies in this one, or returns ErrUndefined.
	Includes(ctx context.Context, other Space) (bool, error)
	// Count returns the number of members, or an error if there is no end to them.
	Count(ctx context.Context) (*big.Int, error)
	// Members lists them, within the limit on items.
	Members(ctx context.Context) (*Set, error)
}

// WithinSpace returns a <= b, or a < b, where one is a Space and the other a Space or a set. Else it returns ErrUndefined.
func WithinSpace(ctx context.Context, a, b Value, strict bool) (bool, error) {
	inside, err := liesIn(ctx, a, b)
	if !inside || !strict || err != nil {
		return inside && err == nil, err
	}
	same, err := liesIn(ctx, b, a)
	return !same && err == nil, err
}

func liesIn(ctx context.Context, a, b Value) (bool, error) {
	s, aIsSpace := a.(Space)
	t, bIsSpace := b.(Space)
	switch {
	case aIsSpace && bIsSpace:
		return t.Includes(ctx, s)
	case aIsSpace && isSet(b):
		members, err := s.Members(ctx)
		if err != nil {
			return false, err
		}
		return Within(ctx, members, b)
	case !bIsSpace || !isSet(a):
		return false, ErrUndefined
	}
	items, err := Elements(ctx, a.(Collection))
	inside := true
	for i := 0; i < len(items) && inside && err == nil; i++ {
		inside, err = t.Holds(ctx, items[i])
	}
	return inside, err
}
