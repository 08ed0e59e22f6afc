package reader

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"permrepl/internal/core/presentation"
	words "permrepl/internal/core/word"
	"permrepl/internal/support/limit"
)

// relations reads relators, and chains of equal words, up to a closing bracket.
func (r *presentationReader) relations(closing string) {
	for more := true; more && r.token.text != closing && r.token.kind != end; more = r.accept(",") || r.accept(";") {
		sides := []words.Word{r.product()}
		for r.accept("=") {
			sides = append(sides, r.product())
		}
		var common words.Word
		if last := len(sides) - 1; last > 0 && !slices.ContainsFunc(sides, func(w words.Word) bool { return len(w) == 0 }) {
			common, sides = sides[last], sides[:last]
		}
		for _, side := range sides {
			if len(side) > 0 {
				r.Relations = append(r.Relations, presentation.Rule{Left: side, Right: common})
			}
		}
	}
}

func (r *presentationReader) product() (product words.Word) {
	for more := true; more; {
		product = presentation.Product(product, r.power())
		for r.accept("/") {
			product = presentation.Product(product, presentation.Inverse(r.power()))
		}
		more = r.accept("*") || r.accept("·") || r.accept(`\cdot`) || (r.depth > 0 || !r.token.startsLine) && (r.token.text == "(" || r.token.text == "[" || r.token.kind == word)
	}
	return product
}

// power reads a factor with its exponents. Of letters that are run together, an exponent takes the last.
func (r *presentationReader) power() words.Word {
	before, base := r.factor()
	for r.accept("^") {
		at, closing := r.token.start, ""
		if r.token.text == "{" || r.token.text == "(" && (r.peek().text == "-" || r.peek().kind == number) {
			closing = closers[r.advance().text]
		}
		if negative := r.accept("-") || r.accept("−"); negative || r.token.kind == number {
			k := big.NewInt(int64(r.natural()))
			if negative {
				k.Neg(k)
			}
			var err error
			base, err = presentation.Power(base, k)
			r.failWith(at, err, "")
		} else {
			by := presentation.Product(r.factor())
			if r.likeGAP {
				by = presentation.Inverse(by)
			}
			base = presentation.Product(by, base, presentation.Inverse(by))
		}
		if r.count(at, base); closing != "" {
			r.expect(closing)
		}
	}
	return presentation.Product(before, base)
}

// count refuses words that grow past the limit.
func (r *presentationReader) count(at int, w words.Word) {
	const rewritten = 10 // how often nested brackets may spell a letter again
	if r.letters += presentation.Length(w); presentation.Length(w) > limit.Word.Max || r.letters > rewritten*limit.Word.Max {
		r.failWith(at, limit.Word.Advising("take shorter relations").Exceeded(), "")
	}
}

// factor returns the last letter of a run apart from those before it.
func (r *presentationReader) factor() (before, last words.Word) {
	switch t := r.token; {
	case t.text == "Comm" && r.peek().text == "(":
		r.advance()
		fallthrough
	case t.text == "(", t.text == "[":
		r.enclosed(r.token.text, func() {
			for last = r.product(); r.accept(","); r.count(t.start, last) {
				last = r.commutator(last, r.product())
			}
		})
		return nil, last
	case t.text == "1":
		r.advance()
		return nil, nil
	case t.text == "One" && r.peek().text == "(":
		r.advance()
		r.enclosed("(", func() { r.advance() })
		return nil, nil
	case t.text == r.free && r.peek().text == ".":
		return nil, presentation.Generator(r.numbered())
	}
	at := r.token.start
	return r.run(at, r.name())
}

func (r *presentationReader) commutator(a, b words.Word) words.Word {
	if r.likeGAP {
		a, b = presentation.Inverse(a), presentation.Inverse(b)
	}
	return presentation.Product(a, b, presentation.Inverse(a), presentation.Inverse(b))
}

// run splits letters into generators, taking the longest name each time.
func (r *presentationReader) run(at int, letters string) (before, last words.Word) {
	known := map[string]int{}
	for i, name := range r.Names {
		known[name] = i
	}
	maps.Copy(known, r.aliases)
	if _, isName := known[letters]; !isName && namesIdentity(letters) {
		return nil, nil
	}
	for rest := letters; rest != "" && r.err == nil; {
		longest := ""
		for name := range known {
			if len(name) > len(longest) && strings.HasPrefix(rest, name) {
				longest = name
			}
		}
		if longest == "" {
			r.fail(at, fmt.Sprintf("%.20q is no word in the generators %s", letters, strings.Join(r.Names, ", ")), "")
		}
		before, last, rest = append(before, last...), presentation.Generator(known[longest]), rest[len(longest):]
	}
	return before, last
}

// withCarets writes a² as a^2, and g₁ as g1.
func withCarets(text string) string {
	const raised, lowered, plain = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "₀₁₂₃₄₅₆₇₈₉", "0123456789-"
	if !strings.ContainsAny(text, raised+lowered) {
		return text
	}
	var out strings.Builder
	wasRaised := false
	for _, c := range text {
		up, down := slices.Index([]rune(raised), c), slices.Index([]rune(lowered), c)
		if up >= 0 && !wasRaised {
			out.WriteByte('^')
		}
		if wasRaised = up >= 0; max(up, down) >= 0 {
			c = rune(plain[max(up, down)])
		}
		out.WriteRune(c)
	}
	return out.String()
}
