package representations

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/maps"
)

// mapBuiltins are the questions that any map answers.
func mapBuiltins() []builtin.Builtin {
	rho := param.Required("rho", param.Kind[*rep]("a representation"))
	beside := param.Type{Noun: param.Anything.Noun, Accepts: param.Anything.Accepts, ReadsItself: true}
	return []builtin.Builtin{{
		Name: "kernel", Extends: true, Params: param.List{rho},
		Summary:  "The subgroup that a representation takes to the identity matrix.",
		Examples: []builtin.Example{{"kernel(representations(S4)[3]) == V4", "true"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(repAt(c, 0).Kernel(c.Ctx)) },
	}, {
		Name: "image", Extends: true, Params: param.List{rho, param.Optional("x", beside)},
		Summary:  "The group of the matrices of a representation, or rho(x).",
		Examples: []builtin.Example{{square + "|image(rho)|", "8"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			if c.Has(1) {
				return repAt(c, 0).Call(c.Ctx, c.Rest(1))
			}
			return result.Value(repAt(c, 0).Image(c.Ctx))
		},
	}, {
		Name: "preimage", Extends: true, Params: param.List{rho, param.Required("y", beside)},
		Summary:  "The elements that a representation takes to the matrix y, or into the subgroup or set y of its image.",
		Examples: []builtin.Example{{square + "preimage(rho, -rho(e))", "{r^2}"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			f, err := repAt(c, 0).AsMap(c.Ctx)
			if err != nil {
				return nil, err
			}
			return f.Preimage(c.Ctx, c.Arg(1))
		},
	}, {
		Name: "table", Extends: true, Params: param.List{rho},
		Summary:  "A table of each element and its matrix.",
		Examples: []builtin.Example{{"rows(table(representation(Z2, [-1])))", "[[0, [[1]]], [1, [[-1]]]]"}},
		Run:      table,
	}, {
		Name: "is_faithful", Params: param.List{param.Required("rho", aRepOrFunction)},
		Summary:  "Whether the kernel of a representation, or of a character, is trivial.",
		Examples: []builtin.Example{{"[is_faithful(chi) for chi in characters(S3)]", "[false, false, true]"}},
		Run:      isFaithful,
	}, {
		Name: "is_injective", Extends: true, Params: param.List{rho},
		Summary:  "is_faithful(rho).",
		Examples: []builtin.Example{{square + "is_injective(rho)", "true"}},
		Run:      isFaithful,
	}}
}

func isFaithful(c *builtin.Call) (value.Value, error) {
	if chi, ok := c.Arg(0).(*characters.ClassFunction); ok {
		return value.Bool(len(chi.KernelClasses()) == 1), nil
	}
	kernel, err := repAt(c, 0).Inner.Kernel(c.Ctx)
	if err != nil {
		return nil, err
	}
	return value.Bool(kernel.IsTrivial()), nil
}

func table(c *builtin.Call) (value.Value, error) {
	r := repAt(c, 0)
	elements, err := value.Elements(c.Ctx, r.Over)
	if err == nil {
		err = limit.MatrixEntries.Advising("ask for the matrices one by one").Check(len(elements) * r.Inner.Degree * r.Inner.Degree)
	}
	if err != nil {
		return nil, err
	}
	return maps.Table(c.Ctx, r, elements, "g", "rho(g)")
}
