package prompt

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
)

// However the reads cut the input, everything must arrive once, in order, and in whole characters.
func TestKeyboardLosesNothing(t *testing.T) {
	line := strings.Repeat("φ(1 2)∘\t", 40) + "\r\n"
	input := "a\x1b[D" + string(pasteStart) + line + line + string(pasteEnd) + line + line + string(pasteStart) + "x" +
		string(pasteEnd) + "\r"
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var got strings.Builder
		k := keyboard{send: func(msg tea.Msg) {
			if paste, ok := msg.(pasteMsg); ok {
				got.WriteString(string(pasteStart) + string(paste) + string(pasteEnd))
			} else if key := msg.(tea.KeyMsg); key.Type == tea.KeyRunes {
				got.WriteString(string(key.Runes))
			} else {
				got.WriteByte(byte(key.Type))
			}
		}}
		for rest := input; rest != ""; {
			n := min(len(rest), chunk, 1+random.IntN(2*chunk))
			passed := k.filter([]byte(rest[:n]))
			if !utf8.Valid(passed) {
				t.Fatalf("a character was cut: %q", passed)
			}
			got.Write(passed)
			rest = rest[n:]
		}
		if got.String() != input {
			t.Fatalf("got  %q\nwant %q", got.String(), input)
		}
	}
}

func TestKeyboardPassesOnTheEscKey(t *testing.T) {
	var k keyboard
	if got := k.filter([]byte("\x1b")); string(got) != "\x1b" {
		t.Errorf("got %q", got)
	}
}
