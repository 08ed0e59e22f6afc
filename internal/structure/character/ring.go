package character

import (
	"context"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/support/limit"
)

// residues is a class function with its values taken modulo the prime.
type residues = module.Vector

// ring is the class functions modulo a prime, with the irreducible characters known so far. The prime is more than twice
// the order of the group, so the residue of an inner product that is no larger than the order determines it.
type ring struct {
	*Columns
	modulus
	ctx     context.Context
	rng     *rand.Rand
	order   int64
	powers  [][]int32 // the power maps
	weights residues  // the size of each class over the order
	galois  [][]int32 // generators of the Galois group, as permutations of the classes
	linear  []residues
	steps   int // the work so far

	known, duals []residues // the irreducible characters
	probe        residues   // the dual of a random class function that is orthogonal to them
	progress     func()     // is told of each new one
}

func newRing(ctx context.Context, on *Columns) (*ring, error) {
	if err := limit.CharacterOrder.Check(len(on.Order.String())); err != nil {
		return nil, err
	}
	exponent, err := on.exponent(ctx)
	if err != nil {
		return nil, err
	}
	r := &ring{Columns: on, ctx: ctx, rng: chain.NewRand(), order: on.Order.Int64(), progress: func() {}}
	if r.modulus, err = newModulus(exponent); err != nil {
		return nil, err
	}
	if r.powers, err = on.PowerMaps(ctx); err != nil {
		return nil, err
	}
	inverse := r.Inverse(r.order)
	for _, class := range on.Classes {
		r.weights = append(r.weights, r.Mul(class.Size.Int64(), inverse))
	}
	r.probe = r.Random(len(on.Classes), r.rng)
	r.findGalois(exponent)
	quotient, err := abelianize(ctx, on.Group)
	if err != nil {
		return nil, err
	}
	roots, words := map[int]int64{}, make(module.Matrix, len(on.Classes))
	for c, class := range on.Classes {
		words[c] = quotient.word(class.Representative)
	}
	return r, linear{exponent: exponent}.eachExtension(quotient.relations, words, func(logs []int) error {
		lambda := make(residues, len(logs))
		for c, log := range logs {
			if roots[log] == 0 {
				roots[log] = r.Pow(r.root, int64(log))
			}
			lambda[c] = roots[log]
		}
		r.linear = append(r.linear, lambda)
		return ctx.Err()
	})
}

// findGalois takes generators of the units modulo each prime power in the exponent, as 1 modulo the others.
func (r *ring) findGalois(exponent int) {
	for _, p := range arith.PrimeDivisors(exponent) {
		q := arith.PrimePart(exponent, p)
		for _, unit := range arith.UnitGenerators(q) {
			if classes := r.powerMap(oneModulo(exponent/q, unit, q)); !slices.IsSorted(classes) {
				r.galois = append(r.galois, classes)
			}
		}
	}
}

// oneModulo returns a number that is 1 modulo m and j modulo n, for coprime m and n.
func oneModulo(m, j, n int) int {
	k := 1
	for k%n != j%n {
		k += m
	}
	return k
}

// powerMap returns the class of the k-th powers of each class.
func (r *ring) powerMap(k int) []int32 {
	classes := make([]int32, len(r.powers))
	for c, powers := range r.powers {
		classes[c] = powers[k%len(powers)]
	}
	return classes
}

// pulledBack returns f after a map of the classes.
func pulledBack(f residues, classes []int32) residues {
	return gather(make(residues, len(classes)), f, classes)
}

// spend counts some work, and returns an error if it should stop.
func (r *ring) spend(steps int) error {
	const million = 1_000_000
	if r.steps += steps; r.steps/million > limit.CharacterWork.Max {
		return limit.CharacterWork.Exceeded()
	}
	return r.ctx.Err()
}

// missing returns how many irreducible characters are not yet known.
func (r *ring) missing() int { return len(r.Classes) - len(r.known) }

// dual returns the list whose dot product with a class function is the inner product with the virtual character f.
func (r *ring) dual(f residues) residues {
	dual := make(residues, len(f))
	for c, powers := range r.powers {
		dual[c] = r.Mul(f[powers[len(powers)-1]], r.weights[c])
	}
	return dual
}

// fingerprint returns a hash of the part of f that is orthogonal to the known characters. It is 0 if that part is 0, and
// otherwise hardly ever.
func (r *ring) fingerprint(f residues) int64 { return r.Dot(f, r.probe) }

// reduce takes the known characters out of f, in place.
func (r *ring) reduce(f residues) residues {
	r.steps += len(f) * len(r.known)
	for i, chi := range r.known {
		r.AddMultiple(f, r.Neg(r.Dot(f, r.duals[i])), chi)
	}
	return f
}

// learn records an irreducible character, and reports whether it is certainly new.
func (r *ring) learn(chi residues) bool {
	share := r.fingerprint(chi)
	if share == 0 {
		return false
	}
	dual := r.dual(chi)
	r.AddMultiple(r.probe, r.Neg(share), dual)
	r.known, r.duals = append(r.known, chi), append(r.duals, dual)
	r.progress()
	return true
}

// learnFamily records an irreducible character with its Galois conjugates and their products with linear characters.
func (r *ring) learnFamily(chi residues) {
	for queue := []residues{chi}; len(queue) > 0 && r.ctx.Err() == nil; queue = queue[1:] {
		if !r.learn(queue[0]) {
			continue
		}
		for _, lambda := range r.linear {
			r.learn(r.Products(queue[0], lambda))
		}
		for _, classes := range r.galois {
			queue = append(queue, pulledBack(queue[0], classes))
		}
	}
}
