// Package actions lets a group act on values of any kind, through a function.
package actions

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Action is a group acting on values through a function. It numbers the points as it meets them. One goroutine uses it.
type Action struct {
	group   *value.Group
	style   value.Style
	act     func(ctx context.Context, g, x value.Value) (value.Value, error)
	trusted bool // act is known to be an action

	points []value.Value
	places *value.Dictionary // of the points
	editor *value.Editor
	keyed  map[string]int // the places of those that are Keyed
	key    []byte
	images []perm.Perm // of the points so far, under each generator
}

// New returns the action in which g takes x to act(g, x).
func New(g *value.Group, s value.Style, act value.Callable) *Action {
	return newAction(g, s, func(ctx context.Context, g, x value.Value) (value.Value, error) {
		y, err := act.Call(ctx, []value.Value{g, x})
		if y == nil && err == nil {
			err = errors.New("the action gives no value")
		}
		return y, err
	})
}

// Trusted is New for a function that is known to be an action.
func Trusted(g *value.Group, act func(ctx context.Context, g, x value.Value) (value.Value, error)) *Action {
	a := newAction(g, value.Style{}, act)
	a.trusted = true
	return a
}

func newAction(g *value.Group, s value.Style, act func(ctx context.Context, g, x value.Value) (value.Value, error)) *Action {
	places, _ := value.NewDictionary(context.Background(), nil) // there is nothing to compare
	return &Action{group: g, style: s, act: act, places: places, editor: &value.Editor{}, keyed: map[string]int{},
		images: make([]perm.Perm, len(g.Generators()))}
}

// Keyed is a value that only values of its own type are equal to, and that is quickly found by a key.
type Keyed interface{ AppendKey(key []byte) []byte }

// position returns the number of a point. One that is new gets the next if add is set, and otherwise -1.
func (a *Action) position(ctx context.Context, x value.Value, add bool) (int, error) {
	if own, ok := x.(Keyed); ok {
		a.key = own.AppendKey(a.key[:0])
		if i, found := a.keyed[string(a.key)]; found {
			return i, nil
		} else if !add {
			return -1, nil
		}
		a.keyed[string(a.key)], a.points = len(a.points), append(a.points, x)
		return len(a.points) - 1, limit.Items.Check(len(a.points))
	}
	slot, err := a.places.Slot(ctx, x)
	if slot.Item != nil {
		i, _ := slot.Item.(value.Int).Small()
		return i, nil
	}
	if !add || err != nil {
		return -1, err
	}
	a.places, a.points = slot.Put(a.editor, value.NewInt(len(a.points))).(*value.Dictionary), append(a.points, x)
	return len(a.points) - 1, limit.Items.Check(len(a.points))
}

// start returns x as the identity gives it back: in the group's terms, if it was plain data.
func (a *Action) start(ctx context.Context, x value.Value) (value.Value, error) {
	identity := a.group.Domain.Element(perm.Identity(a.group.Degree()))
	y, err := a.act(ctx, identity, x)
	if err != nil || a.trusted {
		return y, err
	}
	if same, err := value.Alike(ctx, y, x); same || err != nil {
		return y, err
	}
	return nil, fmt.Errorf("this is not an action: the identity, %s, takes %s to %s", value.Cite(ctx, identity), value.Cite(ctx, x), value.Cite(ctx, y))
}

// Orbit adds the orbit of x to the points, and returns it. It returns nothing if x is a point already.
func (a *Action) Orbit(ctx context.Context, x value.Value) ([]value.Value, error) {
	first := len(a.points)
	x, err := a.start(ctx, x)
	if err == nil {
		_, err = a.position(ctx, x, true)
	}
	if err == nil {
		err = a.follow(ctx, first, true)
	}
	return a.points[first:], err
}

// On makes the items the points, in their order. The group must permute them.
func (a *Action) On(ctx context.Context, items []value.Value) error {
	for i, x := range items {
		x, err := a.start(ctx, x)
		if err != nil {
			return err
		}
		if j, err := a.position(ctx, x, true); err != nil {
			return err
		} else if j != i {
			return fmt.Errorf("%s appears twice, so it has no one position", value.Cite(ctx, x))
		}
	}
	return a.follow(ctx, 0, false)
}

// follow finds the images of the points from first on.
func (a *Action) follow(ctx context.Context, first int, add bool) error {
	order, err := a.group.Order(ctx)
	gens := a.group.Gens()
	for i := first; i < len(a.points) && err == nil; i++ {
		if add && order.Cmp(big.NewInt(int64(i-first))) <= 0 {
			return fmt.Errorf("this is not an action: it takes %s to more places than the group has elements", value.Cite(ctx, a.points[first]))
		}
		for k := 0; k < len(gens) && err == nil; k++ {
			var j int
			j, err = a.image(ctx, gens[k], i, add)
			a.images[k] = append(a.images[k], int32(j))
		}
	}
	return err
}

func (a *Action) image(ctx context.Context, g value.Value, point int, add bool) (int, error) {
	y, err := a.act(ctx, g, a.points[point])
	if err != nil {
		return 0, err
	}
	j, err := a.position(ctx, y, add)
	if j < 0 && err == nil {
		return 0, fmt.Errorf("%s takes %s to %s, which is not in the list", value.Cite(ctx, g), value.Cite(ctx, a.points[point]), value.Cite(ctx, y))
	}
	return j, errors.Join(err, ctx.Err())
}

// Stabilizer returns that of the first point.
func (a *Action) Stabilizer(ctx context.Context) (value.Value, error) {
	onto, err := a.Map(ctx)
	if err != nil {
		return nil, err
	}
	return FirstStabilizer(ctx, a.group, onto)
}

// FirstStabilizer returns that of the first point in an action of g.
func FirstStabilizer(ctx context.Context, g *value.Group, onto *group.Hom) (value.Value, error) {
	h, err := onto.Image().Stabilizer(ctx, 0)
	if err == nil {
		h, err = onto.PreimageGroup(ctx, h)
	}
	if err != nil {
		return nil, err
	}
	return g.Computed(ctx, h.Tidy())
}
