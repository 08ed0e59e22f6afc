package reader

import (
	"regexp"
	"strings"
	"sync"
)

var bracketedRow = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^ *\[+ *-?\d[\d/]*(?: +-?\d[\d/]*)+ *\]+ *$`)
})

// withBareRows blanks the brackets round rows of numbers without commas, as Sage and NumPy print a matrix. Within
// brackets, 1 -1 would be a difference.
func withBareRows(text string) string {
	return bracketedRow().ReplaceAllStringFunc(text, strings.NewReplacer("[", " ", "]", " ").Replace)
}
