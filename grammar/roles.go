package grammar

// The symbols that roles puts in place of those with two uses.
const (
	openGroup  = "⟨"
	closeGroup = "⟩"
	openNames  = "⟨:"     // the < of G<r, s> = K
	beside     = "beside" // stands for the * that (1 3)H leaves out
	openSize   = "|<"
	closeSize  = ">|"
	openBlock  = "{:"
	clauseIf   = "where"     // the if of a comprehension
	clauseFor  = "each"      // the for of a comprehension
	choose     = "choose"    // the if of if … then … else; only the later then shows this, so the lexer puts it in
	otherwise  = "otherwise" // the else that goes with it
	pairColon  = "pair"      // the colon of {key: value} and [G : H]
	strayClose = "stray"     // a closing bracket that does not match
)

const topLevel = -1

// closerOf returns the symbol that closes a bracket, or "" if the symbol is no opening bracket.
func closerOf(opening string) string {
	switch opening {
	case "(":
		return ")"
	case "[":
		return "]"
	case "{", openBlock:
		return "}"
	case openGroup, openNames:
		return closeGroup
	case openSize:
		return closeSize
	}
	return ""
}

func isCloser(symbol string) bool {
	return symbol == ")" || symbol == "]" || symbol == "}" || symbol == closeGroup || symbol == closeSize
}

// frame is an open bracket, the head of a for, while, if or function up to its block, or a then up to its else.
type frame struct {
	token
	cycle      bool // the frame is a parenthesis that is no call's
	hasComma   bool
	hasClauses bool
	hasPair    bool // a colon or a bar has parted its items
	isNegative bool // the frame is an exponent such as (-1) or {2}, after a cycle
	isExponent bool
	awaitsBar  bool // the frame is a presentation, before its relations
	hasWords   bool // the frame holds the relations of one, or a part of them
	isBody     bool // the frame is the block of a function
}

// takesPair reports whether a colon may stand in the frame.
func (f *frame) takesPair() bool {
	return f.symbol == "{" || f.symbol == "[" || f.symbol == openGroup || f.symbol == openSize || f.cycle
}

// roles reads tokens and tells apart the uses of < > | { if for and else, from whether a value has just ended and
// which brackets are open. This leaves participle a grammar that needs no backtracking.
type roles struct {
	scanner
	frames        []frame
	afterValue    bool // so an operator is due
	afterCycle    bool // so a parenthesis goes on with the run of cycles
	stage         runStage
	startedByName bool // the statement is so far one name
	lettersEnd    int  // of the latest run of cycles of letters, in which x is a letter
	previous      token
	earlier       token // than that
	afterPower    bool  // an exponent has just ended
	sentence      sentence
}

// innermost returns the innermost frame, or an empty one at the top level.
func (r *roles) innermost() *frame {
	if len(r.frames) == 0 {
		return &noFrame
	}
	return &r.frames[len(r.frames)-1]
}

var noFrame = frame{token: token{Span: Span{topLevel, topLevel}}}

func (r *roles) pop() { r.frames = r.frames[:len(r.frames)-1] }

// amongStatements reports whether the innermost frame holds statements.
func (r *roles) amongStatements() bool {
	return len(r.frames) == 0 || r.innermost().symbol == openBlock
}

// place gives a token that was just scanned its role, and moves the context past it.
func (r *roles) place(t token) token {
	t.inside = r.innermost().Start
	isFirst := r.startsStatement()
	if isFirst {
		r.sentence = plainSentence
	}
	wasCycle, endsExponent := r.afterCycle, (t.symbol == ")" || t.symbol == "}") && r.innermost().isNegative
	endsPower := r.endsPower(t)
	r.afterCycle = t.class == cycleRun
	if t.class == name {
		t = r.resolveWord(t)
		r.at = max(r.at, t.End)
	}
	startedByName := t.class == name && isFirst
	if t.class == symbol {
		t = r.resolve(r.resolveBook(r.resolveAngle(t)))
		r.nest(&t, wasCycle)
	}
	switch r.stage = r.stage.after(t); {
	case r.afterCycle || t.class == letterRun:
		r.stage = afterRun
	case endsExponent:
		r.stage = afterExponent
	}
	r.startedByName, r.afterPower = startedByName, endsPower
	r.afterValue = endsValue(t)
	r.previous, r.earlier = t, r.previous
	return t
}

func endsValue(t token) bool {
	switch t.class {
	case number, name, quoted, superscript, cycleRun, letterRun, prebuilt, method, itemRun, command:
		return true
	}
	return isCloser(t.symbol) || t.symbol == "!" || t.symbol == prime || t.symbol == units || t.symbol == "∅" || t.symbol == "true" || t.symbol == "false" || t.symbol == "break" || t.symbol == "continue"
}

// resolveAngle tells angle brackets from comparisons.
func (r *roles) resolveAngle(t token) token {
	switch s := t.symbol; {
	case len(s) == 1 && s != "<" && s != ">", notationOf(r.text[t.Start:t.End]) != "":
	case (s == "<" || s == openGroup) && r.startedByName && namesGenerators(r.scanner):
		t.symbol = openNames
	case s == "<" && !r.afterValue:
		t.symbol = openGroup
	case (s == ">" || s == ">=" && r.text[t.Start] == '>') && closerOf(r.innermost().symbol) == closeGroup && !r.comparesInGroup(s):
		if s == ">=" {
			r.at--
		}
		t.symbol, t.End = closeGroup, r.at
	}
	return t
}

// namesGenerators reports whether the rest of G<r, s> = follows.
func namesGenerators(s scanner) bool {
	names, closing := scanNames(&s)
	sign := s.next().symbol
	return len(names) > 0 && (s.text[closing.Start:closing.End] == ">=" ||
		(closing.symbol == ">" || closing.symbol == closeGroup) && (sign == "=" || sign == ":="))
}

func (r *roles) resolve(t token) token {
	inner := r.innermost()
	switch s := t.symbol; {
	case (s == "|" || s == ":") && inner.awaitsBar:
		r.frames[len(r.frames)-1] = frame{token: inner.token, hasWords: true}
		t.symbol = pairColon
	case s == "|":
		t.symbol = r.roleOfBar(t)
	case s == "{" && (r.afterValue || r.previous.symbol == "else"):
		t.symbol = openBlock
	case s == ":" && r.afterValue && inner.takesPair():
		t.symbol = pairColon
	case s == "if" && r.afterValue:
		t.symbol = clauseIf
	case s == "for" && r.afterValue:
		t.symbol = clauseFor
	case s == "else" && inner.symbol == "then":
		t.symbol = otherwise
	case s == "not" && r.afterValue:
		ahead := r.scanner
		if ahead.next().symbol == "in" {
			r.scanner = ahead
			t.symbol, t.End = "not in", r.at
		}
	}
	return t
}

// comparesInGroup reports whether a > between angle brackets is a comparison, as in <g for g in G if order(g) > 2>.
func (r *roles) comparesInGroup(sign string) bool {
	inner := r.innermost()
	if r.text[inner.Start] != '<' && inner.symbol == openGroup && sign == ">=" {
		return true
	}
	if !inner.hasClauses && (!inner.hasPair || inner.hasWords) {
		return false
	}
	ahead := r.scanner
	next := ahead.next()
	if sign == ">" && r.text[next.Start:next.End] == "x" && startsFactor(ahead.next()) {
		return false
	}
	inSize := len(r.frames) > 1 && r.frames[len(r.frames)-2].symbol == openSize
	return sign == ">=" || next.class == number || next.class == name || next.symbol == "(" || next.symbol == "|" && !inSize
}

// isHead reports whether a keyword starts a statement that has a block.
func isHead(keyword string) bool {
	return keyword == "for" || keyword == "while" || keyword == "if" || keyword == "function"
}

// nest opens or closes the frame that a symbol calls for.
func (r *roles) nest(t *token, afterCycle bool) {
	inner := r.innermost()
	switch s := t.symbol; {
	case s == openBlock && isHead(inner.symbol), s == "then" && inner.symbol == "if":
		r.frames[len(r.frames)-1] = frame{token: *t, isBody: inner.symbol == "function"}
	case closerOf(s) != "", isHead(s), s == quantifier:
		ahead := r.scanner
		r.frames = append(r.frames, frame{
			token: *t, cycle: s == "(" && (!r.afterValue || afterCycle), hasComma: afterCycle, hasWords: inner.hasWords,
			isNegative: r.stage == inExponent && (s == "{" || s == "(" && ahead.next().symbol == "-"),
			isExponent: r.previous.symbol == raise || r.previous.symbol == "^",
			awaitsBar:  s == openGroup && startsPresentation(r.scanner),
		})
	case s == otherwise, s == suchThat:
		r.pop()
	case isCloser(s) && s != closerOf(inner.symbol):
		t.symbol = strayClose
	case isCloser(s):
		r.afterCycle = inner.cycle && inner.hasComma
		r.pop()
	case s == "," && len(r.frames) > 0:
		r.frames[len(r.frames)-1].hasComma = true
	case s == pairColon && len(r.frames) > 0:
		r.frames[len(r.frames)-1].hasPair = true
	case s == clauseFor && len(r.frames) > 0:
		r.frames[len(r.frames)-1].hasClauses = true
	}
}

// endsStatement reports whether the line break that was just scanned ends a statement.
func (r *roles) endsStatement() bool {
	if !r.amongStatements() || !r.afterValue && r.previous.symbol != ">" && r.previous.symbol != "return" {
		return false
	}
	ahead := r.scanner
	return r.previous.symbol != "}" || ahead.nextSolid().symbol != "else"
}
