package eval_test

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/session"
)

var tries = flag.Int("tries", 150, "how many argument lists to try on each built-in")

// oddValues are wrong, empty or huge in as many ways as the language allows.
var oddValues = []string{
	"0", "1", "2", "3", "4", "-1", "7/2", "10^12", "10^30", "-10^30", "2^63 - 1", "-2^63", "true",
	`""`, `"cube"`, `"faces"`, `"(1 2)"`, `"out.tex"`, `"no/such/file.svg"`,
	"()", "(1 2)", "(1 2 3)(4 5)", "(1 2 3 4)", "(9 300)", "word(S3, (1 3))",
	"[]", "[1]", "[2, 1]", "[1, 1, 2]", "[0]", "[10^30]", "[-1, 2]", "[[]]", "[[1, 2], [3]]", "[[5, 3], [7, 2]]", "[1, (1 2)]",
	"[(1 2), (2 3)]", "[S3, <()>]", `["a", true]`, "{}", "{1, 2}", "{300}", "{{1, 2}, {3}}", "{(), (1 2)}", "[cayley(C2)]",
	"S(0)", "<()>", "S1", "subgroup(S3)", "C2", "S3", "A4", "D4", "Q8", "<(2 3), (5 6 7)>", "S40", "S4 / V4",
	"(1 3) * C2", "C2 * <(2 3)>", "conjugacy_class(S4, (1 2))", "x -> x", "order", "print", "x -> 1 / 0",
	"Z6", "Z1", "U(8)", "Z6(2)", "U8(3)", "Z2 x Z2", "(Z2 x S3)(1, (12))", "Z4 / <2>", "(Z4 / <2>)(1)", "1 + subgroup(Z6, 3)", "i", "<i>",
	"matrix([[0, 1], [1, 0]])", "matrix([[1, 1], [0, 1]])", "matrix([[1, 2, 3]], 5)", "matrix([[0]])", "<matrix([[1, 1], [0, 1]], 2)>", "GL(2, 2)",
	"generators(GL(2, 2))[1]", "(A B)", "<(A B C)>", `"A"`, "[Z6(1), Z4(1), (1 2)]", "{Z6(0), Z6(3)}", "<a, b | a^2, b^2, (ab)^3>",
	"group([1, 2], [[1, 2], [2, 1]])", "(a, b) -> a", "(g, x) -> g * x",
	"hom(Z4, Z2, [1])", "Aut(Z8)", "generators(Aut(S3))[1]", "characters(S3)[3]", "E(3)", "sqrt(5)", "det(matrix([[2]], 4))",
	"{:}", `{1: 2, "a": (1 2)}`, "(1..10^12)", "[0, (1..10^30)]", "range(70, 1, -1)",
	"cayley(C3)", "table([])", "table([], [[]])", "lattice(C2)", "sigma_graph(1)", "describe(C2)", "cycle_index(S3)",
}

// survive checks that the input gives a result or a short error with a position, and never a fault of the program.
// Work that is merely long is cut off.
func (u *user) survive(t *testing.T, input string) (accepted bool) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_, err := u.run(ctx, input)
	e, placed := errors.AsType[*grammar.Error](err)
	if err != nil && (!placed || strings.Contains(e.Message, "internal error") || strings.Contains(e.Message+e.Hint, "%!") ||
		len(e.Message+e.Hint) > 1500) {
		t.Errorf("%s: %v", input, err)
	}
	return err == nil
}

func TestEveryBuiltinSurvivesOddArguments(t *testing.T) {
	for b := range topic.Records {
		t.Run(b.Name, func(t *testing.T) {
			t.Parallel()
			u, rng := newUser(t.TempDir()), rand.New(rand.NewPCG(5, 6))
			for range *tries {
				args := oddArguments(t, u, b, rng)
				if call := b.Name + "(" + strings.Join(args, ", ") + ")"; u.survive(t, call) && b.Explain != nil {
					u.survive(t, "explain("+call+")")
				}
			}
		})
	}
}

// oddArguments mostly picks values of a kind that the function takes, so that most calls get past the first check.
func oddArguments(t *testing.T, u *user, b *builtin.Builtin, rng *rand.Rand) []string {
	t.Helper()
	count := rng.IntN(len(b.Params) + 2)
	for b.CheckCount(count) != nil && rng.IntN(20) > 0 {
		count = rng.IntN(len(b.Params) + 2)
	}
	args := make([]string, count)
	for i := range args {
		for args[i] == "" || rng.IntN(20) > 0 && !b.Takes(i, count, u.valueOf(t, args[i])) {
			args[i] = oddValues[rng.IntN(len(oddValues))]
		}
	}
	return args
}

func TestEveryOperatorSurvivesOddOperands(t *testing.T) {
	forms := []string{"-a", "~a", "a!", "|a|", "not a", "a(b)", "a[b]", "<a, b>", "a / <b>", "<a> <= b", "[a : b]", "{a, b}", "(a, b)", "p[a, b]", "[x for x in a]"}
	for op := range strings.FieldsSeq("+ - * / ^ × ∘ mod .. == < >= in and") {
		forms = append(forms, "a "+op+" b", "explain(a "+op+" b)")
	}
	u, rng := newUser(t.TempDir()), rand.New(rand.NewPCG(7, 8))
	for range 2 * *tries {
		pick := func() string { return oddValues[rng.IntN(len(oddValues))] }
		operands := "a = " + pick() + "; b = " + pick() + "; "
		for _, form := range forms {
			u.survive(t, operands+form)
		}
	}
}

// valueOf evaluates an expression, once for each user.
func (u *user) valueOf(t *testing.T, expression string) value.Value {
	t.Helper()
	v, known := u.session.Lookup("value of " + expression)
	if !known {
		u.must(t, expression+";;")
		v, _ = u.session.Lookup(session.Last)
		u.session.Bind("value of "+expression, v)
	}
	return v
}
