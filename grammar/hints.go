package grammar

import "strings"

const (
	commaCycleHint = "a cycle of names or expressions needs commas, as in (i, i+1)"
	blockHint      = "blocks stand in braces: for x in L { … }, while c { … }, if c { … } else { … }"
	functionHint   = "a function is f(x) = x^2, or x -> x^2, or function f(x) { return x^2 }"
)

// formOf shows the right form of what a keyword starts.
func formOf(keyword string) string {
	switch keyword {
	case "for":
		return "write for x in L { … }"
	case quantifier:
		return "write ∀ x in X: c for a test, or for x in X { … } for a loop"
	case "function":
		return "write function f(x, y) { … }"
	case "while":
		return "write while c { … }"
	case "if", choose, "then", "else":
		return "write if c { … } else { … }, or if c then a else b for a value"
	}
	return ""
}

// characterHint says what to write for a character that other notations use.
func characterHint(r rune) string {
	switch r {
	case '%':
		return "the remainder is a mod b"
	case '&':
		return "write a and b; for sets and groups, intersection(A, B)"
	case '\'', '’', '′', '`':
		return `text stands in "double quotes"; the derived subgroup is G', with no blank`
	case '.':
		return "write order(G) or G.order(); a range is 1..n; for G.1, write generators(G)[1]"
	case '\x1b':
		return "it starts a terminal's colour code: copy the text without its colours"
	case '\\', '$':
		return `LaTeX is read by parse("…") and read(file); for A \ B, write difference(A, B)`
	case '?':
		return "help is ?name, on a line of its own"
	case '≀':
		return "write wreath_product(G, H)"
	case '⋊', '⋉':
		return "write semidirect_product(N, K, f), where f maps K to Aut(N)"
	case '⌊', '⌈':
		return "write floor(x) or ceiling(x)"
	case '∑':
		return "write sum(L)"
	case '∏':
		return "write product(L)"
	case '⋯':
		return "write a range as 1..n, and a long cycle as cycle(1..n)"
	}
	return ""
}

// barHint guesses what a bar that closes nothing was meant for, from the text after it.
func barHint(after string) string {
	if strings.HasPrefix(after, "|") {
		return "write a or b"
	}
	return "|G| is the order of G; 'a divides b' is a | b, with blanks"
}

// slip is a token that the rules cannot take, with the one before it and the one that opens its frame.
type slip struct {
	text                     string
	previous, found, opening token
}

func (s slip) written(t token) string { return s.text[t.Start:t.End] }

// hint guesses what the writer meant.
func (s slip) hint() string {
	for _, word := range []string{s.written(s.found), s.written(s.previous)} {
		switch word {
		case "do", "od", "fi", "elif", "end":
			return blockHint
		case "function", "def", "lambda", "return":
			return functionHint
		case "let", "Let", "is", "Is", "find", "Find", "compute", "Compute":
			return "leave out the words, as in G = S4, |G| or is_abelian(G); ?WORD searches the help"
		}
	}
	switch s.written(s.previous) {
	case "print":
		return "write print(x)"
	case "for":
		return formOf("for") + ", or for [x, y] in L { … }"
	case "help":
		return "write :help name, or ?name"
	}
	if after := scanSpan(s.text, Span{s.found.End, len(s.text)}); isKeyword(s.written(s.found)) && after.next().symbol == "=" {
		return s.written(s.found) + " is a keyword, and cannot be a name"
	}
	if hint := s.symbolHint(); hint != "" {
		return hint
	}
	if endsValue(s.previous) && startsValue(s.found) {
		return s.missingOperatorHint()
	}
	return formOf(s.opening.symbol)
}

func (s slip) symbolHint() string {
	previous, found := s.previous.symbol, s.found.symbol
	switch pair := previous + found; {
	case pair == "**":
		return "a power is a^b"
	case pair == "//":
		return "/ divides exactly, and mod gives the remainder; a comment starts with #"
	case pair == "<>":
		return "write != for 'is not equal'"
	case pair == "=>", pair == "=<":
		return "write >= or <= to compare, or -> for a function"
	case pair == "+=", pair == "-=", pair == "*=":
		return "write x = x " + previous + " y"
	case pair == "===":
		return "write == to compare"
	case found == "!":
		return "write not c; n! is the factorial"
	case found == "..":
		return "write a range as 1..n, and a long cycle as cycle(1..n)"
	case previous == ">" && !startsValue(s.found):
		return "a line that ends in > does not go on, and a group opens with <; a coset is a * <b>"
	case found == ">" && previous == "":
		return "if this is a pasted prompt, delete it"
	case found == openBlock && strings.HasSuffix(s.written(s.previous), "_"):
		return "a subscript is a name or a number; for any other, write a call such as D(2n)"
	case found == clauseFor:
		return "give a name its value first, as in x = 3; a test may end in for all x in X, and a list is [x^2 for x in L]"
	case found == "∀", found == "∃":
		return "write " + found + " x in X: c"
	case found == "," && s.opening.symbol == "" && strings.HasSuffix(strings.TrimRightFunc(s.text[:s.previous.Start], isBlank), "<"):
		return "G<r, s> = K names the generators of a group K; a subgroup is <r, s>"
	case found == "," && s.previous.class == name && (s.opening.symbol == "for" || s.opening.symbol == ""):
		return "several names stand in brackets: [q, r] = L, or for [x, y] in L { … }"
	case found == "," && s.previous.class == number:
		return "write a number without commas, or a list in brackets: [1, 2]"
	case found == "else", found == "then", previous == "else":
		return formOf("if")
	}
	return ""
}

func (s slip) missingOperatorHint() string {
	product := brief(s.written(s.previous)) + " * " + brief(s.written(s.found))
	numerals := s.previous.class == number && s.found.class == number
	switch found := s.written(s.found); {
	case s.previous.class == number && s.previous.End == s.found.Start && len(found) > 1 && found[0] == 'e' && isDigit(found[1]):
		return "write a power of ten as 10^" + brief(found[1:])
	case !numerals && strings.HasSuffix(strings.TrimRight(s.text[:s.previous.Start], " -"), "^"):
		return "to multiply, write * before " + brief(found)
	case found == "X" && s.previous.class == name:
		return "a direct product is G x H, with a small x"
	case s.previous.class == quoted || s.found.class == quoted:
		return "+ joins texts, and commas separate arguments"
	case s.opening.symbol == "(" && s.followsValue(s.opening) && numerals:
		return "after a value, parentheses are a call: to multiply by a cycle, write a * (1 3)"
	case s.opening.symbol == "(" && s.previous.End < s.found.Start && !s.followsValue(s.opening):
		return commaCycleHint
	case numerals && s.opening.symbol != "":
		return "only in a cycle do spaces separate numbers"
	case closerOf(s.opening.symbol) == "" && s.opening.symbol != "":
		return formOf(s.opening.symbol)
	case numerals:
		return "write a number without spaces, a cycle in parentheses, or a product with *"
	case s.previous.class == symbol:
		return "write * to multiply"
	}
	return "to multiply, write " + product
}

// followsValue reports whether a parenthesis is that of a call.
func (s slip) followsValue(t token) bool {
	before := strings.TrimRightFunc(s.text[:t.Start], isBlank)
	word := before[len(strings.TrimRightFunc(before, continuesName)):]
	return word != "" && !isKeyword(word) || strings.HasSuffix(before, ")") || strings.HasSuffix(before, "]")
}
