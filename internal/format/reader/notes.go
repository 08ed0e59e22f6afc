package reader

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// note is a remark on the line that holds an offset.
type note struct {
	at   int
	text string
}

func (p *parser) note(at int, text string) { p.notes = append(p.notes, note{at, text}) }

// notesByLine says each remark once, with the lines that it is about.
func (p *parser) notesByLine() []string {
	slices.SortStableFunc(p.notes, func(a, b note) int { return cmp.Compare(a.at, b.at) })
	var texts []string
	lines := map[string][]int{}
	line, counted := 1, 0
	for _, n := range p.notes {
		line, counted = line+strings.Count(p.seen[counted:n.at], "\n"), n.at
		if lines[n.text] == nil {
			texts = append(texts, n.text)
		}
		lines[n.text] = append(lines[n.text], line)
	}
	for i, text := range texts {
		texts[i] = nameLines(slices.Compact(lines[text])) + ": " + text
	}
	return texts
}

func nameLines(lines []int) string {
	const most = 6 // so that a note stays one line
	var names []string
	for _, line := range lines[:min(len(lines), most)] {
		names = append(names, strconv.Itoa(line))
	}
	if len(lines) > most {
		names[most-1] = fmt.Sprintf("%d more", len(lines)-most+1)
	}
	if last := len(names) - 1; last > 0 {
		return "lines " + strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return "line " + names[0]
}
