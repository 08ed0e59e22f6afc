package disk

import (
	"bytes"
	"io"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"permrepl/internal/support/limit"
)

// Memory is a Disk that is held in memory. A folder exists if it holds a file. It is safe for concurrent use.
type Memory struct {
	// Missing is its Advice.
	Missing string
	// Wrote, if set, is told that a file now has this data from this offset to its end.
	Wrote func(path string, offset int, data []byte)

	mutex sync.Mutex
	files map[string][]byte
}

func key(name string) string { return path.Clean(filepath.ToSlash(name)) }

// Put stores a file, and tells nobody.
func (m *Memory) Put(name string, data []byte) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.files == nil {
		m.files = map[string][]byte{}
	}
	m.files[key(name)] = data
}

// Remove deletes a file, or a folder with all that it holds.
func (m *Memory) Remove(name string) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	maps.DeleteFunc(m.files, func(file string, _ []byte) bool { return strings.HasPrefix(file+"/", key(name)+"/") })
}

func (m *Memory) get(name string) ([]byte, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	data, found := m.files[key(name)]
	if !found {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return data, nil
}

// write replaces what a file has from an offset on.
func (m *Memory) write(name string, offset int, data []byte) {
	old, _ := m.get(name)
	if offset < len(old) { // a reader may have the rest
		old = slices.Clip(old[:offset])
	}
	if m.Put(name, append(old, data...)); m.Wrote != nil {
		m.Wrote(key(name), offset, data)
	}
}

// Open implements Disk.
func (m *Memory) Open(name string) (io.ReadCloser, error) {
	data, err := m.get(name)
	return io.NopCloser(bytes.NewReader(data)), err
}

// Stat implements Disk.
func (m *Memory) Stat(name string) (fs.FileInfo, error) {
	data, err := m.get(name)
	if err == nil {
		return entry{name: path.Base(key(name)), size: len(data)}, nil
	}
	if held, _ := m.ReadDir(name); held != nil {
		return entry{name: path.Base(key(name)), folder: true}, nil
	}
	return nil, err
}

// Lstat implements Disk.
func (m *Memory) Lstat(name string) (fs.FileInfo, error) { return m.Stat(name) }

// ReadDir implements Disk.
func (m *Memory) ReadDir(name string) ([]fs.DirEntry, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	prefix := strings.TrimPrefix(key(name)+"/", "./")
	var entries []fs.DirEntry
	for _, file := range slices.Sorted(maps.Keys(m.files)) {
		rest, within := strings.CutPrefix(file, prefix)
		first, _, deeper := strings.Cut(rest, "/")
		if within && first != "" && (entries == nil || entries[len(entries)-1].Name() != first) {
			entries = append(entries, fs.FileInfoToDirEntry(entry{first, len(m.files[prefix+first]), deeper}))
		}
	}
	return entries, nil
}

// MakeDir implements Disk.
func (*Memory) MakeDir(string) error { return nil }

// Replace implements Disk.
func (m *Memory) Replace(name string, fill func(io.Writer) error) error {
	var content bounded
	if err := fill(&content); err != nil {
		return err
	}
	m.write(name, 0, content.data)
	return nil
}

// Create implements Disk.
func (m *Memory) Create(name string, data []byte, _ fs.FileMode) error {
	if _, err := m.get(name); err == nil {
		return &fs.PathError{Op: "create", Path: name, Err: fs.ErrExist}
	}
	m.write(name, 0, data)
	return nil
}

// OpenLog implements Disk.
func (m *Memory) OpenLog(name string, fresh bool) (Log, error) {
	if fresh {
		return memoryLog{m, name}, m.Create(name, nil, 0)
	}
	_, err := m.get(name)
	return memoryLog{m, name}, err
}

// Advice implements Disk.
func (m *Memory) Advice(string) string { return m.Missing }

type memoryLog struct {
	disk *Memory
	name string
}

func (l memoryLog) WriteAt(data []byte, offset int64) (int, error) {
	l.disk.write(l.name, int(offset), data)
	return len(data), nil
}

func (memoryLog) Sync() error  { return nil }
func (memoryLog) Close() error { return nil }

// bounded gathers a file, within the limit on files in memory.
type bounded struct{ data []byte }

func (b *bounded) Write(data []byte) (int, error) {
	if len(b.data)+len(data) > limit.PageFile.Max {
		return 0, limit.PageFile.Exceeded()
	}
	b.data = append(b.data, data...)
	return len(data), nil
}

// entry is the fs.FileInfo of a file or a folder in Memory.
type entry struct {
	name   string
	size   int
	folder bool
}

func (e entry) Name() string     { return e.name }
func (e entry) Size() int64      { return int64(e.size) }
func (e entry) IsDir() bool      { return e.folder }
func (entry) ModTime() time.Time { return time.Time{} }
func (entry) Sys() any           { return nil }

func (e entry) Mode() fs.FileMode {
	if e.folder {
		return fs.ModeDir | 0o700
	}
	return 0o600
}
