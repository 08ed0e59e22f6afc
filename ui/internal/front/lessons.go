package front

import (
	"cmp"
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

// course is the order in which the lessons build on each other.
var course = []string{"tour", "residues", "polygon", "cycles", "cosets", "homomorphisms", "actions", "necklaces", "sylow", "small-groups", "characters", "representations"}

// Lessons lists the tour and then the lessons. Those that course does not place come last.
func Lessons() []Lesson {
	files, _ := fs.Glob(permrepl.Scripts, "lessons/*"+extension) // the pattern is well formed
	all := []Lesson{readLesson("tour", "examples"+extension)}
	for _, file := range files {
		all = append(all, readLesson(strings.TrimSuffix(path.Base(file), extension), file))
	}
	place := func(l Lesson) int { return cmp.Or(slices.Index(course, l.Name)+1, len(course)+1) }
	slices.SortStableFunc(all, func(a, b Lesson) int { return cmp.Compare(place(a), place(b)) })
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
