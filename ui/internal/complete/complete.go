// Package complete finds what may follow the text before the cursor: names, commands, settings, files and symbols.
package complete

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"permrepl/eval"
	"permrepl/grammar"
	"permrepl/internal/support/disk"
	"permrepl/internal/value"
	"permrepl/session"
)

// Offer is the ways to complete the text from Start on.
type Offer struct {
	Start      int
	Candidates []Candidate
}

// Candidate is one completion. Label and Summary are safe to show.
type Candidate struct {
	Text           string
	Label, Summary string
}

// Shared returns what all the candidates start with, or what was typed if that is no shorter.
func (o Offer) Shared(typed string) string {
	shared := o.Candidates[0].Text
	for _, c := range o.Candidates {
		for !strings.HasPrefix(c.Text, shared) {
			_, size := utf8.DecodeLastRuneInString(shared)
			shared = shared[:len(shared)-size]
		}
	}
	if len(shared) <= len(typed) {
		return typed
	}
	return shared
}

// At returns the completions of the end of the code. Where no word has been begun, Start is the code's length.
func At(code string, names []eval.Completion) Offer {
	line := code[strings.LastIndexByte(code, '\n')+1:]
	word, candidates := atEndOf(line, names)
	return Offer{len(code) - len(word), candidates}
}

func atEndOf(line string, names []eval.Completion) (word string, _ []Candidate) {
	tokens := grammar.Tokens(line)
	if len(tokens) == 0 {
		return "", nil
	}
	if word, found := symbolAtEndOf(line, tokens[len(tokens)-1]); found != nil {
		return word, found
	}
	last := tokens[len(tokens)-1]
	if n := len(tokens); n > 1 && last.Kind == grammar.TextToken && tokens[n-2].Kind == grammar.CommandToken {
		last = tokens[n-2]
	}
	word = line[last.Start:]
	switch {
	case last.Kind == grammar.CommandToken && last.End == len(line) && word != "?", word == ":":
		return word, matching(word, commands())
	case last.Kind == grammar.CommandToken:
		return argument(line[last.Start:last.End], strings.TrimLeft(line[last.End:], " "), names)
	case last.End < len(line):
	case last.Kind == grammar.TextToken && strings.LastIndexByte(word, '"') == 0:
		return word[1:], files(word[1:], `"`)
	case last.Kind == grammar.NameToken || last.Kind == grammar.KeywordToken:
		return word, matching(word, names)
	}
	return "", nil
}

// argument completes what follows a command.
func argument(command, typed string, names []eval.Completion) (word string, _ []Candidate) {
	switch command {
	case ":load", ":save":
		if path, quoted := strings.CutPrefix(typed, `"`); quoted {
			return path, files(path, `"`)
		}
		return typed, files(typed, "")
	case ":set":
		return setting(typed)
	case ":help", "?":
		return typed, matching(typed, append(eval.Commands(), names...))
	case ":time":
		return atEndOf(typed, names)
	}
	return "", nil
}

func commands() []eval.Completion {
	all := eval.Commands()
	for i := range all {
		all[i].Name = ":" + all[i].Name
	}
	return all
}

func setting(typed string) (word string, _ []Candidate) {
	name, word, hasValue := strings.Cut(typed, " ")
	var known []eval.Completion
	for _, s := range session.AllSettings() {
		if !hasValue {
			known = append(known, eval.Completion{Name: s.Name + " ", Summary: s.Summary})
		} else if s.Name == name {
			for _, v := range s.Values {
				known = append(known, eval.Completion{Name: v})
			}
		}
	}
	if !hasValue {
		word = name
	}
	word = strings.TrimLeft(word, " ")
	return word, matching(word, known)
}

// matching returns the names that start with the word. Failing those it ignores case and underscores, as the
// language does, and at last looks inside the names.
func matching(word string, names []eval.Completion) []Candidate {
	loose := fold(word)
	for _, matches := range []func(string) bool{
		func(name string) bool { return strings.HasPrefix(name, word) },
		func(name string) bool { return loose != "" && strings.HasPrefix(fold(name), loose) },
		func(name string) bool { return len(loose) > 2 && strings.Contains(fold(name), loose) },
	} {
		var found []Candidate
		for _, name := range names {
			if matches(name.Name) {
				found = append(found, Candidate{name.Name, name.Name, name.Summary})
			}
		}
		if found != nil {
			slices.SortStableFunc(found, func(a, b Candidate) int { return cmp.Compare(a.Text, b.Text) })
			return slices.CompactFunc(found, func(a, b Candidate) bool { return a.Text == b.Text })
		}
	}
	return nil
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// files completes a path. A folder gets a slash, and a file the closing text.
func files(path, closing string) []Candidate {
	folder, start := filepath.Split(path)
	entries, _ := disk.Current.ReadDir(cmp.Or(folder, ".")) // what cannot be listed is not offered
	var found []Candidate
	for _, entry := range entries {
		name := entry.Name()
		hidden := start == "" && strings.HasPrefix(name, ".")
		if hidden || !strings.HasPrefix(name, start) || strings.ContainsFunc(name, needsEscape) {
			continue
		}
		if info, err := disk.Current.Stat(folder + name); err == nil && info.IsDir() {
			found = append(found, Candidate{Text: folder + name + "/", Label: value.Harmless(name) + "/"})
		} else {
			found = append(found, Candidate{Text: folder + name + closing, Label: value.Harmless(name)})
		}
	}
	return found
}

func needsEscape(r rune) bool { return r == '"' || r == '\\' || unicode.IsControl(r) }
