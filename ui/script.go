package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"permrepl"
	"permrepl/eval"
	"permrepl/grammar"
	"permrepl/internal/format/decode"
	"permrepl/internal/support/atomicfile"
	"permrepl/internal/value"
)

// script is a source that has been found, but not yet read.
type script struct {
	name   string
	folder string // where its relative file names start
	open   func() (io.ReadCloser, error)
	isCode bool // given with -e
}

// scripts finds everything that is to run before any of it does.
func (a *app) scripts() ([]script, error) {
	names := a.Files
	if a.stdinIsScript() && !slices.Contains(names, "-") {
		names = []string{"-"}
	}
	var all []script
	for _, name := range names {
		found, err := a.find(name)
		if err != nil {
			return nil, err
		}
		all = append(all, found)
	}
	for _, code := range a.Code {
		all = append(all, script{name: "-e", open: opened(strings.NewReader(code)), isCode: true})
	}
	return all, nil
}

func (a *app) stdinIsScript() bool {
	return slices.Contains(a.Files, "-") || len(a.Files)+len(a.Code) == 0 && a.Demo == "" && terminal(a.Stdin) == nil
}

func opened(r io.Reader) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) { return io.NopCloser(r), nil }
}

// find prefers a file to a built-in script of the same name.
func (a *app) find(name string) (script, error) {
	if name == "-" {
		return script{name: "stdin", open: opened(a.Stdin)}, nil
	}
	info, err := os.Stat(name)
	if err == nil && !info.IsDir() {
		return script{name: name, folder: filepath.Dir(name), open: func() (io.ReadCloser, error) { return os.Open(name) }}, nil
	}
	if file, ok := findBuiltIn(name); ok {
		return script{name: file, open: func() (io.ReadCloser, error) { return permrepl.Scripts.Open(file) }}, nil
	}
	if err == nil {
		err = errors.New("it is a folder")
	}
	return script{}, wrongCall{notFound{cannotRead(name, err)}}
}

func cannotRead(name string, err error) error {
	return fmt.Errorf("cannot read %s: %w", name, atomicfile.Reason(err))
}

// parse reads and parses the whole script.
func (s script) parse() (*grammar.Script, error) {
	file, err := s.open()
	if err != nil {
		return nil, wrongCall{cannotRead(s.name, err)}
	}
	defer file.Close()
	source := &grammar.Source{Name: s.name}
	source.Text, err = decode.ReadAll(file)
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		return nil, wrongCall{cannotRead(s.name, err)}
	}
	if err != nil {
		return nil, placed(source, err)
	}
	return grammar.Parse(source)
}

// runScripts stops at the first error, unless it is to keep going.
func (a *app) runScripts(ctx context.Context, scripts []script, prompting bool) error {
	return a.runToEnd(ctx, prompting, func(ctx context.Context) error {
		for _, s := range scripts {
			if err := a.goOn(ctx, a.runScript(ctx, s)); err != nil {
				return err
			}
		}
		return nil
	})
}

// runToEnd does some work, and fails if it went on from a failure. Unless the prompt is to follow, it need not wait for
// work that was stopped.
func (a *app) runToEnd(ctx context.Context, prompting bool, work func(context.Context) error) error {
	j := newJob(ctx)
	defer j.interrupt()
	j.leavable = !prompting
	return a.do(j, func(ctx context.Context) error {
		err := work(ctx)
		if a.failures > 0 && (err == nil || errors.Is(err, eval.ErrQuit)) {
			return errors.New(value.Count(a.failures, "failure"))
		}
		return err
	})
}

func (a *app) runScript(ctx context.Context, s script) error {
	a.manner = drawn
	if s.isCode || terminal(a.Stdout) == nil {
		a.manner = plain
	}
	parsed, err := s.parse()
	if err != nil {
		return err
	}
	if a.KeepGoing && !isBuiltIn(parsed.Source) {
		return a.evaluateEach(ctx, parsed, s.folder)
	}
	if a.printsText() && isBuiltIn(parsed.Source) {
		return a.readOut(ctx, parsed)
	}
	return a.evaluate(ctx, parsed, s.folder)
}

// evaluate runs a script, and then binds what was picked in the views that it opened.
func (a *app) evaluate(ctx context.Context, script *grammar.Script, folder string) error {
	return cmp.Or(a.interpreter.Run(ctx, script, folder), a.bindPicked(ctx))
}
