package eval

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/internal/value/quaternions"
)

// A word such as gHg is no name, but splits in one way into names that have values. It stands for their product. A power
// takes its last factor, and so does the power in (ab)(cd)^2.

const longestWord = 40 // bytes

// A spelled word is the names into which a word splits, and their values.
type spelled struct {
	names  []string
	values []value.Value
}

// factor returns the value of a name that may stand in a word, or nil.
func (f *frame) factor(e *grammar.Name, name string) value.Value {
	v := f.find(e, name)
	if v == nil {
		v = f.symmetry(e, name)
	}
	if v == nil && name != "id" && topic.IsReady(name) {
		v, _ = f.readyValue(name)
	}
	if value.Is[*value.Function](v) || value.Is[value.Text](v) || value.Is[value.Bool](v) {
		return nil
	}
	return v
}

// splits returns the ways, up to two, in which a text splits into factors.
func (f *frame) splits(e *grammar.Name, text string) []spelled {
	if len(text) > longestWord {
		return nil
	}
	ways := make([][]spelled, len(text)+1) // for the text up to each offset
	ways[0] = []spelled{{}}
	for start := range text {
		for end := start + 1; end <= len(text) && ways[start] != nil; end++ {
			if end < len(text) && (!utf8.RuneStart(text[end]) || strings.IndexByte("0123456789_", text[end]) >= 0) || end-start == len(e.Text) {
				continue
			}
			if v := f.factor(e, text[start:end]); v != nil {
				for _, way := range ways[start][:min(len(ways[start]), 2-len(ways[end]))] {
					ways[end] = append(ways[end], spelled{append(slices.Clip(way.names), text[start:end]), append(slices.Clip(way.values), v)})
				}
			}
		}
	}
	return slices.DeleteFunc(ways[len(text)], func(way spelled) bool { return f.isSlip(e, way) })
}

// isSlip reports whether a word has the ready i, j or k beside what does not lie in Q8, as no book would.
func (f *frame) isSlip(e *grammar.Name, way spelled) bool {
	isQuaternion := func(name string) bool { return len(name) == 1 && "i" <= name && name <= "k" && f.find(e, name) == nil }
	isForeign := func(v value.Value) bool {
		return !value.DomainOf(v).Same(quaternions.Q8().Domain) && !value.Is[*value.Set](v)
	}
	return slices.ContainsFunc(way.names, isQuaternion) && slices.ContainsFunc(way.values, isForeign)
}

// isWord reports whether a name has no value of its own, but splits.
func (f *frame) isWord(e *grammar.Name) bool {
	return hasTwoLetters(e.Text) && f.find(e, e.Text) == nil && len(f.splits(e, e.Text)) > 0 && topic.Lookup(e.Text) == nil && !topic.IsReady(e.Text)
}

// A parting says that a word stands under a power or in its exponent, which takes only one of its factors. The product of the
// others is left in a slot.
type parting struct {
	slot       int
	isExponent bool
	isRefused  bool // the word is the base of a power in an exponent
}

// word evaluates a name that has no value. It gives nothing if that does not split.
func (f *frame) word(e *grammar.Name, part *parting) (operand, error) {
	ways := f.splits(e, e.Text)
	if len(ways) == 0 {
		return operand{}, nil
	}
	values, product := ways[0].values, strings.Join(ways[0].names, "*")
	if len(ways) > 1 {
		return operand{}, f.at(e, builtin.Failf("%s has two readings", e.Text).WithHint("write %s or %s", product, strings.Join(ways[1].names, "*")))
	}
	var taken value.Value
	switch last := len(values) - 1; {
	case part == nil:
	case !part.isExponent:
		taken, values = values[last], values[:last]
	case part.isRefused || !value.IsNumber(values[0]) || value.IsNumber(values[1]):
		return operand{}, f.at(e, builtin.Failf("this exponent has two readings: %s, or only %s", product, ways[0].names[0]).
			WithHint("put the exponent in parentheses or braces, as in a^{%s}", e.Text))
	default:
		taken, values = values[0], values[1:]
	}
	x, err := f.productOf(e, values...)
	if fault, failed := errors.AsType[*grammar.Error](err); failed && f.ctx.Err() == nil {
		fault.Hint = strings.TrimSuffix(e.Text+" is no name, so it is read as "+product+"; "+fault.Hint, "; ")
	}
	if taken == nil || err != nil {
		return x, err
	}
	f.slots[part.slot].operand = x
	return operandOf(taken), nil
}

// productOf multiplies factors that stand side by side.
func (f *frame) productOf(e grammar.Expr, factors ...value.Value) (x operand, err error) {
	times := &grammar.Binary{Span: e.Where(), Op: grammar.Multiply, Left: e, Right: e, Notation: grammar.Adjoined}
	x = operandOf(factors[0])
	for i := 1; i < len(factors) && err == nil; i++ {
		x, err = f.operate(times, x, operandOf(factors[i]))
	}
	return x, err
}

// mayBeProduct reports whether an operand without brackets of its own may turn out to have several factors.
func (c *compiler) mayBeProduct(e grammar.Expr) bool {
	switch e := e.(type) {
	case *grammar.Name:
		return len(e.Text) > 1 && !c.isEnclosed(e) && hasTwoLetters(e.Text)
	case *grammar.Call:
		return e.Start == e.Callee.Where().Start && (len(e.Args) == 1 || len(e.Args) > 1 && is[*grammar.Number](e.Args[0]))
	}
	return false
}

// hasTwoLetters rules out such names as x and g12.
func hasTwoLetters(name string) bool {
	_, size := utf8.DecodeRuneInString(name)
	return strings.TrimLeft(name[size:], "0123456789_") != ""
}

func (c *compiler) isEnclosed(e grammar.Expr) bool {
	first := c.source.Text[e.Where().Start]
	return first == '(' || first == '{'
}

// parted compiles an operation, the whole, that takes only one factor of an operand, and multiplies by the others.
func (c *compiler) parted(whole, operated grammar.Expr, part parting, compile func() expr) expr {
	if !c.mayBeProduct(operated) || c.partings[operated] != nil {
		return compile()
	}
	if part.slot = c.newSlot(); c.partings == nil {
		c.partings = map[grammar.Expr]*parting{}
	}
	c.partings[operated] = &part
	evaluate := compile()
	delete(c.partings, operated)
	c.see(whole, "")
	return func(f *frame) (operand, error) {
		f.slots[part.slot].operand = operand{}
		x, err := evaluate(f)
		switch others := f.slots[part.slot].operand; {
		case err != nil || others.isNothing():
			return x, err
		case part.isExponent:
			return f.productOf(whole, x.value(), others.value())
		default:
			return f.productOf(whole, others.value(), x.value())
		}
	}
}

// raised compiles a power, so that in r^ks the exponent is k.
func (c *compiler) raised(e *grammar.Binary, compile func() expr) expr {
	exponent, part := e.Right, parting{isExponent: true}
	if negative, ok := exponent.(*grammar.Unary); ok && negative.Op == grammar.Negate && !c.isEnclosed(negative) {
		exponent = negative.Operand
	}
	if power, ok := exponent.(*grammar.Binary); ok && power.Op == grammar.Power && isBare(power) {
		exponent, part.isRefused = power.Left, true
	}
	if !is[*grammar.Name](exponent) {
		return compile()
	}
	return c.parted(e, exponent, part, compile)
}

// multiplies reports whether a call is a product after all, as (ab)(cd), a(bc) and n(n + 1) are. Nobody writes a(b) or n(2)
// for one.
func (e *call) multiplies(f *frame, callee, arg value.Value) bool {
	isFactor := func(v value.Value) bool {
		first, _ := value.Ends(v)
		return value.IsElement(v) && !maps.IsMap(v) || value.Is[value.PermCollection](v) || value.Is[*value.Set](v) && first != nil && value.IsElement(first)
	}
	if value.Is[*value.Group](callee) { // H(ab) is a coset, but H(a) an element
		onto, _ := value.DomainOf(callee).Quotient()
		word, isName := e.Args[0].(*grammar.Name)
		return onto == nil && isFactor(arg) && isName && f.isWord(word)
	}
	if (!isFactor(callee) || !isFactor(arg)) && (!value.IsNumber(callee) || !value.IsNumber(arg) && !isFactor(arg)) {
		return false
	}
	isSingle := func(x grammar.Expr) bool {
		name, isName := x.(*grammar.Name)
		return is[*grammar.Number](x) || is[*grammar.Numeral](x) || is[*grammar.Cycles](x) || isName && f.routine.source.Text[name.Start] != '(' && !f.isWord(name)
	}
	return !isSingle(e.Callee) || !isSingle(e.Args[0])
}

// markFactors notes the calls in a chain that stand before a factor or after a cycle, so that the (12) of σ(12)σ⁻¹ is no point.
func (c *compiler) markFactors(operators []*grammar.Binary) {
	for _, e := range operators {
		last := e.Left
		switch product, isProduct := last.(*grammar.Binary); {
		case e.Notation == grammar.Juxtaposed:
			last = e.Right
		case e.Notation != grammar.Adjoined:
			continue
		case isProduct && product.Notation == grammar.Adjoined:
			last = product.Right
		}
		c.markCalls(last)
	}
}

// markRun notes the calls of σ(12)(34) as factors if σ is a permutation, since the image of a point takes no cycle.
func (c *compiler) markRun(e *grammar.Call) {
	if c.inBlock || c.factors[e] || !is[*grammar.Call](e.Callee) {
		return
	}
	var first grammar.Expr = e
	for link, ok := e, true; ok; link, ok = first.(*grammar.Call) {
		if _, isCycle := (&call{Call: link}).argumentsAsCycle(); !isCycle {
			return
		}
		first = link.Callee
	}
	if name, ok := first.(*grammar.Name); ok && !c.isLocal(name.Text) && value.Is[value.Perm](c.now.find(name, name.Text)) {
		c.markCalls(e)
	}
}

func (c *compiler) markCalls(e grammar.Expr) {
	for call, ok := e.(*grammar.Call); ok; call, ok = call.Callee.(*grammar.Call) {
		if c.factors == nil {
			c.factors = map[*grammar.Call]bool{}
		}
		c.factors[call] = true
	}
}

// product multiplies the callee by what follows it.
func (e *call) product(f *frame, callee, arg value.Value) (operand, error) {
	if e.part == nil {
		return f.productOf(e.Call, callee, arg)
	}
	f.slots[e.part.slot].operand = operandOf(callee)
	return operandOf(arg), nil
}

// afterWord evaluates gZ(G), whose callee is a word and then a function of one letter. It gives nothing for any other call.
func (e *call) afterWord(f *frame) (operand, error) {
	name, ok := e.Callee.(*grammar.Name)
	if !ok || len(e.Args) != 1 {
		return operand{}, nil
	}
	_, size := utf8.DecodeLastRuneInString(name.Text)
	head, letter := name.Text[:len(name.Text)-size], name.Text[len(name.Text)-size:]
	function, ways := f.find(name, letter), f.splits(name, head)
	if b := topic.Lookup(letter); function == nil && b != nil {
		function = builtinFunction(b)
	}
	if !value.Is[*value.Function](function) || head == "" || len(ways) != 1 {
		return operand{}, nil
	}
	v, err := e.onValue(f, function)
	if err != nil {
		return operand{}, f.at(e, err)
	}
	x, err := f.productOf(name, ways[0].values...)
	if err != nil || v == nil {
		return operand{}, err
	}
	return e.product(f, x.value(), v)
}
