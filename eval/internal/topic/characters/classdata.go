package characters

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
)

var (
	aClassData = param.Kind[*characters.ClassData]("the result of class_data")
	aRow       = param.Kind[*characters.Row]("a class function")
	oneRow     = param.List{param.Required("chi", aRow)}
)

func classData(c *builtin.Call) *characters.ClassData { return c.Arg(0).(*characters.ClassData) }
func row(c *builtin.Call) *characters.Row             { return c.Arg(0).(*characters.Row) }

// classDataBuiltins serve the exercises that give part of the character table of an unknown group.
func classDataBuiltins() []builtin.Builtin {
	const chi = "K = class_data([1, 3, 2], [1, 1, 3]); chi = class_function(K, [2, 0, -1]); "
	aList := param.Kind[*value.List]("a list")
	form := func(name, summary, code, want string, run func(*builtin.Call) (value.Value, error)) builtin.Builtin {
		return builtin.Builtin{Name: name, Extends: true, Params: oneRow, Summary: summary, Examples: []builtin.Example{{chi + code, want}}, Run: run}
	}
	return []builtin.Builtin{{
		Name: "class_data", Params: param.List{param.Required("sizes", aList), param.Optional("squares", aList)},
		Summary: "An unknown group whose conjugacy classes have the given sizes, the identity's first.",
		Details: "squares[m] is the position of the class of the squares of class m. Class functions on it have arithmetic, " +
			"inner products and, given the squares, the two squares and an indicator. What needs elements is an error.",
		Examples: []builtin.Example{{"class_data([1, 3, 2])", "class_data([1, 3, 2])"}},
		Run:      newClassData,
	}, {
		Name: "class_function", Extends: true, Params: param.List{param.Required("K", aClassData), param.Required("values", aList)},
		Summary:  "The class function with the given value on each class of class_data.",
		Examples: []builtin.Example{{chi + "chi^2 - chi", "[2, 0, 2]"}},
		Run:      newRow,
	}, {
		Name: "regular_character", Extends: true, Params: param.List{param.Required("K", aClassData)},
		Summary:  "The regular character of the unknown group of class_data.",
		Examples: []builtin.Example{{"regular_character(class_data([1, 3, 2]))", "[6, 0, 0]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return classData(c).Regular(), nil },
	}, {
		Name: "inner_product", Extends: true,
		Params:   param.List{param.Required("chi", aRow), param.Required("psi", param.Either("a class function or a number", aRow, aFunction, aScalar))},
		Summary:  "The inner product of class functions on class_data.",
		Examples: []builtin.Example{{chi + "inner_product(chi^2, chi)", "1"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			psi, err := row(c).Beside(c.Ctx, c.Arg(1))
			if err != nil {
				return nil, err
			}
			return number(row(c).InnerProduct(c.Ctx, psi))
		},
		Explain: explainRowProduct,
	},
		form("degree", "The first value of a class function on class_data.", "degree(chi)", "2",
			func(c *builtin.Call) (value.Value, error) { return number(row(c).Values[0], nil) }),
		form("is_irreducible", "Whether a class function on class_data has a positive degree, algebraic integers as values, and the norm 1. "+
			"If it is a character, that says whether it is irreducible.", "is_irreducible(chi)", "true",
			func(c *builtin.Call) (value.Value, error) { return result.Bool(row(c).IsIrreducible(c.Ctx)) }),
		form("symmetric_square", "The symmetric square of a class function on class_data.", "symmetric_square(chi)", "[3, 1, 0]",
			func(c *builtin.Call) (value.Value, error) { return result.Value(row(c).Square(c.Ctx, 1)) }),
		form("exterior_square", "The exterior square of a class function on class_data.", "exterior_square(chi)", "[1, -1, 1]",
			func(c *builtin.Call) (value.Value, error) { return result.Value(row(c).Square(c.Ctx, -1)) }),
		form("indicator", "The Frobenius-Schur indicator of a class function on class_data.", "indicator(chi)", "1",
			func(c *builtin.Call) (value.Value, error) { return number(row(c).Indicator(c.Ctx)) }),
	}
}

// positives reads a list of positive integers.
func positives(c *builtin.Call, i int, what string) ([]*big.Int, error) {
	var numbers []*big.Int
	for _, item := range c.Arg(i).(*value.List).Items() {
		n, ok := item.(value.Int)
		if !ok || n.Big().Sign() <= 0 {
			return nil, c.Blamef(i, "%s are positive integers, and %s is not", what, c.Brief(item))
		}
		numbers = append(numbers, n.Big())
	}
	return numbers, nil
}

func newClassData(c *builtin.Call) (value.Value, error) {
	sizes, err := positives(c, 0, "the sizes of classes")
	if err != nil || !c.Has(1) {
		return classDataOf(sizes, nil, err)
	}
	positions, err := positives(c, 1, "the positions of classes")
	squares := make([]int, len(positions))
	for i, position := range positions {
		n, _ := value.NewBig(position).Small()
		squares[i] = n - 1
	}
	return classDataOf(sizes, squares, err)
}

func classDataOf(sizes []*big.Int, squares []int, err error) (value.Value, error) {
	if err != nil {
		return nil, err
	}
	return result.Value(characters.NewClassData(sizes, squares))
}

func newRow(c *builtin.Call) (_ value.Value, err error) {
	items, classes := c.Arg(1).(*value.List).Items(), len(classData(c).Sizes())
	if len(items) != classes {
		return nil, c.Blamef(1, "the list has %s, and needs one for each of the %d conjugacy classes", value.Count(len(items), "item"), classes)
	}
	f := &characters.Row{On: classData(c), Values: make([]*cyclotomic.Number, classes)}
	for i := 0; i < classes && err == nil; i++ {
		f.Values[i], err = asValue(c, items[i])
	}
	return result.Value(f, err)
}

func explainRowProduct(c *builtin.Call) (*value.Report, error) {
	chi := row(c)
	psi, err := chi.Beside(c.Ctx, c.Arg(1))
	if err != nil {
		return nil, err
	}
	product, err := chi.InnerProduct(c.Ctx, psi)
	if err != nil {
		return nil, err
	}
	w, sizes := working{Working: builtin.NewWorking(c)}, chi.On.Sizes()
	w.Say("The sizes of the classes add up to the order of the group, %v. Add up size * χ(g) * conjugate(ψ(g)) over the classes, and divide by that.", chi.On.Order())
	w.Step("(%s) / %v = %s", builtin.SumText(len(sizes), "+", func(i int) string {
		return w.Sprintf("%v*%s*%s", sizes[i], w.factor(chi.Values[i]), w.factor(psi.Values[i].Conjugate()))
	}), chi.On.Order(), w.text(product))
	return w.Conclude("The inner product is %s.", w.text(product))
}
