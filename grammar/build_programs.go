package grammar

import (
	"slices"

	"permrepl/internal/support/limit"
)

func (b *builder) function(span Span, rule *guardedRule) Statement {
	head := b.chain(rule.Head)
	name, params, ok := b.signature(head)
	if !ok {
		b.fail(mistake(head.Where(), "expected the name of the function, and names for its parameters", formOf("function")))
	}
	outer := b.enclosure
	b.enclosure = enclosure{inFunction: true}
	body := b.block(rule.Block)
	b.enclosure = outer
	node := &Function{span, name, params, body, b.silent}
	if b.err == nil {
		b.doubtLocal(node)
	}
	return node
}

// signature takes f(x, y) apart.
func (b *builder) signature(e Expr) (*Name, []*Name, bool) {
	call, ok := e.(*Call)
	if !ok {
		return nil, nil, false
	}
	name, ok := call.Callee.(*Name)
	if !ok || b.text[call.End-1] != ')' || name.Start > call.Start && b.text[name.Start-1] == '.' || isSign(name) {
		return nil, nil, false // as in ker φ and G.order()
	}
	params, ok := b.parameters(call.Args)
	return name, params, ok
}

func (b *builder) returned(span Span, rule *returnRule) Statement {
	if rule.Value == nil {
		return &Return{Span: span}
	}
	return &Return{span, b.chain(rule.Value)}
}

func (b *builder) continued(span Span) Statement {
	asName := &Show{span, &Name{span, "continue"}, b.silent}
	switch {
	case b.loops == 0:
		return asName
	case b.inFunction:
		return &Continue{Span: span}
	}
	return &Continue{span, asName}
}

// itemTarget takes L[i][j] apart.
func itemTarget(e Expr) (name *Name, positions []Expr, ok bool) {
	for item, ok := e.(*Index); ok; item, ok = e.(*Index) {
		positions, e = append(positions, item.Position), item.List
	}
	slices.Reverse(positions)
	name, ok = e.(*Name)
	return name, positions, ok
}

// variable builds what stands between for and in.
func (b *builder) variable(rule *variableRule) *Pattern {
	at := rule.Pos.Offset
	if rule.Items == nil {
		return b.pattern(b.name(b.tokens[at]), map[string]bool{})
	}
	return b.pattern(&Collection{Span: b.cover(at, rule.EndPos.Offset), Items: b.plainItems(rule.Items)}, map[string]bool{})
}

// pattern reads a name or a list as a Pattern, and adds its names to those seen.
func (b *builder) pattern(e Expr, seen map[string]bool) *Pattern {
	pattern := &Pattern{Span: e.Where()}
	if name, ok := e.(*Name); ok {
		if seen[name.Text] && name.Text != "_" {
			b.fail(mistake(name.Span, "the name "+brief(name.Text)+" appears twice", "write _ for an item that is not needed"))
		}
		seen[name.Text], pattern.Name = true, name
		b.within(limit.Parameters, len(seen), name.Span)
		return pattern
	}
	list, ok := e.(*Collection)
	if !ok || list.Kind != ListBrackets || len(list.Items) == 0 {
		b.fail(mistake(e.Where(), "only a name, or a list of names, can take an item", "write [q, r] = L to unpack a list, or == to compare"))
		return pattern
	}
	for _, item := range list.Items {
		pattern.Items = append(pattern.Items, b.pattern(item, seen))
	}
	return pattern
}

// pair is a : b while it waits for its brackets, which say what it means. None is left in a finished tree.
type pair struct {
	Span
	Entry
	colon Span
}

func (*pair) expr() {}

func isPair(e Expr) bool {
	_, ok := e.(*pair)
	return ok
}

const colonHint = "a dictionary is {key: value}, the index of a subgroup [G : H], and a part of a list L[2..4]"

func (b *builder) refusePairs(items ...Expr) {
	if i := slices.IndexFunc(items, isPair); i >= 0 {
		b.fail(mistake(items[i].(*pair).colon, "a colon has no meaning here", colonHint))
	}
}

// dictionary builds braces that hold at least one pair.
func (b *builder) dictionary(span Span, items []Expr, clauses []clauseRule) Expr {
	entries := make([]Entry, len(items))
	for i, item := range items {
		p, ok := item.(*pair)
		if !ok {
			b.fail(mistake(item.Where(), "every item of a dictionary needs a key and a value", "write {key: value, key: value}"))
			return item
		}
		if b.slice(p.colon) != ":" && b.slice(p.colon) != "：" {
			b.fail(mistake(p.colon, "a set with a bar needs x in X on one side of it", "write {x in X | c}, or {f(x) | x in X}"))
		}
		entries[i] = p.Entry
	}
	if len(clauses) > 0 {
		return &DictionaryComprehension{span, entries[0], b.clauses(len(items), clauses)}
	}
	return &Dictionary{span, entries}
}
