// Package noquery keeps bubbletea from questioning the terminal when the program starts.
//
// Its init function asks for the background colour, which takes five seconds on a terminal that does not answer and
// swallows text that was typed ahead on one that does. It asks nothing of a dumb terminal, so TERM says "dumb" until
// Restore is called.
//
// This package must import nothing but os: that makes Go initialise it before bubbletea, which waits for many more
// packages. A pseudo-terminal test guards the order.
package noquery

import "os"

var term, termWasSet = os.LookupEnv("TERM")

func init() { os.Setenv("TERM", "dumb") }

// Restore gives TERM its own value back. It belongs in the init function of a package that imports bubbletea.
func Restore() {
	if termWasSet {
		os.Setenv("TERM", term)
	} else {
		os.Unsetenv("TERM")
	}
}
