package reader

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// dataReader reads numbers, matrices and lists of them, as GAP, LaTeX, JSON and permrepl write them.
type dataReader struct {
	*parser
	bound    map[string]*statement
	onlyGAP  bool // no name is read that a script might have bound
	inQuotes bool
	copied   int  // parts of data that names have stood for
	inPairs  bool // (1, 2) is a list, and no cycle
}

func exact(at int, v value.Value) datum { return datum{at: at, plain: v} }

// signAhead returns the sign that comes next, if it joins two terms. In a bare row, 1 -1 is two numbers.
func (r *dataReader) signAhead() (value.Op, bool) {
	op, isSign := map[string]value.Op{"+": value.Plus, "-": value.Minus, "−": value.Minus}[r.token.text]
	if !isSign || r.depth > 0 {
		return op, isSign
	}
	before := r.text[r.token.start-1]
	return op, !r.token.startsLine && (before != ' ' && before != '\t' || r.peek().start > r.token.end)
}

func (r *dataReader) sum() datum {
	d := r.term()
	for op, more := r.signAhead(); more; op, more = r.signAhead() {
		r.advance()
		d = r.operate(op, d, r.term())
	}
	return d
}

func (r *dataReader) term() datum {
	if r.token.text == "'" && r.peek().isOneOf("-+") { // which keeps a spreadsheet from running the cell
		r.advance()
	}
	sign := exact(r.token.start, value.NewInt(-1))
	negative := r.accept("-") || r.accept("−")
	d := r.raised()
	for r.err == nil {
		switch {
		case r.accept("*") || r.accept(`\cdot`) || r.accept("·") || r.standsBeside(d):
			d = r.operate(value.Times, d, r.signed())
		case r.accept("/"):
			d = r.operate(value.Over, d, r.signed())
		case negative:
			return r.operate(value.Times, sign, d)
		default:
			return d
		}
	}
	return d
}

// standsBeside reports whether the next token is a factor that LaTeX writes without a sign.
func (r *dataReader) standsBeside(d datum) bool {
	return d.isScalar() && (r.token.text == `\sqrt` || r.token.text == `\zeta` || r.token.text == "i" && !r.onlyGAP && (r.depth > 0 || r.text[r.token.start-1] > ' '))
}

func (r *dataReader) signed() datum {
	if at := r.token.start; r.accept("-") {
		return r.operate(value.Times, exact(at, value.NewInt(-1)), r.raised())
	}
	return r.raised()
}

func (r *dataReader) raised() datum {
	d := r.primary()
	if !r.accept("^") {
		return d
	}
	if r.token.text == "{" {
		return r.operate(value.ToThe, d, r.within("{"))
	}
	sign := exact(r.token.start, value.NewInt(1))
	if r.accept("-") {
		sign.plain = value.NewInt(-1)
	}
	return r.operate(value.ToThe, d, r.operate(value.Times, sign, r.primary()))
}

// within reads one expression in a bracket.
func (r *dataReader) within(opening string) (d datum) {
	r.enclosed(opening, func() { d = r.sum() })
	return d
}

func (r *dataReader) primary() datum {
	switch t := r.token; {
	case t.kind == number:
		r.failWith(t.start, limit.Digits.Check(len(t.text)), "")
		return exact(r.advance().start, value.NewBig(arith.ParseDecimal(t.text)))
	case t.text == "(":
		return r.parenthesised()
	case r.atObject():
		return r.object("{")
	case t.text == "[":
		return r.collection("[", list)
	case t.text == "<":
		return r.collection("<", generated)
	case t.text == "{":
		return r.collection("{", set)
	case t.text == `"`:
		return r.quoted()
	case t.kind == word:
		return r.named()
	}
	r.unexpected("a number or a matrix")
	return datum{}
}

// parenthesised reads a bracketed expression, cycles, or a pair.
func (r *dataReader) parenthesised() datum {
	ahead := r.scanner
	first, second := ahead.scan(), ahead.scan()
	if isCycle := first.text == ")" || first.kind == number && (second.kind == number || second.text == ","); isCycle && !r.inPairs {
		if e := r.cycles(); r.err == nil {
			return exact(e.at, value.NewPerm(e.Perms[0]))
		}
	}
	d := r.collection("(", list)
	if len(d.items) == 1 {
		return d.items[0]
	}
	return d
}

func (r *dataReader) collection(opening string, s shape) datum {
	d := datum{at: r.token.start, shape: s}
	r.enclosed(opening, func() {
		if s == set && r.accept(":") {
			d.shape = dictionary
		}
		for more := true; more && r.token.text != closers[opening] && r.token.kind != end; more = r.accept(",") {
			if d.items = append(d.items, r.sum()); d.shape == dictionary || s == set && len(d.items) == 1 && r.token.text == ":" {
				r.expect(":")
				d.shape, d.items = dictionary, append(d.items, r.sum())
			}
			r.failWith(d.at, limit.Items.Check(len(d.items)), "")
		}
	})
	return d
}

// quoted reads the number or the matrix that JSON and CSV put in quotes, or else a text.
func (r *dataReader) quoted() datum {
	at, after := r.token.start, endOfQuoted(r.text, r.token.start)
	if !r.inQuotes {
		r.inQuotes = true
		d, ok := attempt(r.parser, func() datum { return r.within(`"`) })
		if r.inQuotes = false; ok {
			return d
		}
	}
	text, err := strconv.Unquote(r.text[at:after])
	if r.resume(after); err != nil {
		r.fail(at, "this text in quotes cannot be read", "")
	}
	return exact(at, value.Text(text))
}

// attempt reads something, and forgets the fault if it cannot.
func attempt[T any](p *parser, read func() T) (_ T, ok bool) {
	before := *p
	got := read()
	if p.fault != nil && before.err == nil {
		before.steps = p.steps
		*p = before
		return got, false
	}
	return got, true
}

func (r *dataReader) named() datum {
	t := r.token
	if earlier := r.bound[t.text]; earlier != nil {
		r.advance()
		earlier.used, r.copied = true, r.copied+earlier.cells[0].parts()
		r.failWith(t.start, limit.Items.Check(r.copied), "")
		return earlier.cells[0]
	}
	if t.text == "rec" {
		r.advance()
		return r.object("(")
	}
	if d, ok := r.constant(); ok {
		return d
	}
	if r.peek().text != "(" || !slices.Contains(functions, t.text) {
		r.unexpected("a number or a matrix")
	}
	return r.call(r.advance())
}

// constant reads a name that stands for a value, with what LaTeX puts after it.
func (r *dataReader) constant() (d datum, ok bool) {
	t, size := r.token, strings.TrimPrefix(r.token.text, "w")
	switch {
	case r.onlyGAP:
		return d, false
	case t.text == "true" || t.text == "false":
		return exact(r.advance().start, value.Bool(t.text == "true")), true
	case t.text == "i" || t.text == "I":
		return r.root(r.advance().start, 4), true
	case t.text == "w_":
		r.advance()
		return r.primitive(t.start, r.whole(r.within("{"))), true
	case size != t.text && size != "" && strings.Trim(size, "0123456789") == "":
		return r.primitive(r.advance().start, atoi(size)), true
	case t.text == `\begin`:
		return r.array(), true
	case t.text == `\zeta`:
		r.advance()
		r.expect("_")
		return r.root(t.start, atoi(r.braced(func() string { return strconv.Itoa(r.natural()) }))), true
	case t.text == `\sqrt`:
		r.advance()
		return r.squareRoot(r.within("{")), true
	case t.text == `\frac` || t.text == `\tfrac` || t.text == `\dfrac`:
		r.advance()
		return r.operate(value.Over, r.within("{"), r.within("{")), true
	}
	return d, false
}

// array reads a matrix in LaTeX.
func (r *dataReader) array() datum {
	d := datum{at: r.token.start, shape: matrix}
	if r.environment(`\begin`) == "array" {
		r.enclosed("{", r.skipColumns)
	}
	for r.depth++; r.token.text != `\end` && r.token.kind != end && r.depth < limit.Nesting.Max; r.accept(`\\`) {
		row := datum{at: r.token.start, shape: list}
		for more := true; more; more = r.accept("&") {
			row.items = append(row.items, r.sum())
		}
		d.items = append(d.items, row)
	}
	r.depth--
	r.environment(`\end`)
	return d
}

// whole returns a datum that must be a positive integer.
func (r *dataReader) whole(d datum) int {
	if n, ok := d.plain.(value.Int); ok && n.Sign() > 0 {
		k, _ := n.Small()
		return k
	}
	r.fail(d.at, "expected a positive integer", "")
	return 1
}

func (r *dataReader) cyclotomic(at int, x *cyclotomic.Number, err error) datum {
	if r.failWith(at, err, ""); r.err != nil {
		return datum{}
	}
	return exact(at, value.NewCyclotomic(x))
}

func (r *dataReader) root(at, n int) datum {
	if r.failWith(at, limit.Conductor.Check(n), ""); n == 0 {
		r.fail(at, "expected a positive integer", "")
	}
	if r.err != nil {
		return datum{}
	}
	x, err := cyclotomic.Root(n, 1)
	return r.cyclotomic(at, x, err)
}

func (r *dataReader) squareRoot(d datum) datum {
	q := new(big.Rat)
	if r.err == nil && d.ring == (ring{}) && value.IsNumber(d.plain) {
		q = value.AsRat(d.plain)
	} else {
		r.fail(d.at, "expected a rational number", "")
	}
	x, err := cyclotomic.Sqrt(r.ctx, q)
	return r.cyclotomic(d.at, x, err)
}
