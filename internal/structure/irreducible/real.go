package irreducible

import (
	"cmp"
	"context"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/structure/character"
)

// realEmbeddings takes a model of indicator 1 that is not real. If X takes it to its complex conjugate, then T ↦ X conj(T)
// permutes the maps to r, and its square is a positive number c. Divided by the square root of c it is an involution, and the
// maps that it fixes have real images. For a monomial model c is rational, by Mackey's theorem. Where it is not, its root may be
// no cyclotomic number, and a real model is cut out instead.
func realEmbeddings(ctx context.Context, model *rep, chi *character.Function, r *rep) ([]matrix, error) {
	const mostBits = 12 // of a number whose root needs no huge field
	conjugate, err := model.Galois(ctx, -1, 1)
	if err != nil {
		return nil, err
	}
	across, err := intertwiners(ctx, model, conjugate)
	if err != nil {
		return nil, err
	}
	ring, x := linear.Exact(ctx), across[0]
	c, rational := x[:1].Times(ring, conjugated(x))[0][0].Rat()
	if !rational || c.Sign() == 0 || c.Num().BitLen()+c.Denom().BitLen() > mostBits {
		if model, err = byCutting(ctx, chi, true); err != nil {
			return nil, err
		}
		return intertwiners(ctx, model, r)
	}
	scale, err := cyclotomic.Sqrt(ctx, c.Inv(c))
	if err != nil {
		return nil, err
	}
	maps, err := intertwiners(ctx, model, r)
	if err != nil {
		return nil, err
	}
	n, err := linear.Conductor(maps...)
	if err != nil {
		return nil, err
	}
	root, err := cyclotomic.Root(n, 1)
	if err != nil {
		return nil, err
	}
	var fixed []matrix
	for _, t := range maps { // t is a combination of the two sums, as the root is not real
		for _, u := range []matrix{t, t.Scaled(ring, root)} {
			fixed = append(fixed, u.Plus(ring, x.Times(ring, conjugated(u)).Scaled(ring, scale)))
		}
	}
	return fixed, ring.Err()
}

func conjugated(m matrix) matrix { return linear.Map(m, linear.Number.Conjugate) }

// independent returns some of the subspaces whose direct sum is that of them all, which has a given dimension. Each must lie
// in a sum of others, or meet it in 0. What is independent modulo a prime is so over the complex numbers.
func independent(ctx context.Context, subspaces []Subspace, dimension int) ([]Subspace, error) {
	n, err := linear.Conductor(basesOf(subspaces)...)
	if err != nil {
		return nil, err
	}
	const mostPrimes = 10 // one nearly always serves
	tried := 0
	for r := range exact.Reductions(ctx, n) {
		var chosen []Subspace
		sum, total := r.Packed.NewEchelon(subspaces[0].Ambient), 0
		for _, s := range subspaces {
			residues, ok := r.Matrix(s.Basis)
			if rows := r.Packed.Pack(residues).Rows; ok && len(rows) > 0 && !sum.Contains(rows[0]) {
				for _, v := range rows {
					sum.Add(v)
				}
				chosen, total = append(chosen, s), total+len(rows)
			}
		}
		if total == dimension && len(sum.Rows) == dimension {
			return chosen, nil
		}
		if tried++; tried == mostPrimes {
			break
		}
	}
	return nil, cmp.Or(ctx.Err(), errFaulty)
}
