package value

import (
	"cmp"
	"context"
	"math/big"

	"permrepl/internal/support/limit"
)

// Range is integers in equal steps. As a value of its own it is one that is too long to list: it can be measured,
// indexed, searched and looped over, and anything else refuses it. Any other range is a List.
type Range struct {
	first, step, count Int
	machine            bool // the items and their distances fit an int
}

// NewRange returns the integers from first as far as last, in steps that are not 0, without listing them.
func NewRange(first, last, step Int) Value {
	const modest = 1 << 30
	if first.large == nil && last.large == nil && step == NewInt(1) && -modest < first.small && last.small < modest && first.small <= last.small {
		return (&Range{first, step, NewInt(last.small - first.small + 1), true}).value()
	}
	distance := new(big.Int).Sub(last.Big(), first.Big())
	if distance.Sign()*step.Sign() < 0 {
		return NewList()
	}
	machine := first.large == nil && last.large == nil && step.large == nil && NewBig(distance).large == nil
	count := new(big.Int).Quo(distance, step.Big())
	return (&Range{first, step, NewBig(count.Add(count, big.NewInt(1))), machine}).value()
}

func (r *Range) value() Value {
	if r.Refusal() != nil {
		return r
	}
	return &List{sequence: sequence{unlisted: &unlisted{span: r}, extent: extent{1, r.count.small}}}
}

// RangeOf returns the range that v is, whether it can be listed or not, and nil if it was not made as one.
func RangeOf(v Value) *Range {
	if l, ok := v.(*List); ok && l.unlisted != nil {
		return l.unlisted.span
	}
	r, _ := v.(*Range)
	return r
}

// KeptLoop is the limit on a range or a comprehension whose items are all kept.
var KeptLoop = limit.Items.Advising("a for loop runs through a range of any length")

// Refusal returns the error for listing the range, if that is past a limit.
func (r *Range) Refusal() error {
	if r.count.large != nil {
		return KeptLoop.CheckBig(r.count.Big())
	}
	if err := KeptLoop.Check(r.count.small); err != nil || r.machine {
		return err
	}
	return limit.Reserve(float64(r.count.small) * float64(max(r.first.Big().BitLen(), r.step.Big().BitLen())/8))
}

// Count returns the number of items.
func (r *Range) Count() Int { return r.count }

// Machine returns the first item and the step, and whether all the items can be worked out from them as ints.
func (r *Range) Machine() (first, step int, ok bool) { return r.first.small, r.step.small, r.machine }

// At returns item i, from 0.
func (r *Range) At(i Int) Int {
	if r.machine {
		return NewInt(r.first.small + i.small*r.step.small)
	}
	n := new(big.Int).Mul(i.Big(), r.step.Big())
	return NewBig(n.Add(n, r.first.Big()))
}

func (r *Range) last() Int {
	if r.count.large == nil {
		return r.At(NewInt(r.count.small - 1))
	}
	return r.At(NewBig(new(big.Int).Sub(r.count.large, big.NewInt(1))))
}

// Position returns the place of x, from 0, and whether it has one.
func (r *Range) Position(x Value) (Int, bool) {
	n, isInt := AsInt(x)
	if !isInt {
		return Int{}, false
	}
	if r.machine && r.step.small == 1 && n.large == nil {
		return NewInt(n.small - r.first.small), r.first.small <= n.small && n.small <= r.last().small
	}
	i := new(big.Int).Sub(n.Big(), r.first.Big())
	_, rest := i.QuoRem(i, r.step.Big(), new(big.Int))
	return NewBig(i), rest.Sign() == 0 && i.Sign() >= 0 && i.Cmp(r.count.Big()) < 0
}

// Pick returns the items at the places, from 1, that another range lists. They must all exist.
func (r *Range) Pick(places *Range) Value {
	at := func(place Int) Int { return r.At(NewBig(new(big.Int).Sub(place.Big(), big.NewInt(1)))) }
	return NewRange(at(places.first), at(places.last()), NewBig(new(big.Int).Mul(r.step.Big(), places.step.Big())))
}

// Ends returns the first and the last item.
func (r *Range) Ends() (first, last Int) { return r.first, r.last() }

func (r *Range) items(ctx context.Context) ([]Value, error) {
	items := make([]Value, r.count.small)
	for i := range items {
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		items[i] = r.At(NewInt(i))
	}
	return items, nil
}

// Noun implements Value.
func (*Range) Noun() string { return "a very long range" }

// Form implements Value. Only the workbench shows the range as the call that makes it: a program expects its items.
func (r *Range) Form(_ context.Context, s Style) (Form, error) {
	if !s.Workbench {
		return nil, r.Refusal()
	}
	return r.call(), nil
}

func (r *Range) call() Applied { return Applied{"range", []Value{r.first, r.last(), r.step}} }

// Source implements Sourced.
func (r *Range) Source(ctx context.Context) (string, error) {
	return Format(ctx, Formula{r.call()}, Style{})
}

// Family implements Ordered.
func (*Range) Family() Family { return amongRanges }

// CompareTo implements Ordered.
func (r *Range) CompareTo(c *Comparer, other Value) int {
	s := other.(*Range)
	return cmp.Or(c.Compare(r.first, s.first), c.Compare(r.step, s.step), c.Compare(r.count, s.count))
}
