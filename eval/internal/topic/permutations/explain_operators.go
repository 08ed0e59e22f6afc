package permutations

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// ExplainOperator shows the working of a power, a conjugate or a test. It returns nil if there is none to show.
func ExplainOperator(w builtin.Working, op string, a, b value.Value) (*value.Report, error) {
	if op == ">" || op == ">=" {
		a, b = b, a
	}
	p, aIsPerm := value.AsPerm(a)
	q, bIsPerm := value.AsPerm(b)
	h, aIsGroup := a.(*value.Group)
	g, bIsGroup := b.(*value.Group)
	k, bIsInt := b.(value.Int)
	equality := op == "==" || op == "!="
	switch {
	case op == "^" && aIsPerm && bIsInt && k.Big().Cmp(big.NewInt(-1)) == 0:
		return explainInverse(w, p)
	case op == "^" && aIsPerm && bIsInt:
		return explainPower(w, p, k.Big())
	case op == "^" && aIsPerm && bIsPerm:
		return explainConjugate(w, p, q)
	case (op == "in" || op == "not in") && aIsPerm && bIsGroup:
		return explainMembership(w, p, g.Group)
	case equality && aIsPerm && bIsPerm:
		return explainSamePerm(w, p, q)
	case aIsGroup && bIsGroup && (equality || op[0] == '<' || op[0] == '>'):
		return explainContainment(w, h.Group, g.Group, op != "<=" && op != ">=")
	}
	return nil, nil
}

func explainSamePerm(w builtin.Working, a, b perm.Perm) (*value.Report, error) {
	differing := a.Then(b.Inverse()).Support()
	if len(differing) == 0 {
		return w.Conclude("Both sides are %v, so they are equal.", a)
	}
	x := differing[0]
	w.Step("%v takes %s to %s", a, w.Point(x), w.Point(a.Image(x)))
	w.Step("%v takes %s to %s", b, w.Point(x), w.Point(b.Image(x)))
	return w.Conclude("So the two sides differ.")
}

func explainMembership(w builtin.Working, a perm.Perm, g *group.Group) (*value.Report, error) {
	if a.Extent() > g.Degree() {
		return w.Conclude("%v moves the point %s, which the group does not act on, so it is not in the group.", a, w.Point(a.Extent()-1))
	}
	chain, err := g.SortedChain(w.Ctx)
	if err != nil {
		return nil, err
	}
	w.Say("Put the points back one at a time, each time with an element of the group that leaves the earlier ones alone. " +
		"The permutation is in the group exactly if this ends at the identity.")
	rest := slices.Clone(a.Resize(g.Degree()))
	shown := 0
	for i := range chain.Len() {
		level := chain.Level(i)
		x, y := level.Base(), rest.Image(level.Base())
		switch {
		case !level.Has(y):
			w.Step("%v takes %s to %s", rest, w.Point(x), w.Point(y))
			return w.Conclude("No such element takes %s back to %s, so %v is not in the group.", w.Point(y), w.Point(x), a)
		case x == y:
			continue
		}
		before := w.BriefPerm(rest)
		level.Divide(rest, y)
		if shown++; shown <= builtin.MostSteps {
			w.Step("%s takes %s to %s; following it by %v leaves %v", before, w.Point(x), w.Point(y), level.Inverse(y), rest)
		}
	}
	if rest.IsIdentity() {
		return w.Conclude("What is left is the identity, so %v is in the group.", a)
	}
	if chain.Len() > 0 {
		w.Say("In the group, only the identity fixes %s.", groups.FixedPoints(w, chain.Base()))
	}
	return w.Conclude("%v is left over, so %v is not in the group.", rest, a)
}

// explainContainment tests h against g, and with bothWays g against h too.
func explainContainment(w builtin.Working, h, g *group.Group, bothWays bool) (*value.Report, error) {
	w.Say("One group lies in another exactly if each of its generators does.")
	given := func(k *group.Group) string { return w.In(nil).Brief(&value.Group{Group: k, Domain: w.Domain}) }
	if err := groups.SayMembers(w, h, g); err != nil {
		return nil, err
	}
	outside, err := g.FirstOutside(w.Ctx, h.Generators())
	if err != nil {
		return nil, err
	}
	if outside != nil {
		return w.Conclude("%v is in %v but not in %v, so the one is not a subgroup of the other.", outside, given(h), given(g))
	}
	w.Step("each generator of %v is in %v", given(h), given(g))
	if !bothWays {
		return w.Conclude("So it is a subgroup.")
	}
	if outside, err = h.FirstOutside(w.Ctx, g.Generators()); err != nil {
		return nil, err
	}
	if outside != nil {
		w.Step("%v is in %v but not in %v", outside, given(g), given(h))
		return w.Conclude("So it is a proper subgroup, and the groups differ.")
	}
	w.Step("each generator of %v is in %v", given(g), given(h))
	return w.Conclude("So the groups are equal.")
}

func explainPower(w builtin.Working, a perm.Perm, k *big.Int) (*value.Report, error) {
	w.Say("Disjoint cycles commute, so each is raised to the power on its own. Only the exponent modulo its length counts.")
	cycleTable(w, a, []string{"steps", "power"}, func(cycle perm.Perm, length int) []value.Value {
		steps := new(big.Int).Mod(k, big.NewInt(int64(length)))
		return []value.Value{value.NewBig(steps), w.Cell("%v", cycle.BigPower(steps))}
	})
	return w.Conclude("The power is %v.", a.BigPower(k))
}

func explainConjugate(w builtin.Working, a, b perm.Perm) (*value.Report, error) {
	w.Say("Conjugating by %v keeps the shape of each cycle and replaces each point by its image.", b)
	cycleTable(w, a, []string{"becomes"}, func(cycle perm.Perm, _ int) []value.Value {
		renamed := builtin.JoinFirst(cycle.Cycles()[0], " ", func(x int) string { return w.Point(b.Image(x)) })
		return []value.Value{value.Text("(" + renamed + ")")}
	})
	return w.Conclude("The conjugate is %v.", a.Conjugate(b))
}
