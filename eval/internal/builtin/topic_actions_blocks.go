package builtin

import "permrepl/internal/value"

func blockBuiltins() []Builtin {
	return []Builtin{{
		Name: "is_primitive", Params: oneGroup,
		Summary:  "Whether G is transitive and has no blocks but single points and the whole set.",
		Examples: []Example{{"[is_primitive(D4), is_primitive(D5)]", "[false, true]"}},
		Run:      func(c *Call) (value.Value, error) { return boolResult(c.Group(0).IsPrimitive(c.Ctx)) },
		Explain:  explainIsPrimitive,
	}, {
		Name: "is_block", Params: []Param{arg("G", aGroup), arg("B", aPointList)},
		Summary:  "Whether every element of G takes the set B to itself or to a set disjoint from it.",
		Examples: []Example{{"is_block(D4, {1, 3})", "true"}},
		Run:      func(c *Call) (value.Value, error) { return boolResult(c.Group(0).IsBlock(c.Ctx, c.Points(1))) },
		Explain:  explainIsBlock,
	}, {
		Name: "blocks", Params: []Param{arg("G", aGroup), rest("points", aPoint)},
		Summary: "The block system of a transitive group with the smallest blocks, or the finest that joins the points.",
		Details: "Without points, the blocks have more than one point, ties go to the least partner of point 1, " +
			"and a primitive group gives one block.",
		Examples: []Example{{"blocks(C6)", "[{1, 4}, {2, 5}, {3, 6}]"}, {"blocks(C6, 1, 3)", "[{1, 3, 5}, {2, 4, 6}]"}},
		Run: func(c *Call) (value.Value, error) {
			system, err := blockSystem(c)
			if err != nil {
				return nil, err
			}
			return partition(c, system, true), nil
		},
		Explain: explainBlocks,
	}, {
		Name: "block_systems", Params: oneGroup,
		Summary:  "All block systems of a transitive group but the two trivial ones, by rising block size.",
		Examples: []Example{{"block_systems(D4)", "[[{1, 3}, {2, 4}]]"}},
		Run: func(c *Call) (value.Value, error) {
			systems, err := c.Group(0).BlockSystems(c.Ctx)
			return listResult(systems, err, func(system [][]int) *value.List { return partition(c, system, true) })
		},
	}}
}

// joinedPoints returns the points that a call of blocks is to join.
func joinedPoints(c *Call) []int {
	points, _ := value.AsPoints(c.Rest(1))
	return points
}

func blockSystem(c *Call) ([][]int, error) {
	switch points := joinedPoints(c); len(points) {
	case 0:
		return c.Group(0).Blocks(c.Ctx)
	case 1:
		return nil, c.Blamef(1, "give at least two points to join").WithHint("write blocks(G, 1, 4), or just blocks(G)")
	default:
		return c.Group(0).BlocksJoining(c.Ctx, points...)
	}
}
