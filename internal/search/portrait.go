package search

import (
	"hash/crc32"
	"maps"
	"slices"

	"permrepl/internal/perm"
)

// picture describes the tree's group to a search for the elements that conjugate it.
func (t *tree) picture(l *labour, e effort) picture {
	pic := picture{normalized: t}
	if e >= orbital {
		t.addOrbitals(l, &pic)
	}
	if e == thorough {
		t.addConstituents(l, &pic)
		t.addElements(l, &pic)
	}
	return pic
}

// addOrbitals gives each sparse orbital a vertex, since a solution permutes them.
func (t *tree) addOrbitals(l *labour, pic *picture) {
	g := t.root.orbitalGraph(l, byNumber)
	count := 0
	for _, a := range g.items {
		count = max(count, int(a.label)+1)
	}
	pic.addFamily(t.degree(), count, func(add func(x, y int32, member int)) {
		for x := range int32(t.degree()) {
			for _, a := range g.of(x) {
				add(x, a.to, int(a.label))
			}
		}
	})
}

// addFamily adds a set of so many directed graphs, given by their arcs.
func (pic *picture) addFamily(degree, count int, each func(add func(x, y int32, member int))) {
	if count == 0 {
		return
	}
	first := degree + pic.extra
	pic.extra += count
	pic.dense = append(pic.dense, newFamily(first+count, func(add func([3]int32)) {
		each(func(x, y int32, member int) { add([3]int32{x, y, int32(first + member)}) })
	}))
}

// addConstituents colours each orbit by the order of the group's action on it.
func (t *tree) addConstituents(l *labour, pic *picture) {
	if t.root.movedOrbits() < 2 {
		return
	}
	h, colours := t.root.group, make([]uint32, t.degree())
	for _, orbit := range h.Orbits() {
		if len(orbit) < 3 {
			continue
		}
		action, _ := h.Restrict(orbit)
		order, err := action.Image().Order(l.ctx)
		if !l.allows(err) {
			return
		}
		for _, x := range orbit {
			colours[x] = crc32.ChecksumIEEE(order.Bytes())
		}
	}
	pic.colours = append(pic.colours, colours)
}

// addElements gives a vertex to each element of the rarest cycle types, if the group is small. They see relations
// between many points at once, as the short words of a code do, where pairs of points all look alike.
func (t *tree) addElements(l *labour, pic *picture) {
	const mostImages = 1 << 23
	h, n := t.root.group, t.degree()
	order, err := h.Order(l.ctx)
	if !l.allows(err) || !order.IsInt64() || order.Int64() > int64(mostImages/n) {
		return
	}
	elements, err := h.Elements(l.ctx)
	if !l.allows(err) {
		return
	}
	var chosen []perm.Perm
	for _, same := range byCycleType(l, elements[1:], n) {
		if (len(chosen)+len(same))*n > mostArcs || len(chosen) > n && len(chosen)+len(same) > 8*n {
			break
		}
		chosen = append(chosen, same...)
	}
	pic.addFamily(n, len(chosen), func(add func(x, y int32, member int)) {
		for i, g := range chosen {
			for x, y := range g {
				if int32(x) != y {
					add(int32(x), y, i)
				}
			}
		}
	})
}

// byCycleType groups the elements by cycle type, rarest first, in an order that conjugation does not change.
func byCycleType(l *labour, elements []perm.Perm, degree int) [][]perm.Perm {
	byType := map[uint64][]perm.Perm{}
	for _, g := range elements {
		if !l.spend(degree) {
			return nil
		}
		var key uint64
		for _, length := range orbitSizes(degree, []perm.Perm{g}) {
			key += Scramble(uint64(length))
		}
		byType[key] = append(byType[key], g)
	}
	var groups [][]perm.Perm
	for _, key := range slices.Sorted(maps.Keys(byType)) {
		groups = append(groups, byType[key])
	}
	slices.SortStableFunc(groups, func(a, b []perm.Perm) int { return len(a) - len(b) })
	return groups
}
