package typeset

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// longFormula is the length from which a formula gets places to break.
const longFormula = 70

// former sets a value.Form.
type former struct {
	pen
	ctx   context.Context
	style value.Style
	err   error
}

func setValue(ctx context.Context, p pen, v value.Value, s value.Style) error {
	f := &former{pen: p, ctx: ctx, style: s}
	f.value(v)
	f.fail(ctx.Err())
	return f.err
}

func (f *former) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

func (f *former) label(v value.Value) string {
	text, err := value.Label(f.ctx, v, f.style)
	f.fail(err)
	return text
}

// IsTuple reports whether v is an element of a group that the language writes as a list, and a book as (1, 2).
func IsTuple(ctx context.Context, v value.Value, s value.Style) bool {
	if !value.IsElement(v) {
		return false
	}
	form, err := v.Form(ctx, s)
	return err == nil && isTuple(v, form)
}

// isTuple leaves out a map, whose items are arrows and no values.
func isTuple(v value.Value, form value.Form) bool {
	list, ok := form.(value.Brackets)
	return ok && list.Open == "[" && value.IsElement(v) && !slices.ContainsFunc(list.Items, value.Is[value.Formula])
}

func (f *former) value(v value.Value) {
	form, err := v.Form(f.ctx, f.style)
	if f.fail(err); f.err != nil {
		return
	}
	switch kind := form.(type) {
	case value.Prose, value.Quoted, value.Truth:
		f.words(f.label(v))
	case value.Brackets:
		if isTuple(v, form) {
			kind.Open = "("
		}
		f.form(kind)
	default:
		f.form(form)
	}
}

func (f *former) form(form value.Form) {
	switch form := form.(type) {
	case value.Symbol:
		f.symbol(string(form))
	case value.Name:
		f.name(f.label(value.Text(form)))
	case value.Number:
		f.number(f.label(form.Value))
	case value.Cycles:
		f.cycles(form)
	case value.Brackets:
		f.form(form.Open)
		f.each(len(form.Items), func() { f.sign(", "); f.space(mayBreak) }, func(i int) { f.value(form.Items[i]) })
		f.form(form.Close())
	case value.Array:
		f.array(form)
	case value.Applied:
		f.applied(form)
	case value.Row:
		f.each(len(form), func() {}, func(i int) { f.form(form[i]) })
	case value.Factors:
		f.factors(form)
	case value.Sum:
		f.sum(form)
	case value.Negative:
		f.sign("-")
		f.operand(form.Of)
	case value.Ratio:
		f.fraction(func() { f.form(form.Numerator) }, func() { f.form(form.Denominator) })
	case value.Raised:
		if f.operand(form.Base); form.Exponent != 1 {
			f.script(above, func() { f.number(strconv.Itoa(form.Exponent)) })
		}
	case value.Variable:
		f.space(idle)
		f.letter(form.Letter)
		f.script(below, func() { f.number(strconv.Itoa(form.Index)) })
	case value.Inner:
		f.value(form.Value)
	default: // whatever else there is has a text
		f.words(f.label(value.Formula{Is: form}))
	}
}

// each writes n things with something between each two.
func (f *former) each(n int, between func(), write func(i int)) {
	for i := 0; i < n && f.err == nil; i++ {
		if f.fail(f.ctx.Err()); i > 0 {
			between()
		}
		write(i)
	}
}

func (f *former) symbol(text string) {
	switch text {
	case "<":
		f.sign("⟨")
	case ">":
		f.sign("⟩")
	default:
		f.sign(text)
	}
}

func (f *former) number(text string) {
	text, negative := strings.CutPrefix(text, "-")
	if negative {
		f.sign("-")
	}
	if numerator, denominator, ok := strings.Cut(text, "/"); ok && len(text) <= longFormula {
		f.fraction(func() { f.digits(numerator) }, func() { f.digits(denominator) })
	} else {
		f.digits(text)
	}
}

func (f *former) array(rows value.Array) {
	if len(rows) == 0 || len(rows[0]) == 0 {
		f.value(rows.Rows())
		return
	}
	f.matrix(len(rows), len(rows[0]), func(i, j int) {
		if f.fail(f.ctx.Err()); f.err == nil {
			f.value(rows[i][j])
		}
	})
}

// operand puts a sum in parentheses.
func (f *former) operand(form value.Form) {
	if sum, ok := form.(value.Sum); ok && sum.Len > 1 {
		form = value.Row{value.Symbol("("), form, value.Symbol(")")}
	}
	f.form(form)
}

func (f *former) factors(factors value.Factors) {
	f.each(len(factors), func() {}, func(i int) {
		power, _ := factors[i].(value.Raised)
		if _, isVariable := power.Base.(value.Variable); i > 0 && !isVariable {
			f.space(thin)
			f.space(mayBreak)
		}
		f.operand(factors[i])
	})
}

func (f *former) sum(s value.Sum) {
	if s.Len == 0 {
		f.digits("0")
	}
	f.each(s.Len, func() { f.space(sumBreak) }, func(i int) {
		term := s.Term(i)
		if negative, ok := term.(value.Negative); ok && i > 0 {
			f.sign(" - ")
			term = negative.Of
		} else if i > 0 {
			f.sign(" + ")
		}
		f.form(term)
	})
}

func (f *former) applied(call value.Applied) {
	argument := func() { f.value(call.Args[0]) }
	switch {
	case call.Name == "sqrt" && len(call.Args) == 1:
		f.root(argument)
	case call.Name == "E" && len(call.Args) == 1:
		rootOfUnity(f.pen, f.label(call.Args[0]))
	default:
		f.upright(strings.TrimPrefix(call.Name, "conjugacy_"))
		f.form(value.Brackets{Open: "(", Items: call.Args})
	}
}

// rootOfUnity writes E(n).
func rootOfUnity(p pen, n string) {
	if n == "4" {
		p.letter("i")
		return
	}
	p.letter("ζ")
	p.script(below, func() { p.digits(n) })
}

// cycles gives a permutation places to break between its cycles and its points, but for people not within a short cycle.
func (f *former) cycles(c value.Cycles) {
	const longCycle = 8
	between, breaks := func() { f.space(thick) }, true
	switch {
	case c.Points != nil:
	case f.style.Notation == perm.GAP:
		between = func() { f.sign(",") }
	case f.style.Notation == perm.Compact && c.Perm.Extent() <= 9:
		between, breaks = func() {}, false
	}
	cycles := c.Perm.Cycles()
	if len(cycles) == 0 {
		f.sign("(")
		f.sign(")")
	}
	f.each(len(cycles), func() { f.space(mayBreak) }, func(i int) {
		f.sign("(")
		f.each(len(cycles[i]), between, func(j int) {
			if j > 0 && breaks && (len(cycles[i]) > longCycle || !f.style.Workbench) {
				f.space(mayBreak)
			}
			if x := cycles[i][j]; c.Points != nil {
				f.form(value.Name(c.Points[x]))
			} else {
				f.digits(strconv.Itoa(x + 1))
			}
		})
		f.sign(")")
	})
}
