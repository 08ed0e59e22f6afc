package note

import (
	"regexp"
	"slices"
	"sync"

	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/plaintext"
	"permrepl/internal/value"
)

// doubtDegree looks at a question about the points of a permutation that came from a group with more of them.
func doubtDegree(c Answer, whole string) error {
	p, _ := value.AsPerm(c.Values[0])
	if len(p) == 0 || p.Image(len(p)-1) != len(p)-1 || c.HasNoted(c.Name) {
		return nil
	}
	return c.Note(c, c.Name, "%s counts the points only up to the last that %s moves; for all the points of its group, write %[1]s(%[2]s, %[3]s)",
		c.Name, c.Quote(c.Args[0]), whole)
}

// doubtOrderOf looks at order(x), which for a collection is its size.
func doubtOrderOf(c Answer) error {
	x := c.Values[0]
	if n, _ := smallInt(x); n == 1 && len(c.Args) == 1 {
		return c.Note(c, "order of 1", "1 is read as the identity under *; for its order in a group G written with +, write ord(1) or order(G(1))")
	}
	if len(c.Args) > 1 || !value.Is[value.Collection](x) || value.Is[*value.Group](x) || c.HasNoted("order") {
		return nil
	}
	var other string
	switch first := firstItem(x); {
	case IsSquare(x):
		other = "for the order of a matrix, write order(matrix(%[1]s))"
	case value.Is[*value.List](x) && value.IsNumber(first):
		other = "write order(perm(%[1]s)) for a list of images, order(cycle(%[1]s)) for a cycle, or order(P(%[1]s)) for an element of a product P"
	case value.Is[*value.Class](x):
		other = "for the order of its elements, write order(representative(%[1]s))"
	case value.Is[*value.Coset](x) && !x.(*value.Coset).IsDouble():
		other = "for the order of a coset in the quotient, write ord(%[1]s)"
	case value.IsElement(first):
		if g, err := value.AsGroup(c.Ctx, x); g != nil || err != nil {
			return err
		}
		other = "for the group that they generate, write order(group(%[1]s))"
	default:
		return nil
	}
	return c.Note(c, "order", "this is the number of elements of %[2]s; "+other, c.Quote(c.Args[0]), x.Noun())
}

// doubtGenerators looks at generators(G), which to a student of a cyclic group means those that each generate it.
func doubtGenerators(c Answer) error {
	g, ok := c.Values[0].(*value.Group)
	if !ok || g.Domain.Numbered() && c.Domain.Numbered() && c.familyOf(c.Args[0]) != "C" && (c.rulesOf(c.Args[0]).Name != "" || len(g.Generators()) > 1) {
		return nil
	}
	if cyclic, err := g.IsCyclic(c.Ctx); !cyclic || !slices.ContainsFunc(g.Generators(), func(p perm.Perm) bool { return !p.Then(p).IsIdentity() }) {
		return err
	}
	return c.Note(c, "generators", "these generate the group together; for all the elements that each generate it, write cyclic_generators(%s)",
		c.Quote(c.Args[0]))
}

func doubtFixedPoints(c Answer) error {
	if g, ok := c.Values[0].(*value.Group); ok && len(c.Args) == 1 && len(g.MovedOrbits()) < len(g.Orbits()) {
		return c.Note(c, "moved points", "this counts all of 1..%d, fixed points too, where GAP takes only the moved points; "+
			"for those, write restrict(G, union([support(g) for g in generators(G)]))", g.Degree())
	}
	return nil
}

var dihedralName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bD\d`) })

func doubtDihedral(c Answer) error {
	if name, ok := c.Result.(value.Text); ok && !c.Style().ByOrder && dihedralName().MatchString(string(name)) {
		return c.Note(c, "dihedral", "Dn has order 2n here, but order n in GAP; for GAP's names, first :set dihedral order")
	}
	return nil
}

var symmetricGroup = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bS_?[\d(₀-₉]|(?i)\bsym`) })

// meansSymmetric reports whether the line of a call that leaves out G names a symmetric group, which stands in for it.
func (c Call) meansSymmetric() bool {
	text := c.Source.Text
	return symmetricGroup().MatchString(text[plaintext.StartOfLine(text, c.Start):plaintext.EndOfLine(text, c.End)])
}

// doubtNormal looks at is_normal(H). What is normal in the symmetric group is normal in any other.
func doubtNormal(c Answer) error {
	if name, ok := c.Args[0].(*grammar.Name); c.Result != value.Value(value.Bool(false)) || ok && c.IsReady(name.Text) {
		return nil
	}
	return c.Note(c, "ambient", "with one argument, this asks about the symmetric group S%d; for another group G, write is_normal(H, G)",
		c.Values[0].(*value.Group).Degree())
}

// doubtConjugate looks at is_conjugate(x, y). Permutations that are written out are meant in the symmetric group, and
// those that are conjugate in another are so in it.
func doubtConjugate(c Answer) error {
	isComputed := func(arg grammar.Expr) bool {
		return is[*grammar.Index](arg) || c.rulesOf(arg).Name != "" && !c.startsWithCycles(arg) || is[*grammar.Name](arg) && c.Nested
	}
	if c.Result == value.Value(value.Bool(false)) || c.Domain == nil && !slices.ContainsFunc(c.Args, isComputed) {
		return nil
	}
	return c.Note(c, "ambient", "without G, this asks about the symmetric group; write %s(%s, %s, G)",
		c.Quote(c.Callee), c.Quote(c.Args[0]), c.Quote(c.Args[1]))
}

func doubtFactors(c Answer) error {
	if c.Style().Compose == perm.LeftToRight || value.IsNumber(c.Result) {
		return nil
	}
	return c.noteOrder(c)
}

func doubtSubgroup(c Answer) error {
	if c.Result == value.Value(value.Bool(true)) {
		return nil
	}
	return c.Note(c, "subgroup first", "the subgroup comes first here, and last in GAP; write is_subgroup(H, G), or H <= G")
}

// Definition looks at is_abelian(G) = true, which defines a function where its writer meant to state a fact.
// couldAsk says that its left side has a value as it stands.
func (r Reader) Definition(s *grammar.Define, couldAsk bool) error {
	hidden, body := r.RulesOf(s.Name.Text).Name, r.Source.Slice(s.Body.Where())
	if couldAsk && (hidden == "" || len(s.Name.Text) == 1) {
		return r.Note(s, "definition", "= defines a function %s of your own, which from now on hides what that meant; to compare, write ==", s.Name.Text)
	}
	if hidden == "" || len(s.Name.Text) == 1 || len(s.Params) == 0 {
		return nil
	}
	if !couldAsk && !is[*grammar.Name](s.Body) && slices.ContainsFunc(grammar.Tokens(body), func(t grammar.Token) bool {
		return slices.ContainsFunc(s.Params, func(p *grammar.Name) bool { return p.Text == body[t.Start:t.End] })
	}) {
		return nil
	}
	return r.Note(s, "definition", "= defines a function of your own, which from now on hides the built-in %s; to compare, write ==", hidden)
}
