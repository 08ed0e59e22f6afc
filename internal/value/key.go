package value

import (
	"cmp"
	"math/big"
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/memo"
)

// The key of a value is the same for all that are Equal to it, in whatever terms they were made:
//
//	an element                     what it stands for; if nothing, itself without the names of words
//	permutations, of any number    themselves, since a stabiliser chain orders them without a listing
//	any other set, group or coset  its elements in the order of their keys or, if they are many, only their number

// largeSet is the size past which a set is not listed to find its place. Listing so many takes about 10 ms.
const largeSet = 10_000

func isLarge(size *big.Int) bool { return size.Cmp(big.NewInt(largeSet)) > 0 }

// key returns the key of v, and its family. The items of a key are not yet keys.
func (c *Comparer) key(v Value) (Value, Family) {
	switch v := c.identityOf(Unspelled(v)).(type) {
	case *Element:
		if v.Domain.Permutes {
			return Perm{v.Perm}, amongPerms
		}
		if v.Domain.renames {
			return v.Domain.original.Element(v.Perm), amongElements
		}
		return v, amongElements
	case *Set:
		return c.keyOfSet(v)
	case PermCollection:
		if v.OwnDomain().unrenamed() == nil {
			return v, amongElementSets
		}
		if size, err := v.Size(c.Ctx); err != nil || isLarge(size) {
			c.Keep(0, err)
			return v, amongLargeSets
		}
		set, err := keyedElements.Of(&v.ownListing().kept, func() (*Set, error) { return SetOf(c.Ctx, v) })
		if err != nil {
			c.Keep(0, err)
			return v, amongLargeSets
		}
		return c.keyOfSet(set)
	default:
		return v, familyOf(v)
	}
}

var keyedElements = memo.Fact[*Set]{Bytes: func(s *Set) int { return 2 * bytesOfElements(&s.sequence) }}

func (c *Comparer) keyOfSet(s *Set) (Value, Family) {
	endsAre := func(s *Set, test func(Value) bool) bool {
		return s.Len() > 0 && test(c.identityOf(Unspelled(s.At(0)))) && test(c.identityOf(Unspelled(s.At(s.Len()-1))))
	}
	if s.Len() > largeSet && !endsAre(s, IsPerm) {
		return s, amongLargeSets
	}
	if s = s.in(c); endsAre(s, IsElement) {
		return s, amongElementSets
	}
	return s, amongSets
}

// mayPartTwins reports whether a value of one family, beside b of another, could stand between two equal values or be one
// of them. Any element, or set of elements, could. But the identity and the empty set come first in their families, and so
// part nothing that follows them: they are no reason to give up the order of a group's terms.
func mayPartTwins(a Value, f Family, b Value) bool {
	if isIdentity(a) || isIdentity(b) {
		return f < amongPerms
	}
	empty, _ := b.(*Set)
	return f == amongPerms || f == amongElements || f == amongElementSets && (empty == nil || empty.Len() > 0)
}

// inOneOrder is Quickly for two elements, or collections of them: whether both stand in the order of one domain.
func (c *Comparer) inOneOrder(a, b Value) bool {
	d, e := DomainOf(a), DomainOf(b)
	if d == e {
		return !c.byKey || d == nil
	}
	if c.byKey || !d.Numbered() || !e.Numbered() || d.Shares(e) {
		return c.Quickly(d.Same(e) || d.Numbered() && e.Numbered())
	}
	typed := cmp.Or(d, e)
	c.seen = cmp.Or(c.seen, typed)
	return c.Quickly(c.seen.Shares(typed) && samePoints(c.Ctx, a, b))
}

// elements orders two permutations, or two elements whose kind is Element.
func (c *Comparer) elements(a, b Value) int {
	p, _ := permUnder(a)
	q, _ := permUnder(b)
	d, e := DomainOf(a), DomainOf(b)
	switch {
	case !c.inOneOrder(a, b) && !d.Same(e):
		if c.err != nil {
			return 0
		}
		if order := cmp.Or(cmp.Compare(d.Name, e.Name), cmp.Compare(d.Key, e.Key)); order != 0 {
			return order
		}
		return c.Tie()
	case d.Numbered():
		return perm.Compare(p, q)
	case p.Equal(q):
		return 0
	}
	x, err := a.(*Element).sortKey(c.Ctx)
	y, otherErr := b.(*Element).sortKey(c.Ctx)
	if c.Keep(0, cmp.Or(err, otherErr)); c.err != nil {
		return 0
	}
	return c.Keep(Compare(c.Ctx, x, y))
}

// items orders two sets item by item.
func (c *Comparer) items(s, t *Set) int {
	c.Quickly(!s.byKey && !t.byKey)
	return s.compareItems(c, &t.sequence)
}

type keyedGenerators struct {
	in   *Domain
	gens []perm.Perm
}

var generatorsByKey memo.Fact[keyedGenerators]

// Generators returns the identity and generators of g, which are the same for all groups that tie with it in this order.
// It returns nil where finding them would take a long listing.
func (c *Comparer) Generators(g *Group) []Value {
	key, family := Value(g), amongElementSets
	if c.byKey {
		key, family = c.key(g)
	}
	var found keyedGenerators
	var err error
	switch set, listed := key.(*Set); {
	case c.err != nil || family == amongLargeSets:
		return nil
	case !listed:
		found.gens, err = g.CanonicalGenerators(c.Ctx)
	default:
		find := func() (keyedGenerators, error) { return c.firstGenerators(g, set.Items()) }
		if found, err = generatorsByKey.Of(g.Memo(), find); err == nil && !found.in.Shares(g.Domain) {
			found, err = find()
		}
	}
	c.Keep(0, err)
	return Each(slices.Concat([]perm.Perm{nil}, found.gens), g.Domain.Element)
}

func (c *Comparer) firstGenerators(g *Group, elements []Value) (keyedGenerators, error) {
	perms := make([]perm.Perm, len(elements))
	for i, x := range elements {
		var err error
		if perms[i], _, err = g.Domain.Read(c.Ctx, x); err != nil {
			return keyedGenerators{}, err
		}
	}
	gens, err := greedyGenerators(c.Ctx, g.Degree(), perms)
	return keyedGenerators{g.Domain, gens}, err
}
