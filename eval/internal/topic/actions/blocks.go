package actions

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/value"
)

func blockBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "is_primitive", Notes: note.MovedPoints, Params: param.OnePermGroup,
		Summary:  "Whether G is transitive and has no blocks but single points and the whole set.",
		Examples: []builtin.Example{{"[is_primitive(D4), is_primitive(D5)]", "[false, true]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bool(c.Group(0).IsPrimitive(c.Ctx)) },
		Explain:  explainIsPrimitive,
	}, {
		Name: "is_block", Params: param.List{param.Required("G", param.PermGroup), param.Required("B", param.PointList)},
		Summary:  "Whether every element of G takes the set B to itself or to a set disjoint from it.",
		Examples: []builtin.Example{{"is_block(D4, {1, 3})", "true"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bool(c.Group(0).IsBlock(c.Ctx, c.Points(1))) },
		Explain:  explainIsBlock,
	}, {
		Name: "blocks", Notes: note.Unordered, Answer: builtin.Points, Params: param.List{param.Required("G", param.PermGroup), param.Rest("points", param.Point)},
		Summary: "The block system of a transitive group with the smallest blocks, or the finest that joins the points.",
		Details: "Without points, the blocks have more than one point, ties go to the least partner of point 1, " +
			"and a primitive group gives one block.",
		Examples: []builtin.Example{{"blocks(C6)", "[{1, 4}, {2, 5}, {3, 6}]"}, {"blocks(C6, 1, 3)", "[{1, 3, 5}, {2, 4, 6}]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			system, err := blockSystem(c)
			if err != nil {
				return nil, err
			}
			return partition(c, system, true), nil
		},
		Explain: explainBlocks,
	}, {
		Name: "block_systems", Answer: builtin.Points, Params: param.OnePermGroup,
		Summary:  "All block systems of a transitive group but the two trivial ones, by rising block size.",
		Examples: []builtin.Example{{"block_systems(D4)", "[[{1, 3}, {2, 4}]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			systems, err := c.Group(0).BlockSystems(c.Ctx)
			return result.List(systems, err, func(system [][]int) *value.List { return partition(c, system, true) })
		},
	}}
}

// joinedPoints returns the points that a call of blocks is to join.
func joinedPoints(c *builtin.Call) []int {
	points, _ := value.AsPoints(c.Rest(1))
	return points
}

func blockSystem(c *builtin.Call) ([][]int, error) {
	switch points := joinedPoints(c); len(points) {
	case 0:
		return c.Group(0).Blocks(c.Ctx)
	case 1:
		return nil, c.Blamef(1, "give at least two points to join").WithHint("write blocks(G, 1, 4), or just blocks(G)")
	default:
		return c.Group(0).BlocksJoining(c.Ctx, points...)
	}
}
