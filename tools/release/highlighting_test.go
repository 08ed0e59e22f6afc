package main

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

func TestEditorsKnowTheProgramsWords(t *testing.T) {
	v := newVocabulary()
	var grammar struct{ Patterns []textMateRule }
	if err := json.Unmarshal(v.textMate().data, &grammar); err != nil {
		t.Fatal(err)
	}
	withoutLooks := strings.NewReplacer(`(?=\()`, `\(`, `(?<=[;{])`, `[;{]`) // which Go's regexp lacks
	for code, want := range map[string]string{
		"# a": "comment", `"a\"b"`: "string", ":set": "keyword.other", "while": "keyword.control", "is_normal(": "support", "12": "constant",
		"is_normal_": "", "whiles": "",
	} {
		got := ""
		for _, rule := range grammar.Patterns {
			if regexp.MustCompile(withoutLooks.Replace(rule.Match)).FindString(code) == code {
				got = rule.Name
			}
		}
		if !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%s is %q, not %q", code, got, want)
		}
	}
	for _, word := range []string{"|set", " while", "|is_normal|"} {
		if !strings.Contains(string(v.vim()[0].data), word) {
			t.Errorf("Vim lacks %s", word)
		}
	}
}
