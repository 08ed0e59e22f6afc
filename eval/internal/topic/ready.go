package topic

import (
	"context"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/named"
	"permrepl/internal/value"
	"permrepl/internal/value/quaternions"
)

// ReadyName is a name that has a value until the user gives it another.
type ReadyName struct{ Name, Summary string }

// ReadyNames lists the ready names, with one member of each family.
func ReadyNames() []ReadyName {
	names := []ReadyName{
		{"e", "the identity"}, {"id", "the identity"},
		{"S4", "the symmetric group, with any number"}, {"A4", "the alternating group, with any number"},
		{"C4", "the cyclic group, with any number"}, {"D4", "the dihedral group of order 2n, with any number n"},
		{"V4", "Klein's four-group"}, {"Q8", "the quaternion group"},
		{"i", "a quaternion in Q8"}, {"j", "a quaternion in Q8"}, {"k", "the quaternion i*j"},
		{"Z4", "the integers modulo any number, under +"}, {"U8", "the units modulo any number, under *"},
	}
	for _, degree := range []string{"11", "12", "22", "23", "24"} {
		names = append(names, ReadyName{"M" + degree, "the Mathieu group on " + degree + " points"})
	}
	return names
}

// splitReady returns the letter and the number of a ready name such as S4 or S_4.
func splitReady(name string) (letter, digits string, ok bool) {
	letter, digits = name[:1], strings.TrimPrefix(name[1:], "_")
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return "", "", false
	}
	listed := slices.ContainsFunc(ReadyNames(), func(r ReadyName) bool { return r.Name == letter+digits })
	return letter, digits, listed || strings.ContainsAny(letter, "SACDZU")
}

// IsReady reports whether a name is a ready name.
func IsReady(name string) bool {
	_, _, ok := splitReady(name)
	return ok || slices.Contains([]string{"e", "id", "i", "j", "k"}, name)
}

// Ready returns the value of a ready name, and nil for any other name.
func Ready(ctx context.Context, host builtin.Host, name string) (value.Value, error) {
	letter, digits, ok := splitReady(name)
	switch {
	case name == "e" || name == "id":
		return value.Perm{}, nil
	case name == "i" || name == "j" || name == "k":
		return quaternions.Unit(name[0]), nil
	case !ok:
		return nil, nil
	case letter == "V":
		return value.NewGroup(named.Klein4()), nil
	case letter == "Q":
		return quaternions.Q8(), nil
	case letter == "M":
		letter = "mathieu"
	}
	return Lookup(letter).Apply(ctx, host, value.NewBig(arith.ParseDecimal(digits)))
}
