package front

import (
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"permrepl"
	"permrepl/grammar"
)

const extension = ".permrepl"

// Lesson is a script that is built into the program.
type Lesson struct {
	Name  string // as --demo takes it
	File  string // its path in the repository
	Title string
	Text  string
}

// Lessons lists the tour and then the lessons.
func Lessons() []Lesson {
	files, _ := fs.Glob(permrepl.Scripts, "lessons/*"+extension) // the pattern is well formed
	all := []Lesson{readLesson("tour", "examples"+extension)}
	for _, file := range files {
		all = append(all, readLesson(strings.TrimSuffix(path.Base(file), extension), file))
	}
	return all
}

func readLesson(name, file string) Lesson {
	text, _ := permrepl.Scripts.ReadFile(file) // it is embedded
	title, _, _ := strings.Cut(string(text), "\n")
	return Lesson{Name: name, File: file, Title: strings.Trim(title, "# \r"), Text: string(text)}
}

// FindLesson takes a path as in the repository, a bare file name or a short name.
func FindLesson(name string) (Lesson, bool) {
	for _, l := range Lessons() {
		if slices.Contains([]string{l.File, path.Base(l.File), l.Name}, filepath.ToSlash(name)) {
			return l, true
		}
	}
	return Lesson{}, false
}

// Script parses the lesson.
func (l Lesson) Script() (*grammar.Script, error) {
	return grammar.Parse(&grammar.Source{Name: l.File, Text: l.Text})
}
