package irreducible

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/representation"
)

// specht is the module of a partition of n with Young's natural basis: the polytabloids of the standard tableaux, in the
// lexicographic order of their lists of the rows of 1, 2, …, n. Its matrices have integer entries.
//
// The polytabloid of a tableau is the sum, with signs, of the tabloids that come from permuting its columns. That of a
// standard tableau has its own tabloid once, and no earlier standard one. So the coefficients of the standard tabloids in any
// vector give its coordinates, by a triangular system.
type specht struct {
	rows     [][]uint8 // by tableau and entry
	columns  [][]int32 // by tableau: its entries, column after column
	heights  []int     // of the columns
	triangle [][]exact.Term
}

func newSpecht(parts []int) *specht {
	s := &specht{heights: make([]int, parts[0])}
	for _, length := range parts {
		for j := range length {
			s.heights[j]++
		}
	}
	starts, n := make([]int, len(s.heights)), 0
	for j, height := range s.heights {
		starts[j], n = n, n+height
	}
	filled, rows, columns := make([]int, len(parts)), make([]uint8, n), make([]int32, n)
	var place func(entry int)
	place = func(entry int) {
		if entry == n {
			s.rows, s.columns = append(s.rows, slices.Clone(rows)), append(s.columns, slices.Clone(columns))
		}
		for i, length := range filled {
			if length < parts[i] && (i == 0 || length < filled[i-1]) {
				rows[entry], columns[starts[length]+i] = uint8(i), int32(entry)
				filled[i]++
				place(entry + 1)
				filled[i]--
			}
		}
	}
	place(0)
	s.triangle = make([][]exact.Term, len(s.rows))
	for t, tableau := range s.columns {
		for u := t + 1; u < len(s.rows); u++ {
			if c := s.coefficient(s.rows[u], tableau); c != 0 {
				s.triangle[t] = append(s.triangle[t], exact.Term{Column: u, Coefficient: c})
			}
		}
	}
	return s
}

// coefficient returns that of a tabloid in the polytabloid of any tableau: 0, unless the entries of each column lie in the
// first rows of the tabloid, one in each.
func (s *specht) coefficient(rows []uint8, tableau []int32) int64 {
	inversions := 0
	for _, height := range s.heights {
		var met uint64
		for _, entry := range tableau[:height] {
			row := rows[entry]
			if int(row) >= height || met>>row&1 == 1 {
				return 0
			}
			inversions, met = inversions+bits.OnesCount64(met>>row), met|1<<row
		}
		tableau = tableau[height:]
	}
	return int64(1 - inversions%2*2)
}

// matrix returns that of a permutation of the entries.
func (s *specht) matrix(x perm.Perm) *exact.Matrix {
	var terms []exact.Term
	d, moved := len(s.rows), make([]int32, len(x))
	coordinates := make([]int64, d)
	for t, tableau := range s.columns {
		for i, entry := range tableau {
			moved[i] = x[entry]
		}
		clear(coordinates)
		for u := range coordinates {
			if c := coordinates[u] + s.coefficient(s.rows[u], moved); c != 0 {
				terms = append(terms, exact.Term{Row: t, Column: u, Coefficient: c})
				for _, later := range s.triangle[u] {
					coordinates[later.Column] -= c * later.Coefficient
				}
			}
		}
	}
	return exact.FromTerms(d, d, 1, terms)
}

// satisfiesRelations tests Coxeter's, on the transpositions of neighbours.
func (s *specht) satisfiesRelations(ctx context.Context, n int) (bool, error) {
	var swaps []*exact.Matrix
	one := s.matrix(perm.Identity(n))
	for i := range n - 1 {
		swaps = append(swaps, s.matrix(perm.Cycle(n, i, i+1)))
		for j, earlier := range swaps {
			product, err := earlier.Times(ctx, swaps[i])
			power := product
			for k := 1; k < []int{1, 3, 2}[min(i-j, 2)] && err == nil; k++ {
				power, err = power.Times(ctx, product)
			}
			if err != nil || !power.Equal(one) {
				return false, err
			}
		}
	}
	return true, nil
}

// byYoung returns Young's natural form for an irreducible character of a symmetric group or, if asked, of an alternating
// one. It returns nil for other groups, and for half of a character that splits.
func byYoung(ctx context.Context, chi *character.Function, alternating bool) (*rep, error) {
	const mostPoints = 64 // a row is a bit of a word; a larger group has too many classes anyway
	full, err := chi.Group.AsFull(ctx)
	if full == nil || full.Alternating != alternating || len(full.Points) < 2 || len(full.Points) > mostPoints {
		return nil, err
	}
	n := len(full.Points)
	onEntries := func(x perm.Perm) perm.Perm {
		return perm.FromFunc(n, func(i int) int { return slices.Index(full.Points, x.Image(full.Points[i])) })
	}
	d, _ := chi.Degree().Integer()
	for parts := range arith.Partitions(n) {
		if ctx.Err() != nil {
			break
		}
		if slices.Reverse(parts); character.PartitionDegree(parts, n).Cmp(d) != 0 {
			continue
		}
		s := newSpecht(parts)
		if !s.hasTraces(ctx, chi, onEntries, alternating) {
			continue
		}
		return s.representation(ctx, chi, onEntries)
	}
	return nil, ctx.Err()
}

// representation checks the relations, once the traces are known to be those of chi.
func (s *specht) representation(ctx context.Context, chi *character.Function, onEntries func(perm.Perm) perm.Perm) (*rep, error) {
	if holds, err := s.satisfiesRelations(ctx, len(s.rows[0])); !holds {
		return nil, cmp.Or(err, errFaulty)
	}
	r, err := representation.FromFormula(ctx, chi.Group, nil, len(s.rows), func(ctx context.Context, x perm.Perm) (representation.Matrix, error) {
		return representation.Matrix{Exact: s.matrix(onEntries(x))}, ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return r.Having(chi), nil
}

// hasTraces compares the character with chi. The sums of the cycles of each length generate the centre of the algebra of a
// symmetric group, so there the cycles tell irreducible characters of one degree apart.
func (s *specht) hasTraces(ctx context.Context, chi *character.Function, onEntries func(perm.Perm) perm.Perm, everywhere bool) bool {
	for c, class := range chi.Classes {
		if x := class.Representative; everywhere || len(x.Cycles()) == 1 {
			if ctx.Err() != nil || !s.matrix(onEntries(x)).Trace().Equal(chi.Values[c]) {
				return false
			}
		}
	}
	return true
}
