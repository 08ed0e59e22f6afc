package theme

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// Weight is how a line leaves a cell on one side.
type Weight uint8

// The weights.
const (
	Absent Weight = iota
	Light
	Heavy
)

// Arms gives the lines that meet in a cell: upward, to the right, downward and to the left.
type Arms [4]Weight

// Stroke is a way to tell lines apart without colour.
type Stroke uint8

// The strokes. Only Solid has weights and branches.
const (
	Solid Stroke = iota
	Double
	Dashed
	strokes
)

// joints holds the box-drawing character for each Arms, read as a number in base 3 from its lowest digit.
var joints = []rune(" ╵╹╶╰┖╺┕┗╷│╿╭├┞┍┝┡╻╽┃┎┟┠┏┢┣" +
	"╴╯┚─┴┸╼┶┺╮┤┦┬┼╀┮┾╄┒┧┨┰╁╂┲╆╊" +
	"╸┙┛╾┵┹━┷┻┑┥┩┭┽╃┯┿╇┓┪┫┱╅╉┳╈╋")

// Strokes returns how many strokes look different.
func (t *Theme) Strokes() int {
	if t.ASCII {
		return 1
	}
	return int(strokes)
}

// Joint returns the character for a cell in which lines meet.
func (t *Theme) Joint(arms Arms, stroke Stroke) rune {
	r := joints[arms[0]+3*arms[1]+9*arms[2]+27*arms[3]]
	switch {
	case t.ASCII:
		return cmp.Or(translate(r, " │─━╭╮╰╯├┤┬┴┼", " |-=..''+++++"), '#')
	case stroke == Double:
		return cmp.Or(translate(r, "│─╭╮╰╯", "║═╔╗╚╝"), r)
	case stroke == Dashed:
		return cmp.Or(translate(r, "│─", "┆┄"), r)
	}
	return r
}

// translate returns the character of to that stands where r does in from, or 0.
func translate(r rune, from, to string) rune {
	before, _, found := strings.Cut(from, string(r))
	if !found {
		return 0
	}
	return []rune(to)[utf8.RuneCountInString(before)]
}

// Arrowhead returns the tip of a line that leaves its cell by the given one of the Arms.
func (t *Theme) Arrowhead(arm int) rune {
	if t.ASCII {
		return rune("^>v<"[arm])
	}
	return []rune("▲►▼◄")[arm]
}
