package eval_test

import "fmt"

func init() {
	valueKinds = append(valueKinds,
		"representations(A5)[2]", "representations(S1)[1]", "representations(Q8)[5]", "representation(Z4, [E(4)])",
		"permutation_representation(D4, GF(4))", "regular_representation(Z2 x Z2)", "representations(S4 / V4)[3]",
		"representation(SL(2, GF(3)), generators(SL(2, GF(3))))",
		"group_algebra(S3)", "group_algebra(Z4)(1) - E(3)", "(1 + sqrt(5)) / 2 * group_algebra(S3)((1 2)) - 1/3", "0 * group_algebra(Q8)(i)",
		"class_data([1, 3, 2], [1, 1, 3])", "class_function(class_data([1, 1, 1]), [1, E(3), E(3)^2])",
	)
	gapQuestions = append(gapQuestions, complexQuestions...)
	for _, q := range []int{2, 3, 4, 5} {
		for _, question := range modularQuestions {
			gapQuestions = append(gapQuestions, [2]string{fmt.Sprintf(question[0], q), fmt.Sprintf(question[1], q)})
		}
	}
}

// complexQuestions are answered here from matrices, and by GAP from its characters.
var complexQuestions = [][2]string{
	{"if |G| > 3000 then 0 else sort([[degree(r), dimension(nullspace(r(x) - r(e))), len(intertwiners(restrict(r, H), restrict(r, H)))] " +
		"for r in representations(G)])",
		"UpTo(3000, G, G -> SortedList(List(Irr(G), c -> [c[1], Sum(Group(x), g -> g^c) / Order(x), Norm(RestrictedClassFunction(c, H))])))"},
	{"if |H| > 50000 then 0 else [dimension(W) for W in irreducible_subspaces(permutation_representation(H))]",
		"UpTo(50000, H, H -> SortedList(Concatenation(List(Irr(H), c -> ListWithIdenticalEntries(" +
			"ScalarProduct(c, PermutationCharacter(H, [1..n], OnPoints)), c[1])))))"},
	{`if |H| > 50000 then 0 else len(irreducible_subspaces(permutation_representation(H), "real"))`,
		"UpTo(50000, H, H -> Sum(Irr(H), c -> ScalarProduct(c, PermutationCharacter(H, [1..n], OnPoints)) / " +
			"[2, 2, 1][2 + Indicator(CharacterTable(H), [c], 2)[1]]))"},
	{"if |H| > 50000 then 0 else [inner_product(f(permutation_character(H), 3), 1) for f in [symmetric_power, exterior_power]]",
		"UpTo(50000, H, H -> List([SymmetricParts, AntiSymmetricParts], f -> ScalarProduct(TrivialCharacter(H), " +
			"f(CharacterTable(H), [PermutationCharacter(H, [1..n], OnPoints)], 3)[1])))"},
}

// modularQuestions have the size of the field for %[1]d.
var modularQuestions = [][2]string{
	{"[degree(f) for f in composition_factors(exterior_square(permutation_representation(G, GF(%[1]d))))]",
		"SortedList(List(MTX.CompositionFactors(WedgeGModule(" + gapModule + ")), MTX.Dimension))"},
	{"[[len(intertwiners(r, r)), is_indecomposable(r), len([f for f in composition_factors(r) if is_equivalent(f, dual(f))])] " +
		"for r in [permutation_representation(G, GF(%[1]d))]]",
		"List([" + gapModule + "], m -> [Length(MTX.BasisModuleEndomorphisms(m)), MTX.IsIndecomposable(m), " +
			"Number(MTX.CompositionFactors(m), f -> MTX.IsomorphismModules(f, DualGModule(f)) <> fail)])"},
}

const gapModule = "GModuleByMats(List(Concatenation([()], GeneratorsOfGroup(G)), g -> PermutationMat(g, n, GF(%[1]d))), GF(%[1]d))"
