package typeset

import (
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestFormulasAreFoundInProse(t *testing.T) {
	for text, want := range map[string]string{
		"A type such as 1^2 3 means a 3-cycle.":       `Atypesuchas$1^{2}\;3$meansa3-cycle.`,
		"The class of a permutation a is s^i * a.":    `Theclassofapermutation$a$is$s^{i}\cdota$.`,
		"G is k-transitive (see G's orbits), e.g. S4": `$G$is$k$-transitive(see$G$'sorbits),e.g.$S_{4}$`,
		"|G / G'| = |orbit| <= 4":                     `$|G/G{}'|=|\mathrm{orbit}|\le4$`,
		"g*h*g^-1 is in <r^2, s>, and 2 < 3":          `$g\,h\,g^{-1}$isin$\langler^{2},s\rangle$,and$2<3$`,
		"(1 2)^(1 2 3) and Z_(i+1) and x^2^3":         `$(1\;2)^{(1\;2\;3)}$and$Z_{i+1}$and$x^{2}{}^{3}$`,
		"C2 x C4, C2xC2 and 7 mod 3":                  `$C_{2}\timesC_{4}$,$C_{2}\timesC_{2}$and$7\bmod3$`,
		"g⁻¹ ∈ H₁ and phi(20) = 4*E(3)":               `$g^{-1}\inH_{1}$and$\varphi(20)=4\,\zeta_{3}$`,
		"[[1, -1], [0, 1]]":                           `$\left(\begin{array}{rr}1&-1\\0&1\end{array}\right)$`,
		"[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]": `$[\left(\begin{array}{rr}1&2\\3&4\end{array}\right),\allowbreak` + "\n" +
			`\left(\begin{array}{rr}5&6\\7&8\end{array}\right)]$`,
		"type `a*b` or \"x^2\"": `type\texttt{a{*}b}or"x\textasciicircum{}2"`,
	} {
		if got := strings.ReplaceAll(Prose{Text: text}.TeX(), " ", ""); got != want {
			t.Errorf("%s\ngives %s\n want %s", text, got, want)
		}
	}
	if got := (Prose{Text: "<[1, 0], [0, 1]>", Tuples: true}).TeX(); got != `$\langle (1, 0), (0, 1) \rangle$` {
		t.Errorf("pairs give %s", got)
	}
}

// Whatever the text, it gives only our own elements, well nested, and only our own commands, with balanced braces.
func TestNoTextBecomesMarkup(t *testing.T) {
	pieces := strings.Split(`( ) [ ] { } < > | ^ _ * - , ' " $ % & # ~ \ a x 1 G E sqrt mod ² ₁ σ ≤ … [[ ]] <script> \input `+"` ", " ")
	rng := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		var text strings.Builder
		for range rng.IntN(12) {
			text.WriteString(pieces[rng.IntN(len(pieces))] + " "[:rng.IntN(3)/2])
		}
		p := Prose{Text: text.String(), Tuples: rng.IntN(2) == 0}
		for _, way := range []Web{MathML, Light, SVG} {
			if markup := way.Prose(p); !wellFormed(markup) || strings.Contains(markup, "<script") {
				t.Fatalf("%s gives %s", p.Text, markup)
			}
		}
		tex := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "", `\$`, "", `\%`, "", `\#`, "").Replace(p.TeX())
		if strings.Count(tex, "{") != strings.Count(tex, "}") || strings.Count(tex, "$")%2 == 1 || strings.ContainsAny(tex, "%#~") ||
			strings.Contains(tex, `\input`) {
			t.Fatalf("%s gives %s", p.Text, p.TeX())
		}
	}
}

func wellFormed(markup string) bool {
	decoder := xml.NewDecoder(strings.NewReader("<p>" + strings.ReplaceAll(markup, "<wbr>", "") + "</p>"))
	for {
		if _, err := decoder.Token(); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}
