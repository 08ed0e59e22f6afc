package arith

import "math/big"

// Congruence is the set of the numbers that leave Residue on division by Modulus, which is positive.
type Congruence struct{ Modulus, Residue *big.Int }

// And returns the numbers that satisfy both congruences, with the least residue that is not negative, by the Chinese
// remainder theorem. It returns false if there are none, which needs moduli with a common factor.
func (a Congruence) And(b Congruence) (Congruence, bool) {
	inverse := new(big.Int)
	common := new(big.Int).GCD(inverse, nil, a.Modulus, b.Modulus)
	steps, rest := new(big.Int).QuoRem(new(big.Int).Sub(b.Residue, a.Residue), common, new(big.Int))
	if rest.Sign() != 0 {
		return Congruence{}, false
	}
	modulus := new(big.Int).Quo(b.Modulus, common)
	steps.Mod(steps.Mul(steps, inverse), modulus)
	modulus.Mul(modulus, a.Modulus)
	residue := steps.Add(steps.Mul(steps, a.Modulus), a.Residue)
	return Congruence{modulus, residue.Mod(residue, modulus)}, true
}
