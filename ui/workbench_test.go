//go:build unix

package ui

import (
	"fmt"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/hinshun/vt10x"
)

const forever = "while true { }"

func TestTypingAndEditing(t *testing.T) {
	s := newUser(t).open()
	s.see("Three things to try")
	s.ask("(1 2 3) * (1 2)", "(1 3)")
	s.press("up + left", ctrlU, "= 55", backspace, ctrlA, "end ", enter)
	s.awaitPrompt(ready+" end = 5", "end = 5")

	s.press("[1,", enter, "2]", enter)
	s.awaitPrompt(ready+" [1,", "         ...> 2]", "[1, 2]")
	s.press("(1 2", enter, ctrlC)
	s.awaitPrompt(ready+" (1 2", "         ...> ^C")
	s.ask("end / 0", "error: division by zero", "  end / 0", "  ^^^^^^^")

	s.ask(`print("a\tb")`, "a       b")

	s.press(":set compose left-to-right", enter)
	s.see("permrepl L→R>", "left to right")
	s.press(ctrlD)
	s.ends(0)
}

func TestColoursSignatureAndBrackets(t *testing.T) {
	s := newUser(t).open()
	s.press("orbit(S3, 1)", left, left)
	s.await("the signature", func(screen string) bool { return strings.Contains(screen, "orbit(S3, 1)\norbit(G, x)  ") })
	s.press("\x05") // Ctrl-E
	s.see("orbit(S3, 1)", orderLine)
	s.Inspect(func(screen vt10x.View) {
		colour := func(offset int) vt10x.Color { return screen.Cell(len([]rune(ready))+1+offset, screen.Cursor().Y-1).FG }
		name, opening, plain, number, closing := colour(0), colour(5), colour(6), colour(10), colour(11)
		if name == plain || number == plain || opening == plain || opening != closing {
			t.Errorf("colours: name %d, brackets %d and %d, number %d, plain %d", name, opening, closing, number, plain)
		}
	})
}

func TestCompletion(t *testing.T) {
	u := newUser(t)
	u.write("homework.permrepl", "myvalue = 6 * 7")
	s := u.open()
	s.press(":lo", tab, " hom", tab, enter)
	s.see(ready+" :load homework.permrepl", "myvalue = 42")
	s.press("myv", tab, " + 1", enter)
	s.awaitPrompt(ready+" myvalue + 1", "43")

	s.press("orbi", tab)
	s.see(ready+" orbit", "  orbit ")
	s.press(tab, tab, enter, "(S3) == [{1..3}]", enter)
	s.awaitPrompt(ready+" orbits(S3) == [{1..3}]", "true")
}

func TestHistoryIsKeptAndSearched(t *testing.T) {
	u := newUser(t)
	s := u.open()
	s.ask("gcd(12, 18)", "6")
	s.ask("lcm(4, 6)", "12")
	s.ask("2^10", "1024")
	s.press("quit", enter)
	s.ends(0)

	s = u.open()
	if strings.Contains(s.Screen(), "things to try") {
		t.Error("a returning user was greeted as a new one")
	}
	s.press("g", up, enter)
	s.awaitPrompt(ready+" gcd(12, 18)", "6")
	s.press(ctrlR, "4, ")
	s.see(ready+" lcm(4, 6)", "search: 4,")
	s.press(enter)
	s.awaitPrompt(ready+" lcm(4, 6)", "12")
}

func TestPasting(t *testing.T) {
	s := newUser(t).open()
	for i, lineEnd := range []string{"\r", "\n", "\r\n"} {
		a, b := fmt.Sprintf("a = %d # first", i), "b = a + 10"
		answerA, answerB := fmt.Sprint("a = ", i), fmt.Sprint("b = ", i+10)
		s.press(pasted(a+lineEnd+b), enter)
		s.awaitPrompt(ready+" "+a, "         ...> "+b, answerA, answerB)
		s.press(a, lineEnd, b, lineEnd)
		s.awaitPrompt(ready+" "+a, answerA, ready+" "+b, answerB)
	}
	s.press(pasted(ready + " [7,\r       ...> 8]\r"))
	s.awaitPrompt("[7, 8]")
}

func TestHugePastes(t *testing.T) {
	s := newUser(t).open()
	cycle := func(n int) string {
		var points strings.Builder
		for i := range n {
			fmt.Fprint(&points, i+1, " ")
		}
		return "order((" + points.String() + "))"
	}
	s.press(pasted(cycle(200_000)), enter)
	s.awaitPrompt("200000")
	s.press(cycle(10_000), enter)
	s.awaitPrompt("10000")
}

func TestInterruptKeepsTheSessionAndTheKeys(t *testing.T) {
	s := newUser(t).open()
	s.ask("n = 5", "n = 5")
	s.press("while true { n = n + 1 }", enter, "n = 0", enter, "n *")
	s.see("Ctrl-C stops", "n *")
	s.press(ctrlC, " 2", enter)
	s.awaitPrompt("interrupted", ready+" n * 2", "10")
}

func TestEndlessOutputStreamsAndStops(t *testing.T) {
	s := newUser(t).open()
	s.press(`while true { print("again") }`, enter)
	s.see("again", "again")
	s.press(ctrlC)
	s.see("again", "interrupted")
	s.ask("1 + 1", "2")
}

func TestTimeoutHoldsForEachInput(t *testing.T) {
	s := newUser(t).open("--timeout", "1s")
	s.press(forever, enter)
	s.see("error: timed out: past the time limit of 1s")
	s.ask("1 + 1", "2")
}

func TestViewsLeaveTheScrollbackIntact(t *testing.T) {
	s := newUser(t).open()
	s.ask("answer = 42", "answer = 42")
	s.press("view(cayley(S4))", enter)
	s.awaitFullScreen()
	s.press("q", "answer", enter)
	s.awaitPrompt("answer = 42", ready+" view(cayley(S4))", ready+" answer", "42")

	before := s.Screen()
	for _, key := range []string{ctrlO, f2} {
		s.press(key)
		s.awaitFullScreen()
		s.see("42")
		s.press(esc)
		s.await("the screen as it was", func(screen string) bool { return screen == before })
	}
	s.press("orbit(", f1)
	s.await("help, and the line kept", regexp.MustCompile(`(?s)orbit\(G, x\).*> orbit\(\n`).MatchString)
}

func TestANameBoundInAViewIsResumed(t *testing.T) {
	u := newUser(t)
	s := u.open()
	s.press("view([(1 2), (3 4)])", enter, "jb", "picked", enter, "q")
	s.awaitPrompt("picked = (3 4)")
	s.press(ctrlD)
	s.ends(0)
	u.open("--resume").ask("picked", "(3 4)")
}

func TestAHomeThatCannotBeWritten(t *testing.T) {
	u := newUser(t)
	u.write("permrepl", "a file where the state folder belongs")
	s := u.open()
	s.press("6 * 7", enter)
	s.see("the history is not being saved")
	s.press(up, " + 1", enter)
	s.awaitPrompt(ready+" 6 * 7 + 1", "43")
}

func TestResizing(t *testing.T) {
	u := newUser(t)
	u.rows = 50
	s := u.open()
	long := `"` + strings.Repeat("x", 45) + `" == ""`
	s.press(long)
	s.see(long)
	for _, size := range [][2]int{{3, 2}, {40, 50}} {
		s.must(s.Resize(size[0], size[1]))
	}
	s.see(ready+" "+long[:26], long[26:])
	s.press(enter)
	s.awaitPrompt(ready+" "+long[:26], long[26:], "false")
}

func TestResumeAfterAKill(t *testing.T) {
	u := newUser(t)
	s := u.open()
	s.ask("r = random(1..10^6);;")
	s.press(`print("r is", r, "!")`, enter)
	s.see(" !", ready)
	drawn := regexp.MustCompile(`r is (\d+)`).FindStringSubmatch(s.Screen())[1]
	s.must(s.Signal(syscall.SIGKILL))
	_, err := s.Status()
	s.must(err)

	u.open("--resume").ask("r == "+drawn, "true")
}

func TestDemo(t *testing.T) {
	u := newUser(t)
	u.write("talk.permrepl", "# Start small.\nn = 1\n# Now `double` it.\nn = 2 * n\n# Thank you.\n")
	s := u.start("--demo", "talk.permrepl")
	s.see("│ Start small.", ready+" n = 1", "step 1 of 2")
	s.press(enter)
	s.see("n = 1", "│ Now double it.", ready+" n = 2 * n", "step 2 of 2")
	s.press("n + 100", enter)
	s.see("101", ready+" n = 2 * n", "step 2 of 2")
	s.press(" ")
	s.see("n = 2", "│ Thank you.", ready, "end of the demo")
	s.press(left, "n + 200", enter)
	s.see("201", ready+" n = 2 * n", "step 2 of 2")
	s.press(ctrlD)
	s.ends(0)
}
