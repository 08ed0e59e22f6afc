// Package prompt takes a person's input: inline with bubbletea (Console), or line by line where the terminal can do
// no more (Plain). It evaluates nothing. Its caller reads an Input, acts on it, and reads the next.
package prompt

import (
	"strings"

	"permrepl/internal/support/task"
	"permrepl/ui/internal/front"
	"permrepl/ui/internal/theme"
)

// Scene is all that the prompt knows of the session. It holds for one input and for the work that follows it.
type Scene struct {
	Theme       *theme.Theme
	LeftToRight bool // the composition order
	front.Vocabulary
	History   []string // oldest first
	HasResult bool     // there is something for OpenResult to open
	Slide     *Slide   // nil outside a demo

	Monitor   *task.Monitor // the progress of the work
	Interrupt func()        // stops the work
}

// Slide is where a demo stands.
type Slide struct {
	Code        string // what Next runs; empty at the end
	Done, Total int    // in steps
}

// Input is what the person asked for.
type Input struct {
	Action Action
	Text   string
}

// Action is the kind of an Input.
type Action uint8

// The actions.
const (
	Abandon       Action = iota // forget Text
	Run                         // run Text
	Help                        // show the help on Text, or the overview
	OpenResult                  // show the last result full-screen
	OpenWorkspace               // show the variables full-screen
	Next                        // run the slide's code
	Back                        // undo the last step of the demo
	Quit
)

// lead returns what stands before the first line of a statement and, equally wide, before the later ones. The lexer
// knows both, so that text copied from the screen can be pasted back.
func (s *Scene) lead() (first, later string) {
	first = "permrepl R→L> "
	if s.LeftToRight {
		first = "permrepl L→R> "
	}
	if s.Theme.ASCII || s.Theme.Depth == theme.Unstyled {
		first = strings.Replace(first, "→", "-", 1)
	}
	return first, "         ...> "
}

// pending returns the code that a demo would run next, if any.
func (s *Scene) pending() string {
	if s.Slide == nil {
		return ""
	}
	return s.Slide.Code
}
