package ui

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"permrepl/internal/value"

	"permrepl/ui/internal/front"
)

// run runs the program without a terminal, in a state folder of its own.
func run(t *testing.T, options Options, stdin string) (status int, stdout, stderr string) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	var out, errs strings.Builder
	options.Stdin = cmp.Or(options.Stdin, io.Reader(strings.NewReader(stdin)))
	options.Stdout, options.Stderr = cmp.Or(options.Stdout, io.Writer(&out)), &errs
	return Run(t.Context(), options), out.String(), errs.String()
}

func code(scripts ...string) Options { return Options{Code: scripts} }

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestRunner(t *testing.T) {
	folder := t.TempDir()
	script := filepath.Join(folder, "script.permrepl")
	for name, text := range map[string]string{script: "\ufeff:load beside.permrepl\r\n", filepath.Join(folder, "beside.permrepl"): "n = 6"} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	silent, writer := io.Pipe()
	defer writer.Close()

	for name, c := range map[string]struct {
		options        Options
		stdin          string
		status         int
		stdout, stderr string // stderr is a part of it
	}{
		"code":             {options: code("a = (12); a", "a * (23)"), stdout: "(1 2)\n(1 2 3)\n"},
		"piped":            {stdin: "<(1 2)>\nprint(1, 2)\nview([3])", stdout: "<(1 2)>\n1 2\n[3]\n"},
		"nothing piped":    {},
		"file, then code":  {options: Options{Files: []string{script}, Code: []string{"7 * n"}}, stdout: "42\n"},
		"file, then stdin": {options: Options{Files: []string{script, "-"}}, stdin: "n", stdout: "6\n"},
		"quit":             {options: code("1\n:quit\n2", "3"), stdout: "1\n"},
		"format":           {options: Options{Code: []string{"[1, 2]"}, Format: "json"}, stdout: "[1, 2]\n"},
		"formatted print":  {options: Options{Code: []string{`print("=1", 2)`}, Format: "csv"}, stdout: "'=1 2\n"},
		"text":             {options: code(`structure(V4); print("a")`), stdout: "\"C2 x C2\"\na\n"},
		"prompt on a pipe": {
			options: Options{Code: []string{"n = 1"}, Interactive: true}, stdin: "[n,\n2]\n",
			stdout: "permrepl R-L> [n,\n         ...> 2]\n[1, 2]\n",
		},

		"first error":  {stdin: "1\nx = orbts(S3)\n2", status: 1, stdout: "1\n", stderr: "\n  x = orbts(S3)\n      ^^^^^\nhint: "},
		"parsed whole": {options: code("1\n2 +* 3"), status: 1, stderr: "-e:2:4: "},
		"huge error":   {stdin: "assert " + strings.Repeat("1", 9999) + " == [1..9999]", status: 1, stderr: "stdin:1:"},
		"timeout":      {options: Options{Code: []string{"while true { }"}, Timeout: 50 * time.Millisecond}, status: 1, stderr: "time limit of 50ms"},
		"silent pipe":  {options: Options{Stdin: silent, Timeout: time.Millisecond}, status: 1, stderr: "timed out"},
		"full disk":    {options: Options{Code: []string{"while true { 1 }"}, Stdout: fullDisk{}}, status: 1, stderr: "cannot write the output"},
		"no journal":   {options: Options{Resume: true}, status: 1, stderr: "no session to resume"},

		"missing file": {options: Options{Files: []string{script, "tuor"}}, status: 2, stderr: "tour, residues, polygon, cycles"},
		"folder":       {options: Options{Files: []string{folder}}, status: 2, stderr: "it is a folder"},
		"missing demo": {options: Options{Demo: "nothing"}, status: 2, stderr: "cannot read nothing"},
		"wrong format": {options: Options{Code: []string{"1"}, Format: "yaml"}, status: 2, stderr: "markdown"},
	} {
		t.Run(name, func(t *testing.T) {
			status, stdout, stderr := run(t, c.options, c.stdin)
			if status != c.status || stdout != c.stdout {
				t.Errorf("got status %d and %q, want %d and %q", status, stdout, c.status, c.stdout)
			}
			if !strings.Contains(stderr, c.stderr) || (stderr == "") != (c.stderr == "") || len(stderr) > 2000 {
				t.Errorf("got the errors %q, want %q in them", stderr, c.stderr)
			}
		})
	}
}

// Each built-in script must run, as a script and as a demo, and bear out what its comments say.
func TestBuiltInScripts(t *testing.T) {
	claims := map[string]string{
		"tour":            "|G| == 48 and B == [{1, 4}, {2, 5}, {3, 6}] and len(alpha_orbits(3)) == 6 and _ == 57",
		"residues":        "cyclic_generators(Z12) == [1, 5, 7, 11] and len(subgroups(Z12)) == len(divisors(12)) and exponent(U(8)) == 2",
		"polygon":         "s * r == r^-1 * s and |square| == 8 and is_isomorphic(<R, F>, P) and center(G) == <r^2>",
		"actions":         "|H| == 4 and |kernel(G, axes)| == 4 and len(orbits(G, subsets(1..6, 2))) == 2",
		"sylow":           "possible(15, 3) == {1} and possible(21, 3) == {1, 7} and len(_) == 7 and len(groups(15)) == 1",
		"characters":      "sum([degree(chi)^2 for chi in characters(S4)]) == 24",
		"representations": "is_equivalent(std, representations(S3)[3]) and basis(L + W) == list(identity_matrix(3)) and _ == [false, true]",
		"cycles":          "_ == 60 and len(transpositions(a)) == 3 and max([order(x) for x in S5]) == 6 and (a * b)^b == b * a",
		"cosets":          "not is_normal(H, S3) and |S3 / N| == 2 and structure(S4 / V4) == \"S3\"",
		"necklaces":       "colorings(turns, 2) == 14 and colorings(D6, 2) == 13 and {1, 3, 4} not in orbit(turns, {1, 2, 4})",
		"small-groups":    "_ == [identify(A5)] and not complete(A4) and is_abelian(A) and not is_abelian(B) and order_statistics(A) == order_statistics(B)",
		"homomorphisms":   "K == {0, 4, 8} and kernel(φ) == A3 and kernel(n) == V4 and len(set(_)) == 4",
	}
	for _, l := range front.Lessons() {
		name, file := l.Name, l.File
		t.Run(name, func(t *testing.T) {
			for _, options := range []Options{{Files: []string{name}, Code: []string{"assert " + claims[name]}}, {Demo: file}} {
				status, stdout, stderr := run(t, options, "")
				if status != 0 || stderr != "" || strings.Count(stdout, "\n") < 10 || strings.Contains(stdout, "\x1b") {
					t.Errorf("%+v: status %d, %d bytes of output\n%s", options, status, len(stdout), stderr)
				}
			}
		})
	}
}

func TestDemoGoesBackAndPastAMistake(t *testing.T) {
	talk := filepath.Join(t.TempDir(), "talk")
	if err := os.WriteFile(talk, []byte("n = 1\n# Oops.\nn / 0\nn + 1"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, stdout, stderr := run(t, Options{Demo: talk}, "\n\nn = 50\n:back\n")
	if !strings.HasSuffix(stdout, "> n + 1\n2\n") || strings.Count(stdout, "Oops.") != 2 || strings.Count(stderr, "talk:3:1: ") != 2 {
		t.Errorf("got\n%s%s", stdout, stderr)
	}
}

func TestThePromptDoesNotWaitForStubbornWork(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	errs, stderr := io.Pipe()
	a := newApp(Options{
		Code: []string{""}, Interactive: true, Timeout: time.Second,
		Stdin: strings.NewReader("x = stubborn();;\nx\n"), Stdout: io.Discard, Stderr: stderr,
	})
	released := make(chan struct{})
	a.session.Bind("stubborn", &value.Function{Apply: func(context.Context, []value.Value) (value.Value, error) {
		<-released
		return value.Bool(true), nil
	}})
	go func() { stderr.CloseWithError(a.run(t.Context())) }()

	lines := bufio.NewReader(errs)
	if first, _ := lines.ReadString('\n'); !strings.Contains(first, "timed out") {
		t.Errorf("while the work went on: %q", first)
	}
	close(released)
	if rest, _ := io.ReadAll(lines); !strings.Contains(string(rest), "unknown name x") {
		t.Errorf("after it had ended: %q", rest)
	}
}

func TestFirstStepsRun(t *testing.T) {
	for _, step := range front.FirstSteps {
		if status, stdout, stderr := run(t, code(step.Code), ""); status != 0 || stdout == "" {
			t.Errorf("%s: status %d\n%s", step.Code, status, stderr)
		}
	}
}

func TestBackgroundIsLight(t *testing.T) {
	for colours, want := range map[string]bool{"0;15": true, "0;default;7": true, "15;0": false, "7;8": false, "15;default": false, "": false} {
		if got := backgroundIsLight(colours); got != want {
			t.Errorf("%q: got %v", colours, got)
		}
	}
}
