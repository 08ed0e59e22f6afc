package ui

import (
	"errors"
	"fmt"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"permrepl/eval"
	"permrepl/grammar"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/ui/internal/front"
	"permrepl/ui/internal/syntax"
	"permrepl/ui/internal/theme"
)

// placed returns an error as one at the start of a source, which may be nil.
func placed(source *grammar.Source, err error) *grammar.Error {
	return &grammar.Error{Source: source, Message: err.Error(), Hint: hint.Of(err), Cause: err}
}

// report shows an error with its line underlined and its hint.
func (a *app) report(err error) {
	if err != nil && !errors.Is(err, eval.ErrQuit) {
		a.reportIn(a.errorTheme(), err)
	}
}

// reportIn does not touch the session.
func (a *app) reportIn(t *theme.Theme, err error) {
	fault := front.FaultOf(err)
	typed := a.manner == atPrompt && (fault.Place == "" || fault.Typed)
	if typed && fault.Interrupted {
		fmt.Fprintln(a.errs, t.Warning.Render("interrupted"))
		return
	}

	var lines []string
	switch {
	case typed:
		lines = append(lines, a.paragraph(t.Error, "error: ", fault.Message))
	case fault.Place == "":
		lines = append(lines, a.paragraph(t.Error, "permrepl: ", fault.Message))
	default:
		lines = append(lines, a.paragraph(t.Error, "", fault.Place+": "+fault.Message))
	}
	if fault.Line != "" {
		lines = append(lines, "  "+syntax.NewPalette(t).Code(fault.Line), "  "+t.Error.Render(fault.Underline))
	}
	for _, call := range fault.Callers {
		lines = append(lines, a.paragraph(t.Hint, "", call))
	}
	if fault.Hint != "" {
		lines = append(lines, a.paragraph(t.Hint, "hint: ", fault.Hint))
	}
	fmt.Fprintln(a.errs, strings.Join(lines, "\n"))
}

func (a *app) warn(text string) {
	fmt.Fprintln(a.errs, a.paragraph(a.errorTheme().Warning, "", value.Harmless(text)))
}

func (a *app) errorTheme() *theme.Theme {
	if a.console != nil {
		return a.theme(a.Stdout)
	}
	return a.theme(a.Stderr)
}

// paragraph styles a message. On the console it is wrapped between words, and hangs from its label.
func (a *app) paragraph(style lipgloss.Style, label, text string) string {
	if a.console != nil {
		width, _ := size(a.Stdout)
		text = ansi.Wrap(text, max(width-len(label), 20), "")
		text = strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", len(label)))
	}
	lines := strings.Split(label+text, "\n")
	for i, line := range lines {
		lines[i] = style.Render(line)
	}
	return strings.Join(lines, "\n")
}
