package grammar

import "unicode/utf8"

// raised reads what follows the ^ after a base.
func (w *wordReader) raised(base *Word) *Word {
	if !w.conjugates() {
		return &Word{Kind: PowerWord, Parts: []*Word{base}, Exponent: w.integer()}
	}
	if w.take("-") {
		base = inverseOf(base)
	}
	braced := w.take("{")
	read := w.factor
	if braced {
		read = w.word
	}
	word := &Word{Kind: ConjugateWord, Parts: []*Word{base, read()}}
	if braced {
		w.expect("}", "'}'")
	}
	return word
}

// conjugates reports whether the exponent that starts here starts with a generator.
func (w *wordReader) conjugates() bool {
	ahead, t := w.scanner, w.current
	if t.symbol == "-" {
		t = ahead.nextSolid()
	}
	for t.symbol == "(" || t.symbol == "{" || t.symbol == "[" {
		ahead.inSentence = true
		t = ahead.nextSolid()
	}
	return t.class == name && w.generators.spell(w.slice(t.Span))
}

func (w *wordReader) superscripted(base *Word) *Word {
	exponent := w.exponent(w.current.Span)
	if n, ok := exponent.(*Name); ok && w.generators.spell(n.Text) {
		return &Word{Kind: ConjugateWord, Parts: []*Word{base, w.letter()}}
	}
	if w.advance(); w.current.class == superscript {
		w.fail(mistake(w.current.Span, "a superscript holds one number or one letter", "write the power with ^, as in a^(2*n)"))
	}
	return &Word{Kind: PowerWord, Parts: []*Word{base}, Exponent: exponent}
}

// integer reads an exponent that is a number.
func (w *wordReader) integer() Expr {
	defer func() { w.depth-- }()
	t := w.current
	if !w.descend() {
		return &Bool{Span: t.Span}
	}
	var e Expr
	switch {
	case w.take("-"):
		inner := w.integer()
		return &Unary{Span{t.Start, w.end}, Negate, inner}
	case t.class == number:
		e = w.atom(t)
	case t.class == name:
		e = w.variableExponent()
	case t.symbol == "(", t.symbol == "{", t.symbol == "|":
		e = w.enclosed()
	default:
		w.refuse("an exponent")
		return &Bool{Span: t.Span}
	}
	if w.advance(); w.take("^") {
		higher := w.integer()
		return &Binary{Span: Span{t.Start, w.end}, Op: Power, Left: e, Right: higher}
	}
	return e
}

// variableExponent reads the current name, or only its first letter if the rest are generators and it is to be taken apart.
func (w *wordReader) variableExponent() Expr {
	written := w.written()
	if _, size := utf8.DecodeRuneInString(written); size < len(written) && w.generators.spell(written[size:]) {
		if w.takeApart {
			w.cut(size)
		} else {
			w.joined = append(w.joined, w.name(w.current))
		}
	}
	return w.name(w.current)
}

// enclosed reads an expression of the ordinary language between brackets, and stops at the closing one.
func (w *wordReader) enclosed() Expr {
	opening := w.current
	closing := closerOf(opening.symbol)
	for depth := 1; depth > 0; {
		switch w.advance(); {
		case w.current.class == endOfInput:
			w.refuse("a closing bracket")
			return &Bool{Span: opening.Span}
		case w.current.symbol == closing && closing != "", w.current.symbol == "|" && closing == "":
			depth--
		case w.current.symbol == opening.symbol:
			depth++
		}
	}
	if opening.symbol == "|" {
		return w.embedded(Span{opening.Start, w.current.End}, w.depth, "the exponent")
	}
	return w.embedded(Span{opening.End, w.current.Start}, w.depth, "the exponent")
}
