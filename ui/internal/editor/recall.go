package editor

import "strings"

// Recall steps through the earlier lines that match what was typed, from the newest, showing each only once.
type Recall struct {
	lines   []string // not yet looked at, oldest first
	matches func(line string) bool
	found   []string // newest first
	seen    map[string]bool
	at      int // how many steps back; 0 is the draft
	draft   string
}

// StartingWith recalls the lines that go on from the draft.
func StartingWith(lines []string, draft string) *Recall {
	return newRecall(lines, draft, func(line string) bool { return line != draft && strings.HasPrefix(line, draft) })
}

// Containing recalls the lines that hold the query, in either case unless it has capitals.
func Containing(lines []string, draft, query string) *Recall {
	anyCase := query == strings.ToLower(query)
	return newRecall(lines, draft, func(line string) bool {
		return strings.Contains(line, query) || anyCase && strings.Contains(strings.ToLower(line), query)
	})
}

func newRecall(lines []string, draft string, matches func(string) bool) *Recall {
	return &Recall{lines: lines, matches: matches, seen: map[string]bool{}, draft: draft}
}

// Line returns the line reached, or the draft before the first step.
func (r *Recall) Line() string {
	if r.at == 0 {
		return r.draft
	}
	return r.found[r.at-1]
}

// Older steps back, and reports whether there was another match.
func (r *Recall) Older() bool {
	for r.at == len(r.found) {
		last := len(r.lines) - 1
		if last < 0 {
			return false
		}
		if line := r.lines[last]; r.matches(line) && !r.seen[line] {
			r.found, r.seen[line] = append(r.found, line), true
		}
		r.lines = r.lines[:last]
	}
	r.at++
	return true
}

// Newer steps forward, at last to the draft, and reports whether it moved.
func (r *Recall) Newer() bool {
	if r.at == 0 {
		return false
	}
	r.at--
	return true
}
