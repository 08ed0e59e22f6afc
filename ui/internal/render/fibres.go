package render

import (
	"math/big"
	"strings"

	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// mostInFibres is the largest source that is drawn element by element.
const mostInFibres = 64

// fibres draws a small map: each coset of the kernel in one colour, as in a Cayley table that is sorted by them, with an arrow
// to its image. It returns nil if that would not fit.
func (d drawer) fibres(f *maps.Map) []string {
	fibres := d.fewFibres(f)
	if fibres == nil {
		return nil
	}
	members, images := make([][]string, len(fibres)), make([]string, len(fibres))
	memberWidth := 0
	for i, fibre := range fibres {
		for _, x := range fibre.Members {
			members[i] = append(members[i], d.Fit(d.label(x, longestName), longestName))
		}
		images[i], memberWidth = d.Fit(d.label(fibre.Image, longestName), longestName), max(memberWidth, widest(members[i]))
	}
	arrow, imageWidth := " "+d.Theme.Glyphs.Arrow+" ", widest(images)
	perLine := (d.Width - value.Width(arrow) - imageWidth - 2) / (memberWidth + 2)
	if perLine < 1 {
		return nil
	}
	size := len(members[0])
	rows := (size + perLine - 1) / perLine
	perLine = (size + rows - 1) / rows
	var lines []string
	for i := range fibres {
		fill := d.Theme.Fill(i)
		for row := range rows {
			var cells strings.Builder
			for _, name := range members[i][min(row*perLine, size):min((row+1)*perLine, size)] {
				cells.WriteString(" " + centred(name, memberWidth) + " ")
			}
			line := fill.Render(Pad(cells.String(), perLine*(memberWidth+2)))
			if row == 0 {
				line += d.Theme.Dim.Render(arrow) + fill.Render(" "+centred(images[i], imageWidth)+" ")
			}
			lines = append(lines, line)
		}
	}
	if rows == 1 {
		lines = d.inColumns(lines)
	}
	if len(lines) >= d.MaxLines {
		return nil
	}
	return append(lines, d.comment(f.Remark(d.ctx, d.Style))...)
}

// fewFibres returns nil for a map whose source is too large to draw.
func (d drawer) fewFibres(f *maps.Map) []maps.Fibre {
	if order := quickSize(d.ctx, f.From); order == nil || order.Cmp(big.NewInt(mostInFibres)) > 0 {
		return nil
	}
	fibres, _ := f.Fibres(d.ctx) // without them, the map is written out
	return fibres
}

// inColumns sets many lines of one width side by side, to be read downwards.
func (d drawer) inColumns(lines []string) []string {
	const tallest, gap = 8, "    "
	columns := max(1, min((len(lines)+tallest-1)/tallest, (d.Width+len(gap))/(widest(lines)+len(gap))))
	height := (len(lines) + columns - 1) / columns
	for i := height; i < len(lines); i++ {
		lines[i%height] += gap + lines[i]
	}
	return lines[:height]
}
