package grammar

import "slices"

// namedMap builds φ: G → H, φ(x) = …
func (b *builder) namedMap(span Span, left Expr, rule *mapRule) Statement {
	name := left.(*Name) // only after one is a colon that of a map
	node := &Map{Span: span, Source: b.chain(rule.Source), Target: b.chain(rule.Target)}
	for _, written := range rule.Rules {
		node.Rules = append(node.Rules, b.mapping(name, written.Operands))
	}
	return &Assign{span, name, node, b.silent}
}

// mapping builds φ(x) = y or x ↦ y.
func (b *builder) mapping(name *Name, operands []*operandRule) *Arrow {
	at := 1 + slices.IndexFunc(operands[1:], func(operand *operandRule) bool {
		s := b.operatorOf(operand).symbol
		return s == "=" || s == "->"
	})
	if at == 0 {
		b.fail(notAMapping(name, b.chainOf(operands, nil)))
		return nil
	}
	from, to := b.chainOf(operands[:at], nil), b.chainOf(operands[at:], nil)
	span := Span{from.Where().Start, to.Where().End}
	if b.operatorOf(operands[at]).symbol == "=" {
		from = b.argumentOf(name, from)
	}
	return &Arrow{span, from, to}
}

// argumentOf returns the x of φ(x), the cycle of φ(1 2), or the tuple of φ(a, b).
func (b *builder) argumentOf(name *Name, written Expr) Expr {
	isMap := func(e Expr) bool { return is[*Name](e) && e.(*Name).Text == name.Text }
	switch e := written.(type) {
	case *Binary:
		if e.Notation == Juxtaposed && isMap(e.Left) {
			return e.Right
		}
	case *Call:
		if inside := (Span{e.Callee.Where().End, e.End}); isMap(e.Callee) && len(e.Args) > 1 {
			return &Cycles{inside, []Cycle{{Span: inside, Exprs: e.Args}}, true}
		} else if isMap(e.Callee) && len(e.Args) == 1 {
			return e.Args[0]
		}
	}
	b.fail(notAMapping(name, written))
	return written
}

func notAMapping(name *Name, at Expr) *Error {
	f := brief(name.Text)
	return mistake(at.Where(), "expected the rule of the map "+f, "write "+f+"(x) = …, or x -> …, or the images of generators: "+f+"(r) = 0, "+f+"(s) = 1")
}
