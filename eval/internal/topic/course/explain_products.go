package course

import (
	"errors"
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/linear"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/products"
	"permrepl/internal/value/quaternions"
	"permrepl/internal/value/residues"
)

// ExplainProduct works out a product or a sum from the left. It returns nil if there is no working to show.
func ExplainProduct(w builtin.Working, op value.Op, operands []value.Value) (*value.Report, error) {
	total := operands[0]
	for _, next := range operands[1:] {
		result, err := value.Operate(w.Ctx, w.Style(), op, total, next)
		if errors.Is(err, value.ErrUndefined) {
			return nil, nil
		}
		if err == nil {
			err = sayProduct(w, op, total, next, result)
		}
		if err != nil {
			return nil, err
		}
		total = result
	}
	noun := map[value.Op]string{value.Plus: "sum", value.Minus: "difference"}[op]
	if noun == "" {
		noun = "product"
	}
	return w.Conclude("The %s is %v.", noun, total)
}

// sayProduct shows why a op b is the result.
func sayProduct(w builtin.Working, op value.Op, a, b, result value.Value) error {
	if value.Is[value.Collection](result) && !value.Is[*value.List](result) {
		return sayCoset(w, op, a, b)
	}
	meant, err := value.Meaning(w.Ctx, result)
	if err != nil {
		return err
	}
	switch meant := meant.(type) {
	case fields.Scalar:
		return linear.SayOperation(w, op, a, b, meant)
	case residues.Residue:
		return sayResidue(w, op, a, b, meant)
	case *products.Tuple:
		return sayTuple(w, op, a, b, meant)
	case *value.Coset:
		return sayQuotient(w, op, a, b, result)
	case *matrices.Matrix:
		if op == value.Times {
			return sayMatrix(w, a, b, meant)
		}
	}
	if value.DomainOf(result).Same(quaternions.Q8().Domain) && len(w.Report.Parts) == 0 {
		w.Say("i^2 = j^2 = k^2 = -1. Going round i, j, k, two in a row give the third; going backwards, they give its negative.")
	}
	w.Step("%v %s %v = %v", a, op, b, result)
	return nil
}

func sayResidue(w builtin.Working, op value.Op, a, b value.Value, result residues.Residue) error {
	whole, err := value.Operate(w.Ctx, w.Style(), op, value.AsNumber(a), value.AsNumber(b))
	n, isInt := whole.(value.Int)
	if err != nil || !isInt {
		w.Step("%v %s %v = %v", a, op, b, result)
		return w.Ctx.Err()
	}
	modulus := big.NewInt(int64(result.Modulus()))
	if len(w.Report.Parts) == 0 {
		w.Say("Work with the integers, and keep the remainder on division by %v.", modulus)
	}
	if times := new(big.Int).Div(n.Big(), modulus); times.Sign() == 0 {
		w.Step("%v %s %v = %v", a, op, b, n)
	} else {
		w.Step("%v %s %v = %v = %v * %v + %v", a, op, b, n, times, modulus, result)
	}
	return nil
}

// like returns an operand as an element of the kind of the result, unless it is the integer in n * g.
func like(w builtin.Working, op value.Op, result, operand value.Value) (value.Value, error) {
	if op == value.Times && value.DomainOf(result).IsAdditive() {
		return operand, nil
	}
	return value.ReadLike(w.Ctx, result, operand)
}

func sayTuple(w builtin.Working, op value.Op, a, b value.Value, result *products.Tuple) (err error) {
	operands := []value.Value{a, b}
	for i := 0; i < len(operands) && err == nil; i++ {
		operands[i], err = like(w, op, result, operands[i])
	}
	part := func(v value.Value, i int) value.Value {
		if t, ok := v.(*products.Tuple); ok {
			return t.Entries()[i]
		}
		return v
	}
	var rows [][]value.Value
	for i, item := range result.Entries() {
		sign := op
		if op == value.Times && value.DomainOf(item).IsAdditive() && !value.DomainOf(result).IsAdditive() {
			sign = value.Plus
		}
		rows = append(rows, []value.Value{value.Text(factorName(item)), w.Cell("%v %s %v", part(operands[0], i), sign, part(operands[1], i)), w.Cell("%v", item)})
	}
	w.Say("In a direct product each place is worked out in its own factor.")
	w.Table([]string{"factor", "working", "result"}, rows, len(rows))
	return err
}

func factorName(item value.Value) string {
	if d := value.DomainOf(item); d != nil {
		return d.Name
	}
	if value.Is[*matrices.Matrix](item) {
		return "matrices"
	}
	return "permutations"
}

// representative returns a member of the coset that v is or names.
func representative(w builtin.Working, like, v value.Value) (value.Value, error) {
	v, err := value.ReadLike(w.Ctx, like, v)
	if err == nil {
		v, err = value.Meaning(w.Ctx, v)
	}
	if coset, ok := v.(*value.Coset); ok {
		return coset.Domain.Element(coset.Rep), nil
	}
	return v, err
}

func sayQuotient(w builtin.Working, op value.Op, a, b, result value.Value) (err error) {
	members := []value.Value{a, b}
	for i := 0; i < len(members) && err == nil; i++ {
		if op != value.Times || !value.DomainOf(result).IsAdditive() || !value.IsNumber(members[i]) {
			members[i], err = representative(w, result, members[i])
		}
	}
	var product, coset value.Value
	if err == nil {
		product, err = value.Operate(w.Ctx, w.Style(), op, members[0], members[1])
	}
	if err == nil {
		coset, err = value.Meaning(w.Ctx, result)
	}
	if err != nil {
		return err
	}
	w.Say("Take a member of each coset, and see in which coset the result lies. The subgroup is normal, so any members would do.")
	w.Step("%v %s %v = %v", members[0], op, members[1], product)
	w.Step("%v lies in %v = %v", product, result, coset)
	return nil
}

func sayMatrix(w builtin.Working, a, b value.Value, result *matrices.Matrix) (err error) {
	var factors [2][]value.Value
	var operands [2]value.Value
	for i, v := range []value.Value{a, b} {
		if v, err = matrices.As(w.Ctx, v); v == nil || err != nil {
			w.Step("each entry is multiplied: %v * %v = %v", a, b, result)
			return w.Ctx.Err()
		}
		if operands[i] = v; i == 1 {
			v = v.(*matrices.Matrix).Transpose()
		}
		factors[i] = v.(*matrices.Matrix).Entries()
	}
	if direct, err := value.Operate(w.Ctx, w.Style(), value.Times, operands[0], operands[1]); err != nil {
		return err
	} else if same, err := value.Equal(w.Ctx, direct, result); !same {
		w.Step("%v * %v = %v", a, b, result) // GL and SL under left-to-right
		return err
	}
	w.Say("In %v * %v, each entry is a row of the first times a column of the second.", a, b)
	var rows [][]value.Value
	for i, row := range result.Entries() {
		entries, _ := value.Listed(row)
		for j := 0; j < len(entries) && len(rows) < builtin.MostSteps; j++ {
			u, _ := value.Listed(factors[0][i])
			v, _ := value.Listed(factors[1][j])
			sum := builtin.SumText(len(u), "+", func(k int) string { return w.Sprintf("%s*%s", bracketed(w, u[k]), bracketed(w, v[k])) })
			rows = append(rows, []value.Value{value.NewInt(i + 1), value.NewInt(j + 1), value.Text(sum), entries[j]})
		}
	}
	last := "entry"
	if result.Qualifier() != "" {
		last = result.Qualifier()
	}
	w.Table([]string{"row", "column", "working", last}, rows, len(factors[0])*len(factors[1]))
	return nil
}

func bracketed(w builtin.Working, number value.Value) string {
	if n, ok := number.(value.Int); ok && n.Sign() >= 0 {
		return w.Brief(n)
	}
	if value.Is[fields.Scalar](number) {
		return w.Brief(number)
	}
	return "(" + w.Brief(number) + ")"
}

// sayCoset shows the products of an element with the members of a set.
func sayCoset(w builtin.Working, op value.Op, a, b value.Value) error {
	set, onLeft := a.(value.Collection)
	if !onLeft {
		set, _ = b.(value.Collection)
	}
	if set == nil || value.IsSetLike(a) && value.IsSetLike(b) {
		w.Say("Take every x %s y with x from the first set and y from the second.", op)
		return nil
	}
	items, err := value.Elements(w.Ctx, set)
	w.Say("Go through the elements h of %v.", set)
	var rows [][]value.Value
	for i := 0; i < min(len(items), builtin.MostSteps) && err == nil; i++ {
		x, y := a, items[i]
		if onLeft {
			x, y = items[i], b
		}
		var product value.Value
		if product, err = value.Operate(w.Ctx, w.Style(), op, x, y); err == nil {
			rows = append(rows, []value.Value{w.Cell("%v", items[i]), w.Cell("%v %s %v = %v", x, op, y, product)})
		}
	}
	w.Table([]string{"h", "working"}, rows, len(items))
	return err
}
