package linear

import (
	"context"
	"math/big"

	"permrepl/internal/algebra/arith"
)

// ExactPower is Power, and refuses at once most powers whose entries would be past the limit on digits. The trace of the
// j-th power bounds the largest eigenvalue below, in size and at each prime of its denominator, and so the k-th power.
func ExactPower(ctx context.Context, m Matrix[Number], k *big.Int) (Matrix[Number], error) {
	const trial = 6 // the trace is that of the power 2^trial
	e := &exact{ctx: ctx}
	if k.BitLen() > 3*trial {
		if trace, rational := m.Power(e, big.NewInt(1<<trial)).Trace(e).Rat(); rational && trace.Sign() != 0 {
			below := arith.Log2(trace.Denom())
			bits := max(below, arith.Log2(trace.Num())-below-arith.Log2(big.NewInt(int64(len(m)))))
			if exponent, _ := k.Float64(); bits > 1 {
				e.keep(nil, arith.CheckBits(bits*exponent/(1<<trial)))
			}
		}
	}
	power := m.Power(e, k)
	return power, e.Err()
}
