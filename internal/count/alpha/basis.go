package alpha

import (
	"cmp"
	"slices"
	"strings"
)

// monomial is a multiset of cycle lengths. It stands for a product of Charlier polynomials, one for each length, whose
// degree is how often that length occurs.
type monomial struct {
	grade
	parts string // one byte for each length, ascending
}

// grade is all that decides which powers of x a monomial can come with.
type grade struct {
	weight int32 // the sum of the weights of its parts: x has at least this degree already
	size   int32 // the sum of its parts: x gains at least this degree before the monomial is gone
}

// span returns how many coefficients a pair of monomials holds, or a number below 1 if it holds none.
func span(n int, a, b grade) int32 {
	return int32(n) + 1 - a.weight - b.weight - max(a.size, b.size)
}

// basis lists the monomials of one side that can matter, by rising grade. The first is the empty one.
type basis struct {
	classes   []class
	monomials []monomial
	index     map[string]int32
}

func newBasis(n int, classes []class) *basis {
	b := &basis{classes: classes, monomials: []monomial{{}}}
	for _, c := range slices.SortedFunc(slices.Values(classes), func(a, b class) int { return a.length - b.length }) {
		for i := 0; i < len(b.monomials) && c.weight+c.length <= n; i++ {
			m := b.monomials[i]
			longer := grade{m.weight + int32(c.weight), m.size + int32(c.length)}
			if span(n, longer, grade{}) > 0 {
				b.monomials = append(b.monomials, monomial{longer, m.parts + part(c.length)})
			}
		}
	}
	slices.SortFunc(b.monomials, func(x, y monomial) int {
		if x.grade == y.grade {
			return strings.Compare(x.parts, y.parts)
		}
		return int(cmp.Or(x.weight-y.weight, x.size-y.size))
	})
	b.index = make(map[string]int32, len(b.monomials))
	for i, m := range b.monomials {
		b.index[m.parts] = int32(i)
	}
	return b
}

// part spells one cycle length. A length that occurs in a monomial is at most n/2, so it fits a byte.
func part(length int) string { return string([]byte{byte(length)}) }

// withPart returns parts with one more of the given length.
func withPart(parts string, length int) string {
	i := 0
	for i < len(parts) && int(parts[i]) < length {
		i++
	}
	return parts[:i] + part(length) + parts[i:]
}

func (b *basis) grades() []grade {
	grades := make([]grade, len(b.monomials))
	for i, m := range b.monomials {
		grades[i] = m.grade
	}
	return grades
}
