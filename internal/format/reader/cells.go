package reader

import (
	"iter"
	"strings"
)

// cell is a field of a delimited text.
type cell struct {
	text       string // without its quotes, and trimmed
	start, end int    // with them, up to the delimiter
}

// delimiters are those that a table may have, the least likely to occur in a cell first.
const delimiters = "\t;|,"

// rowsOf yields the cells of each line that is neither empty nor a rule. A delimiter in quotes or brackets belongs to
// its cell. The slice is used again for the next row.
func rowsOf(text string, delimiter byte) iter.Seq[[]cell] {
	return func(yield func([]cell) bool) {
		var row []cell
		for at := 0; at < len(text); {
			row = row[:0]
			for more := true; more; at++ {
				c := cellAt(text, at, delimiter)
				row, at = append(row, c), c.end
				more = at < len(text) && text[at] == delimiter
			}
			if isRule(text[row[0].start : at-1]) {
				continue
			}
			cells := row
			if delimiter == '|' && len(row) > 2 && row[0].text == "" && row[len(row)-1].text == "" {
				cells = row[1 : len(row)-1] // the frame of a Markdown table
			}
			if !yield(cells) {
				return
			}
		}
	}
}

// isRule reports whether a line holds only delimiters and what tables are ruled with.
func isRule(line string) bool {
	return strings.Trim(line, delimiters+` "-=+:_─━═┼╋╬├┤┬┴┌┐└┘`) == ""
}

func cellAt(text string, at int, delimiter byte) cell {
	rest := strings.TrimLeft(text[at:], " ")
	if inside, length := quotedField(rest); length > 0 {
		after := strings.TrimLeft(rest[length:], " ")
		if after == "" || after[0] == '\n' || after[0] == delimiter {
			return cell{strings.TrimSpace(inside), at, len(text) - len(after)}
		}
	}
	end, open, firstDelimiter := at, 0, -1
	for ; end < len(text) && text[end] != '\n' && (text[end] != delimiter || open > 0); end++ {
		switch text[end] {
		case '(', '[', '{':
			open++
		case ')', ']', '}':
			open--
		case delimiter:
			if firstDelimiter < 0 {
				firstDelimiter = end
			}
		}
	}
	if open > 0 && firstDelimiter >= 0 && delimiter != ',' { // only commas are at home in a bracket that goes on below
		end = firstDelimiter
	}
	return cell{strings.TrimSpace(text[at:end]), at, end}
}

// quotedField reads a field in double quotes, within which two of them stand for one. Its length is 0 if there is none.
func quotedField(text string) (inside string, length int) {
	if !strings.HasPrefix(text, `"`) {
		return "", 0
	}
	for at := 1; ; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return "", 0
		}
		if at += next; !strings.HasPrefix(text[at:], `""`) {
			return strings.ReplaceAll(text[1:at], `""`, `"`), at + 1
		}
	}
}
