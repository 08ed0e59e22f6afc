package small

import (
	"context"
	"encoding/binary"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/aut"
)

// listedGroup is a group H with its Cayley graph, in which the subgroup of the first so many generators comes first.
type listedGroup struct {
	*group.Group
	position map[string]int
	edges    [][]edge // for each generator, those that its subgroup has more than the one before
	moves    [][]int  // for each generator of Aut(H), the positions of the images of the generators; nil until needed
}

// edge says that one element and then a generator give another. The first edge to an element defines it.
type edge struct {
	from, generator, to int
	defines             bool
}

func newListedGroup(h *group.Group) *listedGroup {
	gens, elements := h.Generators(), []perm.Perm{perm.Identity(h.Degree())}
	l := &listedGroup{Group: h, position: map[string]int{elements[0].Key(): 0}, edges: make([][]edge, len(gens))}
	for last := range gens {
		for from, before := 0, len(elements); from < len(elements); from++ {
			for k, s := range gens[:last+1] {
				if from < before && k < last {
					continue
				}
				x := elements[from].Then(s)
				to, known := l.position[x.Key()]
				if !known {
					to, l.position[x.Key()], elements = len(elements), len(elements), append(elements, x)
				}
				l.edges[last] = append(l.edges[last], edge{from, k, to, !known})
			}
		}
	}
	return l
}

// actionSearch finds the homomorphisms from H to Aut(P). Since their orders are coprime, two are conjugate under Aut(P)
// exactly if they have the same traces.
type actionSearch struct {
	*listedGroup
	kind   sylowType
	values []matrix // at each element, under the images in hand
	seen   map[string]bool
	found  []action
}

// actionsOn returns one action from each orbit of Aut(H) x Aut(P), but for one that makes the product abelian.
func (l *listedGroup) actionsOn(ctx context.Context, kind sylowType) ([]action, error) {
	s := &actionSearch{listedGroup: l, kind: kind, values: make([]matrix, len(l.position)), seen: map[string]bool{}}
	s.values[0] = identityMatrix
	for _, target := range kind.targets {
		candidates := make([][]matrix, len(l.edges))
		for i, x := range l.Generators() {
			order, _ := x.ShortOrder()
			candidates[i] = slices.DeleteFunc(slices.Clone(target), func(m matrix) bool { return m.power(order, kind.modulus) != identityMatrix })
		}
		if err := s.extend(ctx, nil, candidates); err != nil {
			return nil, err
		}
	}
	abelian, err := l.IsAbelian(ctx)
	if abelian {
		return s.found[1:], nil // the trivial action is found first
	}
	return s.found, err
}

func (s *actionSearch) extend(ctx context.Context, chosen []matrix, candidates [][]matrix) error {
	level := len(chosen)
	if level == len(candidates) {
		return s.keep(ctx, chosen)
	}
	images := append(slices.Clip(chosen), matrix{})
	for _, images[level] = range candidates[level] {
		if !s.follow(level, images) {
			continue
		}
		if err := s.extend(ctx, images, candidates); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// follow gives values to the elements that a generator adds, and reports whether all its edges agree with them.
func (s *actionSearch) follow(level int, images []matrix) bool {
	for _, e := range s.edges[level] {
		if product := images[e.generator].times(s.values[e.from], s.kind.modulus); e.defines {
			s.values[e.to] = product
		} else if product != s.values[e.to] {
			return false
		}
	}
	return true
}

func (s *actionSearch) traces() string {
	key := make([]byte, 0, 2*len(s.values))
	for _, m := range s.values {
		key = binary.AppendUvarint(key, uint64(int(m[0]+m[3])%s.kind.modulus))
	}
	return string(key)
}

// keep adds the homomorphism in hand if its orbit is new, and marks that orbit.
func (s *actionSearch) keep(ctx context.Context, images []matrix) error {
	key := s.traces()
	if s.seen[key] {
		return nil
	}
	s.seen[key] = true
	s.found = append(s.found, action{s.kind, slices.Clone(images), !slices.Contains(s.values[1:], identityMatrix)})
	if len(s.found) == 1 { // every automorphism fixes the trivial action
		return nil
	}
	if err := s.findMoves(ctx); err != nil {
		return err
	}
	inHand := s.values
	defer func() { s.values = inHand }()
	for queue := [][]matrix{inHand}; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		for _, move := range s.moves {
			moved := make([]matrix, len(move))
			for i, x := range move {
				moved[i] = queue[0][x]
			}
			s.values = slices.Clone(inHand)
			for level := range moved {
				s.follow(level, moved)
			}
			if key := s.traces(); !s.seen[key] {
				s.seen[key], queue = true, append(queue, s.values)
			}
		}
	}
	return ctx.Err()
}

func (l *listedGroup) findMoves(ctx context.Context) error {
	if l.moves != nil {
		return nil
	}
	all, err := aut.Of(ctx, l.Group)
	if err != nil {
		return err
	}
	l.moves = make([][]int, len(all.Generators()))
	for i, a := range all.Generators() {
		f, err := all.Map(ctx, a)
		if err != nil {
			return err
		}
		images, err := f.ApplyAll(ctx, l.Generators())
		if err != nil {
			return err
		}
		for _, x := range images {
			l.moves[i] = append(l.moves[i], l.position[x.Key()])
		}
	}
	return nil
}
