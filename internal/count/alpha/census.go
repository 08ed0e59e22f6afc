package alpha

// census counts the monomials of a basis by [size][weight] without listing them, so that a run which cannot fit in
// memory is refused at once.
type census [][]int64

func newCensus(n int, classes []class) census {
	counts := make(census, n/2+1) // a size is never above its weight
	for size := range counts {
		counts[size] = make([]int64, n+1-size)
	}
	counts[0][0] = 1
	for _, c := range classes {
		for size := c.length; size < len(counts); size++ {
			for weight := c.weight; weight <= n-size; weight++ {
				counts[size][weight] += counts[size-c.length][weight-c.weight]
			}
		}
	}
	return counts
}

func (c census) monomials() (total int64) {
	for _, row := range c {
		for _, count := range row {
			total += count
		}
	}
	return total
}

// coefficients returns the sum of the spans of all pairs of monomials. A pair has a coefficient at x^(n-room) if
// both sizes are at most room and the weights add up to at most n-room.
func coefficients(n int, a, b census) (total int64) {
	smallA, smallB := make([]int64, n+1), make([]int64, n+1) // by weight, the monomials of size at most room
	for room := range n + 1 {
		var lightB int64
		for weight := 0; room < len(a) && weight <= n-room; weight++ {
			smallA[weight] += a[room][weight]
			smallB[weight] += b[room][weight]
		}
		for weight := range n - room + 1 {
			lightB += smallB[weight]
			total += lightB * smallA[n-room-weight]
		}
	}
	return total
}

// halfCoefficients is coefficients(n, c, c) with the pairs (A, B) and (B, A) counted once.
func halfCoefficients(n int, c census) int64 {
	total := coefficients(n, c, c)
	for size, row := range c {
		for weight, count := range row {
			g := grade{int32(weight), int32(size)}
			total += count * int64(max(span(n, g, g), 0))
		}
	}
	return total / 2
}
