package value

import "permrepl/internal/support/rope"

// Changing an item gives a new list or dictionary, which shares all else with the old one. In a loop of such changes
// nobody looks at the old one again, so an Editor lets each change overwrite what the one before it made.

// An Editor stands for a run of changes to the value of one name. Its holder must drop it before anyone else gets hold
// of a value that it Owns, or of a piece that is cut from one.
type Editor = rope.Editor

// Owns reports whether the editor may still change v.
func Owns(e *Editor, v Value) bool {
	switch v := v.(type) {
	case *List:
		return v.ownedBy(e)
	case *Dictionary:
		return v.values.ownedBy(e)
	}
	return false
}

func (s *sequence) ownedBy(e *Editor) bool { return s.unlisted != nil && s.unlisted.editor == e }

// A Slot is a place in a list or a dictionary.
type Slot struct {
	Item Value // nil for a key that is not there yet

	whole Value
	place int
	key   Value  // where there is no Item
	byKey bool   // the place for that key is in the order of keys
	was   extent // of the Item, which the editor may change before it is put back
}

// Slot returns place i, from 0, which must exist.
func (l *List) Slot(i int) Slot { return slotAt(l, &l.sequence, i) }

func slotAt(whole Value, s *sequence, i int) Slot {
	item := s.At(i)
	return Slot{Item: item, whole: whole, place: i, was: extentOf(item)}
}

// Put returns the list or the dictionary with x in this place.
func (s *Slot) Put(e *Editor, x Value) Value {
	if l, ok := s.whole.(*List); ok {
		if !l.ownedBy(e) {
			l = (&List{sequence: l.sequence}).inherit(l, 0)
		}
		l.replace(e, s, x)
		l.noteChange(s.place, x)
		return l
	}
	d := s.whole.(*Dictionary)
	if s.byKey {
		d = d.byKeys()
	}
	if !d.values.ownedBy(e) {
		d = &Dictionary{&Set{sequence: d.keys.sequence, byKey: d.keys.byKey}, d.values}
	}
	if s.Item != nil {
		d.values.replace(e, s, x)
	} else {
		d.keys.insert(e, s.place, s.key)
		d.keys.keyed.Store(nil)
		d.values.insert(e, s.place, x)
	}
	return d
}

// Overwrite is Put for the simplest case, and reports whether it is that: the editor has the items in one piece of its
// own, place i exists, and nothing is nested or indexed.
func (l *List) Overwrite(e *Editor, i int, x Value) bool {
	return l.depth == 1 && l.ownedBy(e) && extentOf(x).depth == 0 && l.searched.Load() == nil && l.unlisted.rope.Overwrite(e, i, x)
}

// edit returns the rope of a sequence that is new or the editor's, ready to be changed.
func (s *sequence) edit(e *Editor) *rope.Rope[Value] {
	if !s.ownedBy(e) {
		s.flat, s.unlisted = nil, &unlisted{rope: s.asRope(), editor: e}
	} else if s.unlisted.listed.Load() != nil {
		s.unlisted.listed.Store(nil)
	}
	return &s.unlisted.rope
}

func (s *sequence) replace(e *Editor, slot *Slot, x Value) {
	r, now := s.edit(e), extentOf(x)
	*r = r.Set(e, slot.place, x)
	s.extent = extent{max(s.depth, now.depth+1), s.parts + now.parts - slot.was.parts}
	if now.depth < slot.was.depth && r.Len() <= short {
		s.extent = newSequence(r.Items()).extent
	}
}

func (s *sequence) insert(e *Editor, i int, x Value) {
	r := s.edit(e)
	*r, s.extent = r.Insert(e, i, x), s.holding(x)
}
