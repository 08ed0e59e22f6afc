package eval_test

import "testing"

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
