package session

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"permrepl/internal/format/saved"
	"permrepl/internal/support/disk"
)

// Replayer runs a statement of a journal again, given the text of each file that it read, by the name that it used.
// It returns an error only to call the whole replay off.
type Replayer func(statement string, files map[string]string) error

// rerun is the saved.Restorer of a Replayer, which knows only how to run statements.
type rerun Replayer

func (run rerun) Restore(step saved.Step) error {
	files := map[string]string{}
	for _, f := range slices.Backward(step.Reads) {
		files[f.Name] = f.Text
	}
	return run(step.Text, files)
}

func (rerun) Damaged(string) error { return nil }

// Resume brings back the latest journal that no prompt is using, and goes on with it. The session must be new.
func (s *Session) Resume(replay Replayer) error { return s.ResumeBy(rerun(replay)) }

// ResumeBy is Resume for package eval, which can use kept values and report damage.
func (s *Session) ResumeBy(replay saved.Restorer) error {
	inUse := false
	for _, path := range journalsNewestFirst() {
		j := &journal{}
		opening := j.reopen(path)
		if errors.Is(opening, errInUse) {
			inUse = true
			continue
		}
		// A journal that cannot be written, or locked, as in a read-only home, can still be read.
		found, err := s.resumeFrom(path, j, replay)
		if found && err == nil {
			s.journal = j
			return nil
		}
		if err = errors.Join(err, j.close()); err != nil {
			return err
		}
	}
	if inUse {
		return errors.New("there is no session to resume: every journal is in use by a running prompt")
	}
	return errors.New("there is no session to resume")
}

func (s *Session) resumeFrom(path string, j *journal, restorer saved.Restorer) (found bool, err error) {
	data, err := disk.ReadFile(path)
	if err != nil {
		return false, err
	}
	read, err := saved.ReadJournal(string(data))
	if err != nil {
		return false, fmt.Errorf("%s: %w", path, err)
	}
	if err := s.replay(path, read, restorer); err != nil || len(read.Records) == 0 {
		return false, err
	}
	// A journal that is damaged, of an older format or not ours to write stays as it is. Sync starts a new one with all
	// of the log, when it can.
	if j.file == nil || read.End.Size == 0 {
		return true, j.close()
	}
	j.end, j.written = read.End, len(s.log)
	return true, nil
}

// LoadJournal runs the statements of a journal, as Resume does, and reports whether the text is a journal.
func (s *Session) LoadJournal(text string, replay Replayer) (bool, error) {
	return s.LoadJournalBy("the journal", text, rerun(replay))
}

// LoadJournalBy is LoadJournal for package eval, which can use kept values and report damage.
func (s *Session) LoadJournalBy(name, text string, restorer saved.Restorer) (bool, error) {
	if !saved.IsJournal(text) {
		return false, nil
	}
	read, err := saved.ReadJournal(text)
	if err != nil {
		return true, err
	}
	read.Records = selfContained(read.Records)
	return true, s.replay(name, read, restorer)
}

// replay restores those of the statements that the final state depends on, and records them all.
func (s *Session) replay(name string, journal saved.Journal, restorer saved.Restorer) error {
	for _, fault := range journal.Damage {
		if err := restorer.Damaged("in " + name + ", " + fault); err != nil {
			return err
		}
	}
	records := slices.Clone(saved.SinceReset(journal.Records))
	if _, runsAll := restorer.(rerun); runsAll {
		for i := range records {
			records[i].Kept = nil
		}
	}
	return s.Atomically(func() error {
		for _, step := range saved.Plan(records) {
			if step.Way == saved.Skip {
				continue
			}
			if err := restorer.Restore(step); err != nil {
				return err
			}
		}
		s.log = append(s.log, journal.Records...)
		return nil
	})
}

func journalsNewestFirst() []string {
	dir, err := journalDir()
	if err != nil {
		return nil
	}
	entries, _ := disk.Current.ReadDir(dir) // no folder, no journals
	var paths []string
	changed := map[string]time.Time{}
	for _, entry := range slices.Backward(entries) {
		if info, err := entry.Info(); err == nil && filepath.Ext(entry.Name()) == journalExtension {
			path := filepath.Join(dir, entry.Name())
			paths, changed[path] = append(paths, path), info.ModTime()
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int { return changed[b].Compare(changed[a]) })
	return paths
}
