// Package value holds the values of the language: what they are, how they compare and how they are written.
//
// It has the scalars, the collections and the groups, one identity for all values (equal.go) and one rule of coercion
// (coerce.go). Every other family of kinds has a package under it, which it never names: a kind implements Value, and
// whichever of the small interfaces suit it. A group and its elements share a Domain, which gives them their terms.
//
// Values are immutable and safe to share between goroutines.
package value

import (
	"context"
	"math/big"

	"permrepl/internal/core/perm"
)

// Value is anything that an expression can give.
type Value interface {
	// Noun names the kind of value for messages, with its article: "an integer".
	Noun() string
	// Form describes how the value is written. Text, the terminal, LaTeX, HTML and JSON are all rendered from it.
	Form(ctx context.Context, s Style) (Form, error)
}

// Collection is a value that can be counted and iterated: a list, set, group, coset or conjugacy class.
type Collection interface {
	Value
	// Size returns the number of elements without listing them.
	Size(ctx context.Context) (*big.Int, error)
}

// PermCollection is a set of group elements that is known without listing it: a group, coset or conjugacy class. Its
// methods speak of the bare permutations; the functions Elements and Contains speak in the terms of its Domain.
type PermCollection interface {
	Collection
	InDomain
	Contains(ctx context.Context, p perm.Perm) (bool, error)
	// Elements lists the permutations, sorted, within the limit on items.
	Elements(ctx context.Context) ([]perm.Perm, error)
	// Perms returns permutations that generate a group in which the collection lies.
	Perms() []perm.Perm
	ownListing() *listing
	// carried returns the collection in another domain. A nil move leaves its permutations as they are.
	carried(to *Domain, move *transport) PermCollection
}

// Callable is a value that can stand before arguments: f(x).
type Callable interface {
	Value
	Call(ctx context.Context, args []Value) (Value, error)
}

// Operand is a value with operators of its own.
type Operand interface {
	// Operate returns a op b, where the receiver is a or b, or else ErrUndefined. For -b, op is Minus and a is nil.
	Operate(ctx context.Context, s Style, op Op, a, b Value) (Value, error)
}

// Indexed is a value other than a Collection that has items: x[i].
type Indexed interface{ Entries() []Value }

// Measured is a value other than a Collection for which len(x) makes sense.
type Measured interface{ Len() int }

// Periodic is a value that has an order as an element.
type Periodic interface {
	Order(ctx context.Context) (*big.Int, error)
}

// Recorded is a value of which other programs are told more than its Form shows.
type Recorded interface {
	Fields(ctx context.Context, s Style) (Record, error)
}

// Sourced is a value whose Form, typed back in, would not give the very same value.
type Sourced interface {
	Source(ctx context.Context) (string, error)
}

// Remarked is a value of which the workbench says more than its Form shows.
type Remarked interface {
	// Remark returns a few words, and is quick. They may be empty.
	Remark(ctx context.Context, s Style) string
}

// Is reports whether v has the type T.
func Is[T any](v Value) bool {
	_, ok := v.(T)
	return ok
}
