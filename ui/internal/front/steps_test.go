package front

import (
	"slices"
	"testing"

	"permrepl/grammar"
)

func TestSteps(t *testing.T) {
	text := "#!/usr/bin/env permrepl\r\n# one\r\n\r\n\r\n# two\r\na = 1; b = 2 # both\r\n" +
		"for x in L {\r\n  # inside\r\n  x\r\n}\r\n# the end"
	script, err := grammar.Parse(&grammar.Source{Text: text})
	if err != nil {
		t.Fatal(err)
	}
	steps := Steps(script)
	var got []string
	for _, step := range steps {
		got = append(got, step.Caption, step.Code)
	}
	want := []string{"one\n\ntwo", "a = 1; b = 2 # both", "", "for x in L {\n  # inside\n  x\n}", "the end", ""}
	if !slices.Equal(got, want) || len(steps[0].Script.Statements) != 2 {
		t.Errorf("got %q, want %q", got, want)
	}
}
