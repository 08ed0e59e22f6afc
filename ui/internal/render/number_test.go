package render

import (
	"math/big"
	"strings"
	"testing"
)

func TestAbridgedNumbersKeepTheirTrueEnds(t *testing.T) {
	d := plainPage().drawer(t.Context())
	for _, base := range []int64{2, -3, 10, -10, 99} {
		for exponent := int64(301); exponent < 2000; exponent += 97 {
			for offset := int64(-1); offset <= 1; offset++ {
				n := new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
				full := n.Add(n, big.NewInt(offset)).String()
				digits := len(strings.TrimPrefix(full, "-"))
				want := full[:len(full)-digits+18] + "…" + full[len(full)-18:] + " (" + counted(digits, "digit") + ")"
				if got := d.integer(n, 80); got != want {
					t.Fatalf("%d^%d%+d is %s, want %s", base, exponent, offset, got, want)
				}
			}
		}
	}
}
