package session

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// permIndex finds the names of a permutation without a look at every binding. Entries are only ever added, so each
// must be checked against the binding that it names.
type permIndex struct {
	names   map[uint64][]string // by fingerprint, in the order in which they were first bound
	entries int
}

// NameOf returns, of the names that are bound to p, the one that was first bound, or "" if there is none.
func (s *Session) NameOf(p perm.Perm) string {
	if s.perms == nil {
		s.perms = &permIndex{names: map[uint64][]string{}}
		for _, name := range s.Names() {
			s.index(name)
		}
	}
	for _, name := range s.perms.names[fingerprint(p)] {
		if bound, ok := namedPerm(s.bindings[name].value); ok && bound.Equal(p) {
			return name
		}
	}
	return ""
}

// NameOfElement is NameOf for an element of any group.
func (s *Session) NameOfElement(ctx context.Context, x value.Value) string {
	if p, ok := value.AsPerm(x); ok {
		return s.NameOf(p)
	}
	first := ""
	for _, name := range s.Names() {
		b := s.bindings[name]
		if name == Last || !value.Is[value.Member](b.value) || first != "" && s.bindings[first].serial < b.serial {
			continue
		}
		if same, err := value.Equal(ctx, b.value, x); same && err == nil {
			first = name
		}
	}
	return first
}

// namedPerm leaves out words, whose names would stand for whole products.
func namedPerm(v value.Value) (perm.Perm, bool) {
	p, ok := value.AsPerm(v)
	return p, ok && !value.Is[value.Spelled](v)
}

// index notes a new binding. An index that is mostly out of date is dropped, to be made afresh when it is next needed.
func (s *Session) index(name string) {
	b := s.bindings[name]
	p, isPerm := namedPerm(b.value)
	if !isPerm || name == Last {
		return
	}
	key := fingerprint(p)
	names := s.perms.names[key]
	i, found := slices.BinarySearchFunc(names, b.serial, func(other string, serial int) int { return s.bindings[other].serial - serial })
	if found {
		return
	}
	s.perms.names[key] = slices.Insert(names, i, name)
	if s.perms.entries++; s.perms.entries > 2*len(s.bindings) {
		s.perms = nil
	}
}

// fingerprint is the same for equal permutations, and mostly differs for others.
func fingerprint(p perm.Perm) uint64 {
	const sampled, multiplier = 256, 1_000_003
	extent := p.Extent()
	hash := uint64(extent)
	for _, x := range p[max(extent-sampled, 0):extent] {
		hash = hash*multiplier + uint64(x)
	}
	return hash
}
