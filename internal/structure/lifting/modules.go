package lifting

import (
	"context"
	"encoding/binary"
	"slices"

	"permrepl/internal/algebra/module"
)

// moduleFilter passes the automorphisms of Q that twist the layer into an isomorphic module. Q's automorphisms permute its
// irreducible modules, and these must preserve how often each occurs.
type moduleFilter struct {
	depth   int
	library []twisted        // the irreducible modules met; first the components of the layer, in order
	byPrint map[string][]int // places in the library, by fingerprint
	orbit   *orbit[*morphism]
}

// twisted is an irreducible module for Q: a component of a layer, seen through a morphism.
type twisted struct {
	module.Module
	by        *morphism
	component int
}

// match says to which module of the library a twisted component is isomorphic, and by which map.
type match struct {
	place int
	by    module.Matrix
}

// unknown is the place of a module that is not in the library.
const unknown = -1

func newModuleFilter(ctx context.Context, identity *morphism, depth int) (*moduleFilter, error) {
	f := &moduleFilter{depth: depth, byPrint: map[string][]int{}}
	for i, c := range identity.onto.layers[depth].components {
		f.file(twisted{c.Module, identity, i})
	}
	matches, err := f.matches(ctx, identity, false)
	if err != nil {
		return nil, err
	}
	f.orbit = newOrbit[*morphism](f.multiset(identity, matches))
	return f, nil
}

func (f *moduleFilter) file(t twisted) int {
	key := fingerprint(t.Module)
	f.library, f.byPrint[key] = append(f.library, t), append(f.byPrint[key], len(f.library))
	return len(f.library) - 1
}

// fingerprint returns a key that isomorphic modules share: the traces of the generators and of a few products, and the ranks
// of the differences between those.
func fingerprint(m module.Module) string {
	const rounds = 4 // through the generators; a key that fails to tell modules apart costs as much as hundreds of ranks
	key, product := binary.AppendUvarint(nil, uint64(m.Dimension)), module.Identity(m.Dimension)
	for i := range rounds * len(m.Action) {
		a := m.Action[(i+i/len(m.Action)/2)%len(m.Action)]
		if m.Dimension > 1 {
			a = m.Product(product, a)
			key = append(key, byte(distance(m.Field, a, module.Identity(m.Dimension))), byte(distance(m.Field, a, m.Action[0])))
		}
		product, key = a, binary.AppendUvarint(key, trace(m.Field, a))
	}
	return string(key)
}

// distance returns the rank of a - b.
func distance(f module.Field, a, b module.Matrix) int {
	rows := make(module.Matrix, len(a))
	for i, row := range a {
		rows[i] = f.Difference(row, b[i])
	}
	return f.Rank(rows)
}

func trace(f module.Field, a module.Matrix) uint64 {
	var sum int64
	for i, row := range a {
		sum += row[i]
	}
	return uint64(sum % int64(f))
}

// matches identifies each component of the layer that a maps to. It files new modules if it may learn.
func (f *moduleFilter) matches(ctx context.Context, a *morphism, learn bool) ([]match, error) {
	l := a.onto.layers[f.depth]
	if l.central {
		return []match{{0, module.Matrix{{1}}}}, nil
	}
	m, err := l.Module(ctx, a.images)
	if err != nil {
		return nil, err
	}
	matches := make([]match, len(l.components))
	for i, c := range l.components {
		s := twisted{module.Module{Field: l.Field, Dimension: c.Dimension}, a, i}
		for _, action := range m.Action {
			s.Action = append(s.Action, l.Product(l.Product(c.embedding, action), c.maps[0]))
		}
		if matches[i], err = f.find(ctx, s.Module); err != nil {
			return nil, err
		}
		if matches[i].place == unknown && learn {
			matches[i].place = f.file(s)
		}
	}
	return matches, nil
}

func (f *moduleFilter) find(ctx context.Context, s module.Module) (match, error) {
	for _, place := range f.byPrint[fingerprint(s)] {
		if maps, err := f.library[place].MapsFrom(ctx, s); err != nil {
			return match{}, err
		} else if len(maps) > 0 {
			return match{place, maps[0]}, nil
		}
	}
	return match{place: unknown}, nil
}

// multiset returns the places of the constituents of the layer that a maps to, as a key.
func (f *moduleFilter) multiset(a *morphism, matches []match) string {
	var places module.Vector
	for i, c := range a.onto.layers[f.depth].components {
		places = append(places, slices.Repeat(module.Vector{int64(matches[i].place)}, len(c.projections))...)
	}
	return packPlaces(places)
}

func packPlaces(places module.Vector) string {
	slices.Sort(places)
	return pack(module.Matrix{places})
}

// pass multiplies a by known automorphisms until it preserves the module. If it cannot, and may learn, it adds a to
// the generators of the orbit.
func (f *moduleFilter) pass(ctx context.Context, a *morphism, learn bool) (_ *morphism, passed bool, err error) {
	matches, err := f.matches(ctx, a, false)
	if err != nil {
		return nil, false, err
	}
	path, found := f.orbit.pathToBase(f.multiset(a, matches))
	if learn && (!found || f.orbit.tooLong(path)) {
		return nil, false, f.orbit.add(ctx, a, f.actionOf(ctx, a))
	}
	for _, generator := range path {
		a = generator.then(a)
	}
	return a, found, nil
}

// actionOf returns the action of an automorphism on multisets of modules.
func (f *moduleFilter) actionOf(ctx context.Context, a *morphism) func(string) (string, error) {
	images := map[int64]int64{}
	return func(point string) (string, error) {
		var places module.Vector
		for _, place := range unpack(point, len(point))[0] {
			if _, known := images[place]; !known {
				s := f.library[place]
				matches, err := f.matches(ctx, a.then(s.by), true)
				if err != nil {
					return "", err
				}
				images[place] = int64(matches[s.component].place)
			}
			places = append(places, images[place])
		}
		return packPlaces(places), nil
	}
}
