package classes

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
)

// Locator tells in which of All the classes an element lies. It tries the cycle type, then finer invariants, and then
// backtrack search. Once searches have cost as much as a list of the whole group would, it makes that list. It is safe
// for concurrent use.
type Locator struct {
	group  *group.Group
	all    []Class
	byType func() map[uint64][]int
	list   atomic.Pointer[classList]

	refined atomic.Pointer[refinement]

	mutex      sync.Mutex // guards the rest
	within     *search.Within
	conjugates map[int]*search.Conjugates
	searches   int
}

// refinement sorts the classes that share a cycle type by an invariant.
type refinement struct {
	invariant func(perm.Perm) uint64
	classes   map[uint64][]int
}

// classList has the class of every element.
type classList struct {
	numbering
	class []int32 // plus 1
}

// NewLocator prepares to locate elements among all, which must be the result of All.
func NewLocator(g *group.Group, all []Class) *Locator {
	byType := sync.OnceValue(func() map[uint64][]int {
		alike := map[uint64][]int{}
		for c, class := range slices.Backward(all) { // so that larger classes are tried first
			key := typeHash(class.Representative)
			alike[key] = append(alike[key], c)
		}
		return alike
	})
	return &Locator{group: g.Untidy(), all: all, byType: byType, conjugates: map[int]*search.Conjugates{}}
}

// Locate returns the position of the class of x, which must be in the group.
func (l *Locator) Locate(ctx context.Context, x perm.Perm) (int, error) {
	x = x.Resize(l.group.Degree())
	candidates, err := l.candidates(ctx, x)
	if err != nil {
		return 0, err
	}
	last := len(candidates) - 1
	for _, c := range candidates[:last] {
		if found, err := l.test(ctx, x, c); found || err != nil {
			return c, err
		}
	}
	return candidates[last], nil
}

func (l *Locator) isIn(ctx context.Context, x perm.Perm, c int) (bool, error) {
	candidates, err := l.candidates(ctx, x)
	if in := slices.Contains(candidates, c); !in || len(candidates) == 1 {
		return in, err
	}
	return l.test(ctx, x, c)
}

// candidates returns the classes that might contain x, without a search.
func (l *Locator) candidates(ctx context.Context, x perm.Perm) ([]int, error) {
	if list := l.list.Load(); list != nil {
		return []int{list.of(x)}, nil
	}
	key := typeHash(x)
	alike := l.byType()[key]
	if len(alike) == 1 {
		return alike, nil
	}
	if c := l.listed(x, alike); c >= 0 {
		return []int{c}, nil
	}
	r, err := l.refinement(ctx)
	if err != nil {
		return nil, err
	}
	return r.classes[key+r.invariant(x)], nil
}

// listed returns the class, among some, that x represents, or -1.
func (l *Locator) listed(x perm.Perm, among []int) int {
	for _, c := range among {
		if slices.Equal(x, l.all[c].Representative) {
			return c
		}
	}
	return -1
}

func (l *Locator) refinement(ctx context.Context) (*refinement, error) {
	if r := l.refined.Load(); r != nil {
		return r, nil
	}
	onBlocks, err := classInvariant(ctx, l.group)
	if err != nil {
		return nil, err
	}
	onPairs, err := orbitalInvariant(ctx, l.group)
	if err != nil {
		return nil, err
	}
	r := &refinement{func(x perm.Perm) uint64 { return onBlocks(x) + onPairs(x) }, map[uint64][]int{}}
	for c, class := range slices.Backward(l.all) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		key := typeHash(class.Representative) + r.invariant(class.Representative)
		r.classes[key] = append(r.classes[key], c)
	}
	l.refined.Store(r)
	return r, nil
}

// test reports whether x lies in the class c.
func (l *Locator) test(ctx context.Context, x perm.Perm, c int) (_ bool, err error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if err := l.listIfWorthIt(ctx); err != nil {
		return false, err
	}
	if list := l.list.Load(); list != nil {
		return list.of(x) == c, nil
	}
	if l.within == nil {
		if l.within, err = search.NewWithin(ctx, l.group, 0); err != nil {
			return false, err
		}
	}
	if l.searches++; l.conjugates[c] == nil {
		const searchesPerCentralizer = 5
		l.searches += searchesPerCentralizer
		conjugates, err := l.within.Conjugates(ctx, l.all[c].Representative)
		if err != nil {
			return false, err
		}
		l.conjugates[c] = conjugates
	}
	return l.conjugates[c].Contains(ctx, x)
}

// Listable reports whether a Locator may list a group of the given order. It can then locate millions of elements a second.
func Listable(order *big.Int) bool {
	const mostBits = 24 // the list takes 64 MB
	return order.BitLen() <= mostBits
}

func (l *Locator) listIfWorthIt(ctx context.Context) error {
	const elementsPerSearch, mostImages = 100, 1 << 26 // that cost the same; in the largest class, which is held whole
	order, err := l.group.Order(ctx)
	if err != nil || l.list.Load() != nil || !Listable(order) || int(order.Int64()) > elementsPerSearch*(l.searches+10) ||
		slices.ContainsFunc(l.all, func(c Class) bool { return int(c.Size.Int64())*l.group.Degree() > mostImages }) {
		return err
	}
	c, err := l.group.Chain(ctx)
	if err != nil {
		return err
	}
	w := newWalker(l.group, c)
	list := &classList{w.numbering, make([]int32, order.Int64())}
	for i, class := range l.all {
		if _, err := w.walk(ctx, class.Representative, func(n int) bool {
			was := list.class[n]
			list.class[n] = int32(i + 1)
			return was == 0
		}); err != nil {
			return err
		}
	}
	l.list.Store(list)
	l.within, l.conjugates = nil, nil
	return nil
}

func (list *classList) of(x perm.Perm) int { return int(list.class[list.number(x)]) - 1 }
