package export

import (
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/unbuilt"
)

// gapWriter writes a value as an expression of GAP's.
type gapWriter struct{ *writer }

func fitsGAP(v value.Value) bool {
	switch v := v.(type) {
	case *value.Dictionary:
		return fitsGAP(v.Pairs())
	case *value.Function, *value.Report, *unbuilt.Map:
		return false
	}
	items, _ := value.Listed(v)
	return !slices.ContainsFunc(items, func(item value.Value) bool { return !fitsGAP(item) })
}

// writeGAP binds a name in a file, since GAP's Read returns nothing.
func writeGAP(w *writer, v value.Value) {
	w.style = value.Style{Notation: perm.GAP, Elements: value.ByCycles}
	_, isGroup := v.(*value.Group)
	switch {
	case !w.file:
	case isGroup:
		w.put("G := ")
	default:
		w.put("data := ")
	}
	gapWriter{w}.value(v)
	w.put(";\n")
}

func (g gapWriter) list(n int, item func(i int)) {
	g.put("[")
	g.joined(n, ", ", item)
	g.put("]")
}

func (g gapWriter) record(fields ...field) {
	g.put("rec(")
	g.joined(len(fields), ",\n  ", func(i int) {
		g.put(fields[i].name, " := ")
		fields[i].write()
	})
	g.put(")")
}

func (g gapWriter) value(v value.Value) { g.fail(value.WriteGAP(g.ctx, g.out, v, g.special)) }

// special writes what is no mathematics.
func (g gapWriter) special(v value.Value) {
	switch v := v.(type) {
	case value.Text:
		g.text(string(v))
	case *value.Table:
		s := g.sheet(v)
		g.record(s.fields(g.list, func(row, column int) { g.value(s.value(row, column)) })...)
	case *value.Graph:
		g.record(
			field{"vertices", func() { g.list(len(v.Nodes), func(i int) { g.value(v.Nodes[i].Value) }) }},
			field{"edges", func() { g.list(len(v.Edges), func(i int) { g.putf("[%d, %d]", v.Edges[i].From+1, v.Edges[i].To+1) }) }})
	default:
		g.text(g.label(v)) // a function in a cell
	}
}

func (g gapWriter) text(text string) {
	g.put(`"`)
	for _, c := range []byte(text) {
		switch {
		case c == '"' || c == '\\':
			g.putf(`\%c`, c)
		case c < ' ' || c > '~':
			g.putf(`\%03o`, c)
		default:
			g.putf("%c", c)
		}
	}
	g.put(`"`)
}
