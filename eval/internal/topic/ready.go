package topic

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/named"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/quaternions"
)

// ReadyName is a name that has a value until the user gives it another.
type ReadyName struct{ Name, Summary string }

var mathieuDegrees = []string{"11", "12", "22", "23", "24"}

// ReadyNames lists the ready names, with one member of each family.
func ReadyNames() []ReadyName {
	names := []ReadyName{
		{"e", "the identity"}, {"id", "the identity"}, {"ε", "the identity"}, {"ι", "the identity"},
		{"S4", "the symmetric group, with any number"}, {"A4", "the alternating group, with any number"},
		{"C4", "the cyclic group, with any number"}, {"D4", "the dihedral group of order 2n, with any number n"},
		{"V4", "Klein's four-group"}, {"K4", "Klein's four-group"}, {"Q8", "the quaternion group"},
		{"Q16", "the generalised quaternion group, of any order that 4 divides"}, {"Dic3", "the dicyclic group of order 4n, with any number n"},
		{"i", "a quaternion in Q8"}, {"j", "a quaternion in Q8"}, {"k", "the quaternion i*j"},
		{"Z4", "the integers modulo any number, under +"}, {"U8", "the units modulo any number, under *"},
		{"w4", "the primitive element of GF(4), or of any other field that is not prime"},
	}
	for _, degree := range mathieuDegrees {
		names = append(names, ReadyName{"M" + degree, "the Mathieu group on " + degree + " points"})
	}
	return names
}

// splitReady returns the letters and the number of a ready name such as S4, S_4 or Z/4Z.
func splitReady(name string) (letters, digits string, ok bool) {
	if inner, isRing := strings.CutPrefix(name, "Z/"); isRing {
		name = "Z" + strings.TrimSuffix(inner, "Z")
	}
	letters = strings.TrimRight(name, "0123456789")
	letters, digits = strings.TrimSuffix(letters, "_"), name[len(letters):]
	switch letters {
	case "S", "A", "C", "D", "Z", "U", "F", "Dic":
		ok = digits != ""
	case "V", "K":
		ok = digits == "4"
	case "M":
		ok = slices.Contains(mathieuDegrees, digits)
	case "Q":
		n, _ := strconv.Atoi(digits)
		ok = n >= 8 && n%4 == 0
	case "w":
		q, _ := strconv.Atoi(digits)
		_, degree := arith.AsPrimePower(min(q, limit.ExtensionField.Max+1))
		ok = degree > 1
	}
	return letters, digits, ok
}

// IsReady reports whether a name is a ready name.
func IsReady(name string) bool {
	_, _, ok := splitReady(name)
	return ok || slices.Contains([]string{"e", "id", "ε", "ι", "i", "j", "k"}, name)
}

// Ready returns the value of a ready name, and nil for any other name.
func Ready(ctx context.Context, host builtin.Host, name string) (value.Value, error) {
	maker, digits, ok := splitReady(name)
	switch {
	case name == "e" || name == "id" || name == "ε" || name == "ι":
		return value.Perm{}, nil
	case name == "i" || name == "j" || name == "k":
		return quaternions.Unit(name[0]), nil
	case !ok:
		return nil, nil
	}
	n := arith.ParseDecimal(digits)
	switch maker {
	case "V", "K":
		return value.NewGroup(named.Klein4()), nil
	case "Q":
		if digits == "8" {
			return quaternions.Q8(), nil
		}
		maker, n = "dicyclic", new(big.Int).Rsh(n, 2)
	case "w":
		f, err := Lookup("GF").Apply(ctx, host, value.NewBig(n))
		if err != nil {
			return nil, err
		}
		return Lookup("primitive_element").Apply(ctx, host, f)
	case "M":
		maker = "mathieu"
	case "F":
		maker = "GF"
	}
	return Lookup(maker).Apply(ctx, host, value.NewBig(n))
}
