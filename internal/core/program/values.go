package program

import (
	"context"
	"slices"
	"sync"

	"permrepl/internal/core/perm"
)

// Monoid is what the generators are sent to. Its products have the first factor acting first.
type Monoid[T any] struct {
	One   T
	Times func(ctx context.Context, a, b T) (T, error)
	Equal func(a, b T) bool
}

// Values is a program run on images of its generators. It keeps the lines that it has needed, and is safe for concurrent use.
type Values[T any] struct {
	Monoid[T]
	program *Program

	mutex sync.Mutex
	known map[line]T
}

// Run returns the values of a program on one image for each generator. It does no work until asked.
func Run[T any](p *Program, in Monoid[T], images []T) *Values[T] {
	v := &Values[T]{Monoid: in, program: p, known: map[line]T{0: in.One}}
	for k, image := range images {
		v.known[line(k+1)] = image
	}
	return v
}

// At returns the image of an element of the group.
func (v *Values[T]) At(ctx context.Context, x perm.Perm) (T, error) {
	images := slices.Clone(v.program.base)
	for i, b := range images {
		images[i] = int32(x.Image(int(b)))
	}
	v.mutex.Lock()
	defer v.mutex.Unlock()
	return v.product(ctx, v.program.spell(images))
}

// IsHomomorphism reports whether the images satisfy the relations of the group.
func (v *Values[T]) IsHomomorphism(ctx context.Context) (bool, error) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	for left, right := range v.program.relations() {
		a, err := v.product(ctx, left)
		if err != nil {
			return false, err
		}
		if b, err := v.product(ctx, right); err != nil || !v.Equal(a, b) {
			return false, err
		}
	}
	return true, nil
}

func (v *Values[T]) product(ctx context.Context, w word) (T, error) {
	product, started := v.One, false
	for _, l := range w {
		if l == 0 {
			continue
		}
		factor, err := v.value(ctx, l)
		if err == nil && started {
			factor, err = v.Times(ctx, product, factor)
		}
		if err != nil {
			return v.One, err
		}
		product, started = factor, true
	}
	return product, ctx.Err()
}

func (v *Values[T]) value(ctx context.Context, l line) (T, error) {
	value, known := v.known[l]
	if known {
		return value, nil
	}
	value, err := v.product(ctx, v.program.lines[l][:])
	if err == nil {
		v.known[l] = value
	}
	return value, err
}
