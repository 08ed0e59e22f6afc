package representation

import (
	"context"
	"fmt"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
)

// paired returns the formula that combines the matrices of two representations.
func paired(r, s *Representation, combine func(ctx context.Context, a, b Matrix) (Matrix, error)) Formula {
	return func(ctx context.Context, x perm.Perm) (Matrix, error) {
		a, err := r.atMember(ctx, x)
		if err != nil {
			return a, err
		}
		return s.then(func(ctx context.Context, b Matrix) (Matrix, error) { return combine(ctx, a, b) })(ctx, x)
	}
}

// DirectSum returns the representation with the matrices of r and s down its diagonal.
func (r *Representation) DirectSum(ctx context.Context, s *Representation) (*Representation, error) {
	r, s, err := together(ctx, r, s)
	if err != nil {
		return nil, err
	}
	return FromFormula(ctx, r.Group, r.Field, r.Degree+s.Degree, paired(r, s, func(_ context.Context, a, b Matrix) (Matrix, error) {
		return stack(r.Degree+s.Degree, []Matrix{a, b}, []int{0, r.Degree})
	}))
}

// Tensor returns the representation by Kronecker products.
func (r *Representation) Tensor(ctx context.Context, s *Representation) (*Representation, error) {
	r, s, err := together(ctx, r, s)
	if err != nil {
		return nil, err
	}
	return FromFormula(ctx, r.Group, r.Field, r.Degree*s.Degree, paired(r, s, func(ctx context.Context, a, b Matrix) (Matrix, error) {
		return a.tensor(ctx, b)
	}))
}

// Dual returns the representation by the transposes of the inverses.
func (r *Representation) Dual(ctx context.Context) (*Representation, error) {
	transposed := r.then(func(_ context.Context, m Matrix) (Matrix, error) { return m.Transpose(), nil })
	return FromFormula(ctx, r.Group, r.Field, r.Degree, func(ctx context.Context, x perm.Perm) (Matrix, error) {
		return transposed(ctx, x.Inverse())
	})
}

// Galois returns the conjugate of a complex representation under an automorphism that takes E(n) to its k-th power, for a k
// that is prime to n.
func (r *Representation) Galois(ctx context.Context, k, n int) (*Representation, error) {
	conductor, err := conductorOf(ExactParts(r.Images))
	if err != nil {
		return nil, err
	}
	for arith.GCD(k, conductor) > 1 {
		k += n
	}
	return FromImages(r.Group, nil, r.Degree, mapped(r.Images, func(m Matrix) Matrix { return Matrix{Exact: m.Exact.Galois(k)} })), ctx.Err()
}

// Restrict returns the restriction to a subgroup.
func (r *Representation) Restrict(ctx context.Context, h *group.Group) (*Representation, error) {
	if inside, err := h.IsSubgroupOf(ctx, r.Group); err != nil {
		return nil, err
	} else if !inside {
		return nil, character.ErrNotSubgroup
	}
	return FromFormula(ctx, h, r.Field, r.Degree, r.atMember)
}

// After returns the representation of g that applies a homomorphism into the group of r first.
func (r *Representation) After(ctx context.Context, g *group.Group, f func(context.Context, perm.Perm) (perm.Perm, error)) (*Representation, error) {
	return FromFormula(ctx, g, r.Field, r.Degree, func(ctx context.Context, x perm.Perm) (Matrix, error) {
		image, err := f(ctx, x)
		if err != nil {
			return Matrix{}, err
		}
		return r.At(ctx, image)
	})
}

// NotInvariantError shows that a generator of the group takes a vector of a basis out of its span.
type NotInvariantError struct{ Generator, Vector int }

func (e *NotInvariantError) Error() string {
	return fmt.Sprintf("generator %d takes vector %d out of the subspace", e.Generator+1, e.Vector+1)
}

// Sub returns the action on an invariant subspace, in a basis in reduced echelon form with the given pivots.
func (r *Representation) Sub(ctx context.Context, basis Matrix, pivots []int) (*Representation, error) {
	coordinates := selection(r.Field, r.Degree, pivots).Transpose()
	sub, err := FromFormula(ctx, r.Group, r.Field, len(pivots), r.then(func(ctx context.Context, m Matrix) (Matrix, error) {
		return product(ctx, basis, m, coordinates)
	}))
	for k := 0; err == nil && k < len(r.Images); k++ {
		var vector int
		if vector, err = firstDefect(ctx, sub.Images[k], basis, r.Images[k]); vector >= 0 {
			return nil, &NotInvariantError{k, vector}
		}
	}
	return sub, err
}

// firstDefect returns the first row in which a t differs from t b, or -1.
func firstDefect(ctx context.Context, a, t, b Matrix) (int, error) {
	left, err := a.Times(ctx, t)
	if err != nil {
		return -1, err
	}
	right, err := t.Times(ctx, b)
	if err != nil || left.Equal(right) {
		return -1, err
	}
	rows, _ := left.Shape()
	for i := 0; ; i++ {
		row := selection(a.Field(), rows, []int{i})
		v, err := row.Times(ctx, left)
		if err != nil {
			return -1, err
		}
		if w, err := row.Times(ctx, right); err != nil {
			return -1, err
		} else if !v.Equal(w) {
			return i, nil
		}
	}
}

func product(ctx context.Context, m Matrix, more ...Matrix) (_ Matrix, err error) {
	for i := 0; i < len(more) && err == nil; i++ {
		m, err = m.Times(ctx, more[i])
	}
	return m, err
}
