package small

import (
	"context"
	_ "embed"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/core/group"
	"permrepl/internal/support/limit"
)

// standardData has a line for each order: the numbers that Besche, Eick and O'Brien give to our groups of that order.
//
//go:embed standard.txt
var standardData string

// standardNumbers returns the standard number of each of Groups, for an order within the limit.
func standardNumbers(order int) []string {
	_, rest, _ := strings.Cut(standardData, fmt.Sprintf("\n%d:", order))
	line, _, _ := strings.Cut(rest, "\n")
	return strings.Fields(line)
}

// Standard returns the number of the group at this place in the Small Groups library.
func (p Place) Standard() (int, error) {
	if err := limit.StandardNumbers.CheckBig(p.Order); err != nil {
		return 0, err
	}
	return strconv.Atoi(standardNumbers(int(p.Order.Int64()))[p.Number-1])
}

// NumberError says that an order has fewer groups than a number that was asked for.
type NumberError struct{ Order, Count int }

func (e *NumberError) Error() string {
	if e.Count == 1 {
		return fmt.Sprintf("there is only one group of order %d", e.Order)
	}
	return fmt.Sprintf("there are only %d groups of order %d", e.Count, e.Order)
}

// ByStandard returns the one of Groups that has a number in the Small Groups library.
func ByStandard(ctx context.Context, order, number int) (*group.Group, error) {
	if err := limit.StandardNumbers.Check(order); err != nil {
		return nil, err
	}
	numbers := standardNumbers(order)
	i := slices.Index(numbers, strconv.Itoa(number))
	if i < 0 {
		return nil, &NumberError{order, len(numbers)}
	}
	first, second, err := families(ctx, big.NewInt(int64(order)))
	if err != nil {
		return nil, err
	}
	if i < first.len() {
		return first.group(i)
	}
	return second.group(i - first.len())
}
