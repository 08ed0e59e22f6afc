package reader

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/support/limit"
)

// matrixHeader matches "mode field rows columns", "matrix field=q rows=r cols=c", or "integer matrix rows=r cols=c".
var matrixHeader = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\A(?:([13456])[ \t]+(\d+)[ \t]+(\d+)[ \t]+(\d+)|(?:integer matrix|matrix +field=(\d+)) +rows=(\d+) +cols=(\d+))[ \t]*(?:#.*)?\n`)
})

// meatAxeHeader returns the parts of the header that the next token starts, if it does.
func (r *dataReader) meatAxeHeader() []string {
	const longest = 200 // bytes
	if !r.token.startsLine {
		return nil
	}
	return matrixHeader().FindStringSubmatch(r.text[r.token.start:min(r.token.start+longest, len(r.text))])
}

// meatAxeMatrix reads a header and the entries under it. The digits of an entry to the base of the characteristic are its
// coefficients as a polynomial in the root of the Conway polynomial. In mode 1 each entry is one digit, and they run together.
func (r *dataReader) meatAxeMatrix(header []string) datum {
	d := datum{at: r.token.start, shape: matrix}
	mode, size, rows, columns := header[1], header[2]+header[5], atoi(header[3]+header[6]), atoi(header[4]+header[7])
	if size != "" {
		d.field = r.fieldOf(d.at, atoi(size))
	}
	r.failWith(d.at, limit.MatrixRows.Check(max(rows, columns)), "")
	r.resume(d.at + len(header[0]))
	packed := mode == "1" || mode == "" && len(size) == 1
	var entries []datum
	for len(entries) < rows*columns && (r.token.kind == number || r.token.text == "-") {
		entries = append(entries, r.meatAxeEntries(d.field, packed, mode == "5")...)
	}
	if len(entries) != rows*columns || len(entries) == 0 {
		r.fail(d.at, fmt.Sprintf("this MeatAxe header announces %d x %d entries, but there are %d", rows, columns, len(entries)), "")
	}
	for i := 0; i < rows && r.err == nil; i++ {
		d.items = append(d.items, datum{at: d.at, shape: list, items: entries[i*columns:][:columns]})
	}
	if r.token.kind == number && r.meatAxeHeader() == nil {
		r.fail(r.token.start, "there are more entries than the MeatAxe header announces", "")
	}
	return d
}

// meatAxeEntries reads one numeral. Where it is to be reduced, or there is no field, it is an integer.
func (r *dataReader) meatAxeEntries(f *finite.Field, packed, reduced bool) (entries []datum) {
	at := r.token.start
	if f == nil || reduced {
		return []datum{r.signed()}
	}
	numerals := []string{r.token.text}
	if r.natural(); packed {
		numerals = strings.Split(numerals[0], "")
	}
	for _, numeral := range numerals {
		if atoi(numeral) >= f.Q {
			r.fail(at, fmt.Sprintf("%.20s is no element of %v", numeral, f), "")
		}
		entries = append(entries, datum{at: at, ring: ring{field: f}, element: finite.Element(atoi(numeral))})
	}
	return entries
}
