package presentation

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
)

// AbelianInvariants returns the orders of the cyclic factors of the largest abelian quotient: 0 for each infinite one,
// and then prime powers in rising order.
func (p Presentation) AbelianInvariants(ctx context.Context) ([]*big.Int, error) {
	diagonal, err := diagonalise(ctx, p.exponentSums())
	if err != nil {
		return nil, err
	}
	var invariants []*big.Int
	for range p.Generators - len(diagonal) {
		invariants = append(invariants, new(big.Int))
	}
	for _, d := range diagonal {
		powers, err := arith.Factor(ctx, d)
		if err != nil {
			return nil, err
		}
		for _, f := range powers {
			invariants = append(invariants, new(big.Int).Exp(f.Prime, big.NewInt(int64(f.Exponent)), nil))
		}
	}
	slices.SortFunc(invariants, (*big.Int).Cmp)
	return invariants, nil
}

// exponentSums returns the relators as they are once the generators commute.
func (p Presentation) exponentSums() [][]*big.Int {
	rows := make([][]*big.Int, len(p.Relators))
	for i, w := range p.Relators {
		sums := make([]int64, p.Generators)
		for _, s := range w {
			sums[s.Generator] += int64(s.Power)
		}
		for _, sum := range sums {
			rows[i] = append(rows[i], big.NewInt(sum))
		}
	}
	return rows
}

// diagonalise uses up a matrix of integers, and returns the positive entries of a diagonal one with the same cokernel.
// Division by an entry of least size leaves smaller ones in its row and column, until it stands alone.
func diagonalise(ctx context.Context, rows [][]*big.Int) (diagonal []*big.Int, _ error) {
	isZero := func(x *big.Int) bool { return x.Sign() == 0 }
	quotient, term := new(big.Int), new(big.Int)
	for ctx.Err() == nil {
		i, j, found := leastEntry(rows)
		if !found {
			break
		}
		pivotRow, pivot, alone := rows[i], rows[i][j], true
		for k, row := range rows {
			if k == i || isZero(row[j]) {
				continue
			}
			quotient.Quo(row[j], pivot)
			for column, x := range pivotRow {
				if !isZero(x) {
					row[column].Sub(row[column], term.Mul(quotient, x))
				}
			}
			alone = alone && isZero(row[j])
		}
		if !alone {
			continue
		}
		for column, x := range pivotRow { // the rest of the pivot's column is 0, so column operations change only this row
			if column != j {
				alone = isZero(x.Rem(x, pivot)) && alone
			}
		}
		if alone {
			diagonal, rows = append(diagonal, pivot.Abs(pivot)), slices.Delete(rows, i, i+1)
		}
	}
	return diagonal, ctx.Err()
}

// leastEntry returns the place of an entry of least size that is not 0.
func leastEntry(rows [][]*big.Int) (row, column int, found bool) {
	for i, entries := range rows {
		for j, x := range entries {
			if x.Sign() != 0 && (!found || x.CmpAbs(rows[row][column]) < 0) {
				row, column, found = i, j, true
			}
			if found && rows[row][column].BitLen() == 1 {
				return row, column, true
			}
		}
	}
	return row, column, found
}
