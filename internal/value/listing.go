package value

import (
	"context"
	"sync/atomic"

	"permrepl/internal/support/memo"
)

// A listing lets a group, coset or class keep the list of its elements, so that G[i] in a loop lists once. It does so
// from the second time that they are asked for, since most are listed only once.
type listing struct {
	asked atomic.Bool
	kept  memo.Table
}

func (l *listing) ownListing() *listing { return l }

var elementList = memo.Fact[*List]{Bytes: func(l *List) int { return bytesOfElements(&l.sequence) }}

func bytesOfElements(s *sequence) int {
	const least, perElement = 1 << 15, 64 // many short lists add up, so each counts as one that may have to be forgotten
	p, _ := permUnder(s.At(0))
	return least + s.Len()*(perElement+4*len(p))
}

// AsList returns the Elements of a collection as a plain list. For a list or a set this takes no time.
func AsList(ctx context.Context, c Collection) (*List, error) {
	if l, ok := c.(*List); ok && !l.OfPerms && l.Partition == nil {
		return l, nil
	}
	if s := sequenceOf(c); s != nil {
		set, _ := c.(*Set)
		return &List{sequence: *s, sorted: set}, nil
	}
	unlisted := c.(PermCollection)
	list := func() (*List, error) {
		items, err := listElements(ctx, unlisted)
		if err != nil {
			return nil, err
		}
		return &List{sequence: sequence{flat: items, extent: extent{1, len(items)}}}, nil
	}
	if own := unlisted.ownListing(); own.asked.Swap(true) {
		return elementList.Of(&own.kept, list)
	}
	return list()
}
