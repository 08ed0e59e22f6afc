package topic

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/topic/book"
)

// letters are a book's names for built-ins that are too short to be given to them: users need them for their own values.
var letters = map[string]string{"C": "centralizer", "Z": "centralizer", "N": "normalizer", "n": "sylow_count", "o": "ord", "O": "orbit"}

// Lettered returns the built-in that a book means by a letter such as the N of N(H), or nil.
func Lettered(letter string) *builtin.Builtin {
	if name, ok := letters[letter]; ok && letter != "n" {
		return Lookup(name)
	}
	return nil
}

// Subscripted reads a name such as C_G, Syl_2 or GL2 as a built-in, with the subscript for one of its parameters: a
// group for G, and a number for the prime or the dimension. It returns nil for any other name.
func Subscripted(name string) (b *builtin.Builtin, subscript string, position int) {
	head, subscript, found := strings.Cut(name, "_")
	if !found {
		head = strings.TrimRight(name, "0123456789")
		subscript = name[len(head):]
	}
	if subscript == "" || IsReady(name) || !found && len(head) == 1 {
		return nil, "", 0
	}
	first, _ := utf8.DecodeRuneInString(subscript)
	if b = Lookup(letters[head]); b == nil && len(head) > 1 {
		b = Lookup(head)
	}
	switch {
	case b == nil:
		return nil, "", 0
	case unicode.IsUpper(first):
		position = GroupAt(b)
	case unicode.IsUpper(rune(b.Name[0])) && len(b.Params) == 2 && b.Params[0].Numeric:
		position = 0
	default:
		position = slices.IndexFunc(b.Params, func(p param.Param) bool { return p.Name == "p" })
	}
	if position < 0 {
		return nil, "", 0
	}
	return b, subscript, position
}

// GroupAt returns the position of the parameter G of a built-in, or -1.
func GroupAt(b *builtin.Builtin) int {
	return slices.IndexFunc(b.Params, func(p param.Param) bool { return p.Name == "G" })
}

// LeavesOutGroup reports whether a call with so many arguments lacks only the group in which the others lie.
func LeavesOutGroup(b *builtin.Builtin, count int) bool {
	if count == 0 || count >= len(b.Params) {
		return false
	}
	at := GroupAt(b)
	if at < 0 || at > count || b.CheckCount(count+1) != nil {
		return false
	}
	if g := b.Params[at]; g.Omissible {
		return g.Noun == book.Implied.Noun && at == count
	}
	return b.CheckCount(count) != nil && !slices.ContainsFunc(b.Params, func(p param.Param) bool { return p.Name == "H" && p.Reading == 0 })
}
