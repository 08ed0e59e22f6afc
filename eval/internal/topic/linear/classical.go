package linear

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/classical"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
)

func sizeOfField(c *builtin.Call, i int) int {
	if f, ok := c.Arg(i).(fields.Field); ok {
		return f.Q
	}
	return c.Int(i)
}

// family is the classical groups with one name.
type family struct {
	name       string
	form       classical.Form
	part       classical.Part
	projective bool
}

func (f family) builtin(summary, details string, examples ...builtin.Example) builtin.Builtin {
	b := builtin.Builtin{Name: f.name, Summary: summary, Details: details, Examples: examples, Run: f.run}
	n := param.Required("n", param.Positive)
	switch f.form {
	case classical.Linear:
		b.Extends, b.Params = true, param.List{n, param.Required("F", param.Field)}
	case classical.Unitary:
		b.Params = param.List{n, param.Required("q", aSize)}
	case classical.Orthogonal:
		b.Params = param.List{param.Optional("s", param.Integer), n, param.Required("q", param.FieldSize)}
	default:
		b.Params = param.List{n, param.Required("q", param.FieldSize)}
	}
	return b
}

func (f family) run(c *builtin.Call) (value.Value, error) {
	last := len(c.Rest(0)) - 1
	kind := classical.Kind{Form: f.form, Part: f.part, Dimension: c.Int(last - 1), Q: sizeOfField(c, last)}
	made := &value.Making{Function: f.name, Args: []value.Value{c.Arg(last - 1), value.NewInt(kind.Q)}}
	switch {
	case f.form == classical.Linear:
		made.Args[1] = c.Arg(last)
	case f.form == classical.Orthogonal && c.Has(0):
		if kind.Sign = c.Int(0); kind.Sign < -1 || kind.Sign > 1 {
			return nil, c.Blamef(0, "the sign of an orthogonal group is 1, -1 or 0")
		}
		made.Args = append([]value.Value{c.Arg(0)}, made.Args...)
	}
	if f.projective {
		return result.Group(kind.Projective(c.Ctx))
	}
	g, err := kind.Group(c.Ctx)
	if err != nil {
		return nil, err
	}
	return result.Value(matrices.Classical(c.Ctx, g, made))
}

func classicalBuiltins() []builtin.Builtin {
	const (
		onColumns   = "Its elements are matrices, which act on column vectors."
		alternating = "The form is x1*yn - xn*y1 + x2*y(n-1) - x(n-1)*y2 + …."
		hermitian   = "The entries lie in GF(q^2), and the form is x1*yn^q + x2*y(n-1)^q + … + xn*y1^q."
		quadratic   = "The sign s is 1 or -1 if n is even, and otherwise 0 or left out. The form is x1*xn + x2*x(n-1) + …, " +
			"with x^2 in the middle if n is odd, and an irreducible x^2 + x*y + a*y^2 there if s is -1."
	)
	type example = builtin.Example
	return []builtin.Builtin{
		family{"GL", classical.Linear, classical.General, false}.builtin("The group of the invertible n x n matrices over the field F.", onColumns,
			example{"|GL(2, GF(4))|", "180"}, example{"GL(2, Z3)", "<[[1, 1], [0, 1]], [[0, 2], [1, 0]], [[2, 0], [0, 1]]>"}),
		family{"SL", classical.Linear, classical.Special, false}.builtin("The group of the n x n matrices of determinant 1 over the field F.", onColumns,
			example{"structure(SL(2, GF(4)))", `"A5"`}),
		family{"Sp", classical.Symplectic, classical.General, false}.builtin(
			"The symplectic group: the n x n matrices over GF(q) that preserve an alternating form.", alternating, example{"|Sp(4, 4)|", "979200"}),
		family{"GU", classical.Unitary, classical.General, false}.builtin(
			"The general unitary group: the n x n matrices that preserve a Hermitian form.", hermitian, example{"|GU(2, 3)|", "96"}),
		family{"SU", classical.Unitary, classical.Special, false}.builtin(
			"The special unitary group: the matrices of determinant 1 in GU(n, q).", "", example{"SU(3, 3) <= SL(3, GF(9))", "true"}),
		family{"GO", classical.Orthogonal, classical.General, false}.builtin(
			"The general orthogonal group: the n x n matrices over GF(q) that preserve a quadratic form.", quadratic,
			example{"[|GO(1, 4, 3)|, |GO(-1, 4, 3)|, |GO(3, 5)|]", "[1152, 1440, 240]"}),
		family{"SO", classical.Orthogonal, classical.Special, false}.builtin(
			"The special orthogonal group: the matrices of determinant 1 in GO(s, n, q).", "For an even q that is all of them.",
			example{"structure(SO(3, 5))", `"S5"`}),
		family{"Omega", classical.Orthogonal, classical.Omega, false}.builtin(
			"The subgroup of SO(s, n, q) of spinor norm 1 or, for an even q, of Dickson invariant 0.",
			"Its index is 2, unless n is 1, or n is odd and q is even.", example{"structure(Omega(-1, 4, 3))", `"A6"`}),
		family{"PSp", classical.Symplectic, classical.General, true}.builtin(
			"Sp(n, q) modulo its scalars, as it permutes the lines through 0.", "", example{"degree(PSp(4, 3))", "40"}),
		family{"PSU", classical.Unitary, classical.Special, true}.builtin(
			"SU(n, q) modulo its scalars, as it permutes the isotropic lines.", "", example{"is_isomorphic(PSU(4, 2), PSp(4, 3))", "true"}),
		family{"POmega", classical.Orthogonal, classical.Omega, true}.builtin(
			"Omega(s, n, q) modulo its scalars, as it permutes the singular lines.", "If n is 2 it permutes the orbit of another line.",
			example{"|POmega(7, 3)|", "4585351680"}),
		{
			Name: "Sz", Aliases: []string{"suzuki_group"}, Params: param.List{param.Required("q", aSize)},
			Summary:  "Suzuki's group over GF(q), for an odd power q of 2, as it permutes the q^2 + 1 points of its ovoid.",
			Examples: []builtin.Example{{"G = Sz(8); [|G|, degree(G), is_simple(G)]", "[29120, 65, true]"}},
			Run:      func(c *builtin.Call) (value.Value, error) { return result.Group(classical.Suzuki(c.Ctx, c.Int(0))) },
		},
	}
}
