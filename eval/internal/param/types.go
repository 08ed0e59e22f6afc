package param

import (
	"context"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// The types of plain data. A builtin.Call has an accessor for each.
var (
	Anything   = Kind[value.Value]("a value")
	Integer    = Type{Noun: "an integer", Accepts: value.Is[value.Int], Numeric: true}
	Natural    = AtLeast(0)
	Positive   = AtLeast(1)
	Degree     = Natural.Within(limit.Degree)
	Prime      = Type{Noun: "a prime", Accepts: value.Is[value.Int], Refine: checkPrime, Numeric: true}
	Text       = Kind[value.Text]("a text")
	Collection = Type{Noun: "a list, set or group", Accepts: value.CanBeListed, Refine: value.AsCollection}
	CycleType  = Type{Noun: "a list of cycle lengths", Accepts: value.Is[*value.List], Refine: checkCycleType}
	Function   = Type{Noun: "a function", Accepts: isFunction}
	Table      = Kind[*value.Table]("a table")
	Graph      = Kind[*value.Graph]("a graph")
)

// The types whose arguments meet in one domain: groups and elements of any kind, and the points that they permute.
var (
	Group       = Type{Noun: "a group", Accepts: value.CanBeGroup, Refine: toGroup, Reading: value.ReadGroup}
	Element     = Type{Noun: "a permutation", Accepts: value.IsElement, Reading: value.ReadElements}
	ElementList = Type{Noun: "a list or set of permutations", Accepts: isElementList, Reading: value.ReadGroup}

	// PermGroup and Perm are for questions about points.
	PermGroup = Type{Noun: "a group", Accepts: value.CanBeGroup, Refine: toGroup, Reading: value.ReadGroup, NeedsPoints: true}
	Perm      = Type{Noun: "a permutation", Accepts: value.IsElement, Reading: value.ReadElements, NeedsPoints: true}

	Point     = Type{Noun: "a point", Accepts: value.Is[value.Int], Refine: checkPoint, Numeric: true, Reading: value.ReadPoints}
	PointList = Type{Noun: "a list or set of points", Accepts: value.Is[value.Collection], Refine: checkPoints, Reading: value.ReadPoints}

	Object           = Type{Noun: "a point, an element or a subgroup, or a set or list of them", Accepts: isObject, Refine: checkObject, Reading: value.ReadPoints}
	ObjectList       = Type{Noun: "a list or set", Accepts: value.Is[value.Collection], Refine: checkObjects, Reading: value.ReadPoints}
	ObjectCollection = Type{Noun: Collection.Noun, Accepts: value.Is[value.Collection], Reading: value.ReadPoints}
)

// The types of a group and an element that have nothing to do with the other arguments, and keep their own terms.
var (
	AnyGroup   = Type{Noun: "a group", Accepts: value.CanBeGroup, Refine: toGroup}
	AnyElement = Type{Noun: "a permutation", Accepts: value.IsElement}
)

// The parameter lists that several topics share.
var (
	OneGroup     = List{Required("G", Group)}
	OnePermGroup = List{Required("G", PermGroup)}
	TwoGroups    = List{Required("G", Group), Required("H", Group)}
	TwoAnyGroups = List{Required("G", AnyGroup), Required("H", AnyGroup)}
)

func isFunction(v value.Value) bool {
	return value.Is[value.Callable](v) && !value.Is[*value.Group](v) && !value.IsElement(v)
}

func isElementList(v value.Value) bool {
	items, listed := value.Listed(v)
	return listed && value.FirstNot(items, value.IsElement) == nil
}

func toGroup(ctx context.Context, v value.Value) (value.Value, error) {
	g, err := value.AsGroup(ctx, v)
	if g == nil {
		return nil, err
	}
	return g, nil
}

func checkPrime(ctx context.Context, v value.Value) (value.Value, error) {
	prime, err := arith.IsPrime(ctx, v.(value.Int).Big())
	if err == nil && !prime {
		err = Requirement("must be a prime, not " + brief(ctx, v))
	}
	return v, err
}

func checkPoint(_ context.Context, v value.Value) (value.Value, error) {
	_, err := value.AsPoint(v)
	return v, err
}

func checkPoints(_ context.Context, v value.Value) (value.Value, error) {
	items, ok := value.Listed(v)
	if !ok {
		return nil, nil
	}
	_, err := value.AsPoints(items)
	return v, err
}

func checkCycleType(ctx context.Context, v value.Value) (value.Value, error) {
	total := 0
	for _, item := range v.(*value.List).Items() {
		length, ok := value.AsInt(item)
		if !ok || length.Sign() <= 0 {
			return nil, Requirement("must list cycle lengths, which are positive integers, but it holds " + brief(ctx, item))
		}
		n, _ := length.Small()
		if total += min(n, limit.Degree.Max+1); total > limit.Degree.Max {
			return nil, limit.Degree.Exceeded()
		}
	}
	return value.ListOf(v.(*value.List).Items(), value.AsNumber), nil
}

func isObject(v value.Value) bool {
	return value.Is[value.Collection](v) || value.Is[value.Int](v) || value.Is[value.Integral](v) || value.IsElement(v)
}

// checkObjects lists a group, whose items are its elements.
func checkObjects(ctx context.Context, v value.Value) (value.Value, error) {
	if unlisted, ok := v.(value.PermCollection); ok {
		return value.SetOf(ctx, unlisted)
	}
	return checkObject(ctx, v)
}

func checkObject(ctx context.Context, v value.Value) (value.Value, error) {
	items, listed := value.Listed(v)
	if !listed && !value.IsPerm(v) && !value.Is[value.PermCollection](v) {
		return checkPoint(ctx, v)
	}
	for _, item := range items {
		if _, err := checkObject(ctx, item); err != nil {
			return nil, err
		}
	}
	return v, ctx.Err()
}
