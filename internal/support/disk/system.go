package disk

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"permrepl/internal/support/atomicfile"
)

// system is the operating system's Disk.
type system struct{}

func (system) Open(path string) (io.ReadCloser, error) { return os.Open(path) }

func (system) Stat(path string) (fs.FileInfo, error) { return os.Stat(path) }

func (system) Lstat(path string) (fs.FileInfo, error) { return os.Lstat(path) }

func (system) ReadDir(path string) ([]fs.DirEntry, error) { return os.ReadDir(path) }

func (system) MakeDir(path string) error { return os.MkdirAll(path, 0o700) }

func (system) Replace(path string, fill func(io.Writer) error) error {
	return atomicfile.Write(path, fill)
}

func (system) Create(path string, data []byte, mode fs.FileMode) error {
	return atomicfile.Create(path, data, mode)
}

func (system) OpenLog(path string, fresh bool) (Log, error) {
	flags := os.O_WRONLY
	if fresh {
		flags |= os.O_CREATE | os.O_EXCL
	}
	file, err := os.OpenFile(path, flags, 0o600)
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (system) Advice(folder string) string {
	folder, _ = filepath.Abs(folder)
	return "relative names start from " + folder
}
