package value

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
)

// Values are ordered in one of two ways. Those in one group's terms stand as that group lists them, which is quick. But
// another group may list equal values otherwise, so where two kinds of terms meet the comparer gives up, and the work is
// done again by keys, which follow from the meaning alone (key.go). In both orders, equal values tie.

// Compare orders all values: first by family; then numbers by size, permutations by their images, sets of elements by size
// and then by their elements, and other sets and lists item by item.
func Compare(ctx context.Context, a, b Value) (order int, err error) {
	c := inOrder(ctx, false, func(c *Comparer) { order = c.Compare(a, b) })
	return order, c.err
}

// A Comparer keeps the first error, and from then on calls all values equal, which ends any sort quickly.
type Comparer struct {
	Ctx   context.Context
	byKey bool
	tied  bool // values that may be unequal have tied, because nothing orders them
	err   error
	steps int     // comparisons so far; small integers are compared without a look at Ctx, but not for long
	seen  *Domain // on whose points bare permutations have been read
}

var errMixed = errors.New("values in different terms have met")

// inOrder does some work with a comparer, and again by keys if that gives up. It returns the one that finished.
func inOrder(ctx context.Context, byKey bool, work func(*Comparer)) *Comparer {
	c := &Comparer{Ctx: ctx, byKey: byKey}
	if work(c); c.err != nil && errors.Is(c.err, errMixed) {
		*c = Comparer{Ctx: ctx, byKey: true}
		work(c)
	}
	return c
}

// Quickly reports whether two values may be ordered by how they are stored, given whether they are stored alike. If not,
// they must be ordered by their meaning.
func (c *Comparer) Quickly(storedAlike bool) bool {
	if !storedAlike && !c.byKey {
		c.Keep(0, errMixed)
	}
	return storedAlike && !c.byKey
}

// Tie returns the order of two values that their meaning does not order cheaply. Equal will tell them apart.
func (c *Comparer) Tie() int {
	c.tied = true
	return 0
}

// Keep notes an error, and returns the order.
func (c *Comparer) Keep(order int, err error) int {
	if c.err == nil {
		c.err = err
	}
	return order
}

func (c *Comparer) stopped() bool {
	if c.err == nil {
		c.err = c.Ctx.Err() // every time, for one comparison may be of millions of points or digits
	}
	return c.err != nil
}

// Family is a class of values that are ordered among themselves.
type Family int

// The families, in their order.
const (
	AmongNumbers Family = iota
	amongTruths
	amongTexts
	amongPerms
	amongElements // of groups without numbered points
	AmongLetters
	AmongLists
	amongRanges
	amongSets
	amongElementSets
	amongLargeSets // see key.go
	amongDictionaries
	AmongClassFunctions
	AmongMaps
	amongFunctions
	AmongOthers // by their nouns, and then as they are Ordered or else by their text
)

// familiar is a value that says to which family it belongs.
type familiar interface{ Family() Family }

// Ordered is a value that has a place in the order of all values.
type Ordered interface {
	familiar
	// CompareTo is given a value of the same family that is no StandIn, or else of the receiver's own type.
	CompareTo(c *Comparer, other Value) int
}

// StandIn is a value that takes the place of plain data in that order: a residue that of its number.
type StandIn interface{ Plain() Value }

func familyOf(v Value) Family {
	switch v := v.(type) {
	case Int:
		return AmongNumbers
	case familiar:
		return v.Family()
	case StandIn:
		return familyOf(v.Plain())
	case Spelled:
		return familyOf(v.Element())
	}
	return AmongOthers
}

// standIns puts plain data in the place of one value, unless both are of a type that has its own order.
func standIns(a, b Value) (x, y Value, changed bool) {
	if own, ok := a.(StandIn); ok {
		if Is[Ordered](a) && sameType(a, b) {
			return a, b, false
		}
		return own.Plain(), b, true
	}
	if own, ok := b.(StandIn); ok {
		return a, own.Plain(), true
	}
	return a, b, false
}

// Compare orders two values.
func (c *Comparer) Compare(a, b Value) int {
	if m, ok := a.(Int); ok && m.large == nil && c.steps%4096 != 0 && c.err == nil {
		if n, ok := b.(Int); ok && n.large == nil {
			c.steps++
			return cmp.Compare(m.small, n.small)
		}
	}
	if c.steps++; c.stopped() {
		return 0
	}
	a, b = Unspelled(a), Unspelled(b)
	var f, g Family
	if c.byKey {
		a, f = c.key(a)
		b, g = c.key(b)
	} else if f, g = familyOf(a), familyOf(b); f != g {
		c.Quickly(!mayPartTwins(a, f, b) && !mayPartTwins(b, g, a))
	}
	if c.err != nil {
		return 0
	}
	if f != g {
		return cmp.Compare(f, g)
	}
	return c.inFamily(f, a, b)
}

func (c *Comparer) inFamily(f Family, a, b Value) int {
	switch f {
	case amongPerms, amongElements:
		return c.elements(a, b)
	case amongElementSets, amongLargeSets:
		return c.elementSets(a.(Collection), b.(Collection), f == amongLargeSets)
	case amongSets:
		return c.items(a.(*Set), b.(*Set))
	}
	if x, y, changed := standIns(a, b); changed {
		if order := c.Compare(x, y); order != 0 {
			return order
		}
		return byModulus(a, b)
	}
	own, isOrdered := a.(Ordered)
	switch {
	case isOrdered && (f != AmongOthers || sameType(a, b)):
		return own.CompareTo(c, b)
	case a.Noun() != b.Noun():
		return strings.Compare(a.Noun(), b.Noun())
	}
	return c.Keep(compareAsText(c.Ctx, a, b))
}

// byModulus parts a residue from an element of a field that has the same number and another characteristic.
func byModulus(a, b Value) int {
	type modular interface{ Modulus() int }
	x, aHasOne := a.(modular)
	y, bHasOne := b.(modular)
	if !aHasOne || !bHasOne {
		return 0
	}
	return cmp.Compare(x.Modulus(), y.Modulus())
}

func compareAsText(ctx context.Context, a, b Value) (int, error) {
	s, err := Format(ctx, a, Style{})
	if err != nil {
		return 0, err
	}
	t, err := Format(ctx, b, Style{})
	return strings.Compare(s, t), err
}

// same reports whether two values are Equal, for a caller that has them side by side in this order.
func (c *Comparer) same(a, b Value) bool {
	c.tied = false
	return c.Compare(a, b) == 0 && (!c.tied || c.holds(Equal(c.Ctx, a, b)))
}

// gather makes neighbours of the equal values in each run of sorted items that tie.
func gather[T any](c *Comparer, items []T, key func(T) Value) {
	if !c.tied {
		return
	}
	for first := 0; first < len(items) && c.err == nil; {
		next := first + 1 // the place of the next item that is equal to the first
		for i := next; i < len(items) && c.err == nil && c.Compare(key(items[first]), key(items[i])) == 0; i++ {
			if item := items[i]; c.same(key(items[first]), key(item)) {
				copy(items[next+1:], items[next:i])
				items[next] = item
				next++
			}
		}
		first = next
	}
}

// SortBy sorts the items by the values that key gives for them. Those with equal values stay together, in their order.
func SortBy[T any](ctx context.Context, items []T, key func(T) Value) error {
	return sortBy(ctx, false, items, key).err
}

func sortBy[T any](ctx context.Context, byKey bool, items []T, key func(T) Value) *Comparer {
	type ranked struct {
		item     T
		position int
	}
	sorted := make([]ranked, len(items))
	for i, item := range items {
		sorted[i] = ranked{item, i}
	}
	c := inOrder(ctx, byKey, func(c *Comparer) {
		slices.SortFunc(sorted, func(a, b ranked) int {
			if order := c.Compare(key(a.item), key(b.item)); order != 0 || c.err != nil {
				return order
			}
			return a.position - b.position
		})
	})
	for i, r := range sorted {
		items[i] = r.item
	}
	gather(c, items, key)
	return c
}

// SortedByKey returns the items in the order of keys that are costly to find, keeping the order of ties.
func SortedByKey[T any](ctx context.Context, items []T, key func(T) (Value, error)) ([]T, error) {
	type keyed struct {
		item T
		key  Value
	}
	pairs := make([]keyed, len(items))
	for i, item := range items {
		k, err := key(item)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		pairs[i] = keyed{item, k}
	}
	err := SortBy(ctx, pairs, func(p keyed) Value { return p.key })
	sorted := make([]T, len(items))
	for i, p := range pairs {
		sorted[i] = p.item
	}
	return sorted, err
}
