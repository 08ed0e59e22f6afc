package ui

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"permrepl/eval"
	"permrepl/grammar"
	"permrepl/internal/format/export"
	"permrepl/internal/value"
	"permrepl/ui/internal/handout"
	"permrepl/ui/internal/kernel"
)

// This file has the ways to run that serve a class: Jupyter's kernel, handouts, and going on after a failure.

// checkModes refuses options that contradict one another.
func (a *app) checkModes() error {
	given := []bool{a.Handout != "", a.Kernel != "", a.InstallKernel, len(a.Files)+len(a.Code) > 0 || a.Demo != "" || a.Interactive || a.Resume}
	first := slices.Index(given, true)
	switch {
	case first >= 0 && slices.Contains(given[first+1:], true):
		return fmt.Errorf("%s stands alone: it takes no other script, -e, -i, --demo or --resume", []string{"--handout", "--kernel", "--install-kernel"}[first])
	case a.NoAnswers && a.Handout == "":
		return errors.New("--no-answers goes with --handout FILE")
	}
	return nil
}

func (a *app) installKernel() error {
	folder, err := kernel.Install()
	if err == nil {
		_, err = fmt.Fprintf(a.Stdout, "Installed the kernel in %s. Choose permrepl for a new notebook in Jupyter.\n", value.Harmless(folder))
	}
	return err
}

// makeHandout writes nothing unless the document is whole.
func (a *app) makeHandout(ctx context.Context) error {
	format, err := export.Named(cmp.Or(a.Format, "html"))
	if err != nil || !format.MakesHandouts() {
		return wrongCall{errors.New("a handout's format is html, latex or markdown")}
	}
	sheet, err := a.find(a.Handout)
	if err != nil {
		return err
	}
	lets, err := a.lets()
	if err != nil {
		return err
	}
	return a.runToEnd(ctx, false, func(ctx context.Context) error {
		for _, let := range lets {
			if err := a.runScript(ctx, let); err != nil {
				return err
			}
		}
		parsed, err := sheet.parse()
		if err != nil {
			return err
		}
		var document bytes.Buffer
		err = handout.Write(ctx, &document, handout.Request{
			Script: parsed, Folder: sheet.folder, Session: a.session, Format: format, NoAnswers: a.NoAnswers,
			Warn: a.warn, Failed: func(err error) error { return a.goOn(ctx, err) },
		})
		if err == nil {
			_, err = document.WriteTo(a.out)
		}
		return err
	})
}

// goOn reports and counts a failure that need not end the run, and returns any other.
func (a *app) goOn(ctx context.Context, err error) error {
	if err == nil || !a.KeepGoing || ctx.Err() != nil || errors.Is(err, eval.ErrQuit) || errors.As(err, new(wrongCall)) {
		return err
	}
	a.report(err)
	a.failures++
	return nil
}

// evaluateEach runs every top-level statement of a script, whatever became of those before it.
func (a *app) evaluateEach(ctx context.Context, script *grammar.Script, folder string) error {
	for i := range script.Statements {
		one := *script
		one.Statements = script.Statements[i : i+1]
		if err := a.goOn(ctx, a.evaluate(ctx, &one, folder)); err != nil {
			return err
		}
	}
	return nil
}
