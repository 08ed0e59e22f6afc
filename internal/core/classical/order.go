package classical

import (
	"math"
	"math/big"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/limit"
)

// Order returns the order of the group. By Witt's theorem it counts the bases on which the form looks the same.
func (k Kind) Order() *big.Int {
	n, m, q := k.Dimension, k.Dimension/2, k.Q
	order, index := big.NewInt(1), 1
	times := func(power, less int) { // q^power - less
		order.Mul(order, new(big.Int).Sub(arith.IntPow(q, power), big.NewInt(int64(less))))
	}
	switch k.Form {
	case Linear, Unitary:
		twist := map[Form]int{Linear: 1, Unitary: -1}[k.Form]
		times(n*(n-1)/2, 0)
		for i, less := 1, twist; i <= n; i, less = i+1, less*twist {
			times(i, less)
		}
		if k.Part != General {
			index = q - twist
		}
	default:
		if k.Sign != 0 {
			times(m, k.Sign)
			times(m*(m-1), 0)
			m--
		} else {
			times(m*m, 0)
		}
		for i := 1; i <= m; i++ {
			times(2*i, 1)
		}
		if k.Form == Orthogonal && (q%2 == 1 || n%2 == 0) {
			order.Lsh(order, 1)
			index = k.orthogonalIndex()
		}
	}
	return order.Quo(order, big.NewInt(int64(index)))
}

// orthogonalIndex returns the index in a general orthogonal group that has reflections outside Omega.
func (k Kind) orthogonalIndex() int {
	index := 1
	if k.Part >= Special && k.Q%2 == 1 {
		index *= 2
	}
	if k.Part == Omega && k.Dimension > 1 {
		index *= 2
	}
	return index
}

// anisotropic returns the dimension of what is left of the space beside its hyperbolic planes.
func (k Kind) anisotropic() int {
	if k.Sign == -1 {
		return 2
	}
	return k.Dimension % 2
}

// checkSize refuses a group that would move too many vectors or lines. A form that takes q values takes each on about one
// vector in q, and each orbit of a unit vector has one value.
func (k Kind) checkSize(projective bool) error {
	q, n, orbits := float64(k.Q), float64(k.Dimension), float64(1+k.anisotropic())
	scalars := q - 1
	if k.Form == Unitary {
		scalars = q*q - 1
	}
	var points float64
	switch {
	case k.Dimension == 1 && (k.Part != General || k.Form == Orthogonal):
	case k.Form == Linear || k.Form == Symplectic:
		points, orbits = math.Pow(q, n)-1, 1
	case k.Form == Unitary && k.Dimension == 2 && k.Part == Special && !projective:
		points = scalars
	case k.Form == Unitary:
		points = math.Pow(q, 2*n-1)
	case k.Dimension == 2:
		points, orbits, scalars = q, 2, 2
	default:
		points = math.Pow(q, n-1)
	}
	if projective {
		points /= scalars
	} else {
		points *= orbits
	}
	return checkPoints(points, k.Dimension)
}

func checkPoints(points float64, dimension int) error {
	if points > float64(limit.ClassicalPoints.Max) {
		return limit.ClassicalPoints.Exceeded()
	}
	const bytesForEach = 100 // coordinate: in the vectors, and in a level of the chain
	return limit.Reserve(points * float64(dimension) * bytesForEach)
}
