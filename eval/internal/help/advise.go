package help

import (
	"slices"
	"strings"
	"unicode"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
)

// Related returns a hint that names other built-ins, with names like that of b, that take the arguments of a call, or "".
// taking returns the form that takes them, or nil.
func Related(b *builtin.Builtin, miscounted bool, taking func(*builtin.Builtin) *builtin.Builtin) string {
	var others []string
	for other := range topic.All {
		if other != b && len(others) < 2 && (isPartOf(b, other) || miscounted && isPartOf(other, b)) {
			if form := taking(other); form != nil {
				others = append(others, form.Signature())
			}
		}
	}
	if others == nil {
		return ""
	}
	return "these arguments suit " + strings.Join(others, " and ") + "; ?NAME says what that gives"
}

// Advise returns a hint for arguments that a built-in has refused: its forms, or the built-in that makes what is needed, or
// an example.
func Advise(b *builtin.Builtin, fault *builtin.Error, count int) string {
	if b.CheckCount(count) != nil {
		var forms []string
		for _, form := range b.Forms() {
			if !slices.Contains(forms, form.Signature()) {
				forms = append(forms, form.Signature())
			}
		}
		return "write " + strings.Join(forms, " or ")
	}
	if _, after, ok := strings.Cut(fault.Error(), " must be a "); ok && fault.Mistyped {
		noun, _, _ := strings.Cut(after, ", but")
		if maker := makerOf(noun); maker != nil && maker != b {
			return maker.Signature() + " makes a " + noun + ", as in " + maker.Examples[0].Code()
		}
	}
	for _, form := range b.Forms() {
		if strings.Contains(fault.Error(), form.Signature()) && len(form.Examples) > 0 {
			return "an example is " + form.Examples[0].Code()
		}
	}
	return "an example is " + b.Examples[0].Code()
}

// makerOf returns the built-in that is named after a kind of value, or nil.
func makerOf(noun string) *builtin.Builtin {
	if noun == "map" {
		noun = "homomorphism"
	}
	if !strings.Contains(noun, " ") && noun != "homomorphism" && noun != "matrix" {
		return nil // group and list also mean other things
	}
	return topic.Lookup(strings.ReplaceAll(noun, " ", "_"))
}

func namesOf(b *builtin.Builtin) []string { return append([]string{b.Name}, b.Aliases...) }

// isPartOf reports whether the name of one built-in is a word in a name of another, as cyclic is in is_cyclic.
func isPartOf(part, whole *builtin.Builtin) bool {
	return !strings.Contains(part.Name, "group") &&
		slices.ContainsFunc(namesOf(whole), func(name string) bool { return slices.Contains(strings.Split(name, "_"), part.Name) })
}

// wordsOf cuts a name at its underscores and capitals, and leaves out the words that say nothing.
func wordsOf(name string) []string {
	var spaced strings.Builder
	for _, r := range name {
		if unicode.IsUpper(r) {
			spaced.WriteByte('_')
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return slices.DeleteFunc(strings.Split(spaced.String(), "_"), func(word string) bool {
		return len(word) < 3 || word == "group" || word == "groups"
	})
}

// kindred returns a hint that names the built-ins whose records have all the words of an unknown name, or "".
func kindred(name string) string {
	words := wordsOf(name)
	startsWords := func(text string) bool {
		found := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
		return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool {
			return !slices.ContainsFunc(found, func(w string) bool { return strings.HasPrefix(w, builtin.Fold(word)) })
		})
	}
	var byName, byAlias, byText []string
	for b := range topic.All {
		switch {
		case startsWords(b.Name):
			byName = append(byName, b.Signature())
		case len(name) < 4:
		case startsWords(strings.Join(b.Aliases, " ")):
			byAlias = append(byAlias, b.Signature())
		case startsWords(b.Summary + " " + b.Details):
			byText = append(byText, b.Signature())
		}
	}
	for _, ready := range topic.ReadyNames() {
		if len(ready.Name) > 1 && startsWords(ready.Summary) {
			byAlias = append(byAlias, ready.Name)
		}
	}
	all := slices.Concat(byName, byAlias, byText)
	if all == nil {
		return ""
	}
	return "the help has " + strings.Join(all[:min(len(all), 3)], ", ") + "; ?" + strings.Join(words, " ") + " says what they give"
}
