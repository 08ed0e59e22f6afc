package normal

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/result"
	"permrepl/internal/structure/iso"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

func isomorphism(c *builtin.Call) (value.Value, error) {
	verdict, err := iso.Decide(c.Ctx, c.Group(0), c.Group(1))
	if err != nil {
		return nil, err
	}
	if verdict.Map == nil {
		failure := builtin.Failf("the groups are not isomorphic").WithHint("is_isomorphic(G, H) asks without an error")
		if d := verdict.Difference; d != nil {
			failure = failure.WithHint("%s: %s against %s", d.Property, value.Shorten(d.First, builtin.BriefLength), value.Shorten(d.Second, builtin.BriefLength))
		}
		return nil, failure
	}
	return result.Value(maps.NewIsomorphism(c.Ctx, c.Style(), c.Arg(0).(*value.Group), c.Arg(1).(*value.Group), verdict.Map))
}
