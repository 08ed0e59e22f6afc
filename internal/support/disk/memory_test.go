package disk

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"testing"
)

// story uses a disk in every way, and tells what happened.
func story(d Disk, folder string) (told []string) {
	tell := func(what ...any) { told = append(told, fmt.Sprint(what...)) }
	at := func(name string) string { return filepath.Join(folder, name) }
	read := func(name string) {
		file, err := d.Open(at(name))
		if err != nil {
			tell(errors.Is(err, fs.ErrNotExist))
			return
		}
		defer file.Close()
		data, _ := io.ReadAll(file)
		tell(string(data))
	}
	writing := func(text string, failure error) func(io.Writer) error {
		return func(w io.Writer) error { _, err := io.WriteString(w, text); return errors.Join(err, failure) }
	}
	read("a")
	tell(d.Replace(at("a"), writing("longer", nil)), d.Replace(at("a"), writing("one", nil)))
	tell(d.Replace(at("a"), writing("two", io.EOF)), errors.Is(d.Create(at("a"), nil, 0o600), fs.ErrExist))
	read("a")
	tell(d.MakeDir(at("logs")))
	for i, fresh := range []bool{true, false} {
		log, err := d.OpenLog(at("logs/b"), fresh)
		tell(err)
		tell(log.WriteAt([]byte("xyz"), int64(2*i)))
		tell(log.Sync(), log.Close())
	}
	read("logs/../logs/b")
	entries, _ := d.ReadDir(folder)
	for _, e := range entries {
		info, err := d.Stat(at(e.Name()))
		tell(e.Name(), e.IsDir(), info.IsDir(), err)
	}
	return told
}

func TestMemoryBehavesAsTheSystemDoes(t *testing.T) {
	want := fmt.Sprintf("%q", story(system{}, t.TempDir()))
	for _, folder := range []string{".", "/state"} {
		if got := fmt.Sprintf("%q", story(&Memory{}, folder)); got != want {
			t.Errorf("in %s\n got %s\nwant %s", folder, got, want)
		}
	}
}
