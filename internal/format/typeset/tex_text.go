package typeset

import (
	"fmt"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// texSymbols gives the commands for the characters that pdflatex has only in formulas.
var texSymbols = sync.OnceValue(func() map[rune]string {
	const table = `α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi
		οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
		Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega
		→\to ←\leftarrow ↦\mapsto ↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow ∘\circ ⋅\cdot −- ≤\le ≥\ge ≠\ne ≡\equiv
		≅\cong ≈\approx ∼\sim ∈\in ∉\notin ⊂\subset ⊆\subseteq ∩\cap ∪\cup ∅\emptyset ⟨\langle ⟩\rangle ⋊\rtimes ⋉\ltimes
		≀\wr ⊲\lhd ⊴\unlhd ∑\sum ∏\prod ∞\infty ∣\mid ✓\checkmark ′' ⋯\cdots ⌊\lfloor ⌋\rfloor ℤ\mathbb{Z} ℕ\mathbb{N}
		ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} 𝔽\mathbb{F} ≇\not\cong ≢\not\equiv ∤\nmid ⊕\oplus ⊗\otimes ∗\ast √\surd ⊃\supset ⊇\supseteq
		∖\setminus ◁\lhd ⊳\rhd ⊵\unrhd ∀\forall ∃\exists ⊥\perp ℓ\ell ⌈\lceil ⌉\rceil ⟹\Longrightarrow ⟺\iff ∧\wedge ∨\vee`
	symbols := map[rune]string{}
	for _, entry := range strings.Fields(table) {
		r := []rune(entry)[0]
		symbols[r] = entry[len(string(r)):]
	}
	return symbols
})

// TeXText makes every character of a harmless text stand for itself. One that pdflatex lacks becomes its code.
func TeXText(text string) string {
	const lineLength = 1000 // TeX has a bound on the length of a line
	var out strings.Builder
	previous, lineStart := rune(0), 0
	for _, r := range norm.NFC.String(text) {
		if out.Len()-lineStart > lineLength {
			out.WriteString("%\n{}")
			lineStart = out.Len()
		}
		if r == previous && strings.ContainsRune("-,'", r) {
			out.WriteString("{}") // they would join into a dash or a quotation mark
		}
		out.WriteString(texCharacter(r))
		previous = r
	}
	return out.String()
}

var texSpecials = map[rune]string{
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'|': `\textbar{}`, '`': `\textasciigrave{}`,
}

func texCharacter(r rune) string {
	const lastLatin, lacking = 'ž', "ĦħĸĿŀŉŦŧ"
	switch {
	case texSpecials[r] != "":
		return texSpecials[r]
	case strings.ContainsRune("#$%&_{}", r):
		return `\` + string(r)
	case r == '[' || r == '*':
		return "{" + string(r) + "}" // after \\ they would start its arguments
	case strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ", r):
		return `\textsuperscript{` + TeXText(norm.NFKC.String(string(r))) + "}"
	case '₀' <= r && r <= '₉':
		return `\textsubscript{` + norm.NFKC.String(string(r)) + "}"
	case r <= lastLatin && !strings.ContainsRune(lacking, r), strings.ContainsRune("–—‘’“”„…•€", r):
		return string(r)
	case texSymbols()[r] != "":
		return `\ensuremath{` + texSymbols()[r] + "}"
	}
	return fmt.Sprintf("{[}%U]", r)
}
