package export

import (
	"strings"

	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
)

// latex writes what pdflatex takes.
type latex struct{ *writer }

// writeLaTeX writes a file that compiles on its own and can also be \input: \@nodocument is \relax within a document.
func writeLaTeX(w *writer, v value.Value) {
	if !w.file {
		w.document(latex{w}, v)
		return
	}
	w.put(preamble)
	w.document(latex{w}, v)
	w.put(`\leavevmode\permreplend`, "\n")
}

const preamble = `% Compile this file, or \input it into a document that loads amssymb, array, graphicx, longtable and tikz.
\expandafter\ifx\csname @nodocument\endcsname\relax \def\permreplend{}\else
\documentclass{article}\usepackage[T1]{fontenc}\usepackage[margin=2cm]{geometry}
\usepackage{amssymb,array,graphicx,longtable}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\IfFileExists{tikz.sty}{\usepackage{tikz}}{}
\def\permreplend{\end{document}}\begin{document}\fi

`

// text sets the formulas of a working, and leaves any other text as it is.
func (l latex) text(text string) string {
	if l.working {
		return l.prose(text).TeX()
	}
	return typeset.TeXText(text)
}

// inline returns a value as it stands in a line of text.
func (l latex) inline(v value.Value) string {
	if l.isWords(v) {
		return l.text(l.shortened(l.label(v)))
	}
	if text := l.beginning(v, mostBytes); text != "" {
		return typeset.TeXText(text)
	}
	formula, err := typeset.TeX(l.ctx, v, l.style)
	l.fail(err)
	return "$" + formula + "$"
}

func (l latex) report(r *value.Report, body func()) {
	switch {
	case r.Title == "":
	case l.working && !r.Card: // the call that is explained
		l.put(`\subsection*{\texttt{`, typeset.TeXText(l.plain(r.Title)), "}}\n\n")
	case r.Card:
		l.paragraph(l.plain(r.Title), title)
	default:
		l.heading(1, l.plain(r.Title))
	}
	body()
}

func (l latex) heading(level int, text string) {
	l.put(`\`, strings.Repeat("sub", level), "section*{", l.text(text), "}\n\n")
}

func (l latex) paragraph(text string, role role) {
	switch role {
	case title:
		l.put(`\medskip\noindent\textbf{`, map[bool]string{true: `\boldmath `}[l.working], l.text(text), `}\par\nopagebreak\smallskip`, "\n\n")
	case conclusion:
		l.put(`\smallskip\noindent{\bfseries\boldmath `, l.text(text), `}\par\medskip`, "\n\n")
	case ordinary:
		l.put(`\noindent `, l.text(text), `\par\smallskip`, "\n\n")
	}
}

// steps aligns the columns of a calculation, if it has some and they fit the page.
func (l latex) steps(lines []string) {
	most, longest := 0, 0
	for _, line := range lines {
		most, longest = max(most, len(columns(line))), max(longest, value.Width(line))
	}
	between, after, end := `\qquad `, `\par`, ""
	l.put(`\begin{quote}\raggedright\setlength{\parskip}{2pt}`, "\n")
	if most > 1 && longest <= pageColumns*4/5 && len(lines) <= pageRows {
		l.put(`\begin{tabular}{@{}`, strings.Repeat(`l@{\qquad}`, most-1), "l@{}}\n")
		between, after, end = " & ", ` \\[2pt]`, `\end{tabular}`
	}
	for _, line := range lines {
		cells := columns(line)
		l.joined(len(cells), between, func(i int) { l.put(l.text(cells[i])) })
		l.put(after, "\n")
	}
	l.put(end, `\end{quote}`, "\n\n")
}

func (l latex) example(p value.Part) { l.preformatted(l.lines([]value.Part{p})) }

func (l latex) preformatted(lines []string) {
	l.put(`\begin{quote}\ttfamily\small\raggedright\setlength{\parskip}{0pt}`, "\n")
	for _, line := range lines {
		l.put(typewritten(line), `\par`, "\n")
	}
	l.put(`\end{quote}`, "\n\n")
}

// typewritten returns a line with all its spaces.
func typewritten(line string) string {
	return `\mbox{}` + strings.ReplaceAll(typeset.TeXText(line), " ", `\ `)
}

func (l latex) formula(v value.Value) {
	const longFormula = 70 // such a one has places to break
	if text := l.inline(v); len(text) < longFormula {
		l.put(text, "\n\n")
	} else {
		l.put(`\begin{flushleft}`, "\n", text, "\n", `\end{flushleft}`, "\n\n")
	}
}

const pointsPerPixel = 0.75

// graph draws in TikZ, shrunk to the page. A table stands in where the graph is too large or TikZ is not loaded.
func (l latex) graph(g *value.Graph) {
	const pageWidth, pageHeight, smallest = 480.0, 620.0, 0.25
	p := l.drawIfSmall(g)
	scale := 0.0
	if p != nil {
		scale = min(1, pageWidth/pointsPerPixel/p.width, pageHeight/pointsPerPixel/p.height)
	}
	if scale < smallest {
		l.partOf(l, g.Adjacency(), l.grid)
		return
	}
	l.put(`\ifdefined\tikzpicture`, "\n")
	l.tikz(p, scale)
	l.put(`\else`, "\n")
	l.grid(l.sheet(g.Adjacency()))
	l.put(`\fi`, "\n\n")
}

func (l latex) tikz(p *picture, scale float64) {
	// The picture is set in a box, which is shrunk if it is wider than the line.
	l.putf(`\noindent\setbox0=\hbox{\begin{tikzpicture}[x=%[1]gpt, y=-%[1]gpt, scale=%.2f, transform shape, >=stealth]`+"\n", pointsPerPixel, scale)
	for _, line := range p.lines {
		l.line(line)
	}
	for _, b := range p.boxes {
		style := "fill=white"
		if b.marked {
			style = "very thick, fill=blue!12"
		}
		l.putf(`\node[draw, rounded corners, %s, inner sep=0pt, minimum width=%.1fpt, minimum height=%.1fpt] at (%.1f,%.1f) {%s};`+"\n",
			style, b.width*pointsPerPixel, boxHeight*pointsPerPixel, b.centre.x, b.centre.y, b.label.tex())
	}
	for _, c := range p.captions {
		l.putf(`\node[anchor=west, inner sep=0pt, text=black!65] at (%.1f,%.1f) {%s};`+"\n", c.at.x, c.at.y, c.tex())
	}
	l.put(`\end{tikzpicture}}%`, "\n", `\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\box0}\else\box0\fi\par`, "\n")
}

func (l latex) line(line line) {
	l.put(`\definecolor{edge}{HTML}{`, line.stroke.colour, `}\draw[edge`)
	switch {
	case line.arrowStart:
		l.put(", <->")
	case line.arrowEnd:
		l.put(", ->")
	}
	if dashes := line.stroke.dashes; dashes != nil {
		l.put(", dash pattern=")
		for i := 0; i < len(dashes); i += 2 {
			l.putf("on %dpt off %dpt ", dashes[i], dashes[i+1])
		}
	}
	l.put("] ")
	l.joined(len(line.points), " -- ", func(i int) { l.putf("(%.1f,%.1f)", line.points[i].x, line.points[i].y) })
	l.put(";\n")
}
