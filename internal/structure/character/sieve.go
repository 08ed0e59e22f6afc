package character

import (
	"cmp"
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
)

// addRest adds the characters that are not yet known, the cheapest first.
func (d *draft) addRest(ctx context.Context) error {
	r, err := newRing(ctx, d.Columns)
	if err != nil {
		return err
	}
	values := r.residues(d.values, 1)
	for _, row := range d.rows {
		if !r.learn(pulledBack(values, row)) || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), errFaulty)
		}
	}
	r.progress = func() { d.meter.Advance(1) }
	r.learnFamily(r.linear[0])
	if err := r.findAll(); err != nil {
		return err
	}
	return d.addLifts(r)
}

// addLifts adds the characters that a ring knows beyond those of the draft.
func (d *draft) addLifts(r *ring) error {
	l := lifter{r, d.pool, map[int][]int{}, map[[2]int64]galoisImage{}}
	for _, chi := range r.known[len(d.rows):] {
		row, err := l.row(chi)
		if err != nil {
			return err
		}
		d.rows = append(d.rows, row)
	}
	return r.ctx.Err()
}

// sieve looks for irreducible characters among virtual characters that are cheap to make.
type sieve struct {
	*lattice
	factors    []residues // characters of small degree, by which others are multiplied
	multiplied []int      // by factor: how many of the known characters it has multiplied
	powered    int        // how many of them have been through the power maps
}

func (r *ring) findAll() error {
	s := &sieve{lattice: newLattice(r)}
	for _, stage := range []func() error{s.offerFromWreath, s.offerPermutationCharacters, s.offerProducts, s.offerInduced, s.walkClasses} {
		if r.missing() == 0 {
			break
		}
		if err := stage(); err != nil {
			return err
		}
	}
	return nil
}

// offerPermutationCharacters offers those of each orbit and of a chain of block systems on it.
func (s *sieve) offerPermutationCharacters() error {
	for _, points := range s.Group.MovedOrbits() {
		systems, err := s.Group.BlockChain(s.ctx, points)
		for i := 0; i < len(systems) && err == nil; i++ {
			err = s.offerFactor(s.fixedSets(systems[i]))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// fixedSets returns the permutation character on some sets, less the trivial character.
func (s *sieve) fixedSets(sets [][]int) residues {
	f := make(residues, len(s.Classes))
	for c, class := range s.Classes {
		f[c] = s.Residue(int64(countFixed(class.Representative, sets) - 1))
	}
	return f
}

func countFixed(x perm.Perm, sets [][]int) int {
	count := 0
	for _, set := range sets {
		if slices.Contains(set, int(x[set[0]])) {
			count++
		}
	}
	return count
}

// squaredDegree bounds the squared size of every value of a character.
func squaredDegree(chi residues) float64 { return float64(chi[0]) * float64(chi[0]) }

// offerFactor offers a character with its symmetric and exterior squares, and keeps it to multiply by.
func (s *sieve) offerFactor(chi residues) error {
	s.factors, s.multiplied = append(s.factors, chi), append(s.multiplied, 0)
	square, bound := s.Products(chi, chi), squaredDegree(chi)*squaredDegree(chi)
	exterior := slices.Clone(square)
	s.AddMultiple(exterior, s.Neg(1), pulledBack(chi, s.powerMap(2)))
	return cmp.Or(s.offer(slices.Clone(chi), bound), s.offer(s.Scaled(s.Inverse(2), exterior), bound), s.offer(square, bound))
}

// offerProducts offers the products of the known characters with the factors, and their images under the power maps,
// until no new character comes of it.
func (s *sieve) offerProducts() error {
	for before := -1; before < len(s.known) && s.missing() > 0; {
		before = len(s.known)
		if err := s.chooseFactors(); err != nil {
			return err
		}
		for i, factor := range s.factors {
			for ; s.multiplied[i] < len(s.known) && s.missing() > 0; s.multiplied[i]++ {
				if err := s.offer(s.Products(factor, s.known[s.multiplied[i]]), squaredDegree(factor)); err != nil {
					return err
				}
			}
		}
		if err := s.offerPowers(); err != nil {
			return err
		}
	}
	return nil
}

// chooseFactors makes a factor of one known character of each of the least degrees.
func (s *sieve) chooseFactors() error {
	const degrees = 4 // more seldom find anything new
	sorted := slices.SortedStableFunc(slices.Values(s.known), func(a, b residues) int { return cmp.Compare(a[0], b[0]) })
	sorted = slices.CompactFunc(sorted, func(a, b residues) bool { return a[0] == b[0] })
	for _, chi := range sorted[1:min(len(sorted), degrees+1)] {
		if !slices.ContainsFunc(s.factors, func(f residues) bool { return slices.Equal(f, chi) }) {
			if err := s.offerFactor(chi); err != nil {
				return err
			}
		}
	}
	return nil
}

// offerPowers offers g ↦ χ(g^p), which is a virtual character, for each prime p in the order of the group.
func (s *sieve) offerPowers() error {
	from, to := s.powered, len(s.known)
	s.powered = to
	for _, p := range arith.PrimeDivisors(s.modulus.exponent) {
		classes := s.powerMap(p)
		for i := from; i < to && s.missing() > 0; i++ {
			if err := s.offer(pulledBack(s.known[i], classes), squaredDegree(s.known[i])); err != nil {
				return err
			}
		}
	}
	return nil
}
