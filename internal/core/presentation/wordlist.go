package presentation

import (
	"context"
	"slices"

	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/word"
)

// wordList numbers the elements of a small group by their words. An element is known by its images of a base.
type wordList struct {
	*orbit.Tuples
	nodes []wordNode // a shorter tree than that of the orbit, where powers are high
}

// wordNode is an earlier word times a syllable in another generator than its last. The first node is the identity.
type wordNode struct{ prefix, generator, power int32 }

func newWordList(base []int32, order int) *wordList {
	return &wordList{orbit.NewTuples(base, order), append(make([]wordNode, 0, order), wordNode{generator: -1})}
}

func (l *wordList) word(position int) (w word.Word) {
	for node := l.nodes[position]; node.generator >= 0; node = l.nodes[node.prefix] {
		w = append(w, word.Syllable{Generator: int(node.generator), Power: int(node.power)})
	}
	slices.Reverse(w)
	return w
}

// extend adds the word at a position times a letter, whose permutation is p, unless the list has that element.
func (l *wordList) extend(position int, letter word.Syllable, p perm.Perm) {
	if _, added := l.Extend(position, letter.Generator, p); !added {
		return
	}
	next := wordNode{int32(position), int32(letter.Generator), int32(letter.Power)}
	if last := l.nodes[position]; last.generator == next.generator {
		next.prefix, next.power = last.prefix, last.power+next.power
	}
	l.nodes = append(l.nodes, next)
}

// listWords lists the collected words if they cover the group, and otherwise the shortest.
func (n *NormalForm) listWords(ctx context.Context, order int, mayCover bool) error {
	c, err := n.group.Chain(ctx)
	if err != nil {
		return err
	}
	gens := n.group.Generators()
	n.list = newWordList(c.BaseImages(nil), order)
	for i := 0; mayCover && i < len(gens) && ctx.Err() == nil; i++ {
		// By rising power, so that the least comes first.
		for at := 0; at < len(n.list.nodes); at++ { //nolint:intrange // the bound grows
			n.list.extend(at, word.Syllable{Generator: i, Power: 1}, gens[i])
		}
	}
	if n.collected = len(n.list.nodes) == order; n.collected {
		return nil
	}
	n.list = newWordList(c.BaseImages(nil), order)
	letters := slices.Concat(gens, perm.Powers(gens, -1))
	for at := 0; len(n.list.nodes) < order && ctx.Err() == nil; at++ {
		for i, p := range letters {
			n.list.extend(at, word.Syllable{Generator: i % len(gens), Power: 1 - 2*(i/len(gens))}, p)
		}
	}
	return ctx.Err()
}
