package note

import "permrepl/internal/value/matrices"

// doubtRank looks at the rank of a permutation, which may be one that stands for a matrix.
func doubtRank(c Answer) error {
	if matrices.IsLinear(c.Domain) {
		return c.Note(c, "rank of a matrix", "this is the rank of a permutation, its place among all of them; for that of the matrix, write rank(matrix(%s))",
			c.Quote(c.Args[0]))
	}
	return doubtDegree(c, "degree(G)")
}
