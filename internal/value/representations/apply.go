package representations

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"permrepl/internal/core/perm"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/internal/value/algebras"
	"permrepl/internal/value/maps"
)

// Call implements value.Callable. It takes what any map does, and an element of the group algebra too.
func (r *Representation) Call(ctx context.Context, args []value.Value) (value.Value, error) {
	if len(args) == 0 || len(args) > 1 && r.Over.Domain.Numbered() {
		return nil, fmt.Errorf("a representation takes 1 argument, not %d", len(args))
	}
	r.doubtOrder(ctx)
	if len(args) > 1 {
		return r.atElement(ctx, value.NewList(args...))
	}
	return r.apply(ctx, args[0])
}

// doubtOrder gives a note if r respects products only under the other setting of compose.
func (r *Representation) doubtOrder(ctx context.Context) {
	if l := value.ListenerOf(ctx); l != nil && isInverted(l.Style(), r.Over) != r.inverted {
		if abelian, _ := r.Inner.IsAbelian(ctx); !abelian { // an interrupt is noticed by the work that follows
			l.Doubt("this representation was made under the other setting of compose, and reverses products under this one; make it again")
		}
	}
}

func (r *Representation) atElement(ctx context.Context, v value.Value) (value.Value, error) {
	p, found, err := r.Over.ReadMember(ctx, v)
	if !found {
		return nil, cmp.Or(err, value.NotAnElement(ctx, v, r.Over))
	}
	return r.ImageOf(ctx, p)
}

func (r *Representation) apply(ctx context.Context, v value.Value) (value.Value, error) {
	if x, ok := v.(*algebras.Combination); ok {
		return r.atCombination(ctx, x)
	}
	if !value.Is[value.Collection](v) && !value.Is[*value.Unread](v) {
		return r.atElement(ctx, v)
	}
	if value.Is[*value.Group](v) || value.Is[*value.Unread](v) {
		if sub, inside, err := r.Over.ReadSubgroup(ctx, v); err != nil {
			return nil, err
		} else if inside {
			restricted, err := r.Restricted(ctx, &value.Group{Group: sub, Domain: r.Over.Domain})
			if err != nil {
				return nil, err
			}
			return restricted.Image(ctx)
		}
	}
	if _, found, err := r.Over.ReadMember(ctx, v); r.Over.Domain != nil && found || err != nil || value.Is[*value.Unread](v) {
		return r.atElement(ctx, v) // rows, a tuple or a coset may be one element
	}
	if !value.Is[*value.List](v) {
		var err error
		if v, err = value.SetOf(ctx, v.(value.Collection)); err != nil {
			return nil, err
		}
	}
	return value.MapItems(ctx, v, func(item value.Value) (value.Value, error) { return r.apply(ctx, item) })
}

// atCombination extends the map by linearity.
func (r *Representation) atCombination(ctx context.Context, x *algebras.Combination) (value.Value, error) {
	into, err := maps.Inclusion(ctx, x.In.Over, r.Over)
	if err != nil {
		return nil, err
	}
	add := func(sum, coefficient value.Value, p perm.Perm) (term value.Value, err error) {
		if p, err = into.Apply(ctx, p); err == nil {
			term, err = r.ImageOf(ctx, p)
		}
		if err == nil {
			term, err = value.Operate(ctx, value.Style{}, value.Times, coefficient, term)
		}
		if err != nil || sum == nil {
			return term, err
		}
		return value.Operate(ctx, value.Style{}, value.Plus, sum, term)
	}
	sum, err := add(nil, value.NewInt(0), nil)
	for i := 0; i < len(x.Terms) && err == nil; i++ {
		sum, err = add(sum, value.NewCyclotomic(x.Terms[i].Coefficient), x.Terms[i].Perm)
	}
	return sum, err
}

// Operate implements value.Operand: rho ∘ f is a representation, and f ∘ rho a map.
func (r *Representation) Operate(ctx context.Context, s value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	switch {
	case value.Is[*Representation](a) && value.Is[*Representation](b) && (op == value.Plus || op == value.Times):
		return nil, hint.With(fmt.Errorf("%s does not work on representations", op), "write direct_sum(rho, sigma) or tensor_product(rho, sigma)")
	case op != value.After:
	case a == value.Value(r) && maps.IsMap(b):
		route, err := maps.Along(ctx, b, r.Over)
		if err != nil {
			return nil, err
		}
		return r.PulledBack(ctx, route)
	case b == value.Value(r):
		f, err := r.AsMap(ctx)
		if err != nil {
			return nil, err
		}
		return value.Operate(ctx, s, op, a, f)
	}
	return nil, value.ErrUndefined
}

// Like returns the result of some work on the Inner of r, which is on the same group.
func (r *Representation) Like(inner *representation.Representation, err error) (*Representation, error) {
	if err != nil {
		return nil, err
	}
	return &Representation{inner, r.Over, r.inverted}, nil
}

// PulledBack returns the representation that follows a route into the group of r first.
func (r *Representation) PulledBack(ctx context.Context, route maps.Route) (*Representation, error) {
	return (&Representation{Over: route.From, inverted: r.inverted != route.Inverted}).Like(r.Inner.After(ctx, route.From.Group, route.Apply))
}

// Restricted returns r on a subgroup, which may have terms of its own.
func (r *Representation) Restricted(ctx context.Context, h *value.Group) (*Representation, error) {
	route, err := maps.Inclusion(ctx, h, r.Over)
	if err != nil {
		return nil, err
	}
	return r.PulledBack(ctx, route)
}

// Induced returns the representation that r induces on a larger group.
func (r *Representation) Induced(ctx context.Context, g *value.Group) (*Representation, error) {
	if _, err := maps.Inclusion(ctx, r.Over, g); err != nil {
		return nil, err
	}
	if !g.Domain.Shares(r.Over.Domain) && g.Domain != nil && r.Over.Domain != nil {
		h, _, err := g.Domain.Carry(ctx, r.Over)
		if err == nil {
			r, err = r.Restricted(ctx, h.(*value.Group))
		}
		if err != nil {
			return nil, err
		}
	}
	return (&Representation{Over: g, inverted: r.inverted}).Like(r.Inner.Induce(ctx, g.Group))
}

// Beside returns the Inner that another representation of the same group would have if it were written as r is.
func (r *Representation) Beside(ctx context.Context, s *Representation) (*representation.Representation, error) {
	if r.Over.Group != s.Over.Group || !r.Over.Domain.Shares(s.Over.Domain) {
		same, err := value.Alike(ctx, r.Over, s.Over)
		if err == nil && !same || errors.Is(err, value.ErrUnrelated) {
			return nil, hint.With(fmt.Errorf("%w, %s and %s", representation.ErrOtherGroup, value.Cite(ctx, r.Over), value.Cite(ctx, s.Over)),
				"restrict(rho, H) and induce(rho, G) pass between a group and a subgroup")
		}
		if err == nil && !r.Over.Domain.Shares(s.Over.Domain) {
			s, err = s.Restricted(ctx, r.Over)
		}
		if err != nil {
			return nil, err
		}
	}
	if s.inverted == r.inverted {
		return s.Inner, nil
	}
	if abelian, err := s.Inner.IsAbelian(ctx); !abelian {
		return nil, cmp.Or(err, hint.With(errors.New("the representations were made under different settings of compose"), "make them again under one"))
	}
	return s.Inner.After(ctx, s.Inner.Group, func(_ context.Context, p perm.Perm) (perm.Perm, error) { return p.Inverse(), nil })
}
