package value

import "hash/maphash"

// A hasher gives values that are Equal the same hash, if it gives both one. It gives none to a group, coset or class,
// which equals the set of its elements without listing them.
//
// An Element is hashed by its permutation. That tells nothing of the values in other terms that are equal to it, so a hasher
// that has seen one kind refuses the other.
type hasher struct {
	seed     maphash.Seed
	domain   *Domain // of the Elements that it has seen
	standIns bool    // it has seen residues, matrices or the like
}

func (h *hasher) hash(v Value) (uint64, bool) {
	switch v := Unspelled(v).(type) {
	case Int:
		if v.large != nil {
			return maphash.Bytes(h.seed, v.large.Bytes()), true
		}
		return maphash.Comparable(h.seed, v.small), true
	case Fraction:
		return maphash.Bytes(h.seed, append(v.rat.Num().Bytes(), v.rat.Denom().Bytes()...)), true
	case Bool:
		return maphash.Comparable(h.seed, v), true
	case Text:
		return maphash.String(h.seed, string(v)), true
	case Perm:
		return maphash.String(h.seed, v.Key()), true
	case *Element:
		if h.domain == nil {
			h.domain = v.Domain.unrenamed()
		}
		return maphash.String(h.seed, v.Perm.Key()), v.Domain.unrenamed() == nil || h.domain.Shares(v.Domain) && !h.standIns
	case StandIn:
		h.standIns = true
		sum, ok := h.hash(v.Plain())
		return sum, ok && h.domain == nil
	}
	s := sequenceOf(v)
	if s == nil {
		return 0, false
	}
	sum := uint64(s.Len())
	for i := range s.Len() {
		item, ok := h.hash(s.At(i))
		if !ok {
			return 0, false
		}
		if Is[*List](v) {
			sum = maphash.Comparable(h.seed, sum)
		}
		sum += maphash.Comparable(h.seed, item) // equal sets may list their items in different orders
	}
	return sum, true
}
