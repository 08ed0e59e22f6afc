package irreducible

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/representation"
)

// countdown is a context that ends once it has been looked at so many times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// Wherever the work is interrupted, it gives that error or else the right answer.
func TestInterrupts(t *testing.T) {
	whole := t.Context()
	pairs := func(f *finite.Field) *rep {
		r := must(representation.OfAction(whole, group.Alternating(5), f, 5, func(x perm.Perm) perm.Perm { return x }))
		return must(r.Tensor(whole, r))
	}
	exact, modular := pairs(nil), pairs(must(finite.New(whole, 4)))
	for name, count := range map[string]func(context.Context) (int, error){
		"subspaces": func(ctx context.Context) (int, error) {
			all, err := Subspaces(ctx, exact, true)
			return len(all), err
		},
		"factors": func(ctx context.Context) (int, error) {
			all, err := modular.ModularFactors(ctx)
			return len(all), err
		},
		"maps": func(ctx context.Context) (int, error) {
			all, err := modular.Intertwiners(ctx, modular)
			return len(all), err
		},
		"summands": func(ctx context.Context) (int, error) {
			one, err := modular.IsIndecomposable(ctx)
			return map[bool]int{true: 1}[one], err
		},
	} {
		want := must(count(whole))
		for looks := int64(0); ; looks += 1 + looks/4 {
			ctx := &countdown{Context: whole}
			ctx.left.Store(looks)
			got, err := count(ctx)
			if err == nil && got == want {
				break
			} else if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, interrupted at look %d: got %d and %v, want %d", name, looks, got, err, want)
			}
		}
	}
}
