// Package export writes values in formats that other programs read.
//
// In every format a user's text stays text: it never becomes a formula, markup or a terminal's escape code.
package export

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"permrepl/internal/value"
)

// Format is a way to write values. The zero Format is plain text.
type Format struct {
	index int  // in formats
	file  bool // the value fills a file of its own, so LaTeX needs a preamble
}

type format struct {
	name       string
	extensions []string
	fits       func(value.Value) bool
	write      func(*writer, value.Value)
	comment    string // the pattern of one, if the format has them
}

var formats = []format{
	{"text", []string{".txt"}, anything, writeText, ""},
	{"csv", []string{".csv"}, fitsCSV, writeCSV, ""},
	{"markdown", []string{".md", ".markdown"}, anything, writeMarkdown, "<!-- %s -->\n"},
	{"latex", []string{".tex"}, anything, writeLaTeX, "%% %s"},
	{"json", []string{".json"}, anything, writeJSON, ""},
	{"html", []string{".html", ".htm"}, anything, writeHTML, "<!-- %s -->"},
	{"dot", []string{".dot", ".gv"}, value.Is[*value.Graph], writeDOT, "// %s"},
	{"svg", []string{".svg"}, value.Is[*value.Graph], writeSVG, "<!-- %s -->"},
	{"gap", []string{".g", ".gap"}, fitsGAP, writeGAP, "# %s"},
}

func anything(value.Value) bool { return true }

func (f Format) String() string { return formats[f.index].name }

// Names lists what Named accepts.
func Names() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// Named returns the format with a name, for values that are printed one after another.
func Named(name string) (Format, error) {
	i := slices.Index(Names(), strings.ToLower(name))
	if i < 0 {
		return Format{}, fmt.Errorf("there is no format %s: choose from %s", value.Quote(name), strings.Join(Names(), ", "))
	}
	return Format{index: i}, nil
}

// Extensions lists the usual ending of a file in each format.
func Extensions() []string {
	var extensions []string
	for _, f := range formats {
		extensions = append(extensions, f.extensions[0])
	}
	return extensions
}

// ForFile returns the format that the extension of a file name calls for.
func ForFile(name string) (Format, error) {
	extension := strings.ToLower(filepath.Ext(name))
	for i, f := range formats {
		if slices.Contains(f.extensions, extension) {
			return Format{index: i, file: true}, nil
		}
	}
	return Format{}, fmt.Errorf("the name %s does not tell the format: end it in one of %s", value.Quote(name), strings.Join(Extensions(), " "))
}

// Write writes v and a last line break. GAP's format has a style of its own.
func Write(ctx context.Context, w io.Writer, v value.Value, f Format, s value.Style) error {
	if err := f.Check(v); err != nil {
		return err
	}
	out := &writer{ctx: ctx, out: bufio.NewWriter(w), style: s, file: f.file}
	if f.file {
		out.writeFile(v, formats[f.index])
	} else {
		formats[f.index].write(out, v)
	}
	if !out.ok() {
		return out.err
	}
	return out.out.Flush()
}

// Check returns an error that names the formats that fit, unless this one fits v.
func (f Format) Check(v value.Value) error {
	if formats[f.index].fits(v) {
		return nil
	}
	var fitting []string
	for _, other := range formats {
		if other.fits(v) {
			fitting = append(fitting, other.name+" ("+other.extensions[0]+")")
		}
	}
	what := v.Noun()
	if _, nested := value.Listed(v); nested {
		what = "this " + strings.TrimPrefix(what, "a ")
	}
	return fmt.Errorf("%s cannot be written as %s; it can as %s", what, f, strings.Join(fitting, ", "))
}

// writer keeps its first error, and writes nothing after it.
type writer struct {
	ctx   context.Context
	out   *bufio.Writer
	style value.Style
	file  bool
	err   error

	working bool          // texts are those of an explanation, and have formulas in them
	tuples  bool          // in those, lists of numbers are elements of a product
	room    int           // 0 if everything is written; see HTMLFragment
	cut     bool          // something was left out for want of room
	written int           // bytes
	figures []value.Value // the tables and graphs so far
}

func (w *writer) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// ok reports whether to go on. Long loops call it at each turn.
func (w *writer) ok() bool {
	w.fail(w.ctx.Err())
	return w.err == nil
}

func (w *writer) put(texts ...string) {
	for _, text := range texts {
		if w.err == nil {
			_, w.err = w.out.WriteString(text)
			w.written += len(text)
		}
	}
}

func (w *writer) putf(pattern string, args ...any) { w.put(fmt.Sprintf(pattern, args...)) }

// joined writes n things with a separator between each two.
func (w *writer) joined(n int, separator string, write func(i int)) {
	for i := 0; i < n && w.ok(); i++ {
		if i > 0 {
			w.put(separator)
		}
		write(i)
	}
}

// label returns v on one line, a text without its quotes.
func (w *writer) label(v value.Value) string {
	text, err := value.Label(w.ctx, v, w.style)
	w.fail(err)
	return text
}

// plain is label for what is a string already.
func (w *writer) plain(text string) string { return w.label(value.Text(text)) }

func writeText(w *writer, v value.Value) {
	if text, ok := v.(value.Text); ok {
		w.put(value.Harmless(string(text)))
	} else {
		w.fail(value.Write(w.ctx, w.out, v, w.style))
	}
	w.put("\n")
}
