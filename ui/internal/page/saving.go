package page

import (
	"context"
	"strings"

	"permrepl/eval"
	"permrepl/internal/format/saved"
	"permrepl/internal/support/disk"
	"permrepl/internal/value"
	"permrepl/session"
)

// The page is sent each line of the journal as it is written, since the engine may be ended at any moment. A new engine
// resumes from those lines.

// open starts a session from the journal in Text, which may be empty.
func (e *Engine) open(ctx context.Context, r Request) (Event, error) {
	e.begin()
	journal, err := saved.ReadJournal(r.Text)
	if err == nil && len(journal.Records) > 0 {
		e.files.Put(stateFolder+"/permrepl/journals/earlier.journal", []byte(r.Text))
		if err = e.desk.Resume(ctx); err != nil {
			e.begin()
		}
	}
	e.desk.Session.KeepJournal()
	if err != nil {
		return Event{}, err
	}
	return Event{}, e.desk.Session.Sync()
}

// save gives the session as a saved script.
func (e *Engine) save(context.Context, Request) (Event, error) {
	const path = stateFolder + "/session.permrepl"
	defer e.files.Remove(path)
	if err := e.desk.Session.Save(path); err != nil {
		return Event{}, err
	}
	script, err := disk.ReadFile(path)
	return Event{Text: string(script)}, err
}

// share gives the statements of the session as a person would write them. If they need a file, or a value that was
// picked from a figure, it gives the saved script, which holds those too.
func (e *Engine) share(ctx context.Context, r Request) (Event, error) {
	answer, err := e.save(ctx, r)
	if err != nil || strings.Contains(answer.Text, "\n#: file ") || strings.Contains(answer.Text, "\n#: picked\n") {
		return answer, err
	}
	var plain strings.Builder
	_, statements, _ := strings.Cut(answer.Text, "\n")
	for line := range strings.Lines(statements) {
		if !strings.HasPrefix(line, "#: ") && (plain.Len() > 0 || !isDefault(session.New(), line)) {
			plain.WriteString(line)
		}
	}
	return Event{Text: strings.TrimSpace(plain.String())}, nil
}

// names lists what is bound, each with a summary unless the Text is "only".
func (e *Engine) names(ctx context.Context, r Request) (answer Event, _ error) {
	for _, name := range e.desk.Session.Names() {
		if err := ctx.Err(); err != nil {
			return answer, err
		}
		named := eval.Completion{Name: name}
		if v, _ := e.desk.Session.Lookup(name); r.Text != "only" {
			named.Summary = value.Summary(ctx, v, e.desk.Shown(v).Style)
		}
		answer.Names = append(answer.Names, named)
	}
	return answer, nil
}
