package alpha

import (
	"math"
	"slices"
)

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

// termLists says where the terms of one cell start.
//
// L is the sum over the inner classes j of u_j log(1+x^l)/l, with l = lcm(j, d). A short series takes each of its entries
// directly. For a long one it is cheaper to gather the classes with l = d into one series first, and to multiply that by
// the logarithm they share.
type termLists struct {
	direct         int32
	gather, spread int32
	gathered       int32 // the place of the gathered series
}

// longSeries is the length, in multiples of d, above which gathering pays.
const longSeries = 3

// termWriter spells out L for one step.
type termWriter struct {
	*step
	inner *basis
	edges [][]edge
	known map[fraction]int32
	start int // of the list in hand
}

// factor is the classes that one list of terms covers.
type factor struct {
	lcm      []int // for each class; 0 if it is left out
	constant []int // t times the coefficient of x^t on the diagonal, for the empty monomial
}

func (s *step) planTerms(n int, inner *basis, edges [][]edge) {
	w := termWriter{step: s, inner: inner, edges: edges, known: map[fraction]int32{}}
	all := w.factor(n, func(int) bool { return true })
	shared := w.factor(n, func(j int) bool { return s.d%j == 0 })
	others := w.factor(n, func(j int) bool { return s.d%j != 0 })
	for a, m := range inner.monomials {
		lists, length := &s.cells[a].terms, int(span(n, m.grade, grade{}))
		w.addFactor(a, all, min(length, longSeries*s.d), n)
		lists.direct = w.endList()
		if length <= longSeries*s.d {
			continue
		}
		lists.gathered = s.reserve(int32(length))
		w.addFactor(a, shared, length, s.d)
		lists.gather = w.endList()
		w.addFactor(a, others, length, n)
		for k := 1; (k-1)*s.d < length; k++ {
			w.add(lists.gathered, (k-1)*s.d, 2*(k%2)-1, k)
		}
		lists.spread = w.endList()
	}
	s.terms = slices.Clone(s.terms) // drops the spare capacity, since the plan is kept
}

func (w *termWriter) factor(n int, covers func(j int) bool) factor {
	f := factor{w.lcms(n), make([]int, n+1)}
	for _, c := range w.inner.classes {
		if !covers(c.length) {
			f.lcm[c.length] = 0
		}
		for t := w.d; t <= n; t += w.d {
			f.constant[t] += f.sign(c.length, t)
		}
	}
	return f
}

// sign is t times the coefficient of x^t in the logarithm that goes with class j.
func (f factor) sign(j, t int) int {
	if f.lcm[j] == 0 || t%f.lcm[j] != 0 {
		return 0
	}
	return 2*(t/f.lcm[j]%2) - 1
}

// addFactor adds the terms for cell a with a shift below length, from the powers of x up to degree.
func (w *termWriter) addFactor(a int, f factor, length, degree int) {
	m := w.inner.monomials[a]
	for t := w.d; t < length && t <= degree; t += w.d {
		numerator := f.constant[t]
		for _, j := range []byte(m.parts) {
			numerator += int(j) * f.sign(int(j), t)
		}
		if numerator != 0 {
			w.add(w.cells[a].place, t, numerator, t)
		}
	}
	for _, e := range w.edges[a] {
		rise, l := int(w.inner.monomials[e.to].weight-m.weight), f.lcm[e.part]
		for t := l; l > 0 && t+rise < length && t <= degree; t += l {
			w.add(w.cells[e.to].place, t+rise, e.multiplier*f.sign(e.part, t), t)
		}
	}
}

func (w *termWriter) add(place int32, shift, numerator, denominator int) {
	f := fraction{int32(numerator), int32(denominator)}
	index, ok := w.known[f]
	if !ok {
		index = int32(len(w.fractions))
		w.known[f], w.fractions = index, append(w.fractions, f)
	}
	w.terms = append(w.terms, term{int32(shift), place - int32(residueBytes*shift), index})
}

// endList closes the list in hand, and returns where it starts.
func (w *termWriter) endList() int32 {
	first := w.start
	slices.SortFunc(w.terms[first:], func(x, y term) int { return int(x.shift - y.shift) })
	w.terms = append(w.terms, term{shift: never})
	w.start = len(w.terms)
	return int32(first)
}
