package theme

import (
	"bytes"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"
	"github.com/lucasb-eyer/go-colorful"
	"github.com/muesli/termenv"
)

func (t *Theme) inks() []lipgloss.Style {
	inks := []lipgloss.Style{
		t.Number, t.Keyword, t.Text, t.Comment, t.Function, t.Permutation, t.Bracket, t.Yes, t.No,
		t.Error, t.Warning, t.Hint, t.Prompt, t.Heading, t.Dim, t.Key, t.Accent,
	}
	for i := range series {
		inks = append(inks, t.Series(i))
	}
	return inks
}

// contrast is the ratio that the Web Content Accessibility Guidelines define.
func contrast(a, b lipgloss.TerminalColor) float64 {
	luminance := func(c lipgloss.TerminalColor) float64 {
		name := string(c.(lipgloss.Color))
		rgb, _ := colorful.Hex(name)
		if number, err := strconv.Atoi(name); err == nil {
			rgb = termenv.ConvertToRGB(termenv.ANSI256Color(number))
		}
		_, y, _ := rgb.Xyz()
		return y + 0.05
	}
	return math.Exp(math.Abs(math.Log(luminance(a) / luminance(b))))
}

func TestTextStandsOutFromItsBackground(t *testing.T) {
	const enough = 4.4
	for background, light := range map[lipgloss.Color]bool{"#1e1e1e": false, "#ffffff": true} {
		for _, depth := range []Depth{Colors256, TrueColor} {
			theme := With(Options{Depth: depth, Light: light})
			for _, ink := range theme.inks() {
				if c := contrast(ink.GetForeground(), background); c < enough {
					t.Errorf("colour %v on %v has contrast %.1f", ink.GetForeground(), background, c)
				}
			}
			for i := range 200 {
				fill := theme.Fill(i)
				if c := contrast(fill.GetForeground(), fill.GetBackground()); c < enough {
					t.Errorf("fill %v has contrast %.1f", fill.GetBackground(), c)
				}
			}
		}
	}
}

func TestTheElementsOfS4GetDistinctFills(t *testing.T) {
	for _, options := range []Options{{Depth: Colors256}, {Depth: Colors256, Light: true}, {Depth: TrueColor}} {
		seen := map[string]bool{}
		for i := range 24 {
			seen[With(options).Fill(i).Render("x")] = true
		}
		if len(seen) != 24 {
			t.Errorf("%+v has %d fills", options, len(seen))
		}
	}
}

func TestEachDepthUsesOnlyItsOwnCodes(t *testing.T) {
	allowed := map[Depth]string{Unstyled: `^$`, Monochrome: `\x1b\[([0-7];?)*m`, Colors16: `\x1b\[((\d|[349][0-7]|10[0-7]);?)*m`}
	for depth, codes := range allowed {
		theme := With(Options{Depth: depth})
		for _, style := range append(theme.inks(), theme.Fill(3), theme.Selected, theme.Border) {
			if rest := regexp.MustCompile(codes).ReplaceAllString(style.Render("x"), ""); rest != "x" {
				t.Errorf("depth %d writes %q", depth, style.Render("x"))
			}
		}
	}
	if With(Options{Depth: Monochrome}).Selected.Render("x") == "x" {
		t.Error("the cursor cannot be seen without colour")
	}
}

func TestTheEnvironmentDecides(t *testing.T) {
	for locale, ascii := range map[string]bool{"": false, "en_GB.UTF-8": false, "C.utf8": false, "C": true, "de_DE.ISO-8859-1": true} {
		t.Setenv("LC_ALL", "")
		t.Setenv("LC_CTYPE", "")
		t.Setenv("LANG", locale)
		if got := New(&bytes.Buffer{}, "light").Options; got != (Options{Unstyled, true, ascii}) {
			t.Errorf("LANG=%s gives %+v", locale, got)
		}
	}
}

func TestJoints(t *testing.T) {
	var got strings.Builder
	for _, theme := range []*Theme{With(Options{}), With(Options{ASCII: true})} {
		for _, arms := range []Arms{{1, 0, 1, 0}, {0, 1, 1, 0}, {1, 1, 0, 1}, {1, 1, 1, 1}, {0, 2, 0, 2}, {2, 1, 2, 0}} {
			got.WriteRune(theme.Joint(arms, Solid))
		}
		got.WriteRune(theme.Joint(Arms{1, 0, 0, 1}, Double))
	}
	if want := "│╭┴┼━┠╝|.++=#'"; got.String() != want {
		t.Errorf("got %s, want %s", &got, want)
	}
}
