package theme

import (
	"math"
	"strconv"

	"github.com/charmbracelet/lipgloss"
	"github.com/lucasb-eyer/go-colorful"
)

// hue is a colour of text, by its numbers in the 256-colour and the 16-colour palette on each background. Terminals
// with true colour use the former too.
type hue struct{ dark, light, dark16, light16 int }

// inherit stands for the terminal's own text colour.
const inherit = -1

var (
	red    = hue{210, 160, 9, 1}
	orange = hue{215, 130, 3, 1}
	gold   = hue{221, 94, 11, 5}
	green  = hue{114, 28, 10, 2}
	teal   = hue{80, 23, 14, 6}
	blue   = hue{75, 26, 12, 4}
	purple = hue{177, 91, 13, 5}
	pink   = hue{218, 162, 5, 13}
	grey   = hue{246, 242, inherit, 8} // bright black is too dark to read on black
	faint  = hue{242, 246, 8, 8}
)

func (t *Theme) ink(h hue) lipgloss.Style {
	var number int
	switch {
	case t.Depth <= Monochrome:
		number = inherit
	case t.Depth == Colors16 && t.Light:
		number = h.light16
	case t.Depth == Colors16:
		number = h.dark16
	case t.Light:
		number = h.light
	default:
		number = h.dark
	}
	if number == inherit {
		return t.Plain
	}
	return t.Plain.Foreground(numbered(number))
}

func numbered(number int) lipgloss.Color { return lipgloss.Color(strconv.Itoa(number)) }

var series = [...]hue{blue, orange, green, purple, teal, red, gold, pink}

// Series returns the i-th of a repeating run of text colours, for things that only need telling apart.
func (t *Theme) Series(i int) lipgloss.Style { return t.ink(series[i%len(series)]) }

// Backgrounds for Fill, with like colours kept apart. The first is neutral, since it falls to the identity.
var (
	darkFills  = [...]int{238, 24, 94, 22, 54, 88, 23, 58, 89, 60, 130, 29, 18, 95, 91, 25, 52, 53, 96, 17, 124, 241, 56, 125}
	lightFills = [...]int{254, 153, 223, 157, 183, 217, 159, 229, 218, 147, 215, 115, 117, 181, 177, 152, 210, 149, 225, 111, 221, 250, 121, 212}
	basicFills = [...]int{7, 14, 11, 10, 13, 9, 6, 3, 2}
)

// Fill returns the i-th of a run of background colours, each with a text colour that reads well on it. With true
// colour the run does not repeat.
func (t *Theme) Fill(i int) lipgloss.Style {
	const black, white = lipgloss.Color("16"), lipgloss.Color("231")
	text, fills := white, darkFills[:]
	switch {
	case t.Depth <= Monochrome:
		return t.Plain
	case t.Depth == Colors16:
		text, fills = numbered(0), basicFills[:]
	case t.Light:
		text, fills = black, lightFills[:]
	}
	if t.Depth == TrueColor && i > 0 {
		return t.Plain.Foreground(text).Background(t.mixedFill(i - 1))
	}
	return t.Plain.Foreground(text).Background(numbered(fills[i%len(fills)]))
}

// mixedFill steps round the hues by the golden angle, which keeps any few of them far apart, and changes the
// lightness before they crowd.
func (t *Theme) mixedFill(i int) lipgloss.Color {
	const goldenAngle, perLightness = 137.508, 5
	lightness := [...]float64{0.35, 0.22, 0.45}
	if t.Light {
		lightness = [...]float64{0.86, 0.74, 0.93}
	}
	angle := math.Mod(260+goldenAngle*float64(i), 360)
	return lipgloss.Color(colorful.Hcl(angle, 0.3, lightness[i/perLightness%len(lightness)]).Clamped().Hex())
}
