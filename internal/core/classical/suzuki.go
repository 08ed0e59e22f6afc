package classical

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/group"
	"permrepl/internal/core/matrix"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Suzuki returns Sz(q) as it permutes the q^2 + 1 points of Tits's ovoid: (0, 0, 0, 1), and the (1, x, y, z) with
// z = xy + x^(σ+2) + y^σ, where σ twice is squaring. For q > 2 the projective maps that keep the ovoid are the whole group.
func Suzuki(ctx context.Context, q int) (*group.Group, error) {
	degree := bits.TrailingZeros(uint(q))
	if q < 2 || q != 1<<degree || degree%2 == 0 {
		return nil, fmt.Errorf("Sz(q) needs an odd power of 2, such as 8 or 32, and %d is none", q)
	}
	if err := checkPoints(float64(q)*float64(q)+1, 4); err != nil {
		return nil, err
	}
	f, err := finite.New(ctx, q)
	if err != nil {
		return nil, err
	}
	sigma := 1 << (degree/2 + 1)
	gens, err := onOvoid(ctx, f, sigma, []Matrix{
		{{1, 0, 0, 0}, {1, 1, 0, 0}, {0, 1, 1, 0}, {1, 1, 1, 1}}, // (x, y) -> (x + 1, y + x)
		{{1, 0, 0, 0}, {0, f.Exp(1), 0, 0}, {0, 0, f.Exp(sigma + 1), 0}, {0, 0, 0, f.Exp(sigma + 2)}},
		{{0, 0, 0, 1}, {0, 0, 1, 0}, {0, 1, 0, 0}, {1, 0, 0, 0}},
	})
	if err != nil {
		return nil, err
	}
	points, order := q*q+1, arith.IntPow(q, 2)
	if q == 2 {
		return group.New(points, gens...), nil
	}
	return attaining(ctx, points, gens, order.Mul(order, big.NewInt(int64(points*(q-1)))))
}

// onOvoid returns the permutations of the ovoid that some matrices give, once it has proved that it is one of their orbits.
func onOvoid(ctx context.Context, f *finite.Field, sigma int, gens []Matrix) ([]perm.Perm, error) {
	lines, err := matrix.OnSubspace(linear.Finite(ctx, f), gens, Matrix{{1, 0, 0, 0}}, limit.ModularVectors)
	if err != nil {
		return nil, err
	}
	inside := 0
	for i := range lines.Degree() {
		v := lines.Vector(i)
		if x, y := v[1], v[2]; v[0] == 1 && v[3] == f.Mul(x, y)^f.Pow(x, sigma+2)^f.Pow(y, sigma) || v[0]|x|y == 0 {
			inside++
		}
	}
	if inside != f.Q*f.Q+1 || lines.Degree() != inside {
		return nil, errUnproved
	}
	return perm.NonIdentity(lines.Generators()), nil
}
