package grammar

import (
	"slices"
	"strings"

	"permrepl/internal/support/limit"
)

// operand builds the primary whose first token has the given index, with its suffixes.
func (b *builder) operand(at int, rule *operandRule) Expr {
	first, end, suffixes := b.tokens[at], at+1, rule.Suffixes
	if rule.Brackets != nil {
		end = rule.Brackets.EndPos.Offset
	}
	var e Expr
	isCycle := first.class == cycleRun || first.symbol == "(" && rule.Brackets.Items != nil && len(rule.Brackets.Items.Items) > 1
	switch {
	case isCycle:
		var run cycleWriting
		wasSound := b.err == nil
		b.addCycles(&run, at, end, rule.Brackets.items())
		for len(suffixes) > 0 && (b.tokens[end].class == cycleRun || b.tokens[end].symbol == "(") {
			b.addCycles(&run, end, suffixes[0].EndPos.Offset, suffixes[0].Items)
			end, suffixes = suffixes[0].EndPos.Offset, suffixes[1:]
		}
		e = b.finishCycles(&run, b.cover(at, end))
		if wasSound && b.err != nil && first.class == cycleRun {
			e = b.orTuple(e, b.cover(at, end))
		}
	case rule.Brackets != nil:
		e = b.bracketed(at, end, rule.Brackets.Items)
	default:
		e = b.atom(first)
	}
	for _, suffix := range suffixes {
		b.refuseUnclearSuffix(end)
		e = b.suffixed(e, end, suffix)
		end = suffix.EndPos.Offset
	}
	return e
}

func (r *bracketRule) items() *itemsRule {
	if r == nil {
		return nil
	}
	return r.Items
}

// refuseUnclearSuffix refuses the suffix at a token if its writer may well have meant something else.
func (b *builder) refuseUnclearSuffix(at int) {
	t, previous := b.tokens[at], b.tokens[at-1]
	switch {
	case t.symbol == "(" && (previous.class == number || previous.symbol == "!"):
		hint := "write * to multiply"
		if at > 2 && (b.tokens[at-2].symbol == "^" || b.tokens[at-3].symbol == "^") {
			hint += "; " + imageHint
		}
		b.fail(mistake(t.Span, "expected an operator before this parenthesis", hint))
	case t.symbol == "!" && previous.symbol == "!":
		b.fail(mistake(b.cover(at-1, at+1), "n!! has two readings", "write (n!)!, or product([k for k in 1..n if (n - k) mod 2 == 0])"))
	case t.symbol == "!" && previous.End < t.Start && strings.HasPrefix(b.text[t.Start:], "!=="):
		b.fail(mistake(Span{t.Start, t.Start + len("!==")}, "!== has two readings", "write a != b, or n! == b"))
	case t.class == superscript && previous.class == superscript && b.text[previous.Start] != '^':
		b.fail(mistake(b.cover(at-1, at+1), "a superscript holds one number or one letter", "write the power with ^, as in a^(2*n)"))
	}
}

func (b *builder) suffixed(e Expr, at int, suffix suffixRule) Expr {
	t := b.tokens[at]
	span := Span{e.Where().Start, b.tokens[suffix.EndPos.Offset-1].End}
	switch {
	case t.class == superscript:
		b.refuseUnclearPower(e)
		return &Binary{Span: span, Op: Power, Left: e, Right: b.exponent(t.Span)}
	case t.symbol == "!":
		return &Unary{span, Factorial, e}
	case t.symbol == prime:
		for range max(1, strings.Index("′″‴", b.slice(t.Span))/len("′")+1) {
			e = signCall(span, t.Span, prime, e)
		}
		return e
	case t.symbol == units:
		return signCall(span, t.Span, "^*", e)
	}
	items := b.plainItems(suffix.Items)
	n, isName := e.(*Name)
	switch {
	case t.class == method:
		return &Call{span, b.name(token{Span: Span{t.Start + len("."), t.End}}), append([]Expr{e}, items...)}
	case t.symbol == raise:
		return b.bracedPower(span, t, e, items)
	case t.symbol != "[":
		return &Call{span, e, items}
	case len(items) == 1:
		return &Index{span, e, items[0]}
	case !isName || n.Text != "p":
		b.fail(mistake(Span{t.Start, span.End}, "a list takes one position", "write L[i][j]; one-line notation is p[2, 3, 1]"))
	}
	return &OneLine{span, items}
}

// items builds what stands in a bracket.
func (b *builder) items(rule *itemsRule) []Expr {
	if rule == nil {
		return nil
	}
	var items []Expr
	for _, item := range rule.Items {
		if t := b.tokens[item.Operands[0].Pos.Offset]; t.class == itemRun {
			items = append(items, b.runs[t.Start]...)
			delete(b.runs, t.Start)
		} else if t.symbol == "±" {
			items = append(items, b.bothSigns(t, item)...)
		} else {
			items = append(items, b.chain(item))
		}
	}
	return items
}

// addToRun builds one more item of a run of items, from tokens of its own.
func (b *builder) addToRun(run Span, tokens []token, rule *chainRule) {
	b.tokens = tokens
	if item := b.chain(rule); b.reserve(run, len(tokens)) && b.within(limit.Items, len(b.runs[run.Start])+1, run) {
		b.runs[run.Start] = append(b.runs[run.Start], item)
	}
}

// plainItems is items for a bracket that cannot hold a comprehension.
func (b *builder) plainItems(rule *itemsRule) []Expr {
	b.refuseClauses(rule)
	items := b.items(rule)
	b.refusePairs(items...)
	return items
}

func (b *builder) refuseClauses(rule *itemsRule) {
	if rule != nil && len(rule.Clauses) > 0 {
		b.fail(mistake(b.tokens[rule.Clauses[0].Pos.Offset].Span, "a for or if clause needs brackets of its own",
			"write [x^2 for x in L if x > 1], also inside a call"))
	}
}

func (b *builder) bracketed(at, end int, rule *itemsRule) Expr {
	span, kind := b.cover(at, end), ListBrackets
	opening, items := b.tokens[at].symbol, b.items(rule)
	if (opening == "{" || opening == openGroup) && len(items) > 0 && len(rule.Clauses) == 0 {
		if built := b.setBuilder(span, opening, items); built != nil {
			return built
		}
	}
	if len(items) == 1 && opening != "{" && opening != openGroup && len(rule.Clauses) == 0 {
		if p, ok := items[0].(*pair); ok {
			return &SubgroupIndex{span, p.Key, p.Value}
		}
	}
	switch opening {
	case "(":
		b.refuseClauses(rule)
		inner := items[0] // () is a run of cycles, and so is anything with a comma
		inner.(interface{ widen(Span) }).widen(span)
		return inner
	case openSize:
		b.refuseClauses(rule)
		if len(items) > 1 {
			b.fail(mistake(span, "the bars hold one value", "the order of a generated group is |<a, b>|"))
		}
		return &Unary{span, Size, items[0]}
	case "{":
		if b.tokens[at+1].symbol == ":" {
			return &Dictionary{Span: span}
		}
		kind = SetBrackets
	case openGroup:
		kind = GroupBrackets
	}
	if kind == SetBrackets && slices.ContainsFunc(items, isPair) {
		return b.dictionary(span, items, rule.Clauses)
	}
	b.refusePairs(items...)
	if rule != nil && len(rule.Clauses) > 0 {
		return &Comprehension{span, kind, items[0], b.clauses(len(items), rule.Clauses)}
	}
	return b.collection(span, kind, items)
}

// widen makes a node's span include the parentheses round it.
func (s *Span) widen(to Span) { *s = to }

const stepHint = "for a range with steps, write range(1, 9, 2)"

func (b *builder) collection(span Span, kind Brackets, items []Expr) Expr {
	node := &Collection{Span: span, Kind: kind, Items: items}
	b.doubtRangeAmong(node)
	if len(items) == 0 || kind == GroupBrackets {
		return node
	}
	last, ok := items[len(items)-1].(*Binary)
	if !ok || last.Op != Range || !isBare(last) {
		return node
	}
	_, afterNumber := items[0].(*Number)
	switch {
	case len(items) == 2 && afterNumber:
		b.fail(mistake(span, "this has two readings: a range with steps, as in GAP, or a number and a range",
			stepHint+"; for a number and a range, [1, [3..9]]"))
	case len(items) > 1:
	case kind == SetBrackets:
		node.Spread = true
	default:
		last.Span = span
		return last
	}
	return node
}

// isBare reports whether an operation stands without parentheses or brackets of its own.
func isBare(r *Binary) bool { return r.Start == r.Left.Where().Start }

// clauses builds the clauses of a comprehension, which follow so many items.
func (b *builder) clauses(items int, rules []clauseRule) []Clause {
	first := b.tokens[rules[0].Pos.Offset].Span
	switch {
	case rules[0].Variable == nil:
		b.fail(mistake(first, "expected for before this if", "write [x for x in L if c], or if c then a else b"))
	case items > 1:
		b.fail(mistake(first, "only one item can stand before for", "put several in brackets: [[x, y] for x in L]"))
	}
	b.within(limit.Nesting, len(rules), first)
	clauses := make([]Clause, len(rules))
	for i, rule := range rules {
		clauses[i].Value = b.chain(rule.Value)
		b.refusePairs(clauses[i].Value)
		if rule.Variable != nil {
			clauses[i].Pattern = b.variable(rule.Variable)
			clauses[i].Name = clauses[i].Pattern.Name
		}
	}
	return clauses
}
