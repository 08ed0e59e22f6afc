package session

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gofrs/flock"
)

const (
	// historyBytes is the size at which the history file makes way for a new one. One such older file is kept.
	historyBytes = 256 << 10
	// longestSavedLine keeps one huge paste from pushing out everything else.
	longestSavedLine = 16 << 10
)

// History is the lines typed at the prompt, accepted or not, by this prompt and by earlier ones.
//
// On disk each is a quoted text on a line of its own, appended in one write. So prompts that run at once do not mix
// their lines, and a line torn by a crash or a full disk lacks its closing quote and is passed over.
type History struct {
	path  string // empty if there is nowhere to keep it
	lines []string
}

// OpenHistory reads the history in the state folder. Whatever cannot be read is left out.
func OpenHistory() *History {
	folder, err := stateDir()
	if err != nil {
		return &History{}
	}
	h := &History{path: filepath.Join(folder, "history")}
	for _, path := range []string{h.olderPath(), h.path} {
		data, _ := os.ReadFile(path)
		for quoted := range strings.Lines(string(data)) {
			if line, err := strconv.Unquote(strings.TrimSpace(quoted)); err == nil {
				h.lines = append(h.lines, line)
			}
		}
	}
	return h
}

// Lines returns the lines, oldest first. The caller must not change them.
func (h *History) Lines() []string { return slices.Clip(h.lines) }

// Add appends a line, unless it is blank or repeats the last one. After an error it is still among the Lines, but
// later prompts will not see it.
func (h *History) Add(line string) error {
	if strings.TrimSpace(line) == "" || len(h.lines) > 0 && h.lines[len(h.lines)-1] == line {
		return nil
	}
	h.lines = append(h.lines, line)
	if h.path == "" || len(line) > longestSavedLine {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(h.path), 0o700); err != nil {
		return err
	}
	h.rotate()
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	// The line break comes first, so that it also ends a torn line.
	_, err = file.WriteString("\n" + strconv.Quote(line))
	return errors.Join(err, file.Close())
}

// rotate sets a full file aside. The lock keeps a second prompt from doing the same to the new, nearly empty one.
func (h *History) rotate() {
	if !h.full() {
		return
	}
	lock := flock.New(h.path + ".lock")
	defer lock.Close()
	if held, _ := lock.TryLock(); held && h.full() {
		_ = os.Rename(h.path, h.olderPath()) // if this fails the file just grows
	}
}

func (h *History) full() bool {
	info, err := os.Stat(h.path)
	return err == nil && info.Size() >= historyBytes
}

func (h *History) olderPath() string { return h.path + ".old" }
