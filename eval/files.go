package eval

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/format/decode"
	"permrepl/internal/support/atomicfile"
	"permrepl/internal/support/disk"
	"permrepl/internal/value"
)

// path returns where a file that the user names is.
func (r *run) path(name string) string {
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(r.folder, name)
}

// ReadFile implements builtin.Host. A statement that is run again reads what it read the first time.
func (r *run) ReadFile(name string) (string, error) {
	text, kept := r.reading.Next(name)
	if !kept {
		if r.reading.IsFirst(name) {
			if err := r.warn("the saved work has no copy of %s, so it is read as it is now", value.Quote(name)); err != nil {
				return "", err
			}
		}
		var err error
		if text, err = decode.File(r.ctx, r.path(name)); err != nil {
			return "", r.fileError("read", name, err)
		}
	}
	r.session.NoteFile(name, text)
	return text, nil
}

// WriteFile implements builtin.Host.
func (r *run) WriteFile(name string, fill func(io.Writer) error) error {
	if r.restoring {
		return nil
	}
	if err := disk.Current.Replace(r.path(name), fill); err != nil {
		return r.fileError("write", name, err)
	}
	return r.notice("wrote %s", value.Harmless(name))
}

func (r *run) fileError(verb, name string, err error) error {
	e := builtin.Failf("cannot %s %s: %w", verb, value.Quote(name), atomicfile.Reason(err))
	if errors.Is(err, fs.ErrNotExist) && !filepath.IsAbs(name) {
		return e.WithHint("%s", disk.Current.Advice(r.folder))
	}
	return e
}
