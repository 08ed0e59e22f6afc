package smallgroups

import (
	"errors"
	"fmt"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/result"
	"permrepl/internal/catalog/small"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

const standardNumbers = "The standard numbers are those of Besche, Eick and O'Brien's library, which papers, GAP, Magma and the LMFDB share."

func smallGroup(c *builtin.Call, order, number int) (value.Value, error) {
	g, err := small.ByStandard(c.Ctx, order, number)
	if _, tooHigh := errors.AsType[*small.NumberError](err); tooHigh && c.Has(1) {
		return nil, c.Blame(1, err)
	}
	return result.Group(g, err)
}

func smallGroupOfID(c *builtin.Call) (value.Value, error) {
	items, _ := value.Listed(c.Arg(0))
	var id []int
	for _, item := range items {
		if n, ok := item.(value.Int); ok && n.Sign() > 0 {
			k, _ := n.Small()
			id = append(id, k)
		}
	}
	if len(items) != 2 || len(id) != 2 {
		return nil, c.Blamef(0, "the list holds two positive integers: an order and a number").WithHint("write small_group(24, 12)")
	}
	return smallGroup(c, id[0], id[1])
}

// standardPlace returns the place of the argument among our groups, and its standard number.
func standardPlace(c *builtin.Call) (small.Place, int, error) {
	if _, err := c.Group(0).OrderWithin(c.Ctx, limit.StandardNumbers); err != nil {
		return small.Place{}, 0, err
	}
	place, err := small.Identify(c.Ctx, c.Group(0))
	if err != nil {
		return place, 0, err
	}
	number, err := place.Standard()
	return place, number, err
}

func idGroup(c *builtin.Call) (value.Value, error) {
	place, number, err := standardPlace(c)
	if err != nil {
		return nil, err
	}
	return value.NewList(value.NewBig(place.Order), value.NewInt(number)), nil
}

func explainIDGroup(c *builtin.Call) (*value.Report, error) {
	place, number, err := standardPlace(c)
	if err != nil {
		return nil, err
	}
	return explainPlace(c, place, fmt.Sprintf("small_group(%v, %d)", place.Order, number))
}
