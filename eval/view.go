package eval

import (
	"slices"
	"strings"

	"permrepl/grammar"
	"permrepl/internal/value"
)

// A book's notation uses names that are not written as such: the letters of gHg, and the G in which <8> is read. They
// are looked up only where all else has failed, so they are not resolved when a statement is compiled.

// A view is the local names at a place in a routine.
type view struct {
	scopes []*scope    // one for each time that the place was compiled, as the argument of explain is more than once
	outer  []reference // to those of enclosing routines that may be wanted
}

// impliedGroup is the name of a local variable that stands in for G, and that no user can write.
const impliedGroup = "G (implied)"

// see keeps the view from a node, if G or a part of the word is local there.
func (c *compiler) see(n node, word string) {
	if c.scope == nil {
		return
	}
	v, wanted := c.views[n.Where()], false
	if slices.Contains(v.scopes, c.scope) {
		return
	}
	for sc := c.scope; sc != nil; sc = sc.outer {
		if sc.name == "G" || sc.name == impliedGroup || strings.Contains(word, sc.name) {
			if wanted = true; sc.owner != c.routine {
				v.outer = append(v.outer, c.resolve(sc.name))
			}
		}
	}
	if wanted {
		v.scopes = append(v.scopes, c.scope)
		if c.views == nil {
			c.views = map[grammar.Span]view{}
		}
		c.views[n.Where()] = v
	}
}

// find returns what the user has bound to a name, as seen from a node, or nil.
func (f *frame) find(n node, name string) value.Value {
	v := f.routine.views[n.Where()]
	if i := slices.IndexFunc(v.outer, func(ref reference) bool { return ref.name == name }); i >= 0 {
		return f.bound(v.outer[i]).value()
	}
	for _, innermost := range v.scopes {
		for sc := innermost; sc != nil; sc = sc.outer {
			if sc.name != name || sc.owner != f.routine {
				continue
			}
			if x := f.fetch(name, &f.slots[sc.slot]); !x.isNothing() {
				return x.value()
			}
		}
	}
	if name == impliedGroup {
		return nil
	}
	return f.fetch(name, f.global(name)).value()
}

// isLocal reports whether a name is that of a local variable here.
func (c *compiler) isLocal(name string) bool {
	for sc := c.scope; sc != nil; sc = sc.outer {
		if sc.name == name {
			return true
		}
	}
	return false
}
