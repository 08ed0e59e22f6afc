package course

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/general"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/products"
	"permrepl/internal/value/residues"
)

// ExplainInverse finds the inverse of an element that is InTerms.
func ExplainInverse(w builtin.Working, x value.Value) (*value.Report, error) {
	inverse, err := sayInverse(w, x)
	return groups.Concluding(w, err, "The inverse is %v.", inverse)
}

// sayInverse works out the inverse of x, and returns it.
func sayInverse(w builtin.Working, x value.Value) (value.Value, error) {
	inverse, err := value.Inverse(w.Ctx, x)
	if err != nil {
		return nil, err
	}
	meant := x
	if !value.DomainOf(x).IsLabelled() {
		if meant, err = value.Meaning(w.Ctx, x); err != nil {
			return nil, err
		}
	}
	switch meant := meant.(type) {
	case residues.Residue:
		if value.DomainOf(meant).IsAdditive() {
			w.Say("The inverse under + is what makes up the rest to %d.", meant.Modulus())
			w.Step("%v + %v ≡ 0 (mod %d)", meant, inverse, meant.Modulus())
			return inverse, nil
		}
		_, err = general.SayInverse(w, meant.Int().Big(), big.NewInt(int64(meant.Modulus())))
	case *matrices.Matrix:
		err = sayAdjugate(w, meant)
	case *products.Tuple:
		err = sayInverseByPlaces(w, meant)
	case *value.Coset:
		w.Say("The inverse of a coset is the coset of the inverse of any of its members.")
		w.Step("%v has the inverse %v", meant.Domain.Element(meant.Rep), meant.Domain.Element(meant.Rep.Inverse()))
	default:
		err = sayInverseByOrder(w, x, inverse)
	}
	return inverse, err
}

func sayInverseByPlaces(w builtin.Working, t *products.Tuple) error {
	var rows [][]value.Value
	for _, item := range t.Entries() {
		inverse, err := value.Inverse(w.Ctx, item)
		if err != nil {
			return err
		}
		rows = append(rows, []value.Value{value.Text(factorName(item)), w.Cell("%v", item), w.Cell("%v", inverse)})
	}
	w.Say("In a direct product each place is inverted in its own factor.")
	w.Table([]string{"factor", "element", "inverse"}, rows, len(rows))
	return nil
}

func sayInverseByOrder(w builtin.Working, x, inverse value.Value) error {
	order, isElement, err := value.OrderOf(w.Ctx, x)
	if !isElement || err != nil {
		return err
	}
	product, err := value.Law(w.Ctx, w.Style(), x, inverse)
	if err != nil {
		return err
	}
	in := w.In(value.DomainOf(x))
	factor := builtin.Enclosed(w.Brief(x))
	w.Say("%v has order %v, so its inverse is %s.", x, order, in.Power(factor, w.BriefBig(new(big.Int).Sub(order, big.NewInt(1)))))
	w.Step("%s %s %s = %v", factor, in.Law(), builtin.Enclosed(w.Brief(inverse)), product)
	return nil
}
