package perm

import "strconv"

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
	extent := p.Extent()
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
	for cycle := range p.eachCycle {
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
