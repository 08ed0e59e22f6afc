package presentation

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/word"
)

// NormalForm writes each element of a group as one word in its generators.
//
// Where the products r^a*s^b*… cover the group, the word is such a product, said to be collected: its exponents start at
// 0, and the last is as small as can be, then the one before it. Otherwise it is a shortest word, or in a huge group a
// short one.
type NormalForm struct {
	group     *group.Group // whose generators act in the order in which words are written
	inverts   bool         // they are the inverses of the given ones, and so must each element be
	collected bool
	// At most one of these is set. Without either, each word is searched for.
	list      *wordList
	subgroups *subgroupChain
}

// ErrNotInGroup is returned for a permutation that has no word.
var ErrNotInGroup = errors.New("the permutation is not in the group")

// mostListed is the order up to which all the words are listed, in about a tenth of a second.
const mostListed = 1 << 17

// NewNormalForm returns the normal form in the generators of g, for words whose products are taken in the given order.
func NewNormalForm(ctx context.Context, g *group.Group, c perm.Composition) (*NormalForm, error) {
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	n := &NormalForm{group: g, inverts: c == perm.RightToLeft}
	if n.inverts { // inversion reverses products
		n.group = group.NewWithOrder(g.Degree(), order, perm.Powers(g.Generators(), -1)...)
	}
	products := big.NewInt(1)
	for _, p := range g.Generators() {
		products.Mul(products, p.Order())
	}
	mayCover := products.Cmp(order) >= 0
	switch {
	case order.Cmp(big.NewInt(mostListed)) <= 0:
		err = n.listWords(ctx, int(order.Int64()), mayCover)
	case mayCover:
		err = n.trySubgroupChain(ctx)
	}
	return n, err
}

// Bytes estimates the memory that the normal form holds.
func (n *NormalForm) Bytes() int {
	const perWord = 80 // base images, a place in a hash table, and a node
	bytes := perm.Bytes(len(n.group.Generators()), n.group.Degree())
	if n.list != nil {
		bytes += perWord * len(n.list.nodes)
	}
	return bytes
}

// IsCollected reports whether the words have the form r^a*s^b*….
func (n *NormalForm) IsCollected() bool { return n.collected }

// own returns the element of n.group that stands for a given one.
func (n *NormalForm) own(ctx context.Context, p perm.Perm) (perm.Perm, error) {
	if in, err := n.group.Contains(ctx, p); err != nil || !in {
		return nil, cmp.Or(err, ErrNotInGroup)
	}
	if p = p.Resize(n.group.Degree()); n.inverts {
		p = p.Inverse()
	}
	return p, nil
}

// Of returns the word for an element, in the order in which it is written.
func (n *NormalForm) Of(ctx context.Context, p perm.Perm) (word.Word, error) {
	p, err := n.own(ctx, p)
	if err != nil {
		return nil, err
	}
	return n.spell(ctx, p)
}

func (n *NormalForm) spell(ctx context.Context, p perm.Perm) (w word.Word, err error) {
	switch {
	case n.list != nil:
		return n.list.word(int(n.list.Times(0, p))), nil
	case n.subgroups == nil:
		w, _, err = word.Of(ctx, n.group, p)
		return w, err
	}
	exponents, err := n.subgroups.exponents(ctx, p)
	for i, k := range exponents {
		w = appendSyllable(w, word.Syllable{Generator: i, Power: k})
	}
	return w, err
}

// Rank returns numbers that put the elements in the order of their words: e, r, r^2, s, r*s, … if those are collected, and
// otherwise the shortest first. In a group whose words must be searched for, they are merely the images of the points.
func (n *NormalForm) Rank(ctx context.Context, p perm.Perm) ([]int, error) {
	p, err := n.own(ctx, p)
	switch {
	case err != nil:
		return nil, err
	case n.list != nil:
		return []int{int(n.list.Times(0, p))}, nil
	case n.subgroups != nil:
		exponents, err := n.subgroups.exponents(ctx, p)
		slices.Reverse(exponents)
		return exponents, err
	}
	images := make([]int, len(p))
	for x := range p {
		images[x] = p.Image(x)
	}
	return images, nil
}
