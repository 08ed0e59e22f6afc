package render

import (
	"context"

	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// Sketch is what goes into the picture of a value that is no table or graph, for a front end that draws it in a way of
// its own. At most one of the fields before Remark is set.
type Sketch struct {
	Listing *value.Table  // of groups or of conjugacy classes
	Fibres  []maps.Fibre  // of a map
	Parts   []value.Value // orbits or blocks
	Strings [][]int       // colourings, with the colours from 0
	Loops   [][]int       // the same, for necklaces
	Grids   [][][]bool    // matrices of zeros and ones
	Remark  string        // empty if the value has no picture
}

// Sketch finds the picture that Value would draw. A list of more than MaxLines items has none, unless it is a Listing.
func (p Page) Sketch(ctx context.Context, v value.Value) Sketch {
	d := p.drawer(ctx)
	switch v := v.(type) {
	case *maps.Map:
		if fibres := d.fewFibres(v); fibres != nil {
			return Sketch{Fibres: fibres, Remark: v.Remark(ctx, p.Style)}
		}
	case sequence:
		return d.sketch(v)
	}
	return Sketch{}
}

func (d drawer) sketch(s sequence) Sketch {
	items := s.Items()
	switch {
	case len(items) == 0:
	case isListing(items):
		l := NewListing(s.Noun(), items)
		l.Learn(d.ctx, 0, len(items))
		remark := l.Table.Title
		l.Table.Title = ""
		return Sketch{Listing: l.Table, Remark: remark}
	case len(items) > d.MaxLines:
	case isPartition(s):
		return Sketch{Parts: items, Remark: partitionRemark(s.(*value.List))}
	case d.fitsBeads(s):
		var colourings [][]int
		for _, item := range items {
			colourings = append(colourings, colorsOf(item))
		}
		remark := "a list of " + counted(len(items), "colouring")
		if s.(*value.List).Beads != value.Necklaces {
			return Sketch{Strings: colourings, Remark: remark}
		}
		return Sketch{Loops: colourings, Remark: remark + ", each clockwise from the top"}
	case d.isMatrix(s):
		return Sketch{Grids: [][][]bool{bitsOf(s)}, Remark: "a list of " + counted(len(items), "row")}
	case every(items, d.isMatrix):
		sketch := Sketch{Remark: s.Noun() + " of " + counted(len(items), "item") + ", each a list of rows"}
		for _, item := range items {
			sketch.Grids = append(sketch.Grids, bitsOf(item))
		}
		return sketch
	}
	return Sketch{}
}

func isListing(items []value.Value) bool {
	return every(items, value.Is[*value.Group]) || every(items, value.Is[*value.Class])
}

func bitsOf(matrix value.Value) (bits [][]bool) {
	for _, row := range matrix.(sequence).Items() {
		var line []bool
		for _, entry := range row.(sequence).Items() {
			line = append(line, entry == value.NewInt(1))
		}
		bits = append(bits, line)
	}
	return bits
}
