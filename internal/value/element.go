package value

import (
	"cmp"
	"context"
	"math/big"
	"sync/atomic"

	"permrepl/internal/core/perm"
)

// Element is an element of a group whose terms are Naming: a permutation, and the domain that writes it.
type Element struct {
	Perm   perm.Perm
	Domain *Domain

	meant, sorts atomic.Pointer[Value] // its Meaning and its SortKey, once they have been asked for
}

var _ Member = (*Element)(nil)

// Noun implements Value.
func (e *Element) Noun() string {
	if e.Domain.Permutes {
		return Perm{}.Noun()
	}
	return "an element of " + e.Domain.Name
}

// name returns nil if the element is to be written as cycles.
func (e *Element) name(ctx context.Context, s Style) (Form, error) {
	if !e.Domain.ShowsNames(s) {
		return nil, nil
	}
	if !e.Domain.Quiet && s.Elements == Auto {
		s.Elements = ByName // so are the elements that its name holds
	}
	return e.Domain.terms.(Naming).Write(ctx, e.Perm, s)
}

// Form implements Value.
func (e *Element) Form(ctx context.Context, s Style) (Form, error) {
	name, err := e.name(ctx, s)
	if name == nil {
		return Cycles{Perm: e.Perm}, err
	}
	return name, err
}

// Fields implements Recorded.
func (e *Element) Fields(ctx context.Context, s Style) (fields Record, err error) {
	if !e.Domain.Permutes {
		return nil, nil
	}
	fields, _ = Perm{e.Perm}.Fields(ctx, s)
	name, err := e.name(ctx, s)
	if name != nil {
		fields = append(fields, Field{"name", Formula{name}})
	}
	return fields, err
}

// Source implements Sourced.
func (e *Element) Source(ctx context.Context) (string, error) {
	whole, err := e.Domain.Source(ctx)
	if err != nil {
		return "", err
	}
	meant, err := Meaning(ctx, e)
	switch {
	case err != nil:
		return "", err
	case meant != Value(e):
		return SourceOfCall(ctx, "element", Verbatim(whole), meant)
	}
	if terms, ok := e.Domain.terms.(Spelling); ok {
		return terms.SourceOf(ctx, e.Perm)
	}
	return "", NoSource(e)
}

// GAP implements InGAP.
func (e *Element) GAP(context.Context) (Form, error) { return Cycles{Perm: e.Perm}, nil }

// Order implements Periodic.
func (e *Element) Order(context.Context) (*big.Int, error) { return e.Perm.Order(), nil }

// Meaning returns the value that an Element stands for, such as a matrix, a coset or a map, if it has one, and
// otherwise v.
func Meaning(ctx context.Context, v Value) (Value, error) {
	e, isElement := Unspelled(v).(*Element)
	if !isElement {
		return Unspelled(v), nil
	}
	terms, ok := e.Domain.terms.(Meaningful)
	if !ok {
		return e, nil
	}
	return once(&e.meant, func() (Value, error) {
		meant, err := terms.Meaning(ctx, e.Perm)
		return cmp.Or(meant, Value(e)), err
	})
}

func (e *Element) sortKey(ctx context.Context) (Value, error) {
	return once(&e.sorts, func() (Value, error) { return e.Domain.SortKey(ctx, e.Perm) })
}

func once(kept *atomic.Pointer[Value], find func() (Value, error)) (Value, error) {
	if v := kept.Load(); v != nil {
		return *v, nil
	}
	v, err := find()
	if err == nil {
		kept.Store(&v)
	}
	return v, err
}

// OwnDomain implements InDomain.
func (e *Element) OwnDomain() *Domain { return e.Domain }

// Adopt implements Adopter. What is written in names lends them to the result.
func (e *Element) Adopt(ctx context.Context, v Value) (Value, bool, error) {
	d := e.Domain
	if d.Quiet && (DomainOf(v).Speaks() || Is[Spanning](v)) {
		d = d.Spoken()
	}
	p, found, err := d.Read(ctx, v)
	return d.Element(p), found, err
}

// Times implements Member.
func (e *Element) Times(ctx context.Context, s Style, other Value) (Value, error) {
	f, d := other.(*Element), e.Domain
	if d.Quiet {
		d = f.Domain
	}
	if d.OtherOrder != "" && s.Compose != d.Compose && !e.Perm.Then(f.Perm).Equal(f.Perm.Then(e.Perm)) {
		d.Composing(ctx, s)
	}
	return d.Element(d.Composition(s).Product(e.Perm, f.Perm)), nil
}

// Power implements Member.
func (e *Element) Power(_ context.Context, k *big.Int) (Value, error) {
	return e.Domain.Element(e.Perm.BigPower(k)), nil
}

// Family implements Ordered.
func (e *Element) Family() Family {
	if e.Domain.Permutes {
		return amongPerms
	}
	return amongElements
}

// Spelled is a value that is another way to write an element, as a word is.
type Spelled interface {
	Element() Value
}

// Unspelled returns the element that v spells if it is Spelled, and otherwise v.
func Unspelled(v Value) Value {
	switch v.(type) {
	case Int, Perm, *Element, *List, *Set:
	default:
		if w, ok := v.(Spelled); ok {
			return w.Element()
		}
	}
	return v
}

// permUnder returns the permutation of a Perm or an Element, whether or not the user sees it.
func permUnder(v Value) (perm.Perm, bool) {
	switch v := v.(type) {
	case Perm:
		return v.Perm, true
	case *Element:
		return v.Perm, true
	}
	return nil, false
}
