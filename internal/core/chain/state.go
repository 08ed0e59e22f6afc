package chain

import "permrepl/internal/core/perm"

// LevelState is all of a level that bears on the elements which it gives. Saved work holds it, so its fields stay.
type LevelState struct {
	Labels    []perm.Perm `json:"labels"`
	Shortcuts []int       `json:"shortcuts,omitempty"` // positions in Labels
	Orbit     []int32     `json:"orbit"`               // the base first
	Edges     []int32     `json:"edges"`
}

// State returns what FromState makes the same chain of.
func (c *Chain) State() []LevelState {
	levels := make([]LevelState, len(c.levels))
	for i, l := range c.levels {
		levels[i] = LevelState{Orbit: l.orbit, Edges: l.edge}
		for k, g := range l.labels {
			if levels[i].Labels = append(levels[i].Labels, g.forth); g.shortcut {
				levels[i].Shortcuts = append(levels[i].Shortcuts, k)
			}
		}
	}
	return levels
}

// FromState returns the chain that had the given State.
func FromState(degree int, levels []LevelState) *Chain {
	c := Trivial(degree)
	for _, s := range levels {
		l := &Level{degree: degree, base: int(s.Orbit[0]), orbit: s.Orbit, edge: s.Edges}
		for _, p := range s.Labels {
			l.labels = append(l.labels, newLabel(p))
		}
		for _, k := range s.Shortcuts {
			l.labels[k].shortcut = true
		}
		if len(s.Orbit) > 1 {
			l.place = make([]int32, degree)
			for position, x := range s.Orbit {
				l.place[x] = int32(position + 1)
			}
		}
		c.levels = append(c.levels, l)
	}
	return c
}
