package grammar

import (
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/support/limit"
)

// builder turns the rules that participle matched into the tree. It keeps the first fault it finds in err and goes
// on with stand-ins, so that its methods need not return errors.
type builder struct {
	source   *Source
	text     string         // without the prompts of a pasted session
	gapLines []Span         // those that had one of GAP's
	tokens   []token        // of the current top-level statement
	nesting  int            // how many operators enclose the current operand from its left
	chained  int            // how many operators stand in the chains that enclose it
	nodes    int            // about how many the tree has
	runs     map[int][]Expr // what the lexer built for a token, by its offset
	doubts   []Doubt
	err      *Error
	enclosure
}

// enclosure is what stands round the current statement, up to the nearest function.
type enclosure struct {
	loops      int
	silent     bool // ;; ends the statement, or one around it
	inFunction bool
}

func (b *builder) fail(err *Error) {
	if b.err == nil {
		b.err = err
	}
}

// within reports whether n is within a limit and all is well so far.
func (b *builder) within(bound limit.Limit, n int, at Span) bool {
	if bound.Check(n) != nil {
		b.fail(causedBy(at, bound.Exceeded()))
	}
	return b.err == nil
}

// reserve reports whether memory holds so many more nodes.
func (b *builder) reserve(at Span, nodes int) bool {
	const alwaysFit = 1 << 16
	if b.nodes += nodes; b.nodes > alwaysFit {
		if err := limit.Reserve(float64(b.nodes) * treeBytesPerToken); err != nil {
			b.fail(causedBy(at, err))
		}
	}
	return b.err == nil
}

func (b *builder) slice(span Span) string { return b.text[span.Start:span.End] }

// cover returns the span of the tokens from first up to, but not including, end.
func (b *builder) cover(first, end int) Span { return Span{b.tokens[first].Start, b.tokens[end-1].End} }

func (b *builder) statement(rule *statementRule) Statement {
	end := rule.EndPos.Offset
	if rule.Ending != "" {
		end--
	}
	span := b.cover(rule.Pos.Offset, end)
	defer func(outer bool) { b.silent = outer }(b.silent)
	b.silent = b.silent || rule.Ending == ";;"
	switch {
	case rule.Simple != nil:
		return b.simple(span, rule.Simple)
	case rule.If != nil:
		return b.branches(span, rule.If.First, rule.If.Branches)
	case rule.For != nil:
		variable := b.variable(rule.For.Variable)
		return &For{span, variable.Name, b.chain(rule.For.Loop.Head), b.loop(rule.For.Loop.Block), variable}
	case rule.Function != nil:
		return b.function(span, rule.Function)
	case rule.Return != nil:
		return b.returned(span, rule.Return)
	case rule.Continue:
		return b.continued(span)
	case rule.While != nil:
		return &While{span, b.chain(rule.While.Head), b.loop(rule.While.Block)}
	case rule.Assert != nil:
		node := &Assert{Span: span, Condition: b.chain(rule.Assert.Condition)}
		if rule.Assert.Message != nil {
			node.Message = b.chain(rule.Assert.Message)
		}
		return node
	case rule.Command:
		return b.command(span)
	}
	if b.loops == 0 {
		b.fail(mistake(span, "break is outside any loop", ""))
	}
	return &Break{span}
}

func (b *builder) onGAPLine(offset int) bool {
	i, _ := slices.BinarySearchFunc(b.gapLines, offset, func(line Span, offset int) int { return line.End - offset })
	return i < len(b.gapLines) && b.gapLines[i].Start <= offset
}

// parameters returns the expressions as names, if all of them are.
func (b *builder) parameters(list []Expr) ([]*Name, bool) {
	var names []*Name
	seen := map[string]bool{}
	for _, e := range list {
		n, ok := e.(*Name)
		if !ok {
			return nil, false
		}
		if seen[n.Text] {
			b.fail(mistake(n.Span, "the name "+brief(n.Text)+" appears twice", ""))
		}
		seen[n.Text], names = true, append(names, n)
	}
	if len(names) > 0 {
		b.within(limit.Parameters, len(names), names[len(names)-1].Span)
	}
	return names, true
}

func (b *builder) branches(span Span, first *guardedRule, rest []elseRule) Statement {
	node := &If{Span: span, Condition: b.chain(first.Head), Then: b.block(first.Block)}
	if len(rest) == 0 {
		return node
	}
	at := rest[0].Pos.Offset
	b.nesting++
	switch {
	case !b.within(limit.Nesting, b.nesting, b.tokens[at].Span):
	case rest[0].If != nil:
		node.Else = []Statement{b.branches(Span{b.tokens[at+1].Start, span.End}, rest[0].If, rest[1:])}
	case len(rest) > 1:
		b.fail(mistake(b.tokens[rest[1].Pos.Offset].Span, "this if has had its else already", ""))
	default:
		node.Else = b.block(rest[0].Block)
	}
	b.nesting--
	return node
}

func (b *builder) loop(rule *blockRule) []Statement {
	b.loops++
	body := b.block(rule)
	b.loops--
	return body
}

func (b *builder) block(rule *blockRule) []Statement {
	var body []Statement
	for _, s := range rule.Statements {
		body = append(body, b.statement(s))
	}
	return body
}

func (b *builder) command(span Span) Statement {
	head, argument := splitCommand(b.text, span)
	word, named := strings.CutPrefix(b.slice(head), ":")
	if !named {
		word = "help"
	}
	if word == "" {
		b.fail(mistake(head, "expected the name of a command right after the colon", ":help lists the commands"))
	}
	node := &Command{Span: span, Name: word, Argument: b.slice(argument)}
	if word != "set" {
		return node
	}
	if start := seedSetting().FindString(node.Argument); start != "" && !isPlainSeed(node.Argument[len(start):]) {
		node.Value = b.embedded(Span{argument.Start + len(start), argument.End}, 1, "the seed")
	}
	return node
}

var seedSetting = pattern(`^seed\s[\s=]*`)

// isPlainSeed reports whether a text is one that the setting takes as it stands.
func isPlainSeed(text string) bool {
	digits := strings.Trim(text, "\"= \t")
	_, err := strconv.ParseInt(digits, 10, 64)
	return digits == "" || err == nil
}
