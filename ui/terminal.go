package ui

import (
	"io"
	"os"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/term"

	"permrepl/ui/internal/prompt"
	"permrepl/ui/internal/theme"
)

// terminal returns an input or output as a file if it is a terminal, and else nil.
func terminal[Stream any](stream Stream) *os.File {
	if file, ok := any(stream).(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return file
	}
	return nil
}

func size(out io.Writer) (width, height int) { return prompt.Size(terminal(out)) }

// openKeyboard opens the user's terminal, for when standard input is taken.
func openKeyboard() (*os.File, error) {
	if runtime.GOOS == "windows" {
		return os.OpenFile("CONIN$", os.O_RDWR, 0)
	}
	return os.Open("/dev/tty")
}

// hasScreen reports whether standard output is a terminal that can move its cursor.
func (a *app) hasScreen() bool { return a.theme(a.Stdout).Depth != theme.Unstyled }

// openConsole hands the terminal to a console, and returns the function that takes it back.
func (a *app) openConsole(keys *os.File, scene prompt.Scene) (closeConsole func()) {
	console := prompt.Open(keys, terminal(a.Stdout), scene)
	a.console, a.out, a.errs = console, console, console
	return func() {
		a.console, a.out, a.errs = nil, a.stream, a.stream.Errors()
		if err := console.Close(); err != nil {
			a.warn("the terminal failed: " + err.Error())
		}
	}
}

type themeKey struct {
	terminal *os.File
	name     string
}

// theme returns the session's theme, fitted to an output.
func (a *app) theme(out io.Writer) *theme.Theme {
	key := themeKey{terminal(out), a.session.Settings().Theme}
	if a.themes[key] == nil {
		a.themes[key] = theme.New(out, key.name)
	}
	return a.themes[key]
}

// backgroundIsLight reads COLORFGBG, in which some terminals give their colours as "foreground;background".
func backgroundIsLight(colours string) bool {
	const white, brightBlack = 7, 8
	background, err := strconv.Atoi(colours[strings.LastIndexByte(colours, ';')+1:])
	return err == nil && background >= white && background != brightBlack && background < 16
}
