package reader

import (
	"slices"
	"strings"

	"permrepl/internal/core/perm"
)

// member is a field of a JSON object, a Python dictionary or a record of GAP's.
type member struct {
	name  string
	key   string // that in lower case
	value token  // the first of its value
	next  token  // the second
}

// atObject reports whether the next token opens a JSON object.
func (p *parser) atObject() bool {
	if p.token.text != "{" || !isQuote(p.peek().text) {
		return false
	}
	ahead := scanner{text: p.text, at: endOfQuoted(p.text, p.peek().start)}
	return ahead.scan().text == ":"
}

// record reads a permutation or a group that is given by fields, as permrepl exports them, or generators by name.
func (p *parser) record(opening string) *entry {
	e := &entry{at: p.token.start}
	p.enclosed(opening, func() {
		members := p.members(closers[opening])
		closing := p.token.start
		e = p.fromMembers(e.at, members)
		if m, ok := find(members, "degree"); ok && m.value.kind == number {
			if len(e.Perms) == 0 {
				e.Perms = []perm.Perm{nil}
			}
			p.extend(m.value.start, e.Perms, atoi(m.value.text))
		}
		p.resume(closing)
	})
	return e
}

// members passes the fields of a record, and returns where they are.
func (p *parser) members(closing string) (members []member) {
	for p.token.text != closing && p.token.kind != end {
		key := p.token.text
		if isQuote(key) {
			after := endOfQuoted(p.text, p.token.start)
			key = strings.Trim(p.text[p.token.start:after], `"'`)
			p.resume(after)
		} else {
			p.advance()
		}
		if !p.accept(":=") {
			p.expect(":")
		}
		members = append(members, member{key, strings.ToLower(key), p.token, p.peek()})
		p.passUntil(func() bool { return p.token.text == "," || p.token.text == closing })
		p.accept(",")
	}
	return members
}

func find(members []member, keys ...string) (member, bool) {
	for _, key := range keys {
		if i := slices.IndexFunc(members, func(m member) bool { return m.key == key }); i >= 0 {
			return members[i], true
		}
	}
	return member{}, false
}

func (p *parser) fromMembers(at int, members []member) *entry {
	if m, ok := find(members, "generators", "gens", "images", "cycles"); ok {
		return p.memberValue(m)
	}
	var parts []*entry
	for _, m := range members {
		// A number or a name is no permutation, so nothing is lost with it.
		quoted := isQuote(m.value.text)
		if quoted && closers[m.next.text] != "" && !isQuote(m.next.text) || !quoted && (closers[m.value.text] != "" || isForm(m.value.text)) {
			parts = append(parts, p.memberValue(m))
		}
	}
	if len(parts) == 0 {
		p.fail(at, "this record holds no permutations", `give it a field such as "generators": [[2, 1, 3], [2, 3, 1]]`)
	}
	all := &entry{at: at}
	all.Perms = p.together(parts)
	return all
}

func (p *parser) memberValue(m member) (e *entry) {
	p.resume(m.value.start)
	if m.key == "cycles" && m.value.text == "[" {
		e = p.cycleList("[", "[")
	} else if e = p.entry(); m.key == "images" && len(e.Perms) == 0 {
		e = single(e.at, nil)
	}
	if next := p.token.text; next != "," && next != "}" && next != ")" {
		p.unexpected("a comma")
	}
	return e
}
