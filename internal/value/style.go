package value

import (
	"regexp"
	"sync"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
)

// Style is the settings that bear on how values are written and multiplied. The zero Style is the default, for a pipe.
type Style struct {
	Notation  perm.Notation
	Compose   perm.Composition
	Elements  ElementForm
	ByOrder   bool // Dn is the dihedral group of order n, not 2n
	Workbench bool // a person is reading, not a program
}

var dihedralName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bD\d+`) })

// GroupName returns the name of a structure, such as "C2 x D4", with dihedral groups called as the style has it.
func (s Style) GroupName(name string) string {
	if !s.ByOrder {
		return name
	}
	return dihedralName().ReplaceAllStringFunc(name, func(d string) string {
		sides := arith.ParseDecimal(d[1:])
		return "D" + sides.Lsh(sides, 1).String()
	})
}

// ElementForm says how to write permutations that also have names, such as those of Q8.
type ElementForm uint8

// The choices. Auto goes by Traits.Quiet.
const (
	Auto ElementForm = iota
	ByName
	ByCycles
)
