package render

import "image"

// span is a range of rows or of columns, each with a size on the screen.
type span struct {
	length int
	size   func(i int) int // without the rule before it
	rule   func(i int) int
}

// end returns where the part stops that starts at first and fits the room. It holds at least one, if there is one.
func (s span) end(first, room int) int {
	for i := first; i < s.length; i++ {
		if room -= s.size(i); i > first {
			if room -= s.rule(i); room < 0 {
				return i
			}
		}
	}
	return s.length
}

// start returns where the longest part starts that ends with last and fits the room.
func (s span) start(last, room int) int {
	for room -= s.size(last); last > 0; last-- {
		if room -= s.size(last-1) + s.rule(last); room < 0 {
			break
		}
	}
	return last
}

// follow moves the start of a window as little as it must to show the cursor and to stay filled.
func (s span) follow(first, cursor, room int) int {
	if s.length == 0 {
		return 0
	}
	first = min(max(first, 0), cursor, s.start(s.length-1, room))
	return max(first, s.start(cursor, room))
}

func (s *Sheet) rowSpan() span { return span{s.table.Height, func(int) int { return 1 }, s.rule} }

// columnSpan measures the columns over the rows from first up to end.
func (s *Sheet) columnSpan(first, end int) span {
	s.measureHeads(first, end)
	size := func(x int) int { return 1 + s.measure(x, first, end).width + s.padding }
	return span{s.table.Width, size, func(x int) int { return s.rule(x) * s.padding }}
}

// Follow returns the cells that fit a screen of the given size, starting as near to corner as the cursor allows.
func (s *Sheet) Follow(corner, cursor, size image.Point) image.Rectangle {
	s.Width = max(size.X, narrowest)
	rows, height := s.rowSpan(), size.Y-s.headLines()
	top := rows.follow(corner.Y, cursor.Y, height)
	bottom := rows.end(top, height)
	if s.names != nil {
		s.allColumnsFit(top, bottom)
	}
	columns := s.columnSpan(top, bottom)
	const usualColumn = 12
	s.widestCell = max(s.Width-s.margin()-2, 1)
	s.widestText = max(min(s.Width, proseWidth)/2, s.widestCell-usualColumn*(s.table.Width-1))
	left := columns.follow(corner.X, cursor.X, size.X-s.margin())
	return image.Rect(left, top, columns.end(left, size.X-s.margin()), bottom)
}

// FollowRows is Follow for a table of a few columns that are all to stay in sight. The last is cut to fit.
func (s *Sheet) FollowRows(top, cursor int, size image.Point) image.Rectangle {
	s.widestCell = max(size.X/3, narrowest)
	rows, height := s.rowSpan(), size.Y-s.headLines()
	top = rows.follow(top, cursor, height)
	window := image.Rect(0, top, s.table.Width, rows.end(top, height))
	columns, room := s.columnSpan(top, window.Max.Y), size.X
	for x := range s.table.Width - 1 {
		room -= columns.size(x)
	}
	last := s.measure(s.table.Width-1, top, window.Max.Y)
	last.width, last.text = max(room-1-s.padding, 1), true
	return window
}
