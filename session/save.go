package session

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"permrepl/internal/format/saved"
	"permrepl/internal/support/atomicfile"
	"permrepl/internal/support/disk"
	"permrepl/internal/support/limit"
)

// Save writes the settings and the accepted statements to a script, replacing the file in one step. If the file holds
// anything that the script does not, a copy is first left beside it, under its name and .bak, .bak2 and so on.
func (s *Session) Save(path string) error {
	_, err := s.SaveWithBackup(path)
	return err
}

// SaveWithBackup is Save, and returns what it added to the path for the copy, or "" if none was needed.
func (s *Session) SaveWithBackup(path string) (suffix string, err error) {
	script := saved.Script(selfContained(s.log))
	err = disk.Current.Replace(path, func(w io.Writer) error {
		if suffix, err = backUp(path, script); err != nil {
			return fmt.Errorf("cannot keep a copy of what it holds: %w", atomicfile.Reason(err))
		}
		_, err := io.WriteString(w, script)
		return err
	})
	return suffix, err
}

// backUp copies a file that a script is about to replace, unless nothing would be lost. It replaces no earlier copy.
func backUp(path, script string) (suffix string, err error) {
	info, err := disk.Current.Stat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return "", nil
	}
	if err != nil {
		return "", err
	}
	if err := limit.Input.Check(int(info.Size())); err != nil {
		return "", err
	}
	older, err := disk.ReadFile(path)
	if err != nil || saved.Covers(script, string(older)) {
		return "", err
	}
	for n := 1; ; n++ {
		if suffix = ".bak"; n > 1 {
			suffix += fmt.Sprint(n)
		}
		err := disk.Current.Create(path+suffix, older, info.Mode().Perm())
		if !errors.Is(err, fs.ErrExist) {
			return suffix, err
		}
		if holds(path+suffix, older) {
			return suffix, nil
		}
	}
}

func holds(path string, data []byte) bool {
	if info, err := disk.Current.Lstat(path); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(data)) {
		return false
	}
	found, err := disk.ReadFile(path)
	return err == nil && bytes.Equal(found, data)
}

// selfContained returns statements that give the same values as the log in any session: they begin by restoring the
// default conventions, from which the log began.
func selfContained(log []saved.Record) []saved.Record {
	var statements []saved.Record
	for _, setting := range AllSettings() {
		if setting.Name != "theme" {
			statements = append(statements, saved.Record{Text: ":set " + setting.Name + " " + defaults.Get(setting.Name), Changes: true})
		}
	}
	return append(statements, saved.SinceReset(log)...)
}

// IsSaved reports whether the text of a script was written by Save. It is an error if the format is a newer one.
func IsSaved(text string) (bool, error) {
	format, err := saved.FormatOfScript(text)
	return format > 0, err
}

// SavedFile returns the file that a comment of a saved session holds, if it holds one.
func SavedFile(comment string) (name, text string, ok bool) {
	f, ok := saved.FileIn(comment)
	return f.Name, f.Text, ok
}
