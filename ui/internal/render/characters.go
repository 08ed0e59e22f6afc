package render

import (
	"math"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"permrepl/internal/value"
)

// characterStyle lets the zeros of a character table recede, and its irrational values stand out.
func (s *Sheet) characterStyle(v value.Value) lipgloss.Style {
	switch n, isInteger := v.(value.Int); {
	case !isInteger:
		return s.Theme.Permutation
	case n.Sign() == 0:
		return s.Theme.Dim
	}
	return s.Theme.Number
}

// legendLines returns as much of the legend of a table as fits under so many lines, with short entries side by side.
func (s *Sheet) legendLines(above int) []string {
	const leastLines, gap = 4, "   "
	legend, room := s.table.Legend, max(s.MaxLines-above, leastLines)
	var entries []string
	for used := 0; len(entries) < len(legend) && used < room*s.Width && s.ctx.Err() == nil; {
		entry := s.label(legend[len(entries)], s.Width)
		if value.Width(entry) > s.Width {
			s.omit("")
		}
		entries, used = append(entries, s.Fit(entry, s.Width)), used+value.Width(entry)+len(gap)
	}
	var lines []string
	values := min(len(entries), len(legend)-s.elementsInLegend())
	for _, part := range [][]string{entries[:values], entries[values:]} {
		width := widest(part)
		for i, entry := range part {
			part[i] = Pad(entry, width)
		}
		lines = append(lines, hang("", Pack(part, gap, s.Width))...)
	}
	if len(lines) > room || len(entries) < len(legend) {
		s.omit("")
	}
	return lines[:min(len(lines), room)]
}

// elementsInLegend returns how many lines at the end of the legend stand in for the head of representatives.
func (s *Sheet) elementsInLegend() int {
	if len(s.table.Subheads) == 1 {
		return s.table.Width
	}
	return 0
}

// approximation writes an irrational number in decimals, or gives the order of a root of unity.
func (d drawer) approximation(x value.Cyclotomic) string {
	const digits, mostConductor = 6, 2000 // a larger field would take a noticeable time
	number, _ := value.AsCyclotomic(x)
	if n, _, isRoot := number.AsRoot(); isRoot {
		return "a root of unity of order " + strconv.Itoa(n)
	}
	if number.Conductor() > mostConductor {
		return ""
	}
	z := number.Complex()
	switch text := strconv.FormatComplex(z, 'g', digits, 128); {
	case math.IsInf(real(z), 0) || math.IsInf(imag(z), 0):
		return ""
	case imag(z) == 0:
		return "about " + strconv.FormatFloat(real(z), 'g', digits, 64)
	default:
		return "about " + strings.Trim(text, "()")
	}
}
