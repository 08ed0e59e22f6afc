package front

import (
	"context"
	"fmt"
	"math"
	"strings"

	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/ui/internal/render"
)

// Pictured is HTML with the Remark, but draws what the terminal draws: a list of groups as a table, a map by its fibres,
// orbits in boxes and colourings as beads. The pictures carry their own styles.
func (s Shown) Pictured(ctx context.Context) (_ Fragment, remark typeset.Prose, err error) {
	const longest = 200_000 // bytes of a picture
	sketch := s.page(remarkWidth).Sketch(ctx, s.Value)
	remark.Text = sketch.Remark
	if sketch.Listing != nil {
		fragment, err := Shown{sketch.Listing, s.Style, s.Room}.HTML(ctx)
		return fragment, remark, err
	}
	p := painter{ctx: ctx, style: s.Style, room: longest}
	if p.sketch(sketch); p.Len() > 0 && p.fits() {
		return Fragment{Markup: p.String()}, remark, nil
	}
	fragment, err := s.HTML(ctx)
	return fragment, s.Remark(ctx), err
}

// painter writes a picture, until it runs out of room or meets a value that it cannot show whole.
type painter struct {
	strings.Builder
	ctx   context.Context
	style value.Style
	room  int
}

func (p *painter) fits() bool { return p.Len() <= p.room }

func (p *painter) sketch(s render.Sketch) {
	p.gallery(len(s.Fibres), "grid", func(i int) { p.fibre(i, s.Fibres[i]) })
	p.gallery(len(s.Parts), "flex", func(i int) { p.box(i, s.Parts[i]) })
	p.gallery(len(s.Grids), "flex", func(i int) { p.grid(s.Grids[i]) })
	p.gallery(len(s.Strings), "flex", func(i int) { p.beads(s.Strings[i], false) })
	p.gallery(len(s.Loops), "flex", func(i int) { p.beads(s.Loops[i], true) })
}

// gallery sets n things side by side or, as a grid, in rows of three cells.
func (p *painter) gallery(n int, display string, paint func(i int)) {
	if n == 0 {
		return
	}
	fmt.Fprintf(p, `<div style="display:%s;flex-wrap:wrap;grid-template-columns:repeat(3,auto);justify-content:start;`+
		`align-items:center;gap:.3em .6em;margin:.4em 0">`, display)
	for i := 0; i < n && p.fits(); i++ {
		paint(i)
	}
	p.WriteString("</div>\n")
}

// hue is that of the i-th element or coset in a Cayley table.
func hue(i int) int {
	const first, goldenAngle = 210, 137
	return (first + i*goldenAngle) % 360
}

// box sets values side by side on the i-th colour.
func (p *painter) box(i int, values ...value.Value) {
	fmt.Fprintf(p, `<div style="display:flex;flex-wrap:wrap;justify-content:space-around;gap:0 1.2em;padding:0 .6em;`+
		`border-radius:.35em;background:hsl(%d 75%% 55%% / .28)">`, hue(i))
	for _, v := range values {
		fragment, err := Shown{Value: v, Style: p.style}.HTML(p.ctx)
		if p.WriteString(fragment.Markup); err != nil || fragment.Shortened {
			p.room = 0
		}
	}
	p.WriteString("</div>")
}

func (p *painter) fibre(i int, f maps.Fibre) {
	p.box(i, f.Members...)
	p.WriteString(`<div class="formula">↦</div>`)
	p.box(i, f.Image)
}

func (p *painter) grid(rows [][]bool) {
	var lines []string
	for _, row := range rows {
		entries := make([]string, len(row))
		for i, one := range row {
			entries[i] = map[bool]string{true: "<b>1</b>", false: `<span style="opacity:.45">0</span>`}[one]
		}
		lines = append(lines, strings.Join(entries, " "))
	}
	p.WriteString(`<pre style="margin:0;line-height:1.25;border-radius:.35em">` + strings.Join(lines, "\n") + "</pre>")
}

// beads draws a colouring on a string or on a loop. Each bead bears the number of its colour.
func (p *painter) beads(colours []int, loop bool) {
	const bead, step, toEm = 8.0, 20.0, 12
	const white, black = "#fff", "#222"
	fills := []string{white, black, "#e69f00", "#56b4e9", "#3fc79b", "#e8a0c8", "#f0e442", "#ff8a5c"}
	n := float64(len(colours))
	radius := max(step*n/(2*math.Pi), 0.75*step)
	width, height := step*n, step
	thread := fmt.Sprintf(`<path d="M%g %gH%g"`, step/2, step/2, width-step/2)
	if loop {
		width, height = 2*radius+step, 2*radius+step
		thread = fmt.Sprintf(`<circle cx="50%%" cy="50%%" r="%.1f"`, radius)
	}
	numbers := make([]int, len(colours))
	for i, colour := range colours {
		numbers[i] = colour + 1
	}
	fmt.Fprintf(p, `<svg role="img" aria-label="%v" viewBox="0 0 %.1f %.1f" style="width:%.2fem;margin:.3em" font-size="10" `+
		`font-family="sans-serif" text-anchor="middle">%s fill="none" stroke="#888"/>`, numbers, width, height, width/toEm, thread)
	for i, colour := range colours {
		x, y := step*(float64(i)+0.5), step/2
		if loop {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / n)
			x, y = width/2+radius*sin, height/2-radius*cos
		}
		fill, ink := fills[colour%len(fills)], black
		if fill == black {
			ink = white
		}
		fmt.Fprintf(p, `<circle cx="%.1f" cy="%.1f" r="%g" fill="%s" stroke="#888"/><text x="%.1[1]f" y="%.1[2]f" dy=".35em" fill="%[5]s">%d</text>`,
			x, y, bead, fill, ink, colour+1)
	}
	p.WriteString("</svg>")
}
