package session

import (
	"crypto/rand"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"permrepl/internal/format/saved"
	"permrepl/internal/support/atomicfile"
	"permrepl/internal/support/disk"
)

const journalExtension = ".journal"

// Each prompt has a journal of its own, which it holds a lock on.
type journal struct {
	file    disk.Log     // nil until there is something to write
	lock    *flock.Flock // nil where the file system has no locks
	end     saved.End
	written int  // statements of the session's log that are in the file
	failing bool // the last write failed, and that was reported
}

func journalDir() (string, error) {
	state, err := stateDir()
	return filepath.Join(state, "journals"), err
}

// KeepJournal makes Sync write the accepted statements, earlier ones included, to a journal.
func (s *Session) KeepJournal() {
	if s.journal == nil {
		s.journal = &journal{}
	}
}

// KeepsJournal reports whether Sync would write a journal now.
func (s *Session) KeepsJournal() bool { return s.journal != nil && s.open == nil }

// Sync writes to the journal, if one is kept, the statements that it lacks. A failure is reported once; later calls
// go on trying, and lose nothing if the cause goes away.
func (s *Session) Sync() error {
	j := s.journal
	if !s.KeepsJournal() || j.written == len(s.log) {
		return nil
	}
	err := j.append(s.log[j.written:])
	reported := j.failing
	if j.failing = err != nil; j.failing && !reported {
		return fmt.Errorf("cannot write the journal (%w), so --resume would miss new work; :save FILE keeps it",
			atomicfile.Reason(err))
	}
	return nil
}

func (j *journal) append(statements []saved.Record) error {
	if j.file == nil {
		if err := j.create(); err != nil {
			return err
		}
	}
	lines, end, err := j.end.Append(statements)
	if err != nil {
		return err
	}
	// Writing at the end of the complete lines covers whatever a failed write left there.
	if _, err := j.file.WriteAt(lines, j.end.Size); err != nil {
		return err
	}
	j.end = end
	j.written += len(statements)
	return nil
}

func (j *journal) create() error {
	dir, err := journalDir()
	if err != nil {
		return err
	}
	if err := disk.Current.MakeDir(dir); err != nil {
		return err
	}
	// The names order journals that the file system's coarse clock cannot.
	name := time.Now().Format("2006-01-02T150405.000000-") + rand.Text()[:6] + journalExtension
	path := filepath.Join(dir, name)
	// Some network file systems have no locks. That leaves the new journal safe, since no prompt goes on with an old one
	// without its lock.
	_ = j.takeLock(path)
	if j.file, err = disk.Current.OpenLog(path, true); err != nil {
		return errors.Join(err, j.close())
	}
	return nil
}

var errInUse = errors.New("another prompt is using it")

// takeLock locks a file beside the journal, because on Windows a lock on the journal would keep out its own writer.
func (j *journal) takeLock(path string) error {
	lock := flock.New(path + ".lock")
	locked, err := lock.TryLock()
	if err != nil {
		return err
	}
	if !locked {
		return errInUse
	}
	j.lock = lock
	return nil
}

// reopen takes over an old journal, to add to it.
func (j *journal) reopen(path string) (err error) {
	if err = j.takeLock(path); err != nil {
		return err
	}
	if j.file, err = disk.Current.OpenLog(path, false); err != nil {
		return errors.Join(err, j.close())
	}
	return nil
}

func (j *journal) close() (err error) {
	if j == nil {
		return nil
	}
	if j.file != nil {
		err = errors.Join(j.file.Sync(), j.file.Close())
	}
	if j.lock != nil {
		err = errors.Join(err, j.lock.Unlock())
	}
	j.file, j.lock = nil, nil
	return err
}

// Close completes the journal and frees it for --resume.
func (s *Session) Close() error {
	err := errors.Join(s.Sync(), s.journal.close())
	s.journal = nil
	return err
}
