package generation

import (
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/normal"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// By Gaschütz's lemma, if d elements generate G/N and G/M has d generators, for normal M ≤ N, then the d elements can be
// changed by members of N so as to generate G/M. So a least set is lifted through one chief factor N/M at a time, and
// where no change will do, G/M needs one generator more.

// downChiefSeries returns a least set of generators, or nil once it is clear that enough are needed.
func (s *search) downChiefSeries(enough int) ([]perm.Perm, error) {
	terms, err := normal.ChiefSeries(s.ctx, s.whole)
	if err != nil {
		return nil, err
	}
	meter := task.Start(s.ctx, "lifting generators", int64(len(terms)-1))
	defer meter.Finish()
	var gens []perm.Perm
	for i := 1; i < len(terms); i++ {
		f := chiefFactor{search: s, top: terms[i-1], bottom: terms[i]}
		for found := false; !found; {
			var lifted []perm.Perm
			if lifted, found, err = f.lift(gens); err != nil {
				return nil, err
			} else if found {
				gens = lifted
			} else if gens = append(gens, nil); len(gens) == enough {
				return nil, nil
			}
		}
		meter.Advance(1)
	}
	return gens, nil
}

// chiefFactor is N/M.
type chiefFactor struct {
	*search
	top, bottom *group.Group
}

// generate decides whether some elements generate G/M.
func (f chiefFactor) generate(elements []perm.Perm) (bool, error) {
	joined, err := f.bottom.Join(f.ctx, elements...)
	if err != nil {
		return false, err
	}
	order, err := joined.Order(f.ctx)
	return err == nil && order.Cmp(f.order) == 0, err
}

// lift changes generators of G/N by members of N so that they generate G/M, if that can be done.
func (f chiefFactor) lift(gens []perm.Perm) ([]perm.Perm, bool, error) {
	if found, err := f.generate(gens); found || err != nil || len(gens) == 0 {
		return gens, found, err
	}
	derived, err := f.whole.Commutators(f.ctx, f.top, f.top)
	if err != nil {
		return nil, false, err
	}
	if abelian, err := derived.IsSubgroupOf(f.ctx, f.bottom); err != nil {
		return nil, false, err
	} else if abelian {
		return f.liftAbelian(gens)
	}
	return f.liftNonabelian(gens)
}

// liftAbelian starts from elements that generate a complement to N/M. The changes after which they still do form a
// subspace, that of the cocycles. So it is enough to change one element at a time by one generator of N.
func (f chiefFactor) liftAbelian(gens []perm.Perm) ([]perm.Perm, bool, error) {
	spanning, err := f.top.CanonicalGenerators(f.ctx)
	if err != nil {
		return nil, false, err
	}
	for _, y := range spanning {
		if inside, err := f.bottom.Contains(f.ctx, y); err != nil {
			return nil, false, err
		} else if inside {
			continue
		}
		for i, x := range slices.Backward(gens) {
			changed := slices.Clone(gens)
			changed[i] = x.Then(y)
			if found, err := f.generate(changed); found || err != nil {
				return changed, found, err
			}
		}
	}
	return nil, false, nil
}

// liftNonabelian tries random changes, of which most succeed unless G has very many factors like N/M; then all of them.
func (f chiefFactor) liftNonabelian(gens []perm.Perm) ([]perm.Perm, bool, error) {
	const rounds = 100 // of random changes, where there are too many to try all
	if len(gens) == 1 {
		return nil, false, nil
	}
	index, err := f.top.Index(f.ctx, f.bottom)
	if err != nil {
		return nil, false, err
	}
	tooMany := limit.GeneratorTuples.CheckBig(new(big.Int).Exp(index, big.NewInt(int64(len(gens))), nil))
	for round := 0; round == 0 || tooMany != nil && round < rounds; round++ {
		if drawn, found, err := f.draw(f.top, gens, f.bottom.Generators()); found || err != nil {
			return drawn, found, err
		}
	}
	if tooMany != nil {
		return nil, false, tooMany
	}
	changes, err := f.top.Transversal(f.ctx, f.bottom)
	if err != nil {
		return nil, false, err
	}
	firsts, err := f.upToConjugacy(gens[0], changes)
	if err != nil {
		return nil, false, err
	}
	for _, first := range firsts {
		if lifted, found, err := f.completed([]perm.Perm{first}, gens[1:], changes); found || err != nil {
			return lifted, found, err
		}
	}
	return nil, false, nil
}

// upToConjugacy returns one element of xN from each orbit of N on its cosets of M.
func (f chiefFactor) upToConjugacy(x perm.Perm, changes []perm.Perm) (firsts []perm.Perm, _ error) {
	seen := map[string]bool{}
	for _, y := range changes {
		before := len(seen)
		for queue := []perm.Perm{x.Then(y)}; len(queue) > 0; queue = queue[1:] {
			least, err := f.bottom.LeastInCoset(f.ctx, queue[0])
			if err != nil {
				return nil, err
			}
			if seen[least.Key()] {
				continue
			}
			seen[least.Key()] = true
			for _, by := range f.top.Generators() {
				queue = append(queue, least.Conjugate(by))
			}
		}
		if len(seen) > before {
			firsts = append(firsts, x.Then(y))
		}
	}
	return firsts, nil
}

// completed tries every change of the rest.
func (f chiefFactor) completed(chosen, rest, changes []perm.Perm) ([]perm.Perm, bool, error) {
	if len(rest) == 0 {
		found, err := f.generate(chosen)
		return chosen, found, err
	}
	for _, y := range changes {
		if lifted, found, err := f.completed(append(slices.Clip(chosen), rest[0].Then(y)), rest[1:], changes); found || err != nil {
			return lifted, found, err
		}
	}
	return nil, false, nil
}
