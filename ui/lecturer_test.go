package ui

import (
	"fmt"
	"strings"
	"testing"
)

const sheet = "# # Week 3\n# Find the <b>order</b> of `r*s`, for 50%.\n# - an item\n" +
	"G<r, s> = D4 # hide\nprint(\"Question\", n)\norder(r*s) * 21021\ncayley(Q8)\nlattice(G)\nexplain(s*r*s)\n(Z2 x Z4)(1, 2)\nexplain((Z3 x Z5)(2, 4) + (Z3 x Z5)(2, 4))\nlist(S7)\n"

func runLecturers(t *testing.T, options Options, input string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	options.Stdin, options.Stdout, options.Stderr = strings.NewReader(input), &out, &errs
	return Run(t.Context(), options), out.String(), errs.String()
}

func TestHandouts(t *testing.T) {
	for format, wanted := range map[string][]string{
		"html":     {"<h1>Week 3</h1>", "&lt;b&gt;order", "<code>r*s</code>", "<li>an item", "<i>k</i>", "<svg", "<msup>", "(1, 2)", "</html>"},
		"latex":    {`\section*{Week 3}`, `50\%`, `\texttt{r{*}s}`, `\item an item`, `\textit{k}`, "tikzpicture", "r^{3}", "$(1, 2)$", "(1, 3)$", `\end{document}`},
		"markdown": {"# Week 3", `\<b\>order`, "`r*s`", "- an item", "$k$", "│", "r^{3}", "$(1, 2)$"},
	} {
		options := Options{Handout: "-", Format: format, Let: []string{"n=7"}}
		status, text, errs := runLecturers(t, options, sheet)
		if status != statusOK || errs != "" || len(text) > 80_000 || strings.Contains(text, "hide") {
			t.Errorf("%s: status %d, %d bytes, %s", format, status, len(text), errs)
		}
		for _, want := range append(wanted, "Question 7", "42042") {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %s", format, want)
			}
		}
		options.NoAnswers = true
		if _, text, _ = runLecturers(t, options, sheet); strings.Contains(text, "42042") || !strings.Contains(text, "Question 7") {
			t.Errorf("%s without answers is\n%s", format, text)
		}
	}
}

func TestAHandoutInHTMLHasThePicturesOfTheTerminal(t *testing.T) {
	_, text, errs := runLecturers(t, Options{Handout: "-"}, "hom(Z12, Z4, [1])\nsubgroups(S3)\n")
	if fibres, tables := strings.Count(text, `<div class="formula">↦</div>`), strings.Count(text, "<table"); fibres != 4 || tables != 1 {
		t.Errorf("got %d fibres and %d tables: %s", fibres, tables, errs)
	}
}

func TestTheLatticeOfS4FitsAScreen(t *testing.T) {
	_, text, _ := runLecturers(t, Options{Code: []string{"lattice(S4)"}, Format: "svg"}, "")
	_, box, _ := strings.Cut(text, "viewBox=")
	var width, height int
	if _, err := fmt.Sscanf(box, `"0 0 %d %d"`, &width, &height); err != nil || width > 1440 || height > 800 {
		t.Errorf("it is %d by %d: %v", width, height, err)
	}
}

func TestAFailureSpoilsAHandoutUnlessItKeepsGoing(t *testing.T) {
	if status, text, errs := runLecturers(t, Options{Handout: "-"}, "1\n1/0\n"); status != statusFailed || text != "" || !strings.Contains(errs, "stdin:2") {
		t.Errorf("got %d, %q, %q", status, text, errs)
	}
	status, text, _ := runLecturers(t, Options{Handout: "-", KeepGoing: true}, "1/0\n6 * 7\n")
	if status != statusFailed || !strings.Contains(text, "error: ") || !strings.Contains(text, "42") {
		t.Errorf("got %d, %s", status, text)
	}
}

func TestKeepGoing(t *testing.T) {
	options := Options{KeepGoing: true, Code: []string{"1/0; 1\nfor n in 1..2 { print(n + 1); 1/0 }", "1 )", "3\n:quit\n4"}}
	if status, text, errs := runLecturers(t, options, ""); status != statusFailed || text != "1\n2\n3\n" || !strings.HasSuffix(errs, "3 failures\n") {
		t.Errorf("got %d, %q, %q", status, text, errs)
	}
	if status, text, errs := runLecturers(t, Options{KeepGoing: true}, "1; 2"); status != statusOK || text != "1\n2\n" || errs != "" {
		t.Errorf("got %d, %q, %q", status, text, errs)
	}
}

func TestOptionsThatContradictOneAnother(t *testing.T) {
	for _, options := range []Options{
		{Handout: "cosets", Format: "csv"}, {Handout: "cosets", Code: []string{"1"}}, {NoAnswers: true}, {InstallKernel: true, Kernel: "c.json"},
	} {
		if status, text, _ := runLecturers(t, options, ""); status != statusWrongCall || text != "" {
			t.Errorf("%+v gives %d, %q", options, status, text)
		}
	}
}
