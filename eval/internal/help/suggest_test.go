package help

import (
	"regexp"
	"strings"
	"testing"

	"permrepl/eval/internal/topic"
)

func TestHintsForForeignNamesAgreeWithTheRecords(t *testing.T) {
	called := regexp.MustCompile(`(\w\w+)\(`)
	for _, f := range foreign {
		for name := range strings.FieldsSeq(f.names) {
			if topic.Lookup(name) != nil {
				t.Errorf("%s is a built-in, and needs no hint", name)
			}
		}
		for _, call := range called.FindAllStringSubmatch(f.hint, -1) {
			if topic.Lookup(call[1]) == nil {
				t.Errorf("the hint for %s offers %s, which is no built-in", f.names, call[1])
			}
		}
	}
}
