package grammar

import (
	"slices"
	"strings"

	"permrepl/internal/support/limit"
)

// setBuilder builds {x in G : c} and {f(x) : x in G, c} as comprehensions. It returns nil for other items.
func (b *builder) setBuilder(span Span, opening string, items []Expr) Expr {
	head, ok := items[0].(*pair)
	if !ok || slices.ContainsFunc(items[1:], isPair) {
		return nil
	}
	node := &Comprehension{Span: span, Kind: SetBrackets, Item: head.Key}
	if opening == openGroup {
		node.Kind = GroupBrackets
	}
	conditions := append([]Expr{head.Value}, items[1:]...)
	if item, clauses := introduce(head.Key); clauses != nil {
		node.Item, node.Clauses = item, clauses
		for _, test := range conditions {
			node.Clauses = append(node.Clauses, Clause{Value: test})
		}
	} else if b.isEntry(head, len(items)) {
		return nil
	} else if node.Clauses = b.generatingClauses(conditions); node.Clauses == nil {
		return nil
	}
	b.within(limit.Nesting, len(node.Clauses), span)
	return node
}

// isEntry reports whether {k: (i, j) in G} is a dictionary, whose value tests a cycle, as is all that has a text for its key.
// It doubts {H <= G : c}, which is one too.
func (b *builder) isEntry(p *pair, items int) bool {
	if items > 1 || b.slice(p.colon) != ":" {
		return false
	}
	if key, ok := p.Key.(*Binary); ok && key.Op == AtMost && is[*Name](key.Left) {
		b.doubt(p.Span, "set of subgroups", "this is read as a dictionary; for a set of subgroups, write {%s in subgroups(%s) : …}", b.quote(key.Left), b.quote(key.Right))
	}
	if key, ok := p.Key.(*Call); ok && is[*Name](key.Callee) && key.Callee.(*Name).Text == normalIn {
		b.fail(mistake(key.Span, "a set needs x in X on one side of its colon", "write {N in normal_subgroups(G) : …}"))
	}
	test, ok := conjuncts([]Expr{p.Value})[0].(*Binary)
	return is[*Text](p.Key) || ok && !is[*Name](test.Left) && !is[*Binary](test.Right)
}

// generatingClauses reads what follows the colon of {ab : a, b in G and c}. It returns nil unless that starts with a variable.
func (b *builder) generatingClauses(conditions []Expr) (clauses []Clause) {
	var waiting []*Name
	for _, test := range conjuncts(conditions) {
		if name, ok := test.(*Name); ok && slices.Contains(conditions[:len(conditions)-1], test) {
			waiting = append(waiting, name)
			continue
		}
		_, more := introduce(test)
		isNew := more != nil && !slices.ContainsFunc(clauses, func(c Clause) bool {
			return c.Name != nil && more[0].Name != nil && c.Name.Text == more[0].Name.Text
		})
		if !isNew && (clauses == nil || waiting != nil) {
			return nil
		}
		if !isNew {
			more = []Clause{{Value: test}}
		}
		if waiting != nil && strings.ContainsAny(b.slice(more[0].Value.Where()), "∀∃:|") {
			b.fail(sharedTooDeeply(more[0].Value))
		}
		for _, name := range waiting {
			clauses = append(clauses, clauseOver(name, more[0].Value))
		}
		clauses, waiting = append(clauses, more...), nil
	}
	return clauses
}

// sharedTooDeeply refuses a collection for several variables that has variables of its own, as that would double the work
// at each level.
func sharedTooDeeply(over Expr) *Error {
	return mistake(over.Where(), "several variables cannot share a set that is built in place", "give the set a name first")
}

// conjuncts takes tests apart at each and.
func conjuncts(tests []Expr) (parts []Expr) {
	for _, test := range tests {
		start := len(parts)
		for both, ok := test.(*Binary); ok && both.Op == And && isBare(both); both, ok = test.(*Binary) {
			parts, test = append(parts, both.Right), both.Left
		}
		parts = append(parts, test)
		slices.Reverse(parts[start:])
	}
	return parts
}

func clauseOver(name *Name, items Expr) Clause {
	return Clause{name, items, &Pattern{Span: name.Span, Name: name}}
}

// introduce reads x in X and (a, b) in X × Y.
func introduce(e Expr) (item Expr, clauses []Clause) {
	test, ok := e.(*Binary)
	if !ok || !isBare(test) {
		return nil, nil
	}
	name, isName := test.Left.(*Name)
	switch {
	case isName && test.Op == In:
		return name, []Clause{clauseOver(name, test.Right)}
	case test.Op == In:
		return introducePair(test)
	}
	return nil, nil
}

func introducePair(test *Binary) (item Expr, clauses []Clause) {
	entries := TupleEntries(test.Left)
	if entries == nil || slices.ContainsFunc(entries, func(e Expr) bool { return !is[*Name](e) }) {
		return nil, nil
	}
	item = &Collection{Span: test.Left.Where(), Items: entries}
	if product, ok := test.Right.(*Binary); ok && product.Op == Cross && len(entries) == 2 {
		return item, []Clause{clauseOver(entries[0].(*Name), product.Left), clauseOver(entries[1].(*Name), product.Right)}
	}
	pattern := &Pattern{Span: test.Left.Where()}
	for _, entry := range entries {
		pattern.Items = append(pattern.Items, &Pattern{Span: entry.Where(), Name: entry.(*Name)})
	}
	return item, []Clause{{Value: test.Right, Pattern: pattern}}
}

// bothSigns builds the ±i of {±1, ±i} as two items.
func (b *builder) bothSigns(sign token, item *chainRule) []Expr {
	operand := item.Operands[0]
	if b.text[sign.inside] != '{' || len(item.Operands) > 1 || len(operand.Prefixes) > 1 || operand.Brackets != nil || operand.Suffixes != nil {
		b.fail(strayPlusMinus(sign))
		return []Expr{&Bool{Span: sign.Span}}
	}
	x := b.operand(operand.Pos.Offset+1, operand)
	return []Expr{x, &Unary{Span{sign.Start, x.Where().End}, Negate, x}}
}

func strayPlusMinus(sign token) *Error {
	return mistake(sign.Span, "± stands only before a name or a number in a set", "write {±1, ±i}, or ask each question in turn")
}
