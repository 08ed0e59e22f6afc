package exact

import (
	"context"
	"errors"
	"iter"
	"sync"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/support/limit"
)

// Reduction takes the numbers of a cyclotomic field to a prime field of 18 digits.
type Reduction struct {
	linear.Reduction
	Packed *packed.Field
	powers []finite.Element // of the Root
}

func newReduction(r linear.Reduction) *Reduction {
	powers := []finite.Element{1}
	for k := 1; k < r.Conductor; k++ {
		powers = append(powers, r.Mul(powers[k-1], r.Root))
	}
	return &Reduction{r, packed.NewField(r.Field), powers}
}

// Reductions yields reductions of the field of E(n), one for each prime. It stops if the context ends.
func Reductions(ctx context.Context, n int) iter.Seq[*Reduction] {
	return func(yield func(*Reduction) bool) {
		for r := range linear.Reductions(ctx, n, limit.PrimeField.Max) {
			if !yield(newReduction(r)) {
				return
			}
		}
	}
}

// FirstReduction returns the first of the Reductions.
func FirstReduction(ctx context.Context, n int) (*Reduction, error) {
	if err := limit.Conductor.Check(n); err != nil {
		return nil, err
	}
	if kept, ok := firstPrimes.Load(n); ok {
		return newReduction(kept.(linear.Reduction)), nil
	}
	for r := range Reductions(ctx, n) {
		firstPrimes.Store(n, r.Reduction)
		return r, nil
	}
	return nil, ctx.Err()
}

// firstPrimes spares the search for a prime, by conductor.
var firstPrimes sync.Map

// RootOfUnity returns the image of E(n)^k, for a divisor n of the Conductor and k from 0 to n-1.
func (r *Reduction) RootOfUnity(n, k int) finite.Element { return r.powers[k*(r.Conductor/n)] }

// Lifting finds some matrices of cyclotomic numbers from their images under reductions.
type Lifting struct {
	// The entries lie in the subfield of that of E(Conductor) that is fixed by E(n) ↦ E(n)^k wherever Fixes(k).
	Conductor int
	Fixes     func(k int) bool
	// Images returns the images of the matrices. At a few primes it may be wrong, or return ErrUnluckyPrime.
	Images func(*Reduction) ([]packed.Matrix, error)
	// Accept proves a guess right, or reports false.
	Accept func([]*Matrix) (bool, error)
}

// ErrUnluckyPrime says that a reduction is of no use, as when its prime divides a denominator.
var ErrUnluckyPrime = errors.New("the prime divides a denominator")

// Run returns the matrices. It takes twice as many primes each time, until a guess is accepted.
func (l Lifting) Run(ctx context.Context) ([]*Matrix, error) {
	if err := limit.Conductor.Check(l.Conductor); err != nil {
		return nil, err
	}
	cosets := l.cosets(ctx)
	var samples []sample
	wanted, used := 1, 0
	for r := range Reductions(ctx, l.Conductor) {
		if used++; used > limit.LiftingPrimes.Max {
			return nil, limit.LiftingPrimes.Exceeded()
		}
		if err := limit.Reserve(8 * float64(wanted*len(cosets)) * float64(l.Conductor)); err != nil {
			return nil, err
		}
		s, err := l.sample(ctx, r, cosets)
		if errors.Is(err, ErrUnluckyPrime) {
			continue
		} else if err != nil {
			return nil, err
		}
		if samples = append(samples, s); len(samples) < wanted {
			continue
		}
		if guess, found := newGuesser(samples).matrices(ctx); found {
			if right, err := l.Accept(guess); right || err != nil {
				return guess, err
			}
		}
		samples, wanted = nil, 2*wanted
	}
	return nil, ctx.Err()
}

// Automorphisms returns one k for each different thing that E(n) ↦ E(n)^k does to the field of the entries.
func (l Lifting) Automorphisms(ctx context.Context) []int {
	var all []int
	for _, coset := range l.cosets(ctx) {
		all = append(all, coset[0])
	}
	return all
}

// Periods returns the sets of powers of E(Conductor) that the automorphisms which fix the entries permute transitively. The
// sum over each is an integer of the field of the entries.
func (l Lifting) Periods(ctx context.Context) [][]int {
	var periods [][]int
	fixing, seen := l.cosets(ctx)[0], make([]bool, l.Conductor)
	for k := range seen {
		var period []int
		for _, j := range fixing {
			if power := j * k % l.Conductor; !seen[power] {
				period, seen[power] = append(period, power), true
			}
		}
		if period != nil {
			periods = append(periods, period)
		}
	}
	return periods
}

// cosets divides the units modulo the conductor by what they do to the field of the entries.
func (l Lifting) cosets(ctx context.Context) [][]int {
	n, fixing := l.Conductor, []int{1 % l.Conductor}
	for k := 2; k < n && ctx.Err() == nil; k++ {
		if arith.GCD(k, n) == 1 && l.Fixes(k) {
			fixing = append(fixing, k)
		}
	}
	var cosets [][]int
	seen := make([]bool, n)
	for k := range n {
		if seen[k] || arith.GCD(k, n) > 1 {
			continue
		}
		var coset []int
		for _, j := range fixing {
			coset, seen[j*k%n] = append(coset, j*k%n), true
		}
		cosets = append(cosets, coset)
	}
	return cosets
}

// sample is what one prime tells: the images of the matrices under each embedding of their field.
type sample struct {
	field  *finite.Field
	images [][]packed.Matrix
	// duals has, for each embedding, the coordinates of the number whose image is 1 there and 0 at the others.
	duals [][]finite.Element
}

// sample inverts a Fourier transform: if x has the image x_k where E(n) has the image w^k, then x is the sum over j of
// c_j E(n)^j, where n c_j is the sum over k of x_k w^(-jk).
func (l Lifting) sample(ctx context.Context, r *Reduction, cosets [][]int) (sample, error) {
	s, n := sample{field: r.Field}, l.Conductor
	scale, primes := r.Inverse(r.Of(n)), arith.PrimeDivisors(n)
	for _, coset := range cosets {
		images, err := l.Images(newReduction(linear.Reduction{Field: r.Field, Conductor: n, Root: r.powers[coset[0]]}))
		if err != nil {
			return s, err
		}
		dual := make([]finite.Element, n)
		for j := range dual {
			if ctx.Err() != nil {
				return s, ctx.Err()
			}
			for _, k := range coset {
				dual[j] = r.Add(dual[j], r.powers[(n-j)*k%n])
			}
			dual[j] = r.Mul(dual[j], scale)
		}
		reduce(dual, primes, r.Sub)
		s.images, s.duals = append(s.images, images), append(s.duals, dual)
	}
	return s, nil
}
