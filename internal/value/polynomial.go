package value

import "math/big"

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
