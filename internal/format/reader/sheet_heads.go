package reader

import "slices"

// withHeads tells the heads from the body. In a Cayley table they repeat its entries, and the shape shows which are there.
func withHeads(rows [][]string) Sheet {
	height, width := len(rows), len(rows[0])
	below := map[string]int{}
	for _, row := range rows[1:] {
		for _, c := range row {
			below[c]++
		}
	}
	column := make([]string, height)
	for i, row := range rows {
		column[i] = row[0]
	}
	repeated := func(heads []string) bool {
		return 2*len(slices.DeleteFunc(slices.Clone(heads), func(c string) bool { return below[c] == 0 })) > len(heads) && areDistinct(heads)
	}
	corner := rows[0][0]
	var top, left bool
	switch {
	case height == 1:
	case corner == "" || height == width && below[corner] == 0 && (repeated(rows[0][1:]) || len(below) == width-1 && areDistinct(column)):
		top, left = width > 1, width > 1
	case height == width+1 && repeated(rows[0]):
		top = true
	case width == height+1 && repeated(column):
		left = true
	default:
		top = !slices.ContainsFunc(rows[0], func(c string) bool { return below[c] > 0 || contentOf(cell{text: c}) != prose })
	}
	var s Sheet
	if top {
		s.ColumnHeads, rows, column = rows[0], rows[1:], column[1:]
	}
	if left {
		s.RowHeads = column
		for i := range rows {
			rows[i] = rows[i][1:]
		}
	}
	if top && left {
		s.Corner, s.ColumnHeads = corner, s.ColumnHeads[1:]
	}
	s.Rows = rows
	return s
}

func areDistinct(texts []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
}
