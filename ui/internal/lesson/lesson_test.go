package lesson

import (
	"testing"

	"permrepl/ui/internal/theme"
)

func TestDraw(t *testing.T) {
	got := Draw(theme.With(theme.Options{ASCII: true}), 24, "# Title\nProse that\nruns on and is wrapped.\n\n- a list\n- \x1b")
	want := "| Title\n| Prose that runs on\n| and is wrapped.\n|\n| - a list\n| - \uFFFD\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
