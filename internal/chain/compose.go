package chain

// compose sets dst[i] to q[p[i]]. dst may be p, but not q.
func compose(dst, p, q []int32) {
	dst = dst[:len(p)]
	for i, x := range p {
		dst[i] = q[x]
	}
}
