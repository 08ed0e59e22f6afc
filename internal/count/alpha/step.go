package alpha

import (
	"math"
	"slices"
	"strings"

	"permrepl/internal/arith"
)

// step is the plan for removing the cycles of length d from one side. It serves every prime.
//
// That side is the outer one of the new state and the inner one of the old. The factors that the step uses up are
// exp(v L), where v is the variable that goes and L acts on the other side's monomials and on x. So each slice is
// worked out alone, by Horner's rule in L.
type step struct {
	d      int
	shape  shape     // of the new state
	stride int32     // the weight of d in the old state
	lifts  [][]int32 // for each slice, the old inner index of its monomial with 0, 1, 2, ... parts d added
	cells  []cell    // for each inner monomial
	// debts[r][a] is the least degree that x gains on the way from cell a to the answer, if L is still to act r times.
	debts       [][]int16
	terms       []term
	fractions   []fraction // the entries of L that the terms refer to
	bufferBytes int
}

// cell describes one inner monomial.
type cell struct {
	place     int32 // of its series in a Horner buffer
	firstTerm int32
	old       int32 // its outer index in the old state
	lag       int32 // how much higher its weight was there; never if it was absent
}

// term is one entry of L: coefficient s of a cell gains the fraction times coefficient s-shift of some series. The
// terms of a cell come by rising shift, and end with one whose shift is never.
type term struct {
	shift    int32
	from     int32 // where coefficient -shift of that series would be in a Horner buffer
	fraction int32
}

// never is a shift beyond the end of every series.
const never = math.MaxInt16

type fraction struct{ numerator, denominator int32 }

// edge joins a monomial to the one with a part more or less.
type edge struct {
	to, part   int
	multiplier int // from the three-term recurrence of the Charlier polynomials
}

// newStep plans the step that leads from the state on (oldInner, oldOuter) to that on (inner, outer).
func newStep(n int, oldInner, oldOuter, inner, outer *basis) *step {
	gone := oldInner.classes[0]
	s := &step{
		d:           gone.length,
		shape:       shape{inner.grades(), outer.grades(), inner == outer},
		stride:      int32(gone.weight),
		bufferBytes: padding,
	}
	for _, m := range outer.monomials {
		lifts := []int32{oldInner.index[m.parts]}
		for parts, room := m.parts, n-int(m.weight+m.size); room >= gone.weight+s.d; room -= gone.weight + s.d {
			parts = withPart(parts, s.d)
			lifts = append(lifts, oldInner.index[parts])
		}
		s.lifts = append(s.lifts, lifts)
	}
	s.cells = make([]cell, len(inner.monomials))
	for a, m := range inner.monomials {
		s.bufferBytes += residueBytes * (portableBlock - 1)
		s.cells[a] = cell{place: int32(s.bufferBytes), lag: never}
		s.bufferBytes += residueBytes * int(span(n, m.grade, grade{}))
		if old, ok := oldOuter.index[m.parts]; ok {
			s.cells[a].old, s.cells[a].lag = old, oldOuter.monomials[old].weight-m.weight
		}
	}
	s.bufferBytes += padding
	edges := inner.edges()
	s.planDebts(n, edges)
	s.planTerms(n, inner, edges)
	return s
}

func (b *basis) edges() [][]edge {
	edges := make([][]edge, len(b.monomials))
	for a, m := range b.monomials {
		for i := 0; i < len(m.parts); {
			j, copies := int(m.parts[i]), strings.Count(m.parts, m.parts[i:i+1])
			below := int(b.index[m.parts[:i]+m.parts[i+1:]])
			edges[a] = append(edges[a], edge{below, j, 1})
			edges[below] = append(edges[below], edge{a, j, j * copies})
			i += copies
		}
	}
	return edges
}

// planDebts uses that L either costs at least x^d, or takes a part j away at the cost of x^lcm(j, d).
func (s *step) planDebts(n int, edges [][]edge) {
	lcm := s.lcms(n)
	for r := 0; r*s.d <= n; r++ {
		var debts []int16
		for a, g := range s.shape.inner {
			if int(g.weight)+r*s.d > n {
				break
			}
			debt := int(g.size)
			if r > 0 {
				debt = s.d + int(s.debts[r-1][a])
				for _, e := range edges[a] {
					if e.to < a {
						debt = min(debt, lcm[e.part]+int(s.debts[r-1][e.to]))
					}
				}
			}
			debts = append(debts, int16(debt))
		}
		s.debts = append(s.debts, slices.Clone(debts))
	}
}

func (s *step) lcms(n int) []int {
	lcm := make([]int, n+1)
	for j := 1; j <= n; j++ {
		lcm[j] = arith.LCM(j, s.d)
	}
	return lcm
}

// planTerms spells out L, the sum over the inner classes j of u_j log(1+x^l)/l with l = lcm(j, d).
func (s *step) planTerms(n int, inner *basis, edges [][]edge) {
	lcm := s.lcms(n)
	// sign is t times the coefficient of x^t in log(1+x^l)/l.
	sign := func(j, t int) int {
		if t%lcm[j] != 0 {
			return 0
		}
		return 2*(t/lcm[j]%2) - 1
	}
	constant := make([]int, n+1) // t times the coefficient of x^t on the diagonal, for the empty monomial
	for t := s.d; t <= n; t += s.d {
		for _, c := range inner.classes {
			constant[t] += sign(c.length, t)
		}
	}
	known := map[fraction]int32{}
	add := func(from, shift, numerator, t int) {
		f := fraction{int32(numerator), int32(t)}
		if _, ok := known[f]; !ok {
			known[f] = int32(len(s.fractions))
			s.fractions = append(s.fractions, f)
		}
		s.terms = append(s.terms, term{int32(shift), s.cells[from].place - int32(residueBytes*shift), known[f]})
	}
	for a, m := range inner.monomials {
		first, length := len(s.terms), int(span(n, m.grade, grade{}))
		for t := s.d; t < length; t += s.d {
			numerator := constant[t]
			for _, j := range []byte(m.parts) {
				numerator += int(j) * sign(int(j), t)
			}
			if numerator != 0 {
				add(a, t, numerator, t)
			}
		}
		for _, e := range edges[a] {
			rise := int(inner.monomials[e.to].weight - m.weight)
			for t := lcm[e.part]; t+rise < length; t += lcm[e.part] {
				add(e.to, t+rise, e.multiplier*sign(e.part, t), t)
			}
		}
		slices.SortFunc(s.terms[first:], func(x, y term) int { return int(x.shift - y.shift) })
		s.terms = append(s.terms, term{shift: never})
		s.cells[a].firstTerm = int32(first)
	}
	s.terms = slices.Clone(s.terms) // drops the spare capacity, since the plan is kept
}
