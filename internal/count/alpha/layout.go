package alpha

// shape says which pairs of monomials a state holds. The pairs with the same outer monomial form a slice.
type shape struct {
	inner, outer []grade
	// symmetric is set between rounds, when rows and columns can be exchanged. Only the pairs whose inner index is at
	// most their outer index are kept then.
	symmetric bool
}

// layout places the series of a state in memory, slice after slice. All positions are in bytes.
type layout struct {
	shape
	slices  []slicePlace
	offsets []int32 // for each grade of slice, where in the slice each series starts
	bytes   int
}

type slicePlace struct {
	start   int
	offsets int // where the table for its grade starts
}

// arrange lays out a new shape, reusing the tables of the old one.
func (l *layout) arrange(n int, s shape) {
	*l = layout{shape: s, slices: l.slices[:0], offsets: l.offsets[:0]}
	table := 0
	for b, g := range s.outer {
		if b == 0 || g != s.outer[b-1] {
			table = len(l.offsets)
			l.offsets = append(l.offsets, 0)
		}
		for a := len(l.offsets) - 1 - table; a < s.width(b) && s.inner[a].weight+g.weight+g.size <= int32(n); a++ {
			l.offsets = append(l.offsets, l.offsets[table+a]+residueBytes*max(span(n, s.inner[a], g), 0))
		}
		l.slices = append(l.slices, slicePlace{l.bytes, table})
		l.bytes += int(l.offsets[len(l.offsets)-1])
	}
}

// width bounds the inner indices of slice b.
func (s *shape) width(b int) int {
	if s.symmetric {
		return b + 1
	}
	return len(s.inner)
}

// locate returns where the series of a pair starts. Its span must be positive.
func (l *layout) locate(inner, outer int) int {
	if l.symmetric {
		inner, outer = min(inner, outer), max(inner, outer)
	}
	slice := l.slices[outer]
	return slice.start + int(l.offsets[slice.offsets+inner])
}
