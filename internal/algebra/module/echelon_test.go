package module

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomMatrix returns a matrix whose rank is often less than its sizes.
func randomMatrix(f Field, rows, columns int, rng *rand.Rand) Matrix {
	source := make(Matrix, rng.IntN(columns+1))
	for i := range source {
		source[i] = f.Random(columns, rng)
	}
	m := make(Matrix, rows)
	for i := range m {
		m[i] = f.Combination(f.Random(len(source), rng), source, columns)
	}
	return m
}

func reducedForm(f Field, fromLast bool, rows Matrix) *Echelon {
	e := &Echelon{Field: f, FromLast: fromLast}
	for _, row := range rows {
		e.Add(slices.Clone(row))
	}
	return e.Reduce()
}

func TestRankCountsTheCombinations(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		f := Field(2 + rng.IntN(2))
		m, combinations := randomMatrix(f, 4, 5, rng), map[string]bool{}
		for i := range int(f * f * f * f) {
			combinations[fmt.Sprint(f.Apply(f.Digits(i, 4), m))] = true
		}
		if rank := f.Rank(m); int64(len(combinations)) != Field(101).Pow(int64(f), int64(rank)) {
			t.Fatalf("rank %d with %d combinations modulo %d", rank, len(combinations), f)
		}
	}
}

func TestEliminationOverNarrowAndWideFields(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	wide, _, _ := WideWithRoot(12)
	for trial := range 400 {
		f, fromLast := []Field{2, 3, 16777213, 1<<31 - 1, wide}[trial%5], trial%2 == 0
		m := randomMatrix(f, 1+rng.IntN(7), 1+rng.IntN(7), rng)
		span := Span{Field: f}
		for _, row := range m {
			if coordinates, _ := span.Add(row); !slices.Equal(f.Combination(coordinates, span.Basis, len(row)), row) {
				t.Fatalf("%v has not the coordinates %v modulo %d", row, coordinates, f)
			}
		}
		null, _ := f.NullSpace(t.Context(), m)
		if len(null)+len(span.Basis) != len(m) || !slices.Concat(f.Product(null, m)...).IsZero() {
			t.Fatalf("%v is not the null space of %v modulo %d", null, m, f)
		}
		e := reducedForm(f, fromLast, m)
		rng.Shuffle(len(m), func(i, j int) { m[i], m[j] = m[j], m[i] })
		if other := reducedForm(f, fromLast, m); !slices.EqualFunc(e.Rows, other.Rows, slices.Equal) || !slices.IsSorted(e.Pivots) {
			t.Fatalf("%v and %v are both reduced forms modulo %d", e.Rows, other.Rows, f)
		}
		n := len(m[0])
		if inverse, ok := f.LeftInverse(m); ok != (len(e.Rows) == n) || ok && !slices.EqualFunc(f.Product(inverse, m), Identity(n), slices.Equal) {
			t.Fatalf("%v is no left inverse of %v modulo %d", inverse, m, f)
		}
	}
}
