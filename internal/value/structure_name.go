package value

import (
	"regexp"
	"sync"
)

var cyclicFactor = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bC(\d)`) })

// StructureName is Style.GroupName for a group of this domain. Where that is not one of permutations, a cyclic group is
// called Z, as the residues are, and not C.
func (d *Domain) StructureName(s Style, name string) string {
	for quotientOf(d) != nil {
		d = quotientOf(d).parent
	}
	if name = s.GroupName(name); d == nil || d.HasPoints() && !d.Quiet {
		return name
	}
	return cyclicFactor().ReplaceAllString(name, "Z$1")
}
