package perm

import (
	"iter"
	"strconv"
)

// Notation is a way to write cycles.
type Notation uint8

// The notations: (1 3 4)(2 5), (134)(25) and (1,3,4)(2,5). Compact falls back to Spaced when a point exceeds 9.
const (
	Spaced Notation = iota
	Compact
	GAP
)

func (n Notation) String() string { return [...]string{"spaced", "compact", "gap"}[n] }

// Append appends p to text as disjoint cycles, counting points from 1.
func (n Notation) Append(text []byte, p Perm) []byte {
	return n.appendCycles(text, p.Extent(), p.eachCycle)
}

// Beginning returns the start of what Format returns, as far as so many points, without a walk through all of p.
func (n Notation) Beginning(p Perm, points int) string {
	seen, cut := map[int]bool{}, false
	text := n.appendCycles(nil, p.Extent(), func(yield func([]int) bool) {
		for start := 0; start < len(p) && len(seen) < points; start++ {
			if int(p[start]) == start || seen[start] {
				continue
			}
			var cycle []int
			x := start
			for ; !seen[x] && len(seen) < points; x = int(p[x]) {
				seen[x], cycle = true, append(cycle, x)
			}
			if cut = x != start; !yield(cycle) {
				return
			}
		}
	})
	if cut {
		text = text[:len(text)-len(")")]
	}
	return string(text)
}

func (n Notation) appendCycles(text []byte, extent int, cycles iter.Seq[[]int]) []byte {
	if extent == 0 {
		return append(text, "()"...)
	}
	separator := " "
	switch {
	case n == GAP:
		separator = ","
	case n == Compact && extent <= 9:
		separator = ""
	}
	for cycle := range cycles {
		before := "("
		for _, x := range cycle {
			text = strconv.AppendInt(append(text, before...), int64(x+1), 10)
			before = separator
		}
		text = append(text, ')')
	}
	return text
}

// Format returns p as disjoint cycles, counting points from 1.
func (n Notation) Format(p Perm) string { return string(n.Append(nil, p)) }

func (p Perm) String() string { return Spaced.Format(p) }
