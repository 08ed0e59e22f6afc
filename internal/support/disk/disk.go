// Package disk is where the user's files and journals are: with the operating system or, in a browser, in memory.
package disk

import (
	"io"
	"io/fs"
)

// Disk holds files by their paths. Its errors are those of package os.
type Disk interface {
	Open(path string) (io.ReadCloser, error)
	Stat(path string) (fs.FileInfo, error)
	// Lstat is Stat, but does not follow a symbolic link.
	Lstat(path string) (fs.FileInfo, error)
	// ReadDir lists a folder in the order of its names.
	ReadDir(path string) ([]fs.DirEntry, error)
	// MakeDir makes a private folder, and those above it, unless it is there.
	MakeDir(path string) error
	// Replace makes what fill writes the content of a file, in one step. On an error the file is as it was.
	Replace(path string, fill func(io.Writer) error) error
	// Create writes a file that must not exist yet.
	Create(path string, data []byte, mode fs.FileMode) error
	// OpenLog opens a file to add to it. If fresh is set the file is made, and must not exist yet.
	OpenLog(path string, fresh bool) (Log, error)
	// Advice is the hint for a relative name that is not found in a folder.
	Advice(folder string) string
}

// Log is a file that grows.
type Log interface {
	io.WriterAt
	io.Closer
	Sync() error
}

// Current is the disk of this process. A program that has another than the system's sets it as it starts.
var Current Disk = system{}

// ReadFile returns the whole of a file on the Current disk.
func ReadFile(path string) ([]byte, error) {
	file, err := Current.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(file)
}
