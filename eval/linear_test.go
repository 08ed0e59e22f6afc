package eval_test

func init() {
	valueKinds = append(valueKinds,
		"GF(9)", "w9^3", "GF(7)(3)", "{w16^5, w4^2, GF(4)(0)}", "<w9^2>", "matrix([[w4, 1], [0, 1]])", "matrix([[1, 1], [0, 1]], GF(3))",
		"span([[2, E(3), 0], [0, 0, 1/2]])", "span([[w4, 1]])", "nullspace(identity_matrix(2, GF(3)))", "SU(2, 2)", "center(GL(2, GF(4)))")
	unreachableKinds = append(unreachableKinds, "power")
	groupKinds = append(groupKinds, "G = GU(2, 2)", "G = <w25^2>")
}
