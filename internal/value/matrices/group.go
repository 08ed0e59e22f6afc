package matrices

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"permrepl/internal/core/matrix"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// matrixTerms are those of a finite group of matrices, which permute the orbits of the unit vectors.
type matrixTerms struct {
	action  *matrix.Action[value.Value]
	gens    []value.Value
	modulus int
}

// infinite is the error for matrices whose group is proved infinite.
type infinite struct{ witness string }

func (e infinite) Error() string {
	return "the group is infinite: " + e.witness + " has infinite order"
}

func (infinite) Hint() string { return "modulo n the group is finite: matrix(rows, n)" }

// Span implements value.Spanning.
func (m *Matrix) Span(ctx context.Context, elements []value.Value) (*value.Domain, error) {
	if err := m.checkSquare("an order, or a place in a group"); err != nil {
		return nil, err
	}
	terms, n := &matrixTerms{modulus: m.modulus}, len(m.rows)
	all := make([]*Matrix, len(elements))
	for i, v := range elements {
		other, found, err := readMatrix(ctx, v, n, n, m.modulus)
		if !found {
			return nil, cmp.Or(err, value.Unrelated(ctx, m, v))
		}
		all[i] = other
	}
	// A matrix that permutes the vectors found so far is passed over, but may move those that a later one brings.
	for before := -1; before < len(terms.gens); {
		before = len(terms.gens)
		for _, other := range all {
			if err := terms.take(ctx, other); err != nil {
				return nil, err
			}
		}
	}
	name := strings.TrimSpace(fmt.Sprintf("a group of %d x %[1]d matrices %s", n, m.Qualifier()))
	traits := value.Traits{Name: name, Parent: m.ParentName(), Example: matrixExample(n), Degree: terms.action.Degree(), InGAP: true, Fixed: true}
	return value.NewDomain(traits, terms), nil
}

// take makes a matrix a generator, unless it permutes the vectors found so far.
func (t *matrixTerms) take(ctx context.Context, m *Matrix) (err error) {
	if t.action != nil {
		if slices.Contains(t.gens, value.Value(m)) {
			return nil
		}
		if _, found, err := t.Read(ctx, m); found || err != nil {
			return err
		}
	}
	if _, err := m.inverse(ctx); err != nil {
		return err
	}
	t.gens = append(t.gens, m)
	rows := make([]matrix.Matrix[value.Value], len(t.gens))
	for i, g := range t.gens {
		rows[i] = g.(*Matrix).rows
	}
	t.action, err = m.actionOf(ctx, rows)
	return err
}

// SpannedBy implements value.Spanned.
func (t *matrixTerms) SpannedBy() []value.Value { return t.gens }

func (m *Matrix) actionOf(ctx context.Context, gens []matrix.Matrix[value.Value]) (*matrix.Action[value.Value], error) {
	r := m.ring(ctx)
	if m.modulus > 0 {
		return matrix.NewAction(r, gens, limit.ModularVectors, func() error { return nil })
	}
	return matrix.NewAction(r, gens, limit.ExactVectors, func() error {
		if witness := matrix.InfiniteElement(r, gens, m.isImpossibleTrace); witness != nil && r.err == nil {
			return infinite{value.Cite(ctx, &Matrix{rows: witness})}
		}
		return r.err
	})
}

// isImpossibleTrace reports whether a number is surely no sum of as many roots of unity as the matrix has rows.
func (m *Matrix) isImpossibleTrace(trace value.Value) bool {
	switch trace := trace.(type) {
	case value.Int:
		return trace.Big().CmpAbs(big.NewInt(int64(len(m.rows)))) > 0
	case value.Cyclotomic:
		return trace.ExceedsRoots(len(m.rows))
	}
	return value.Is[value.Fraction](trace)
}

// Order implements value.Periodic.
func (m *Matrix) Order(ctx context.Context) (*big.Int, error) {
	d, err := m.Span(ctx, []value.Value{m})
	if _, proved := errors.AsType[infinite](err); proved {
		err = hint.With(fmt.Errorf("%s has infinite order", value.Cite(ctx, m)), "det(A) is its determinant")
	}
	if err != nil {
		return nil, err
	}
	p, _, err := d.Read(ctx, m)
	return p.Order(), err
}

func matrixExample(n int) string {
	return fmt.Sprintf("an invertible matrix, or a list of %d rows of %[1]d numbers", n)
}

func (t *matrixTerms) Member(p perm.Perm) value.Value { return &Matrix{t.action.Matrix(p), t.modulus} }

func (t *matrixTerms) Read(ctx context.Context, v value.Value) (perm.Perm, bool, error) {
	m, found, err := t.gens[0].(*Matrix).Adopt(ctx, v)
	if !found {
		return nil, false, err
	}
	r := &ring{ctx: ctx, modulus: t.modulus}
	p, found := t.action.Perm(r, m.(*Matrix).rows)
	return p, found, r.err
}

// IsGroup reports whether v is a group whose elements are matrices and nothing else.
func IsGroup(v value.Value) bool {
	return value.Is[*value.Group](v) && value.DomainOf(v) != nil && value.Is[*Matrix](value.DomainOf(v).Element(nil))
}
