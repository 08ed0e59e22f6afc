package representations

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/representations"
	"permrepl/internal/value/subspaces"
)

const maschke = "By Maschke's theorem, an invariant subspace W has an invariant complement. Take any projection P onto W, and " +
	"average it: Q is the mean of ρ(g) * P * ρ(g)^-1 over the group."

// average shows the proof of Maschke's theorem on an invariant subspace, and returns the complement.
func (w *working) average(subspace value.Value) value.Value {
	p := representations.Projection(w.Ctx, subspace.(*subspaces.Subspace))
	w.Say("This P fixes W, and sends to 0 the unit vectors that complete its basis:")
	w.show("P", p)
	q := w.mean("ρ(g) * P * ρ(g)^-1", func(g perm.Perm) value.Value { return w.fold(value.Times, w.at(w.rho, g), p, w.at(w.rho, g.Inverse())) })
	w.Say("Each term is again a projection onto W. Add them up, and divide by |G| = %v:", w.order)
	w.show("Q", q)
	w.Say("So Q is a projection onto W. Conjugating it by some ρ(h) only permutes the terms, so it commutes with every ρ(h). " +
		"Its kernel, which the columns of 1 - Q span, is therefore invariant.")
	return w.columnSpace(w.fold(value.Minus, w.at(w.rho, nil), q))
}

func (w *working) sayModular() {
	w.Say("Maschke's theorem divides by |G| = %v, which is 0 in %v. So here an invariant subspace need not have an invariant complement.",
		w.order, w.rho.Inner.Field)
}

func explainComplement(c *builtin.Call) (*value.Report, error) {
	sub, err := subrepresentation(c)
	if err != nil {
		return nil, err
	}
	w := newWorking(c)
	w.Say("Each generator takes the basis of W into W. The coordinates of the images are the columns of its new matrix.")
	elements, images, err := sub.Shown(c.Ctx)
	for i := 0; i < len(elements) && err == nil && w.isSmall(); i++ {
		w.show(w.Brief(elements[i]), images[i])
	}
	switch w.keep(nil, err); {
	case w.isModular():
		w.sayModular()
	case w.isSmall() && sub.Inner.Degree < w.rho.Inner.Degree:
		w.Say(maschke)
		return w.conclude("The space is the direct sum of W and the invariant subspace %v.", w.average(c.Arg(1)))
	}
	return w.conclude("W is invariant, and carries a representation of degree %d.", sub.Inner.Degree)
}

func explainIndecomposable(c *builtin.Call) (*value.Report, error) {
	w := newWorking(c)
	whole, err := w.rho.Inner.IsIndecomposable(c.Ctx)
	switch w.keep(nil, err); {
	case w.isModular():
		w.sayModular()
		maps, err := w.rho.Inner.Intertwiners(c.Ctx, w.rho.Inner)
		w.keep(nil, err)
		w.Say("A splitting would give a projection that commutes with every ρ(g). The matrices that commute with them form a space "+
			"of dimension %d.", len(maps))
		if whole {
			return w.conclude("Each of them is invertible or nilpotent, so none is a proper projection, and ρ is indecomposable.")
		}
		return w.conclude("One of them is neither invertible nor nilpotent. The kernel and the image of a high power of it split the space, so ρ is decomposable.")
	case whole:
		return w.conclude("ρ is irreducible: it has no proper invariant subspace at all. So it is indecomposable.")
	}
	w.Say(maschke)
	if !w.isSmall() {
		return w.conclude("ρ is reducible, so it is decomposable.")
	}
	found, err := w.rho.IrreducibleSubspaces(c.Ctx, false)
	if err != nil {
		return nil, err
	}
	w.Say("Here W = %v is invariant.", found[0])
	return w.conclude("The space is the direct sum of W and %v, so ρ is decomposable.", w.average(found[0]))
}

// part is a constituent of a character.
type part struct {
	name  value.Value
	chi   *character.Function
	times int
}

// parts decomposes the character of a complex representation of the group.
func (w *working) parts(r *rep) (all []part) {
	chi, err := r.Character(w.Ctx)
	if err == nil {
		chi, err = chi.Restricted(w.Ctx, w.rho.Over)
	}
	var multiplicities []*cyclotomic.Number
	if err == nil {
		multiplicities, err = chi.Decompose(w.Ctx)
	}
	var t *character.Table
	if err == nil {
		t, err = character.Of(w.Ctx, w.rho.Over.Group)
	}
	if w.keep(nil, err); w.err != nil {
		return nil
	}
	for i, m := range multiplicities {
		if times, _ := m.Integer(); times.Sign() > 0 {
			all = append(all, part{characters.RowName(i), t.Rows[i], int(times.Int64())})
		}
	}
	return all
}

func (w *working) sumOf(parts []part) string {
	return builtin.JoinFirst(parts, " + ", func(p part) string {
		if p.times == 1 {
			return w.Brief(p.name)
		}
		return w.Sprintf("%d*%v", p.times, p.name)
	})
}

func explainProjections(c *builtin.Call) (*value.Report, error) {
	found, err := irreducibleSubspaces(c)
	if err != nil {
		return nil, err
	}
	w := newWorking(c)
	dimensions := builtin.JoinFirst(found, ", ", func(s value.Value) string { return w.Sprintf("%d", s.(*subspaces.Subspace).Dimension()) })
	if w.rho.Inner.Field != nil {
		w.Say("Over %v the irreducible subspaces are the images of the maps from the composition factors.", w.rho.Inner.Field)
		return w.conclude("Their sum is the whole space. The dimensions are %s.", dimensions)
	}
	parts := w.parts(w.rho)
	w.Say("In the rows of the character table, the character of ρ is %s.", w.sumOf(parts))
	w.Say("The isotypic part of a row χ is the sum of all the irreducible subspaces with that character. The projection onto it is " +
		"χ(1) times the mean of conjugate(χ(g)) * ρ(g) over the group. By Schur's lemma this sum acts as a scalar on each irreducible " +
		"subspace, and by the orthogonality of characters that scalar is 1 or 0.")
	for i := 0; i < len(parts) && w.isSmall(); i++ {
		w.project(parts[i])
	}
	if c.Has(1) && c.Text(1) == "real" {
		w.Say("A subspace that has no real basis is added to its complex conjugate, which gives one that has.")
	}
	return w.conclude("The space is a direct sum of irreducible subspaces of the dimensions %s.", dimensions)
}

// project shows the projection onto an isotypic part.
func (w *working) project(p part) {
	const mostClasses = 8
	degree, _ := p.chi.Degree().Integer()
	projection := w.fold(value.Times, value.NewBig(degree), w.mean("", func(g perm.Perm) value.Value {
		x, err := p.chi.At(w.Ctx, g)
		if w.keep(nil, err); err != nil {
			return nil
		}
		return w.fold(value.Times, value.NewCyclotomic(x.Conjugate()), w.at(w.rho, g))
	}))
	w.Report.Add(value.Heading, w.Sprintf("The part of %v", p.name))
	if len(p.chi.Values) <= mostClasses {
		w.Say("%v has the values %v, and χ(1)/|G| = %v.", p.name, value.ListOf(p.chi.Values, value.NewCyclotomic), value.NewRat(new(big.Rat).SetFrac(degree, w.order)))
	}
	w.show("projection", projection)
	w.show("its columns span", w.columnSpace(projection))
	if p.times > 1 {
		w.Say("This is a direct sum of %d irreducible subspaces of dimension %v, in many ways. A basis of the intertwiners from one "+
			"copy picks one way.", p.times, degree)
	}
}
