package eval

import (
	"slices"
	"strings"

	"permrepl/eval/internal/help"
	"permrepl/eval/internal/topic"
	"permrepl/session"
)

// Completion is a word that can be typed, with one line about it.
type Completion struct{ Name, Summary string }

// Completions lists the session's names, the built-in functions, the usual ready names and the keywords.
func Completions(s *session.Session) []Completion {
	var all []Completion
	for _, name := range s.Names() {
		v, _ := s.Lookup(name)
		all = append(all, Completion{name, v.Noun()})
	}
	for b := range topic.All {
		all = append(all, Completion{b.Name, b.Summary})
	}
	for _, ready := range topic.ReadyNames() {
		all = append(all, Completion{ready.Name, ready.Summary})
	}
	for _, keyword := range help.Keywords() {
		all = append(all, Completion{keyword, "keyword"})
	}
	return all
}

// Commands lists the commands, without their colons.
func Commands() []Completion {
	var all []Completion
	for _, c := range help.Commands() {
		all = append(all, Completion{c.Name, c.Summary})
	}
	return all
}

// Signature describes how a built-in is called. An optional parameter is in [brackets], and one that takes any number
// of arguments ends in an ellipsis.
type Signature struct {
	Name    string
	Params  []string
	Summary string
}

// SignatureOf returns the signature of the built-in of that name, in any of its spellings.
func SignatureOf(name string) (Signature, bool) {
	b := topic.Lookup(strings.TrimPrefix(name, "."))
	if b != nil {
		return Signature{b.Name, b.ParamNames(), b.Summary}, true
	}
	b, _, at := topic.Subscripted(name)
	if b == nil {
		return Signature{}, false
	}
	return Signature{name, slices.Delete(b.ParamNames(), at, at+1), b.Summary}, true
}
