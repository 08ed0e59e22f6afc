package eval

import (
	"slices"

	"permrepl/grammar"
)

// A frame is the state of one top-level statement, or of one call of a user's function.
type frame struct {
	*run
	routine *routine
	slots   []variable
	links   []*variable
	nesting
	result operand // of a return statement

}

// nesting is how deep a frame lies.
type nesting struct {
	calls int // of users' functions, this one included
	depth int // of the expressions in which those calls stand
}

// below returns the nesting of a call that stands so deep in an expression.
func (n nesting) below(depth int) nesting { return nesting{n.calls + 1, n.depth + depth} }

// belowAll returns the nesting of a call that a built-in or a command makes, from wherever it stands in the newest frame.
func (r *run) belowAll() nesting {
	if r.frames == 0 {
		return nesting{}
	}
	newest := r.stack[r.frames-1]
	return newest.below(newest.routine.deepest)
}

// newFrame returns a frame whose slots are unbound. The caller hands it back to release.
func (r *run) newFrame(code *routine, links []*variable, n nesting) *frame {
	if r.frames == len(r.stack) || r.stack[r.frames].routine != code {
		r.prepareFrame(code)
	}
	f := r.stack[r.frames]
	r.frames++
	f.links, f.nesting = links, n
	return f
}

// prepareFrame lays out the next frame. In a loop or a recursion it has mostly just served the same routine.
func (r *run) prepareFrame(code *routine) {
	if r.frames == len(r.stack) {
		r.stack = append(r.stack, &frame{run: r})
	}
	f := r.stack[r.frames]
	f.routine, f.slots = code, slices.Grow(f.slots[:0], code.slots)[:code.slots]
}

// release hands back the newest frame.
func (f *frame) release() {
	if f.frames--; f.routine.shared {
		f.routine, f.slots = nil, nil
	}
	for i := range f.slots {
		if v := &f.slots[i]; v.boxed == nil {
			v.small = false
		} else {
			*v = variable{}
		}
	}
}

func (f *frame) variable(p place) *variable {
	if p.linked {
		return f.links[p.index]
	}
	return &f.slots[p.index]
}

// bound returns what the user has bound to a name, which may be nothing.
func (f *frame) bound(ref reference) operand {
	for _, p := range ref.places {
		if x := f.fetch(ref.name, f.variable(p)); !x.isNothing() {
			return x
		}
	}
	return operand{}
}

// execute compiles and runs a statement that stands in no other. One that belongs to a block echoes no binding.
func (r *run) execute(source *grammar.Source, s grammar.Statement, inBlock bool) error {
	defer r.settle()
	c := r.topLevel(source)
	c.inBlock = inBlock
	do := c.statement(s)
	links := make([]*variable, len(c.links))
	for i, l := range c.links {
		links[i] = r.global(l.name)
	}
	f := r.newFrame(c.routine, links, r.belowAll())
	defer func(height int) { r.stack, r.frames = r.stack[:height], height }(r.frames - 1) // also after a panic
	if err := r.ctx.Err(); err != nil {
		return f.at(s, err)
	}
	_, err := do(f)
	return err
}
