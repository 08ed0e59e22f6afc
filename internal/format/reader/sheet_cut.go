package reader

import (
	"html"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"permrepl/internal/support/plaintext"
)

type markupPatterns struct{ htmlRow, htmlCell, tag, tabular, array, layout, command, escape *regexp.Regexp }

var markup = sync.OnceValue(func() markupPatterns {
	return markupPatterns{
		htmlRow:  regexp.MustCompile(`(?is)<tr\b.*?</tr>`),
		htmlCell: regexp.MustCompile(`(?is)<t[dh]\b[^>]*>(.*?)</t[dh]>`),
		tag:      regexp.MustCompile(`<[^>]*>`),
		tabular:  regexp.MustCompile(`(?s)\\begin\{(?:tabular|array|longtable)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*\})*\}(.*?)\\end\{(?:tabular|array|longtable)\}`),
		array:    regexp.MustCompile(`(?s)\\begin\{array\}.*?\\end\{array\}`),
		layout:   regexp.MustCompile(`(?m)\\(hline|toprule|midrule|bottomrule|endhead|allowbreak|left|right)\b|\\c(line|ellcolor)\{[^}]*\}|\\(BEGIN\{array\}\{\w*|END\{array)\}|\\,|\$|^%.*`),
		command:  regexp.MustCompile(`\\(?:text|math)(?:it|rm|bf)?\{([^{}]*)\}|^\{([^{}]*)\}$`),
		escape:   regexp.MustCompile(`\\([[:punct:]])`),
	}
})

// cuttings yields the lines of a text as each way of cutting gives them, the likeliest first.
func cuttings(text string) iter.Seq[[]line] {
	return func(yield func([]line) bool) {
		if strings.Contains(text, `\begin{tabular}`) { // the arrays in it are matrices in its cells
			text = markup().array.ReplaceAllStringFunc(text, strings.NewReplacer(`\begin{array}`, `\BEGIN{array}`, `\end{array}`, `\END{array}`, `\\`, " ;", "&", ",").Replace)
		}
		if body := markup().tabular.FindStringSubmatchIndex(text); body != nil {
			yield(latexLines(text[:body[3]], body[2]))
			return
		}
		if rows := markup().htmlRow.FindAllStringIndex(text, -1); rows != nil {
			yield(htmlLines(text, rows))
			return
		}
		for _, delimiter := range []byte(delimiters) {
			if strings.IndexByte(text, delimiter) >= 0 && !yield(delimitedLines(text, delimiter)) {
				return
			}
		}
		if yield(spacedLines(text, 2)) {
			yield(spacedLines(text, 1))
		}
	}
}

func newLine(at int, cells []string) line {
	for i, c := range cells {
		cells[i] = plainLabel(c)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return line{cells, at}
}

// plainLabel removes what programs add to a cell: a colon after a head, bold type, an apostrophe against formulas, and a decimal point.
func plainLabel(text string) string {
	text = strings.ReplaceAll(strings.Trim(text, " \t\ufeff\u200b"), "−", "-")
	if len(text) > 1 {
		text = strings.TrimSuffix(text, ":")
	}
	for _, around := range []string{"**", "`", "$"} {
		if len(text) > 2*len(around) && strings.HasPrefix(text, around) && strings.HasSuffix(text, around) {
			text = text[len(around) : len(text)-len(around)]
		}
	}
	if len(text) > 1 && text[0] == '\'' && strings.IndexByte("=+-@", text[1]) >= 0 {
		text = text[1:]
	}
	if number := strings.Replace(text, ",", ".", 1); strings.ContainsAny(number, ".+") && cellForms().image.MatchString(strings.TrimPrefix(number, "-")) {
		if x, err := strconv.ParseFloat(number, 64); err == nil && x == math.Trunc(x) && math.Abs(x) < math.MaxInt32 {
			return strconv.Itoa(int(x))
		}
	}
	return text
}

// isAside reports whether a line is a comment, or Excel's name for the delimiter. A lone # is the corner of a table.
func isAside(text string, cells int) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "<!--") || strings.HasPrefix(text, "sep=") || strings.HasPrefix(text, "# permrepl:") ||
		cells == 1 && (strings.HasPrefix(text, "#") || strings.HasPrefix(text, "%") || strings.HasPrefix(text, "//"))
}

func delimitedLines(text string, delimiter byte) (lines []line) {
	for row := range rowsOf(text, delimiter) {
		cells := make([]string, len(row))
		for i, c := range row {
			if cells[i] = c.text; delimiter == '|' && strings.Contains(c.text, `\`) {
				cells[i] = markup().escape.ReplaceAllString(c.text, "$1")
			}
		}
		at := plaintext.StartOfLine(text, row[0].start)
		if l := newLine(at, cells); !isAside(text[at:row[len(row)-1].end], len(l.cells)) {
			lines = append(lines, l)
		}
	}
	return lines
}

// spacedLines cuts at so many blanks or more, and at upright rules, but not in brackets.
func spacedLines(text string, blanks int) (lines []line) {
	at := 0
	for row := range strings.SplitSeq(text, "\n") {
		if !isRule(row) && !isAside(row, 1) {
			lines = append(lines, newLine(at, spacedCells(row, strings.Repeat(" ", blanks))))
		}
		at += len(row) + 1
	}
	return lines
}

func spacedCells(row, gap string) (cells []string) {
	start, open := 0, 0
	cut := func(end, next int) {
		if c := strings.Trim(row[start:end], ` "`); c != "" {
			cells = append(cells, c)
		}
		start = next
	}
	for i, r := range row {
		switch {
		case strings.ContainsRune("([{", r):
			open++
		case strings.ContainsRune(")]}", r):
			open--
		case open <= 0 && (strings.ContainsRune("\t|│┃║", r) || strings.HasPrefix(row[i:], gap)):
			cut(i, i+utf8.RuneLen(r))
		}
	}
	cut(len(row), 0)
	return cells
}

func latexLines(text string, at int) (lines []line) {
	for row := range strings.SplitSeq(text[at:], `\\`) {
		cells := strings.Split(markup().layout.ReplaceAllString(row, ""), "&")
		for i, c := range cells {
			c = strings.Join(strings.Fields(strings.ReplaceAll(c, `\;`, " ")), " ")
			cells[i] = markup().command.ReplaceAllString(c, "$1$2")
		}
		lines = append(lines, newLine(at+len(row)-len(strings.TrimLeft(row, " \n")), cells))
		at += len(row) + len(`\\`)
	}
	return lines
}

func htmlLines(text string, rows [][]int) (lines []line) {
	for _, row := range rows {
		var cells []string
		for _, m := range markup().htmlCell.FindAllStringSubmatch(text[row[0]:row[1]], -1) {
			plain := html.UnescapeString(markup().tag.ReplaceAllString(strings.ReplaceAll(m[1], "<sup>", "^"), ""))
			cells = append(cells, strings.Join(strings.Fields(plain), " "))
		}
		lines = append(lines, newLine(row[0], cells))
	}
	return lines
}
