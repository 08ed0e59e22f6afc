package ui

import (
	"context"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"permrepl"
	"permrepl/grammar"
	"permrepl/ui/internal/lesson"
	"permrepl/ui/internal/prompt"
)

const (
	extension = ".permrepl"
	tourFile  = "examples" + extension
)

// builtInFiles lists the tour and the lessons.
func builtInFiles() []string {
	lessons, _ := fs.Glob(permrepl.Scripts, "lessons/*"+extension) // the pattern is well formed
	return append([]string{tourFile}, lessons...)
}

func shortName(file string) string {
	if file == tourFile {
		return "tour"
	}
	return strings.TrimSuffix(path.Base(file), extension)
}

// notFound is the error for a name that is neither a file nor a built-in script.
type notFound struct{ error }

func (notFound) Hint() string {
	var names []string
	for _, file := range builtInFiles() {
		names = append(names, shortName(file))
	}
	return "the built-in scripts are " + strings.Join(names, ", ") + "; to run code, use -e"
}

// findBuiltIn takes a path as in the repository, a bare file name or a short name.
func findBuiltIn(name string) (file string, ok bool) {
	for _, file := range builtInFiles() {
		if slices.Contains([]string{file, path.Base(file), shortName(file)}, filepath.ToSlash(name)) {
			return file, true
		}
	}
	return "", false
}

// isBuiltIn reports whether a source is the tour or a lesson, be it read from the program or from the repository.
func isBuiltIn(source *grammar.Source) bool {
	file, ok := findBuiltIn(filepath.Base(source.Name))
	if !ok {
		return false
	}
	text, err := permrepl.Scripts.ReadFile(file)
	return err == nil && string(text) == source.Text
}

// readOut runs a script with its captions and its code shown, without which the results of a lesson say little.
func (a *app) readOut(ctx context.Context, script *grammar.Script) error {
	for _, step := range lesson.Steps(script) {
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
