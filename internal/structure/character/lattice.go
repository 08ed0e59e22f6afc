package character

import (
	"math"
	"slices"

	"permrepl/internal/algebra/module"
)

// lattice is a basis of some virtual characters that are orthogonal to the known irreducible ones. It is kept reduced in
// the sense of Lenstra, Lenstra and Lovász. A virtual character of norm 1 is irreducible, up to its sign.
//
// The functions and their inner products are exact. Floating point only chooses the steps, so rounding can cost
// progress but never give a wrong character.
type lattice struct {
	*ring
	basis     []*virtual
	gram      [][]int64 // by slot
	free      []int     // slots
	offered   map[int64]bool
	projected int // how many of the known characters have been taken out of the basis
	changes   int // counts the offers that made the lattice larger
}

// virtual is a virtual character in a lattice.
type virtual struct {
	values residues
	slot   int
	// In an orthonormal basis whose first i vectors span the first i of the lattice. So it ends at its own position.
	coordinates []float64
}

const (
	lovasz      = 0.99    // a vector moves ahead of its neighbour if that shortens the neighbour's height by this factor, squared
	mostNorm    = 1 << 56 // of an offer; this leaves room to grow below module.WideBound
	sizeReduced = 0.501   // just over a half, lest rounding cause an endless dance
)

func newLattice(r *ring) *lattice {
	return &lattice{ring: r, offered: map[int64]bool{}, projected: len(r.known)}
}

func (l *lattice) norm(v *virtual) int64 { return l.gram[v.slot][v.slot] }

// offer adds a virtual character, which it uses up. The caller has proved that its norm is at most the bound.
func (l *lattice) offer(f residues, bound float64) error {
	if err := l.spend(len(f)); err != nil || bound > module.WideBound {
		return err
	}
	key := l.fingerprint(f)
	if key == 0 || l.offered[key] {
		return nil
	}
	l.offered[key] = true
	if l.Dot(f, l.dual(f)) == 1 {
		l.learnUpToSign(f)
		return l.harvest()
	}
	dual := l.dual(l.reduce(f))
	if l.Integer(l.Dot(f, dual)) > mostNorm {
		return nil
	}
	l.append(f, dual)
	last := len(l.basis) - 1
	if !l.sizeReduce(last) || l.norm(l.basis[last]) == 0 {
		l.remove(last)
		return nil
	}
	l.changes++
	l.reduceFrom(last)
	return l.harvest()
}

// learnUpToSign learns the character that a virtual one of norm 1 is, or is minus.
func (l *lattice) learnUpToSign(f residues) {
	sign := max(-1, min(l.Integer(f[0]), 1))
	l.learnFamily(l.Scaled(l.Residue(sign), f))
}

// harvest learns the characters of norm 1, and takes all that are newly known out of the basis.
func (l *lattice) harvest() error {
	for l.ctx.Err() == nil {
		for _, v := range l.basis {
			if l.norm(v) == 1 {
				l.learnUpToSign(v.values)
			}
		}
		if l.projected == len(l.known) {
			break
		}
		for ; l.projected < len(l.known) && l.ctx.Err() == nil; l.projected++ {
			l.projectOut(l.known[l.projected], l.duals[l.projected])
		}
	}
	return l.ctx.Err()
}

// projectOut takes an irreducible character out of every vector, by putting it first in the basis for a while.
func (l *lattice) projectOut(chi, dual residues) {
	if !slices.ContainsFunc(l.basis, func(v *virtual) bool { return l.Dot(v.values, dual) != 0 }) {
		return
	}
	l.append(chi, dual)
	for i := len(l.basis) - 1; i > 0; i-- {
		l.swap(i)
	}
	first := l.basis[0]
	for _, v := range l.basis[1:] {
		l.subtract(v, l.gram[v.slot][first.slot], first)
		l.mirror(v)
		v.coordinates[0] = 0
	}
	l.remove(0)
	l.reduceFrom(0)
}

func (l *lattice) append(f, dual residues) {
	if len(l.free) == 0 {
		l.free = append(l.free, len(l.gram))
		for i := range l.gram {
			l.gram[i] = append(l.gram[i], 0)
		}
		l.gram = append(l.gram, make([]int64, len(l.gram)+1))
	}
	v := &virtual{f, l.free[len(l.free)-1], make([]float64, len(l.basis)+1)}
	l.free, l.basis = l.free[:len(l.free)-1], append(l.basis, v)
	for _, w := range l.basis {
		l.gram[v.slot][w.slot] = l.Integer(l.Dot(w.values, dual))
	}
	l.steps += len(f) * len(l.basis)
	l.mirror(v)
	l.locate(len(l.basis) - 1)
}

// mirror copies the row of v in the Gram matrix to its column.
func (l *lattice) mirror(v *virtual) {
	for slot, product := range l.gram[v.slot] {
		l.gram[slot][v.slot] = product
	}
}

func (l *lattice) remove(i int) {
	for ; i+1 < len(l.basis); i++ {
		l.swap(i + 1)
	}
	l.free, l.basis = append(l.free, l.basis[i].slot), l.basis[:i]
}

// locate works out the coordinates of a vector afresh from the Gram matrix.
func (l *lattice) locate(i int) {
	v := l.basis[i]
	rest := float64(l.norm(v))
	for j, w := range l.basis[:i] {
		x := (float64(l.gram[v.slot][w.slot]) - floatDot(v.coordinates[:j], w.coordinates)) / w.coordinates[j]
		v.coordinates[j], rest = x, rest-x*x
	}
	v.coordinates[i] = math.Copysign(math.Sqrt(max(rest, 0)), v.coordinates[i]) // later vectors rely on the direction
	l.steps += i * i / 2
}

func floatDot(a, b []float64) float64 {
	var even, odd float64 // two sums, so that the processor can overlap them
	b = b[:len(a)]
	for i := 1; i < len(a); i += 2 {
		even, odd = even+a[i-1]*b[i-1], odd+a[i]*b[i]
	}
	if last := len(a) - 1; last%2 == 0 {
		even += a[last] * b[last]
	}
	return even + odd
}

// swap exchanges a vector with the one before it, and turns the orthonormal basis to match.
func (l *lattice) swap(i int) {
	v, w := l.basis[i], l.basis[i-1]
	l.basis[i-1], l.basis[i] = v, w
	w.coordinates = append(w.coordinates, 0)
	x, y := v.coordinates[i-1], v.coordinates[i]
	length := math.Sqrt(x*x + y*y)
	v.coordinates = append(v.coordinates[:i-1], length)
	cos, sin := 0.0, 1.0
	if length > 0 {
		cos, sin = x/length, y/length
	}
	for _, u := range l.basis[i:] {
		pair := u.coordinates[i-1 : i+1]
		pair[0], pair[1] = cos*pair[0]+sin*pair[1], cos*pair[1]-sin*pair[0]
	}
	l.steps += 2 * (len(l.basis) - i)
}

// subtract takes c w from v, in its values and in its row of the Gram matrix.
func (l *lattice) subtract(v *virtual, c int64, w *virtual) {
	if c == 0 {
		return
	}
	row, other := l.gram[v.slot], l.gram[w.slot]
	norm := row[v.slot] - 2*c*row[w.slot] + c*c*other[w.slot]
	for slot, product := range other {
		row[slot] -= c * product
	}
	row[v.slot] = norm
	l.AddMultiple(v.values, l.Residue(-c), w.values)
	l.steps += 2*len(v.values) + len(row)
}

// sizeReduce shortens a vector by multiples of those before it. It reports false if rounding or size defeats it.
func (l *lattice) sizeReduce(i int) bool {
	const attempts = 20 // each gains dozens of bits
	const drift = 1e-10 // between the norm and that of the coordinates, up to which they are trusted
	v := l.basis[i]
	for range attempts {
		peak, changed := float64(l.norm(v)), false
		for j, w := range slices.Backward(l.basis[:i]) {
			if math.Abs(v.coordinates[j]) <= sizeReduced*math.Abs(w.coordinates[j]) {
				continue
			}
			c := math.Round(v.coordinates[j] / w.coordinates[j])
			reach := math.Sqrt(float64(l.norm(v))) + math.Abs(c)*math.Sqrt(float64(l.norm(w)))
			if peak, changed = max(peak, reach*reach), true; math.IsNaN(peak) || peak >= module.WideBound/2 {
				return false
			}
			l.subtract(v, int64(c), w)
			for k, x := range w.coordinates {
				v.coordinates[k] -= c * x
			}
		}
		if l.steps += i; !changed {
			return true
		}
		l.mirror(v)
		norm := float64(l.norm(v))
		if norm == 0 {
			clear(v.coordinates)
			return true
		}
		if peak < norm*(1<<20) && math.Abs(floatDot(v.coordinates, v.coordinates)-norm) < drift*norm {
			return true
		}
		l.locate(i)
	}
	return false
}

// reduceFrom reduces a basis that is reduced up to a position, and drops the vectors that become 0.
func (l *lattice) reduceFrom(i int) {
	for i < len(l.basis) && l.spend(0) == nil {
		if !l.sizeReduce(i) || l.norm(l.basis[i]) == 0 {
			l.remove(i)
			continue
		}
		for ; i > 0; i-- {
			v, height := l.basis[i].coordinates, l.basis[i-1].coordinates[i-1]
			if v[i-1]*v[i-1]+v[i]*v[i] >= lovasz*height*height {
				break
			}
			l.swap(i)
		}
		i++
	}
}

// isSaturated reports whether the lattice and the known characters span all virtual characters, but for an index that a
// prime does not divide. The determinant of the Gram matrix is the square of that index.
func (l *lattice) isSaturated(p int) (bool, error) {
	if len(l.basis) < l.missing() {
		return false, nil
	}
	field := module.Field(p)
	span := module.Echelon{Field: field}
	for _, v := range l.basis {
		row := make(module.Vector, len(l.basis))
		for j, w := range l.basis {
			row[j] = field.Residue(l.gram[v.slot][w.slot])
		}
		if err := l.spend(len(row) * len(row)); err != nil {
			return false, err
		}
		if !span.Add(row) {
			return false, nil
		}
	}
	return true, nil
}
