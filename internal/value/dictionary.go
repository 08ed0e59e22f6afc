package value

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"permrepl/internal/support/limit"
)

// Dictionary holds a value for each of its keys, in the order of the keys. Where a collection is wanted, it is the set
// of its keys.
type Dictionary struct {
	keys   *Set
	values sequence
}

// NewDictionary returns the dictionary of keys and values that come in turn. Of two equal keys the later counts.
func NewDictionary(ctx context.Context, inTurn []Value) (*Dictionary, error) {
	entries := slices.Collect(slices.Chunk(inTurn, 2))
	slices.Reverse(entries)
	c := sortBy(ctx, false, entries, func(entry []Value) Value { return entry[0] })
	entries = slices.CompactFunc(entries, func(a, b []Value) bool { return c.same(a[0], b[0]) })
	column := func(i int) sequence { return newSequence(Each(entries, func(entry []Value) Value { return entry[i] })) }
	return &Dictionary{&Set{sequence: column(0), byKey: c.byKey}, column(1)}, c.err
}

// Len implements Measured.
func (d *Dictionary) Len() int { return d.keys.Len() }

// Keys returns the keys, in rising order.
func (d *Dictionary) Keys() *List { return &List{sequence: d.keys.sequence, sorted: d.keys} }

// Values returns the values, in the order of their keys.
func (d *Dictionary) Values() *List { return &List{sequence: d.values} }

// Slot finds the place of a key, which need not be there yet. Plain data is read as the other keys are, unless it is one
// of them as it stands; and e serves for the identity of any group.
func (d *Dictionary) Slot(ctx context.Context, key Value) (_ Slot, err error) {
	read, model := key, termedItem(d.keys)
	if model != nil {
		if read, err = ReadLike(ctx, model, key); err != nil {
			return Slot{}, err
		}
	}
	place, found, byKey, err := d.keys.locate(ctx, read)
	i := -1
	switch {
	case found:
		i = place
	case Is[Member](Unspelled(key)):
		if e := plainPosition(ctx, d.keys, Perm{}); e >= 0 {
			if same, _ := Alike(ctx, key, Perm{}); same { // a matrix that has no identity is just unequal
				i = e
			}
		}
	case model != nil:
		i = plainPosition(ctx, d.keys, key)
	}
	if i >= 0 {
		return slotAt(d, &d.values, i), err
	}
	return Slot{whole: d, place: place, key: read, byKey: byKey}, err
}

// byKeys returns the same dictionary in the order of the keys of its keys, which must have been found.
func (d *Dictionary) byKeys() *Dictionary {
	if d.keys.byKey {
		return d
	}
	keyed := d.keys.keyed.Load()
	return &Dictionary{keyed.Set, newSequence(Each(keyed.places, d.values.At))}
}

// Noun implements Value.
func (*Dictionary) Noun() string { return "a dictionary" }

// Form implements Value.
func (d *Dictionary) Form(context.Context, Style) (Form, error) {
	if d.Len() == 0 {
		return Brackets{"{", []Value{Formula{Symbol(":")}}}, nil
	}
	return Brackets{"{", d.entries(func(key, v Value) Value { return entry{key, v} })}, nil
}

func (d *Dictionary) entries(pair func(key, v Value) Value) []Value {
	keys, values := d.keys.Items(), d.values.Items()
	entries := make([]Value, len(keys))
	for i := range entries {
		entries[i] = pair(keys[i], values[i])
	}
	return entries
}

// Pairs returns the list of each key with its value.
func (d *Dictionary) Pairs() *List {
	return NewList(d.entries(func(key, v Value) Value { return NewList(key, v) })...)
}

// An entry is a key with its value, as the Form of a dictionary holds it.
type entry struct{ key, value Value }

func (entry) Noun() string { return "an entry" }

func (e entry) Form(context.Context, Style) (Form, error) {
	return Row{Inner{e.key}, Symbol(": "), Inner{e.value}}, nil
}

// Fields implements Recorded. Texts or integers name the fields themselves, and any other keys are listed.
func (d *Dictionary) Fields(ctx context.Context, s Style) (Record, error) {
	keys := d.keys.Items()
	if FirstNot(keys, Is[Text]) != nil && FirstNot(keys, Is[Int]) != nil {
		return Record{{"keys", d.Keys()}, {"values", d.Values()}}, nil
	}
	fields := make(Record, len(keys))
	for i, key := range keys {
		name, isText := key.(Text)
		if fields[i] = (Field{string(name), d.values.At(i)}); isText {
			continue
		}
		var err error
		if fields[i].Name, err = Format(ctx, key, s); err != nil {
			return nil, err
		}
	}
	return fields, nil
}

// GAP implements InGAP.
func (d *Dictionary) GAP(context.Context) (Form, error) { return Inner{d.Pairs()}, nil }

// Source implements Sourced.
func (d *Dictionary) Source(ctx context.Context) (string, error) {
	if d.Len() == 0 {
		return "{:}", nil
	}
	var text strings.Builder
	for i := range 2 * d.Len() {
		column, before := &d.keys.sequence, ", "
		if i%2 == 1 {
			column, before = &d.values, ": "
		}
		source, err := Source(ctx, column.At(i/2))
		if err == nil {
			err = limit.Text.Check(text.Len() + len(source))
		}
		if err != nil {
			return "", err
		}
		text.WriteString(before + source)
	}
	return "{" + strings.TrimPrefix(text.String(), ", ") + "}", ctx.Err()
}

// Summary implements Summarized.
func (d *Dictionary) Summary(ctx context.Context, s Style) string {
	return fmt.Sprintf("dictionary of %d: %s", d.Len(), Brief(ctx, d, s, SummaryLength))
}

// Family implements Ordered.
func (*Dictionary) Family() Family { return amongDictionaries }

// CompareTo implements Ordered.
func (d *Dictionary) CompareTo(c *Comparer, other Value) int {
	e := other.(*Dictionary)
	tied := c.tied
	c.tied = false
	order := c.items(d.keys.in(c), e.keys.in(c))
	if keysTie := c.tied; order != 0 || c.err != nil || keysTie { // keys that tie may stand in different orders
		c.tied = tied || keysTie
		return order
	}
	c.tied = tied
	if !c.byKey {
		return d.values.compareItems(c, &e.values)
	}
	return d.byKeys().values.compareItems(c, &e.byKeys().values)
}

// Equals implements Equating.
func (d *Dictionary) Equals(ctx context.Context, other Value) (same bool, err error) {
	e := other.(*Dictionary)
	same = d.Len() == e.Len()
	for i := 0; same && i < d.Len(); i++ {
		var j int
		if j, same, err = e.keys.Find(ctx, d.keys.At(i)); same {
			same, err = Equal(ctx, d.values.At(i), e.values.At(j))
		}
	}
	return same, err
}
