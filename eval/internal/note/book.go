package note

import (
	"slices"

	"permrepl/grammar"
	"permrepl/internal/value"
)

// This file has the notes on input that a book, or the group that is bound to G, would read otherwise.

// Binding notes srs = r^-1, where a book would read the name in another way.
func (r Reader) Binding(s *grammar.Assign, reading string) error {
	return r.Note(s, "binding "+s.Name.Text, "= binds the name %s, where a book may mean %s; to compare, write %[1]s == %[3]s",
		s.Name.Text, reading, r.Quote(s.Value))
}

// Tuples notes cycles with commas, which in G are tuples.
func (r Reader) Tuples(e grammar.Expr) error {
	if brackets, ok := e.(*grammar.Collection); ok && brackets.Kind == grammar.GroupBrackets {
		inside := grammar.Span{Start: brackets.Items[0].Where().Start, End: brackets.Items[len(brackets.Items)-1].Where().End}
		return r.Note(e, "tuples", "%s is read as a group of cycles; for the tuples of G, write subgroup(G, %s)", r.Quote(e), r.Quote(inside))
	}
	tuple := e
	for is[*grammar.Collection](tuple) {
		tuple = tuple.(*grammar.Collection).Items[0]
	}
	return r.Note(e, "tuples", "%s is read as a cycle; for the tuple, an element of G, write G%[1]s", r.Quote(tuple))
}

// Absolute notes |8|, where 8 has another order in G.
func (r Reader) Absolute(e *grammar.Unary) error {
	return r.Note(e, "absolute value", "%s is the absolute value of a number; for its order in G, write ord(%s) or |G(%[2]s)|", r.Quote(e), r.Quote(e.Operand))
}

// Length notes |[3, 7]|, where that list is an element of G.
func (r Reader) Length(e *grammar.Unary) error {
	return r.Note(e, "length", "%s is the length of a list; for its order as an element of G, write ord(%s)", r.Quote(e), r.Quote(e.Operand))
}

// Joined notes [1, 0] + [1, 1], where those lists are elements of G.
func (r Reader) Joined(e *grammar.Binary) error {
	return r.Note(e, "joined", "+ joins two lists; to add in G, write its elements as G(1, 0) or G(8)")
}

// Rows notes det(A) for a list of rows that is a matrix in G.
func (r Reader) Rows(e *grammar.Call) error {
	return r.Note(e, "rows", "%s is a list of rows of plain integers; for the matrix in G, write %s(G(%[1]s))", r.Quote(e.Args[0]), r.Quote(e.Callee))
}

// Image notes σ(12), where σ moves no point as high as that.
func (r Reader) Image(e *grammar.Call) error {
	return r.Note(e, "image", "this is the image of the point %s; for the product with a cycle, write %s * (%[1]s)", r.Quote(e.Args[0]), r.Quote(e.Callee))
}

// InG notes arithmetic on numbers that has another value in G.
func (r Reader) InG(e, first grammar.Expr, inG value.Value) error {
	return r.Note(e, "in G", "this is worked in ordinary numbers; in G it is %s: write G(%s) for the residue %[2]s", r.brief(inG), r.Quote(first))
}

// isCommutator reports whether a list is written as a book's [a, b] or [H, K].
func isCommutator(written grammar.Expr, v value.Value) bool {
	brackets, ok := written.(*grammar.Collection)
	if !ok || brackets.Kind != grammar.ListBrackets || len(brackets.Items) != 2 {
		return false
	}
	items := fewItems(v)
	return len(items) == 2 && (value.IsElement(items[0]) && value.IsElement(items[1]) || both[*value.Group](items[0], items[1]))
}

func (r Reader) commutator(e grammar.Expr) finding {
	items := e.(*grammar.Collection).Items
	return found("commutator", "%s is a list of two items; for the commutator, write commutator(%s, %s)", r.Quote(e), r.Quote(items[0]), r.Quote(items[1]))
}

// Shown looks at a statement that is a list of two names, as [G, G] and [a, b] are.
func (r Reader) Shown(e grammar.Expr, v value.Value) error {
	if !isCommutator(e, v) {
		return nil
	}
	return r.give(e, r.commutator(e))
}

func (r Reader) give(n Node, result finding) error {
	if result.kind == "" {
		return nil
	}
	return r.Note(n, result.kind, "%s", result.text)
}

// subset finds H <= G for a set that lies in the group, but is no subgroup.
func (m mismatch) subset() finding {
	items := fewItems(m.a)
	if !value.Is[*value.Set](m.a) || !value.Is[*value.Group](m.b) || items == nil || m.HasNoted("subgroup") {
		return finding{}
	}
	elements := value.Each(items, func(x value.Value) value.Value {
		if element, err := m.Builtin("element", m.b, x); err == nil {
			return element
		}
		return value.Perm{} // it lies in the group, so it is the 1 that stands for the identity
	})
	if is, err := m.Builtin("is_subgroup", value.NewList(elements...), m.b); err != nil || is != value.Value(value.Bool(false)) {
		return finding{}
	}
	return found("subgroup", "for a set this asks for a subset, which %s is, though it is no subgroup; write is_subgroup(%[1]s, %s), or ⊆ for a subset",
		m.Quote(m.left), m.Quote(m.right))
}

// doubtSigns looks at a map into a group written with +, whose values are those of sign.
func doubtSigns(c Answer) error {
	last := c.Args[len(c.Args)-1]
	namesSign := func(t grammar.Token) bool {
		return c.RulesOf(c.Source.Slice(last.Where())[t.Start:t.End]).isSign
	}
	if c.Result != value.Value(value.Bool(false)) || len(c.Args) != 3 || !value.DomainOf(c.Values[1]).IsAdditive() ||
		!slices.ContainsFunc(grammar.Tokens(c.Source.Slice(last.Where())), namesSign) {
		return nil
	}
	return c.Note(c, "signs", "the signs 1 and -1 are read as residues under +; for the group of signs under *, take U(3), or write f: G -> {1, -1}, …")
}

// doubtVector looks at orbit(GL(2, 3), [1, 2]), for that group permutes numbered points.
func doubtVector(c Answer) error {
	if _, isVector := c.Values[1].(*value.List); !isVector || !value.IsNumber(firstItem(c.Values[1])) || c.Domain == nil || !c.Domain.Permutes {
		return nil
	}
	identity, err := c.Domain.Element(nil), c.Ctx.Err()
	if _, refused := c.Builtin("det", identity); refused == nil {
		err = c.Note(c, "vector", "%s is read as a list of the points that this group permutes; for a vector, take the group of matrices GL(n, GF(q))",
			c.Quote(c.Args[1]))
	}
	return err
}

func doubtCentralizer(c Answer) error {
	return c.Note(c, "centralizer", "this is a cyclic group, for %s is read as a number; for the centralizer of a cycle, put spaces between its points", c.Quote(c.Args[0]))
}

func doubtReversed(c Answer) error {
	return c.Note(c, "reversed", "this series rises from the trivial group, and GAP's falls to it; for GAP's, write reverse(%s)", c.Quote(c))
}

// counted looks at |Q(8)|, which measures a count where a book means a group.
func (r Reader) counted(e grammar.Expr) finding {
	if call, ok := e.(*grammar.Call); ok && r.rulesOf(e).noGroup && len(call.Args) == 1 {
		return found("no group", "%s is a number, a count of classes; the quaternion group is Q8, and the generalised ones Q16 and so on", r.Quote(e))
	}
	return finding{}
}

// coset finds |aN|, where the coset has another order in its quotient.
func (r Reader) coset(e grammar.Expr, x, size value.Value) finding {
	if n, _ := smallInt(size); n > mostCompared || is[*grammar.Call](e) || r.HasNoted("order") || r.HasNoted("orbit") {
		return finding{}
	}
	const cost = 50 // comparisons
	if r.examined += cost; r.examined > mostExamined {
		return finding{}
	}
	if order, err := r.Builtin("ord", x); err != nil || r.surelyEqual(order, size) {
		return finding{}
	}
	return found("order", "this is the number of elements of a coset; for its order in the quotient, write ord(%s)", r.Quote(e))
}
