//go:build unix

package ui

import (
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// This guards the order in which packages are initialised: see noquery.
func TestASilentTerminalIsNotQuestioned(t *testing.T) {
	u := newUser(t)
	s := u.start("-e", "1")
	s.ends(0)
	if got := s.Output(); got != "1\r\n" {
		t.Errorf("the terminal was sent %q", got)
	}

	u.ahead = "6 * 7" + enter + "1 +"
	s = u.start()
	s.see(ready+" 6 * 7", "42", ready+" 1 +")
	if !strings.Contains(s.Output(), "38;5;") {
		t.Error("no colours, so TERM was not restored")
	}
}

func TestSignalsRestoreTheTerminal(t *testing.T) {
	for name, c := range map[string]struct {
		code, sign string
		signal     syscall.Signal
	}{
		"idle":     {"1234", "1234", syscall.SIGTERM},
		"working":  {forever + enter, "Ctrl-C stops", syscall.SIGHUP},
		"browsing": {"view(cayley(S3))" + enter, "(1 3 2)", syscall.SIGTERM},
	} {
		t.Run(name, func(t *testing.T) {
			s := newUser(t).open()
			s.press(c.code)
			s.see(c.sign)
			s.must(s.Signal(c.signal))
			s.ends(128 + int(c.signal))
		})
	}
}

func TestSuspending(t *testing.T) {
	u := newUser(t)
	alone := u.open()
	alone.press(ctrlZ)
	alone.ask("1 + 1", "2")

	u.env = append(u.env, "PS1=shell$ ")
	s := u.run("/bin/sh", "-i")
	s.see("shell$")
	s.press("permrepl", enter)
	s.awaitPrompt()
	s.press("20 + ", ctrlZ)
	s.await("the shell", func(screen string) bool { return strings.HasSuffix(screen, "shell$") })
	if !s.AsFound() {
		t.Error("the shell got a raw terminal")
	}
	s.press("fg", enter)
	s.see(ready + " 20 +")
	s.press("22", enter)
	s.awaitPrompt("42")
}

func TestDumbTerminal(t *testing.T) {
	u := newUser(t)
	u.env = append(u.env, "TERM=dumb")
	s := u.start()
	s.see("permrepl R-L>")
	s.press("n = [1,", enter)
	s.see("...>")
	s.press("2]", enter, forever, enter)
	s.see("Ctrl-C stops")
	s.press(ctrlC)
	s.see("interrupted", "permrepl R-L>")
	s.press("len(n) * 50", enter)
	s.see("100", "permrepl R-L>")
	s.press(ctrlD)
	s.ends(0)
	if strings.Contains(s.Output(), esc) {
		t.Errorf("escape codes were sent: %q", s.Output())
	}
}

func TestNoColor(t *testing.T) {
	u := newUser(t)
	u.env = append(u.env, "NO_COLOR=1")
	s := u.open()
	s.press("cayley(S3); 1 / 0", enter)
	s.see("division by zero")
	if colour := regexp.MustCompile(`\x1b\[([\d;]*;)?([349]|10)\d[;m]`).FindString(s.Output()); colour != "" {
		t.Errorf("a colour was sent: %q", colour)
	}
}

func TestThemeFollowsTheTerminalAndTheSetting(t *testing.T) {
	u := newUser(t)
	u.env = append(u.env, "COLORFGBG=0;15")
	s := u.open()
	promptCodes := regexp.MustCompile(`\x1b\[[\d;]+m` + ready)
	s.press(":set theme", enter)
	s.await("the light theme", regexp.MustCompile(`theme\W+light`).MatchString)
	s.ask(":set theme dark", "theme is now dark")
	if codes := promptCodes.FindAllString(s.Output(), -1); codes[0] == codes[len(codes)-1] {
		t.Errorf("the prompt is still %q", codes[0])
	}
}

func TestScriptOnATerminal(t *testing.T) {
	u := newUser(t)
	u.write("long.permrepl", "<(1 2 3)>\nview(cayley(S3))\nprint(\"back\")\n"+forever)
	s := u.start("long.permrepl")
	s.awaitFullScreen()
	s.press("q")
	s.see("order 3, degree 3: {(), (1 2 3), (1 3 2)}", "back")
	s.see("Ctrl-C stops")
	s.press(ctrlC)
	s.ends(130)
	if screen := s.Screen(); strings.Contains(screen, "Ctrl-C stops") || !strings.Contains(screen, "interrupted") {
		t.Errorf("the screen at the end:\n%s", screen)
	}
}

func TestPipes(t *testing.T) {
	u := newUser(t)
	s := u.run("/bin/sh", "-c", "echo 'n = 21' | permrepl -i")
	s.awaitPrompt()
	s.ask("2 * n", "42")
	s.press(ctrlD)
	s.ends(0)

	s = u.run("/bin/sh", "-c", "permrepl -e 'while true { 7 }' 2>errors | head -n 1; cat errors")
	s.ends(0)
	if got := s.Screen(); got != "7" {
		t.Errorf("after a closed pipe: %q", got)
	}
}
