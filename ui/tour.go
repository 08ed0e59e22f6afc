package ui

import (
	"context"
	"path/filepath"
	"strings"

	"permrepl/grammar"
	"permrepl/ui/internal/front"
	"permrepl/ui/internal/prompt"
)

// notFound is the error for a name that is neither a file nor a built-in script.
type notFound struct{ error }

func (notFound) Hint() string {
	var names []string
	for _, l := range front.Lessons() {
		names = append(names, l.Name)
	}
	return "the built-in scripts are " + strings.Join(names, ", ") + "; to run code, use -e"
}

// findBuiltIn takes a path as in the repository, a bare file name or a short name.
func findBuiltIn(name string) (file string, ok bool) {
	l, ok := front.FindLesson(name)
	return l.File, ok
}

// isBuiltIn reports whether a source is the tour or a lesson, be it read from the program or from the repository.
func isBuiltIn(source *grammar.Source) bool {
	l, ok := front.FindLesson(filepath.Base(source.Name))
	return ok && l.Text == source.Text
}

// readOut runs a script with its captions and its code shown, without which the results of a lesson say little.
func (a *app) readOut(ctx context.Context, script *grammar.Script) error {
	for _, step := range front.Steps(script) {
		a.showCaption(step)
		if step.Script == nil {
			break
		}
		scene := a.scene(a.job)
		if err := a.println(scene.Echo(prompt.Input{Action: prompt.Run, Text: step.Code})); err != nil {
			return err
		}
		if err := a.evaluate(ctx, step.Script, ""); err != nil {
			return err
		}
	}
	return nil
}
