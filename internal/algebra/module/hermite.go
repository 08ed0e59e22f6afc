package module

// Moduli stands for the product of cyclic groups of these orders. An element is a row of exponents.
type Moduli []int

// Hermite is a subgroup of such a product, by a triangular basis. Row i starts at place i with a divisor of modulus i, and
// the multiple of it that is 0 there is a combination of the later rows. nil stands for the modulus and then zeros.
type Hermite [][]int

// Subtract takes c times a row that starts at the given place from v.
func (n Moduli) Subtract(v []int, c int, row []int, start int) {
	for j := start; j < len(row) && c != 0; j++ {
		if row[j] != 0 {
			v[j] = ((v[j]-c*row[j])%n[j] + n[j]) % n[j]
		}
	}
}

// Contains reports whether the subgroup has an element. It overwrites v.
func (n Moduli) Contains(h Hermite, v []int) bool {
	for i, row := range h {
		if v[i] == 0 {
			continue
		}
		if row == nil || v[i]%row[i] != 0 {
			return false
		}
		n.Subtract(v, v[i]/row[i], row, i)
	}
	return true
}

// Add extends the subgroup by v, which it uses up, by Euclid's algorithm at each place in turn.
func (n Moduli) Add(h Hermite, v []int) {
	for i := range h {
		if v[i] != 0 && h[i] == nil {
			h[i] = make([]int, len(n))
			h[i][i] = n[i]
		}
		for v[i] != 0 {
			n.Subtract(h[i], h[i][i]/v[i], v, i)
			h[i], v = v, h[i]
		}
	}
}
