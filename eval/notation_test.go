package eval_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

const bookSession = `G = D4, H = {e, s}
K = rHr^-1; same = (rH = Hr)
φ: D4 → Z2
φ(r) = 0, φ(s) = 1
q: S3 → S3, x ↦ x^2
function kernelOf(n) { f: Z_n → Z_n
  f(x) = 2x; return ker f }
P ∈ Syl_2(S4)
G = Z24; M = ⟨21⟩ ∩ ⟨10⟩; :set seed |M|`

const bookQuestions = `[K, same, ker φ, is_homomorphism(q), kernelOf(6), P, 5 + M, random(S9)]`

func TestABooksNotationIsSavedAndLoaded(t *testing.T) {
	folder := t.TempDir()
	u := newUser(folder)
	u.must(t, bookSession+"\n:save book.permrepl")
	want := u.must(t, bookQuestions)
	again := newUser(folder)
	again.must(t, ":load book.permrepl")
	if got := again.must(t, bookQuestions); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAFunctionWithAMapCanBeTypedBack(t *testing.T) {
	u := newUser(t.TempDir())
	u.must(t, bookSession)
	printed := u.must(t, "kernelOf")
	if got := newUser(t.TempDir()).must(t, printed+"; kernelOf(6)"); got != "<3>" {
		t.Errorf("%s gives %s", printed, got)
	}
}

// randomWord returns a product as a book writes it, and with every * and parenthesis put in.
func randomWord(rng *rand.Rand, depth int) (book, plain string) {
	powers := [][2]string{{"", "1"}, {"", "1"}, {"", "1"}, {"^2", "2"}, {"^-1", "-1"}, {"³", "3"}, {"⁻²", "-2"}, {"^{-1}", "-1"}}
	var factors []string
	for range 2 + rng.IntN(3) {
		written := string([]rune("abcσ")[rng.IntN(4)])
		meant := written
		if depth > 0 && rng.IntN(3) == 0 {
			written, meant = randomWord(rng, depth-1)
			written = "(" + written + ")"
		}
		power := powers[rng.IntN(len(powers))]
		book, factors = book+written+power[0], append(factors, fmt.Sprintf("((%s)^%s)", meant, power[1]))
	}
	return book, strings.Join(factors, " * ")
}

func TestWordsAreTheProductsThatABookMeans(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, letters := range []string{
		"a = (1 2 3 4 5 6 7), b = (1 2)(3 5 8), c = (2 8 4 6), σ = (1 5 7)",
		":set compose left-to-right\nG<a, b> = S5; c = (1 3 5), σ = a*b*b",
		"a = [[1, 1], [0, 1]] mod 7, b = [[0, 1], [6, 0]] mod 7, c = [[3, 0], [1, 1]] mod 7, σ = a*c",
	} {
		u := newUser(t.TempDir())
		u.must(t, letters)
		for range 200 {
			book, plain := randomWord(rng, 2)
			if got := u.enter(t.Context(), book+" == "+plain); got != "true" {
				t.Fatalf("%s is not %s: %s", book, plain, got)
			}
		}
	}
}
