package export

import (
	"strings"

	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
)

type webPaper struct{ webPage }

const handoutStyle = `
body { max-width: 50em; margin: 2em auto; padding: 0 1em; font: 18px/1.5 ` + serif + `; }
.permrepl > p { margin: .9em 0 .4em; }
.permrepl code { font-size: .85em; }
.permrepl pre code { font-size: 1em; }
.permrepl .formula, .permrepl .math, .permrepl table { font-size: 1em; }
.permrepl pre.input { font-size: .8em; border-left: 3px solid var(--pr-accent, #0b4f9e); white-space: pre-wrap; break-after: avoid; }
.result { margin: .4em 0 1em 1.2em; }
.result > .formula:has(+ .more), .result > .formula + .more { display: inline; }
.result > .formula + .more { margin-left: 1.5em; font-size: .9em; }
.figure, .card { break-inside: avoid; }
h1, h2, .caption { break-after: avoid; }
.blank { height: 4em; }
@media print { body { max-width: none; margin: 0; font-size: 11pt; } }
`

func (p webPaper) open(title string) { p.begin(title, handoutStyle) }
func (p webPaper) close()            { p.end() }
func (p webPaper) blank()            { p.put("<div class=\"blank\"></div>\n") }
func (p webPaper) passage(w Words)   { p.block("p", w) }

func (p webPaper) block(tag string, w Words) {
	p.put("<", tag, ">")
	p.spell(w, typeset.Escape, func(code string) string { return "<code>" + typeset.Escape(code) + "</code>" })
	p.put("</", tag, ">\n")
}

func (p webPaper) headline(isTitle bool, w Words) {
	p.block(map[bool]string{true: "h1", false: "h2"}[isTitle], w)
}

func (p webPaper) list(items []Words) {
	p.put("<ul>\n")
	for _, item := range items {
		p.block("li", item)
	}
	p.put("</ul>\n")
}

func (p webPaper) input(lines []string) {
	p.put(`<pre class="input"><code>`, typeset.Escape(strings.Join(lines, "\n")), "</code></pre>\n")
}

func (p webPaper) result(body func(), remark typeset.Prose) {
	p.put("<div class=\"result\">\n")
	if body(); remark.Text != "" {
		p.put(`<p class="more">`, typeset.MathML.Prose(remark), "</p>\n")
	}
	p.put("</div>\n")
}

type latexPaper struct{ latex }

const handoutPreamble = `\documentclass[11pt]{article}
\usepackage[T1]{fontenc}\usepackage[margin=2cm]{geometry}\usepackage{amssymb,array,color,graphicx,longtable}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\IfFileExists{tikz.sty}{\usepackage{tikz}}{}
\setlength{\parindent}{0pt}\setlength{\emergencystretch}{3em}\renewcommand{\arraystretch}{1.15}\raggedbottom
\definecolor{input}{rgb}{0.04,0.31,0.62}\definecolor{remark}{gray}{0.35}
\newenvironment{permreplinput}{\par\addvspace{\medskipamount}\goodbreak\leavevmode\color{input}\ttfamily\small\raggedright\ignorespaces}{\par\nopagebreak\smallskip}
\makeatletter
\newenvironment{permreplresult}{\@beginparpenalty=10000 \list{}{\leftmargin=1.5em\topsep=0pt\partopsep=0pt\parsep=2pt}\item\raggedright}{\endlist\smallskip}
\makeatother
\begin{document}

`

func (l latexPaper) open(string) { l.put(handoutPreamble) }
func (l latexPaper) close()      { l.put(`\leavevmode\end{document}`, "\n") }
func (l latexPaper) blank()      { l.put(`\vspace{4\baselineskip}\goodbreak`, "\n\n") }

func (l latexPaper) words(before string, w Words, after string) {
	l.put(before)
	l.spell(w, typeset.TeXText, func(code string) string { return `\texttt{` + typeset.TeXText(code) + "}" })
	l.put(after, "\n")
}

func (l latexPaper) headline(isTitle bool, w Words) {
	l.words(map[bool]string{true: `\section*{`, false: `\subsection*{`}[isTitle], w, "}\n")
}

func (l latexPaper) passage(w Words) { l.words(`\medskip `, w, "\n") }

func (l latexPaper) list(items []Words) {
	l.put(`\begin{itemize}`, "\n")
	for _, item := range items {
		l.words(`\item `, item, "")
	}
	l.put(`\end{itemize}`, "\n\n")
}

func (l latexPaper) input(lines []string) {
	l.put(`\begin{permreplinput}`, "\n")
	l.joined(len(lines), "\\\\*\n", func(i int) { l.put(typewritten(lines[i])) })
	l.put("\n", `\end{permreplinput}`, "\n")
}

func (l latexPaper) result(body func(), remark typeset.Prose) {
	l.put(`\begin{permreplresult}`, "\n")
	if body(); remark.Text != "" {
		l.put(`\nopagebreak{\small\leavevmode\color{remark}`, remark.TeX(), `\par}`, "\n")
	}
	l.put(`\end{permreplresult}`, "\n\n")
}

type markdownPaper struct {
	markdown
	handout *Handout
}

func (markdownPaper) open(string) {}
func (markdownPaper) close()      {}
func (markdownPaper) blank()      {}

func (m markdownPaper) words(before string, w Words) {
	m.put(before)
	first := true
	m.spell(w, func(text string) string {
		if text = markdownEscapes.Replace(text); first {
			text, first = noList(text), false
		}
		return text
	}, codeSpan)
	m.put("\n")
}

func (m markdownPaper) headline(isTitle bool, w Words) {
	m.words(map[bool]string{true: "# ", false: "## "}[isTitle], w)
	m.put("\n")
}

func (m markdownPaper) passage(w Words) {
	m.words("", w)
	m.put("\n")
}

func (m markdownPaper) list(items []Words) {
	for _, item := range items {
		m.words("- ", item)
	}
	m.put("\n")
}

func (m markdownPaper) input(lines []string) { m.fenced("permrepl", lines) }

func (m markdownPaper) result(body func(), remark typeset.Prose) {
	if body(); remark.Text != "" {
		m.put("*", markdownEscapes.Replace(remark.Text), "*\n\n")
	}
}

// graph draws in characters, which every reader of Markdown shows.
func (m markdownPaper) graph(g *value.Graph) {
	untitled := *g
	untitled.Title = ""
	drawing, err := m.handout.Draw(&untitled)
	m.fail(err)
	m.preformatted(strings.Split(drawing, "\n"))
}
