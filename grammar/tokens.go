package grammar

// Token is a piece of text as an editor colours it.
type Token struct {
	Span
	Kind TokenKind
}

// TokenKind is what a Token is.
type TokenKind uint8

// The kinds of Token.
const (
	InvalidToken TokenKind = iota // a character with no meaning, or a closing bracket that does not match
	KeywordToken
	NameToken
	NumberToken
	TextToken // also one that is not closed yet
	CommentToken
	OperatorToken
	OpenToken // ( [ {, the < of a group, or the first bar of |G|
	CloseToken
	CommandToken // the :name or ? alone; its argument follows as one TextToken
)

// Tokens cuts any text, however wrong or unfinished, into tokens. Blanks and line breaks are left out.
// Each CloseToken matches the latest OpenToken that is still open.
func Tokens(text string) []Token {
	var tokens []Token
	text, _ = withoutTranscript(text)
	r := roles{scanner: scanner{text: text}}
	for {
		switch t := r.next(); t.class {
		case endOfInput:
			return tokens
		case lineBreak:
			if r.awaitsRule() {
				r.place(token{Span: t.Span, class: symbol, symbol: ","})
			} else if r.endsStatement() {
				r.place(t)
			}
		case comment:
			tokens = append(tokens, Token{t.Span, CommentToken})
		case command:
			head, argument := splitCommand(r.text, r.place(t).Span)
			tokens = append(tokens, Token{head, CommandToken})
			if argument.Start < argument.End {
				tokens = append(tokens, Token{argument, TextToken})
			}
		default:
			if t.symbol == "(" && t.Start >= r.lettersEnd {
				if run := scanLetters(r.scanner, t, r.afterValue); run != nil {
					r.lettersEnd = run.End
				}
			}
			t = r.place(t)
			tokens = append(tokens, Token{t.Span, kindOf(t, r.text[t.Start:t.End])})
		}
	}
}

func kindOf(t token, text string) TokenKind {
	switch {
	case t.class == name, t.class == method, t.symbol == applied:
		return NameToken
	case t.class == number, t.class == superscript:
		return NumberToken
	case t.class == quoted, t.class == invalid && opensText(text):
		return TextToken
	case t.class == invalid, t.symbol == strayClose:
		return InvalidToken
	case closerOf(t.symbol) != "":
		return OpenToken
	case isCloser(t.symbol):
		return CloseToken
	case startsName(rune(text[0])) && text[0] <= 'z':
		return KeywordToken
	}
	return OperatorToken
}

// splitCommand returns the spans of a command's :name or ?, and of its argument.
func splitCommand(text string, whole Span) (head, argument Span) {
	s := scanSpan(text, Span{whole.Start + 1, whole.End})
	if text[whole.Start] == ':' {
		s.skipWhile(continuesName)
	}
	head = Span{whole.Start, s.at}
	s.skipWhile(isBlank)
	return head, Span{s.at, whole.End}
}
