package task

import "context"

// Map applies f to each item in turn, and stops at the first error.
func Map[T, U any](ctx context.Context, items []T, f func(context.Context, T) (U, error)) ([]U, error) {
	results := make([]U, len(items))
	for i, item := range items {
		var err error
		if results[i], err = f(ctx, item); err != nil {
			return nil, err
		}
	}
	return results, ctx.Err()
}
