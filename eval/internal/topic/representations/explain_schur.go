package representations

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

const schur = "The kernel and the image of an intertwiner are invariant subspaces. So between irreducible representations it is 0 " +
	"or invertible, which is Schur's lemma."

// solve shows the equations for the intertwiners from ρ to another representation, and returns the dimension of their solutions.
func (w *working) solve(sigma *rep, name string) int {
	const mostShown = 6
	maps, err := w.rho.Intertwiners(w.Ctx, sigma)
	w.keep(nil, err)
	w.Say("An intertwiner is a matrix T with T * ρ(g) = %s(g) * T. It is enough to ask that of the generators, which gives linear "+
		"equations for the %s of T.", name, value.Count(w.rho.Inner.Degree*sigma.Inner.Degree, "unknown"))
	if !w.isSmall(sigma) {
		w.Say("The solutions have the dimension %d.", len(maps))
		return len(maps)
	}
	gens := perm.NonIdentity(w.rho.Over.Generators())
	for _, g := range gens[:min(len(gens), mostShown)] {
		if w.show(w.Sprintf("ρ(%v)", w.element(g)), w.at(w.rho, g)); sigma != w.rho {
			w.show(w.Sprintf("σ(%v)", w.element(g)), w.at(sigma, g))
		}
	}
	if len(maps) == 0 {
		w.Say("The only solution is T = 0.")
		return 0
	}
	w.Say("The solutions have the dimension %d. A basis %s:", len(maps), map[bool]string{true: "is", false: "begins"}[len(maps) <= mostShown])
	for i, t := range maps[:min(len(maps), mostShown)] {
		w.show(w.Sprintf("T%d", i+1), t)
	}
	return len(maps)
}

func (w *working) isIrreducible(r *rep) bool {
	irreducible, err := r.Inner.IsIrreducible(w.Ctx)
	w.keep(nil, err)
	return irreducible
}

// sayScalars gives the second half of the lemma.
func (w *working) sayScalars() {
	w.Say("Over the complex numbers an intertwiner T from an irreducible ρ to itself has an eigenvalue λ. Then T - λ is an intertwiner " +
		"that is not invertible, so it is 0: only the scalars commute with every ρ(g).")
}

func explainIntertwiners(c *builtin.Call) (*value.Report, error) {
	w, sigma := newWorking(c), repAt(c, 1)
	dimension := w.solve(sigma, "σ")
	w.Say(schur)
	both, exact := w.isIrreducible(w.rho) && w.isIrreducible(sigma), w.rho.Inner.Field == nil
	switch {
	case both && dimension == 0:
		return w.conclude("Both are irreducible, and they are not equivalent, so 0 is the only intertwiner.")
	case both && exact:
		w.sayScalars()
		return w.conclude("Both are irreducible and they are equivalent, so the intertwiners are the multiples of one invertible matrix.")
	case both:
		return w.conclude("Both are irreducible and they are equivalent, so every intertwiner but 0 is invertible. Their dimension is %d.", dimension)
	case !exact:
		return w.conclude("These are not both irreducible, so the lemma does not apply. The dimension is %d.", dimension)
	}
	ours, theirs := w.parts(w.rho), w.parts(sigma)
	w.Say("Here the character of ρ is %s, and that of σ is %s. Each pair of equivalent irreducible parts gives one dimension.",
		w.sumOf(ours), w.sumOf(theirs))
	var products []string
	for _, p := range ours {
		if i := slices.IndexFunc(theirs, func(q part) bool { return q.name == p.name }); i >= 0 {
			products = append(products, w.Sprintf("%d*%d", p.times, theirs[i].times))
		}
	}
	if len(products) > 0 {
		w.Step("%s = %d", builtin.SumText(len(products), "+", func(i int) string { return products[i] }), dimension)
	}
	return w.conclude("The dimension is %d, which is the inner product of the characters.", dimension)
}

func explainIrreducible(c *builtin.Call) (*value.Report, error) {
	w := newWorking(c)
	if f := w.rho.Inner.Field; f != nil {
		factors, err := w.rho.Inner.ModularFactors(c.Ctx)
		w.keep(nil, err)
		w.Say("Over %v, take a singular combination of products of the matrices. A proper invariant subspace meets its null space, "+
			"or else the annihilator of that subspace meets the null space of its transpose. So spinning those null vectors finds one, "+
			"or shows that there is none.", f)
		if len(factors) == 1 {
			return w.conclude("There is none, so ρ is irreducible over %v.", f)
		}
		return w.conclude("ρ is reducible. Its composition factors have the degrees %s.",
			builtin.JoinFirst(factors, ", ", func(factor *inner) string { return w.Sprintf("%d", factor.Degree) }))
	}
	w.Say(schur)
	w.sayScalars()
	w.Say("If ρ is reducible, Maschke's theorem gives a projection that commutes with it, and is no scalar. So look for the intertwiners from ρ to itself.")
	if dimension := w.solve(w.rho, "ρ"); dimension > 1 {
		return w.conclude("They are not only the scalars, so ρ is reducible. Its character is %s.", w.sumOf(w.parts(w.rho)))
	}
	return w.conclude("They are only the scalars, so ρ is irreducible.")
}

func explainEquivalent(c *builtin.Call) (*value.Report, error) {
	w, sigma := newWorking(c), repAt(c, 1)
	beside, err := w.rho.Beside(c.Ctx, sigma)
	if err != nil {
		return nil, err
	}
	same, err := w.rho.Inner.IsEquivalent(c.Ctx, beside)
	if err != nil {
		return nil, err
	}
	verdict := map[bool]string{true: "equivalent", false: "not equivalent"}[same]
	switch {
	case w.rho.Inner.Degree != sigma.Inner.Degree:
		return w.conclude("The degrees are %d and %d, so the representations are not equivalent.", w.rho.Inner.Degree, sigma.Inner.Degree)
	case w.rho.Inner.Field != nil:
		w.solve(sigma, "σ")
		return w.conclude("%s of them is invertible, so the representations are %s.", map[bool]string{true: "One", false: "None"}[same], verdict)
	}
	w.Say("Two complex representations are equivalent exactly if they have the same character, since that tells how often each irreducible one occurs.")
	w.Step("ρ:  %s", w.sumOf(w.parts(w.rho)))
	w.Step("σ:  %s", w.sumOf(w.parts(sigma)))
	if same {
		w.solve(sigma, "σ")
	}
	return w.conclude("The representations are %s.", verdict)
}
