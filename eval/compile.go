package eval

import (
	"slices"

	"permrepl/grammar"
)

// A statement is compiled before it runs: each node of its tree becomes a Go closure, in which every name has been
// resolved to the place of a variable and every operator to its arithmetic. Compiling never fails. A fault is found
// when its closure runs, so that one in a branch that is not taken goes unnoticed. Three things only save time, and a new
// kind of node need know none of them: formula, shortcut and glance.
//
// To add a kind of node, write a method of compiler that returns its closure, and name it in the switch of optional
// (expression.go) or of statement (control.go). For most expressions the method is one call of compiler.strict.
// A statement that binds names must also be known to eachBound (body.go), which makes them local to a function.

// A routine is the layout of the frame in which a top-level statement or the body of a function runs.
type routine struct {
	source  *grammar.Source
	slots   int    // for local variables; none serves twice
	links   []link // to the variables that it uses but does not own
	deepest int    // the depth of its deepest call
	shared  bool   // a function made in it may hold on to its variables

	integral map[grammar.Expr]bool // the operators on the left of a mod
	views    map[grammar.Span]view // see compiler.see
}

// A place is where a frame finds a variable: among its slots, or at the end of one of its links.
type place struct {
	index  int
	linked bool
}

// A link leads to a variable of the session or of an enclosing routine.
type link struct {
	name   string
	global bool
	from   place // in the frame in which the function is made
	copied bool  // the function keeps the value of that moment
}

// A scope is a chain of local names, innermost first. All other names belong to the session.
type scope struct {
	name  string
	kind  localKind
	owner *routine
	slot  int
	outer *scope
}

type localKind uint8

const (
	// fixed is for the variables of comprehensions and the parameters of one-line functions, which no statement can bind.
	fixed localKind = iota
	// assigned is for the names of a function with a body. Until one is bound, it means what it does outside.
	assigned
)

// A compiler makes the closures of one routine.
type compiler struct {
	*routine
	now       *frame    // in which to ask what the session's names are at present
	enclosing *compiler // nil at the top level
	scope     *scope
	linked    map[linkTarget][]place // each with one item, which references share
	depth     int                    // of the expression at hand
	inBlock   bool                   // the statement at hand stands between braces

	formulas  map[grammar.Expr]*formula // of the operators compiled so far
	explained map[*grammar.Call]expr    // see compiler.explain
	partings  map[grammar.Expr]*parting // see compiler.parted
	factors   map[*grammar.Call]bool    // see compiler.markFactors
	whole     grammar.Expr              // that a top-level statement shows, if it shows one
	shown     *grammar.Binary           // the operator, if any, whose values a top-level statement shows
	tuples    map[grammar.Expr]expr     // see compiler.asTuples
}

// A linkTarget is a local name, or one of the session's if local is nil.
type linkTarget struct {
	name  string
	local *scope
}

func newCompiler(now *frame) *compiler {
	return &compiler{
		routine: &routine{source: now.routine.source}, now: now, formulas: map[grammar.Expr]*formula{},
		linked: map[linkTarget][]place{},
	}
}

// topLevel returns the compiler of a statement that stands in no other. A long script makes its tables only once.
func (r *run) topLevel(source *grammar.Source) *compiler {
	const worthKeeping = 64 // entries; emptying a larger table costs more than making one
	c := r.compiler
	if c == nil || c.source != source || len(c.linked)+len(c.formulas) > worthKeeping {
		r.compiler = newCompiler(&frame{run: r, routine: &routine{source: source}})
		return r.compiler
	}
	clear(c.linked)
	clear(c.formulas)
	*c = compiler{routine: &routine{source: source, links: c.links[:0]}, now: c.now, linked: c.linked, formulas: c.formulas}
	return c
}

// inner returns the compiler of a function that stands here.
func (c *compiler) inner() *compiler {
	inner := newCompiler(c.now)
	inner.enclosing, inner.scope, inner.inBlock = c, c.scope, true
	return inner
}

func (c *compiler) newSlot() int {
	c.slots++
	return c.slots - 1
}

// declare makes a name local, until the caller puts back the earlier scope.
func (c *compiler) declare(name string, kind localKind) {
	c.scope = &scope{name, kind, c.routine, c.newSlot(), c.scope}
}

// A reference is a resolved name. It means the first of its places that is bound.
type reference struct {
	name   string
	places []place
}

func (c *compiler) resolve(name string) reference {
	var places []place
	for sc := c.scope; sc != nil; sc = sc.outer {
		if sc.name != name {
			continue
		}
		if places = append(places, c.reach(linkTarget{name, sc})); sc.kind == fixed {
			return reference{name, slices.Clip(places)}
		}
	}
	if places == nil {
		return reference{name, c.link(linkTarget{name: name})}
	}
	return reference{name, append(places, c.reach(linkTarget{name: name}))}
}

// reach returns the place of a variable, linking it through all the routines on the way.
func (c *compiler) reach(target linkTarget) place {
	if target.local != nil && target.local.owner == c.routine {
		return place{index: target.local.slot}
	}
	return c.link(target)[0]
}

func (c *compiler) link(target linkTarget) []place {
	if p, ok := c.linked[target]; ok {
		return p
	}
	l := link{name: target.name, global: target.local == nil}
	if c.enclosing != nil {
		if l.from = c.enclosing.reach(target); !l.from.linked {
			l.copied = target.local.kind == fixed
			c.enclosing.shared = c.enclosing.shared || !l.copied
		}
	}
	p := []place{{len(c.links), true}}
	c.linked[target], c.links = p, append(c.links, l)
	return p
}
