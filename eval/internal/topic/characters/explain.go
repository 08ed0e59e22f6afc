package characters

import (
	"math/big"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
)

// working is an explanation about the classes of one group.
type working struct {
	builtin.Working
	*character.Columns
	over  *value.Group
	names []string
}

func newWorking(c *builtin.Call, f *characters.ClassFunction) working {
	return working{builtin.NewWorking(c), f.Columns, f.Over, characters.ClassNames(f.Classes)}
}

func (w working) text(x *cyclotomic.Number) string { return w.Brief(value.NewCyclotomic(x)) }

// factor writes a number as it stands in a product.
func (w working) factor(x *cyclotomic.Number) string {
	if text := w.text(x); strings.ContainsAny(text, " -") {
		return "(" + text + ")"
	}
	return w.text(x)
}

// byClass adds a table with a row for each class: its name, an element, its size, and some more cells.
func (w working) byClass(heads []string, more func(class int) []value.Value) {
	const longestElement = 32
	var rows [][]value.Value
	for c, class := range w.Classes[:min(len(w.Classes), builtin.MostSteps)] {
		element := value.Text(w.BriefTo(w.over.Domain.Element(class.Representative), longestElement))
		rows = append(rows, append([]value.Value{value.Text(w.names[c]), element, value.NewBig(class.Size)}, more(c)...))
	}
	w.Table(append([]string{"class", "g", "size"}, heads...), rows, len(w.Classes))
}

func cells(numbers ...*cyclotomic.Number) []value.Value {
	return value.Each(numbers, value.NewCyclotomic)
}

// showInnerProduct works out the inner product of two class functions, which it calls by the given names.
func (w working) showInnerProduct(f, g *character.Function, fName, gName string) (*cyclotomic.Number, error) {
	conjugate, err := g.Conjugate(w.Ctx)
	if err != nil {
		return nil, err
	}
	terms, err := w.Tabulate(w.Ctx, func(c int) (*cyclotomic.Number, error) {
		return f.Values[c].Scale(new(big.Rat).SetInt(w.Classes[c].Size)).Mul(w.Ctx, conjugate.Values[c])
	})
	if err != nil {
		return nil, err
	}
	product, err := f.InnerProduct(w.Ctx, g)
	if err != nil {
		return nil, err
	}
	w.Say("The inner product is the mean of %s(g) * conjugate(%s(g)) over the group. Conjugate elements give the same term, "+
		"so each class counts as often as its size.", fName, gName)
	w.byClass([]string{fName + "(g)", "conjugate(" + gName + "(g))", "product with the size"}, func(c int) []value.Value {
		return cells(f.Values[c], conjugate.Values[c], terms.Values[c])
	})
	sum := builtin.SumText(len(terms.Values), "+", func(c int) string { return w.factor(terms.Values[c]) })
	w.Step("(%s) / %v = %s / %[2]v = %[4]s", sum, w.Order, w.factor(product.Scale(new(big.Rat).SetInt(w.Order))), w.text(product))
	return product, nil
}

func explainInnerProduct(c *builtin.Call) (*value.Report, error) {
	chi := function(c)
	psi, err := chi.Beside(c.Ctx, c.Arg(1))
	if err != nil {
		return nil, err
	}
	w := newWorking(c, chi)
	product, err := w.showInnerProduct(chi.Function, psi, "χ", "ψ")
	if err != nil {
		return nil, err
	}
	return w.Conclude("The inner product is %s.", w.text(product))
}

func explainIsIrreducible(c *builtin.Call) (*value.Report, error) {
	chi := function(c)
	w := newWorking(c, chi)
	w.Say("The inner product of a character with itself is the sum of the squares of the multiplicities of its irreducible parts.")
	norm, err := w.showInnerProduct(chi.Function, chi.Function, "χ", "χ")
	if err != nil {
		return nil, err
	}
	switch irreducible, err := chi.IsIrreducible(c.Ctx); {
	case err != nil:
		return nil, err
	case irreducible:
		return w.Conclude("It is 1, so the character is irreducible.")
	case norm.Equal(cyclotomic.Int(1)):
		return w.Conclude("It is 1, but this class function is not a character, so it is not irreducible.")
	}
	return w.Conclude("It is %s and not 1, so this is not an irreducible character.", w.text(norm))
}

func explainDecompose(c *builtin.Call) (*value.Report, error) {
	chi := function(c)
	t, err := character.Of(c.Ctx, chi.Group)
	if err != nil {
		return nil, err
	}
	multiplicities, err := chi.Decompose(c.Ctx)
	if err != nil {
		return nil, err
	}
	w := newWorking(c, chi)
	w.Say("The irreducible characters χ1, χ2, … are an orthonormal basis of the class functions, so the multiplicity of each in ψ is an " +
		"inner product: add up size * ψ(g) * conjugate(χ(g)) over the classes, and divide by the order of the group.")
	w.byClass([]string{"ψ(g)"}, func(class int) []value.Value { return cells(chi.Values[class]) })
	var parts []int
	for i, row := range t.Rows {
		if i < builtin.MostSteps {
			w.Step("%v: (%s) / %v = %s", characters.RowName(i), builtin.SumText(len(row.Values), "+", func(c int) string {
				return w.Sprintf("%v*%s*%s", w.Classes[c].Size, w.factor(chi.Values[c]), w.factor(row.Values[c].Conjugate()))
			}), w.Order, w.text(multiplicities[i]))
		}
		if !multiplicities[i].IsZero() {
			parts = append(parts, i)
		}
	}
	if len(parts) == 0 {
		return w.Conclude("ψ = 0.")
	}
	multiple := func(i int, of string) string {
		return strings.TrimPrefix(w.factor(multiplicities[i])+"*", "1*") + of
	}
	w.Say("As a check, the degrees agree: %s = %s.", w.text(chi.Degree()),
		builtin.JoinFirst(parts, " + ", func(i int) string { return multiple(i, w.text(t.Rows[i].Degree())) }))
	return w.Conclude("ψ = %s.", builtin.JoinFirst(parts, " + ", func(i int) string { return multiple(i, w.Brief(characters.RowName(i))) }))
}

func explainInduce(c *builtin.Call) (*value.Report, error) {
	below, induced, err := induce(c)
	if err != nil {
		return nil, err
	}
	fusion, err := below.Fusion(c.Ctx, induced.Columns)
	if err != nil {
		return nil, err
	}
	sub, w := newWorking(c, below), newWorking(c, induced)
	sub.Working = w.Working
	w.Say("The subgroup H has order %v and index %v in G. Each of its classes lies in one class of G:", sub.Order, arith.Quo(w.Order, sub.Order))
	sub.byClass([]string{"ψ(g)", "class in G"}, func(d int) []value.Value { return append(cells(below.Values[d]), value.Text(w.names[fusion[d]])) })
	w.Say("The induced value on a class of G is the index, times the sum of ψ over the elements of H in that class, over its size.")
	w.byClass([]string{"working", "value"}, func(class int) []value.Value {
		inside := slices.DeleteFunc(perm.FirstPoints(len(fusion)), func(d int) bool { return int(fusion[d]) != class })
		if len(inside) == 0 {
			return append([]value.Value{value.Text("misses H")}, cells(induced.Values[class])...)
		}
		sum := builtin.SumText(len(inside), "+", func(i int) string {
			return w.Sprintf("%v*%s", sub.Classes[inside[i]].Size, w.factor(below.Values[inside[i]]))
		})
		return append([]value.Value{w.Cell("%v * (%s) / %v", arith.Quo(w.Order, sub.Order), sum, w.Classes[class].Size)}, cells(induced.Values[class])...)
	})
	return w.Conclude("The induced class function is %v.", induced)
}
