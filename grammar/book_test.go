package grammar

import "testing"

var bookReadings = []reading{
	{"a*b = b*a; if x = 1 { y = 2 }; [x for x in L if x = 1]", "((a * b) == (b * a)), if (x == 1) {y := 2} {}, [x for x L if (x == 1)]"},
	{"ab = ba; f(1) = 2; ker f = H; G.order() = 6", "ab := ba, (call(f: 1) == 2), (call(ker: f) == H), (call(order: G) == 6)"},
	{"a = 1, b = 2,\n f(x) = x", "a := 1, b := 2, def f(x) x"},
	{"3x; r^2s; a^-1b; (ab)c; 2(n + 1); g h; 1/2n", "(3 * x), ((r ^ 2) * s), ((a ^ (-x 1)) * b), (ab * c), (2 * (n + 1)), (g * h), (1 / (2 * n))"},
	{"|H||K|; |H| | |G|; 3 divides n", "((|x| H) * (|x| K)), (((|x| G) mod (|x| H)) == 0), ((n mod 3) == 0)"},
	{"r^{-1}s; f^-1(y); f^{2}(y)", "((r ^ (-x 1)) * s), call((f ^ (-x 1)): y), call((f ^ 2): y)"},
	{"G ≅ H; G ~= H; G ▷ N; A ∩ B ⊆ C; G''", "call(≅: G, H), call(≅: G, H), call(◁: N, G), (call(∩: A, B) ⊆ C), call(′: call(′: G))"},
	{"a ≡ b + c mod n; a = b (mod n)", "((a mod n) == ((b + c) mod n)), ((a mod n) == (b mod n))"},
	{"f(x) = x + 1 (mod n)", "def f(x) ((x + 1) mod n)"},
	{"{x ∈ G : c}; {x in G | |x| = 2}", "{x for x G if c}, {x for x G if ((|x| x) == 2)}"},
	{"{ab : a, b ∈ G and c}; <x^2 | x in G>", "{ab for a G for b G if c}, <(x ^ 2) for x G>"},
	{"{(a, b) ∈ G × H : c}", "{[a, b] for a G for b H if c}"},
	{"ab = ba for all a, b in G; ∃x ∈ G: c", "call(∀: [(ab == ba) for a G for b G]), call(∃: [c for x G])"},
	{"Z/3Z × Z/nZ; (Z/7Z)*; Z_7^*; S_{10}", "(Z/3Z × Z/nZ), call(^*: Z/7Z), call(^*: Z_7), S_10"},
	{"[1 2 3; 2 1 3]; [1 1; 0 1] mod 2", "c[1 2][3], ([[1, 1], [0, 1]] mod 2)"},
	{"f: G → H, f(x) = 2x; g: G -> H\n g(r) = 0, s -> 1", "f := map(G, H: (x to (2 * x))), g := map(G, H: (r to 0), (s to 1))"},
	{"f: G -> H given by f(x) = x; {±1, ±i}", "f := map(G, H: (x to x)), {1, (-x 1), i, (-x i)}"},
	{"Zn*-1; Z2*\n H; Z7* x Z5*", "(Zn * (-x 1)), (Z2 * H), (call(^*: Z7) × call(^*: Z5))"},
	{"[1 -> 2, x -> 2]", "[(1 to 2), fn(x: 2)]"},
}

func TestBookNotation(t *testing.T) { checkReadings(t, bookReadings) }
