package characters

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// ClassData stands for an unknown group, of which only the sizes of the conjugacy classes are given, and perhaps their squares.
type ClassData struct {
	sizes   []*big.Int
	squares []int // by class, counting from 0; or nil
	order   *big.Int
}

// NewClassData checks what every group satisfies. The sizes are positive, and the squares may be nil.
func NewClassData(sizes []*big.Int, squares []int) (*ClassData, error) {
	k := &ClassData{sizes, squares, new(big.Int)}
	for _, size := range sizes {
		k.order.Add(k.order, size)
	}
	if len(sizes) == 0 || !arith.IsOne(sizes[0]) {
		return nil, hint.With(errors.New("the first class is that of the identity, so its size must be 1"), "write class_data([1, 3, 2])")
	}
	if c := slices.IndexFunc(sizes, func(size *big.Int) bool { return !arith.Divides(size, k.order) }); c >= 0 {
		return nil, fmt.Errorf("no group has these classes: the sizes add up to %v, and %v does not divide that", k.order, sizes[c])
	}
	if squares != nil && len(squares) != len(sizes) {
		return nil, fmt.Errorf("there are %s, so the squares need as many positions, not %d", value.Count(len(sizes), "class"), len(squares))
	}
	for c, square := range squares {
		switch {
		case square >= len(sizes):
			return nil, fmt.Errorf("the squares of class %d are put in class %d, and there are only %d", c+1, square+1, len(sizes))
		case c == 0 && square != 0:
			return nil, fmt.Errorf("the square of the identity is in class 1, not %d", square+1)
		case !arith.Divides(sizes[square], sizes[c]): // the centraliser of g lies in that of its square
			return nil, fmt.Errorf("the squares of a class of size %v cannot form one of size %v, which does not divide it", sizes[c], sizes[square])
		}
	}
	return k, nil
}

// Noun implements Value.
func (*ClassData) Noun() string { return "an unknown group's class data" }

func (k *ClassData) arguments() []value.Value {
	args := []value.Value{value.ListOf(k.sizes, value.NewBig)}
	if k.squares != nil {
		args = append(args, value.ListOf(k.squares, value.NewPoint))
	}
	return args
}

// Form implements Value.
func (k *ClassData) Form(context.Context, value.Style) (value.Form, error) {
	return value.Applied{Name: "class_data", Args: k.arguments()}, nil
}

// Fields implements value.Recorded.
func (k *ClassData) Fields(context.Context, value.Style) (value.Record, error) {
	var record value.Record
	for i, arg := range k.arguments() {
		record = append(record, value.Field{Name: []string{"sizes", "squares"}[i], Value: arg})
	}
	return record, nil
}

// GAP implements value.InGAP, with a record.
func (k *ClassData) GAP(ctx context.Context) (value.Form, error) {
	record, err := k.Fields(ctx, value.Style{})
	return value.Inner{Value: record}, err
}

// Remark implements value.Remarked.
func (k *ClassData) Remark(ctx context.Context, _ value.Style) string {
	return "an unknown group of order " + value.Cite(ctx, value.NewBig(k.order))
}

// Order returns that of the unknown group.
func (k *ClassData) Order() *big.Int { return k.order }

// Sizes returns those of the classes. The caller must not change them.
func (k *ClassData) Sizes() []*big.Int { return k.sizes }

func (k *ClassData) compare(other *ClassData) int {
	return cmp.Or(slices.CompareFunc(k.sizes, other.sizes, (*big.Int).Cmp), slices.Compare(k.squares, other.squares))
}

// Family implements value.Ordered.
func (*ClassData) Family() value.Family { return value.AmongOthers }

// CompareTo implements value.Ordered.
func (k *ClassData) CompareTo(_ *value.Comparer, other value.Value) int {
	return k.compare(other.(*ClassData))
}
