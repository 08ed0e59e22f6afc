package eval

import (
	"cmp"
	"time"

	"permrepl/eval/internal/note"
	"permrepl/grammar"
	"permrepl/internal/format/saved"
	"permrepl/internal/support/task"
)

// script runs top-level statements, each as one transaction.
func (r *run) script(script *grammar.Script) error {
	source := script.Source
	steps, err := r.stepsOf(script)
	if err != nil {
		return r.at(source, grammar.Span{}, err)
	}
	for i, s := range script.Statements {
		if err := r.at(source, s, note.Reader{Pad: &r.pad, Source: source}.Begin(s, script.Doubts)); err != nil {
			return err
		}
		start, timed := time.Now(), r.timing
		if err := r.accept(source, s, r.doing(source, s, false, steps, i)); err != nil {
			return err
		}
		if err := r.at(source, s, r.sync(r.ctx)); err != nil {
			return err
		}
		if timed && r.timing && r.loads == 0 {
			if err := r.at(source, s, r.reportTime(start)); err != nil {
				return err
			}
		}
	}
	return nil
}

// doing returns the work of the i-th statement of a script, whose steps are nil unless it is saved work.
func (r *run) doing(source *grammar.Source, s grammar.Statement, inBlock bool, steps []saved.Step, i int) func() error {
	execute := func() error { return r.execute(source, s, inBlock) }
	if steps == nil {
		return execute
	}
	return func() error { return r.at(source, s, r.restore(steps[i], execute)) }
}

// accept does the work of a top-level statement and records it in the session.
func (r *run) accept(source *grammar.Source, s grammar.Statement, work func() error) error {
	guarded := func() error {
		return r.at(source, s, cmp.Or(task.Guard(work), r.ctx.Err())) // an interrupt counts even if the work did not notice it
	}
	if c, ok := s.(*grammar.Command); ok && runsStatements(c.Name) {
		return r.session.Atomically(guarded) // those statements are recorded in its place
	}
	return r.session.Accept(source.Slice(s.Where()), guarded)
}

// unrecorded runs the statements of a script as a part of the statement that is running.
func (r *run) unrecorded(script *grammar.Script) error {
	steps, err := r.stepsOf(script)
	for i := 0; i < len(script.Statements) && err == nil; i++ {
		work := r.doing(script.Source, script.Statements[i], true, steps, i)
		if steps == nil {
			err = work()
		} else {
			err = r.session.Atomically(work) // the files that it reads are in the script, so none is noted again
		}
	}
	return err
}
