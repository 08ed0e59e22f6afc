package linear

import "slices"

// Zeros returns the vector 0 of length n.
func Zeros[T any](r Ring[T], n int) []T { return slices.Repeat([]T{r.Of(0)}, n) }

// Unit returns the i-th unit vector of length n.
func Unit[T any](r Ring[T], n, i int) []T {
	v := Zeros(r, n)
	v[i] = r.Of(1)
	return v
}

// Scaled returns c v.
func Scaled[T any](r Ring[T], c T, v []T) []T {
	multiple := Zeros(r, len(v))
	r.AddMultiple(multiple, c, v)
	return multiple
}

// Leading returns the place of the first entry that is not 0, or -1.
func Leading[T any](r Ring[T], v []T) int {
	for i, a := range v {
		if !r.IsZero(a) {
			return i
		}
	}
	return -1
}

// AppendKey appends bytes that tell v from every other vector of its length.
func AppendKey[T any](r Ring[T], key []byte, v []T) []byte {
	for _, a := range v {
		key = r.AppendKey(key, a)
	}
	return key
}

// Combination returns the sum of the c[i] rows[i], which have length n.
func Combination[T any](r Ring[T], c []T, rows Matrix[T], n int) []T {
	sum := Zeros(r, n)
	for i, row := range rows {
		if !r.IsZero(c[i]) {
			r.AddMultiple(sum, c[i], row)
		}
	}
	return sum
}
