package complete

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"permrepl/grammar"
)

// symbols pairs each of LaTeX's names with the character that it types. All of them mean something in the language.
const symbols = `cong ≅ simeq ≃ approx ≈ ncong ≇ equiv ≡ nequiv ≢ ne ≠ neq ≠ le ≤ leq ≤ ge ≥ geq ≥ in ∈ notin ∉
	triangleleft ◁ lhd ⊲ unlhd ⊴ trianglelefteq ⊴ triangleright ▷ rhd ⊳ unrhd ⊵ ntriangleleft ⋪ ntrianglelefteq ⋬
	subset ⊂ subseteq ⊆ subsetneq ⊊ supset ⊃ supseteq ⊇ supsetneq ⊋ cap ∩ cup ∪ setminus ∖ emptyset ∅ varnothing ∅
	langle ⟨ rangle ⟩ pm ± times × oplus ⊕ cdot · circ ∘ to → rightarrow → mapsto ↦ prime ′ mid ∣ nmid ∤
	forall ∀ exists ∃ neg ¬ land ∧ lor ∨ wedge ∧ vee ∨ bbZ ℤ bbF 𝔽
	alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ
	pi π rho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω
	Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω`

var (
	backslashed = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\([A-Za-z]*|_\w+|\^-?\w+)$`) })
	lowered     = pairing("0123456789ijkmnp", "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₘₙₚ")
	raised      = pairing("0123456789-ijkmnp", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁱʲᵏᵐⁿᵖ")
)

// pairing returns a function that spells a text in other characters, or gives "" if it cannot.
func pairing(plain, other string) func(string) string {
	return func(text string) string {
		var spelled []rune
		for _, r := range text {
			i := strings.IndexRune(plain, r)
			if i < 0 {
				return ""
			}
			spelled = append(spelled, []rune(other)[i])
		}
		return string(spelled)
	}
}

// symbolAtEndOf completes \cong, \_5 or \^-1 to the symbol, outside texts and commands. A whole name wins over longer ones.
func symbolAtEndOf(line string, last grammar.Token) (word string, found []Candidate) {
	word = backslashed().FindString(line[max(0, len(line)-40):])
	if word == "" || last.Kind == grammar.TextToken || last.Kind == grammar.CommandToken {
		return "", nil
	}
	for sign, spell := range map[string]func(string) string{`\_`: lowered, `\^`: raised} {
		if rest, ok := strings.CutPrefix(word, sign); ok && spell(rest) != "" {
			return word, []Candidate{{spell(rest), spell(rest), word}}
		}
	}
	for pair := range slices.Chunk(strings.Fields(symbols), 2) {
		switch name, symbol := `\`+pair[0], pair[1]; {
		case name == word:
			return word, []Candidate{{symbol, symbol, name}}
		case strings.HasPrefix(name, word) && !slices.ContainsFunc(found, func(c Candidate) bool { return c.Text == symbol }):
			found = append(found, Candidate{symbol, symbol + " " + name, ""})
		}
	}
	return word, found
}
