package value

import (
	"context"
	"fmt"
	"math/big"
)

// Polynomial is a polynomial in x1, x2, … with positive rational coefficients, such as a cycle index.
// Equal polynomials list their terms in the same order.
type Polynomial struct{ Terms []Term }

// Term is a coefficient times powers of distinct variables, by rising variable.
type Term struct {
	Coefficient *big.Rat
	Powers      []VariablePower
}

// VariablePower is x_Variable to the power Exponent.
type VariablePower struct{ Variable, Exponent int }

// Noun implements Value.
func (*Polynomial) Noun() string { return "a polynomial" }

// Form implements Value.
func (f *Polynomial) Form(context.Context, Style) (Form, error) {
	return Sum{len(f.Terms), func(i int) Form {
		var factors Factors
		if term := f.Terms[i]; len(term.Powers) == 0 || term.Coefficient.Cmp(big.NewRat(1, 1)) != 0 {
			factors = append(factors, Number{NewRat(term.Coefficient)})
		}
		for _, x := range f.Terms[i].Powers {
			factors = append(factors, Raised{Variable{"x", x.Variable}, x.Exponent})
		}
		return factors
	}}, nil
}

// Fields implements Recorded.
func (f *Polynomial) Fields(context.Context, Style) (Record, error) {
	return Record{{"terms", ListOf(f.Terms, func(t Term) Record {
		powers := ListOf(t.Powers, func(x VariablePower) *List { return IntList([]int{x.Variable, x.Exponent}) })
		return Record{{"coefficient", NewRat(t.Coefficient)}, {"powers", powers}}
	})}}, nil
}

// GAP implements InGAP.
func (f *Polynomial) GAP(context.Context) (Form, error) {
	if len(f.Terms) == 0 {
		return Symbol("0"), nil
	}
	var sum Row
	for _, term := range f.Terms {
		sum = append(sum, Symbol("\n  + "), Number{NewRat(term.Coefficient)})
		for _, x := range term.Powers {
			sum = append(sum, Symbol(fmt.Sprintf("*X(Rationals, %d)^%d", x.Variable, x.Exponent)))
		}
	}
	return sum[1:], nil
}

// Len returns the number of terms.
func (f *Polynomial) Len() int { return len(f.Terms) }

// Source implements Sourced. Each term is a list: its coefficient, then each variable and its exponent.
func (f *Polynomial) Source(ctx context.Context) (string, error) {
	return SourceOfCall(ctx, "saved_polynomial", ListOf(f.Terms, func(t Term) *List {
		items := []Value{NewRat(t.Coefficient)}
		for _, x := range t.Powers {
			items = append(items, NewInt(x.Variable), NewInt(x.Exponent))
		}
		return NewList(items...)
	}))
}
