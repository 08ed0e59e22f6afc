package session

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

func addLines(t *testing.T, h *History, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if err := h.Add(line); err != nil {
			t.Error(err)
		}
	}
}

func TestHistoryOutlivesATornLine(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	h := OpenHistory()
	addLines(t, h, "a = (1 2)", " ", "for x in L {\n\tprint(\"φ\")\n}", "a", "a", "torn")
	info, err := os.Stat(h.path)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(h.path, info.Size()-2); err != nil {
		t.Fatal(err)
	}
	addLines(t, OpenHistory(), "later", strings.Repeat("1", longestSavedLine+1))

	want := []string{"a = (1 2)", "for x in L {\n\tprint(\"φ\")\n}", "a", "later"}
	if got := OpenHistory().Lines(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestHistoryOfTwoPromptsAtOnce(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	const each = 100
	padding := strings.Repeat(" ", 3*historyBytes/(4*each)) // so that the file is set aside once
	var prompts sync.WaitGroup
	for _, name := range []string{"a", "b"} {
		prompts.Go(func() {
			h := OpenHistory()
			for i := range each {
				addLines(t, h, fmt.Sprint(name, i, padding))
			}
		})
	}
	prompts.Wait()

	h := OpenHistory()
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(h.Lines())))); distinct != 2*each {
		t.Errorf("%d lines were kept, want %d", distinct, 2*each)
	}
	if _, err := os.Stat(h.olderPath()); err != nil || h.full() {
		t.Errorf("the full file was not set aside: %v", err)
	}
}

func TestHistoryWorksWithoutADisk(t *testing.T) {
	notAFolder := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(notAFolder, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("XDG_STATE_HOME", notAFolder)
	h := OpenHistory()
	if err := h.Add("1 + 1"); err == nil || !slices.Equal(h.Lines(), []string{"1 + 1"}) {
		t.Errorf("got %q and the error %v, want the line and an error", h.Lines(), err)
	}
}
