package grammar

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"
)

// FuzzParse checks that any text gives tokens in order, and either a short and harmless error or statements
// whose own text parses to the same tree.
func FuzzParse(f *testing.F) {
	for _, r := range slices.Concat(operatorReadings, cycleReadings, statementReadings, pastedReadings, programReadings, courseReadings, bookReadings) {
		f.Add(r.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for _, token := range Tokens(text) {
			if token.Start < end || token.End <= token.Start || token.End > len(text) {
				t.Fatalf("token %v after offset %d", token, end)
			}
			end = token.End
		}
		script, err := Parse(&Source{"test", text})
		var e *Error
		if errors.As(err, &e) {
			line, underline := e.Excerpt()
			if shown := e.Error() + line + underline + e.Hint; len(shown) > 2000 || strings.ContainsFunc(shown, unicode.IsControl) {
				t.Fatalf("error %q", shown)
			}
			return
		}
		for _, s := range script.Statements {
			own := " ;" + script.Source.Slice(s.Where()) // the semicolon keeps gap> 1 from being a prompt
			again, err := Parse(&Source{"test", own})
			if err != nil || sketchAll(again.Statements) != strings.TrimSuffix(sketch(s), ";;") && sketchAll(again.Statements) != sketch(s) {
				t.Fatalf("%q does not parse to %s again: %v", own, sketch(s), err)
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	const million = 1_000_000
	numerals := func(separators ...string) string {
		var text strings.Builder
		for i := 1; i < million; i++ {
			text.WriteString(strconv.Itoa(i) + separators[i%len(separators)])
		}
		return text.String() + strconv.Itoa(million)
	}
	for _, c := range []struct{ name, text string }{
		{"cycle", "(" + numerals(" ") + ")"},
		{"transpositions", "(" + numerals(")(", ",") + ")"},
		{"images", "p[" + numerals(", ") + "]"},
		{"negatives", "[" + numerals(", -") + "]"},
		{"sum", "1" + strings.Repeat("+1", 100_000)},
		{"statements", strings.Repeat("x = order(a * (1 2 3)) + 1\n", 100_000)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse(&Source{"test", c.text}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
