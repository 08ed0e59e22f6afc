package value

import (
	"context"
	"strconv"
	"strings"
)

// Bool is true or false.
type Bool bool

// Noun implements Value.
func (Bool) Noun() string { return "a truth value" }

// Form implements Value.
func (b Bool) Form(context.Context, Style) (Form, error) { return Truth(b), nil }

func (b Bool) String() string { return strconv.FormatBool(bool(b)) }

// Family implements Ordered.
func (Bool) Family() Family { return amongTruths }

// CompareTo implements Ordered.
func (b Bool) CompareTo(_ *Comparer, other Value) int {
	return strings.Compare(b.String(), other.(Bool).String())
}
