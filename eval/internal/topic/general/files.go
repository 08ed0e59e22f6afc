package general

import (
	"io"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"

	"permrepl/internal/format/export"
	"permrepl/internal/value"
)

func fileBuiltins() []builtin.Builtin {
	firstPoint := param.Optional("first", param.Natural)
	return []builtin.Builtin{{
		Name: "read", Params: param.List{param.Required("file", param.Text), firstPoint},
		Summary: "The permutations, matrices or presentation in a file, in any form that parse takes.",
		Details: "It reads data and runs nothing; :load runs a script. A relative name starts from the folder of the " +
			"running script, else from the working folder.",
		Examples: []builtin.Example{{`export(D4, "d4.g"); group(read("d4.g")) == D4`, "true"}},
		Run:      readFile,
	}, {
		Name: "parse", Params: param.List{param.Required("text", param.Text), firstPoint},
		Summary: "The permutation or matrix in a text, the list of them, or the presented group, as another program or a book writes it.",
		Details: "It takes generators as GAP, Magma, Sage, Mathematica, nauty and bliss print them or as their source files " +
			"have them, LaTeX cycles and two-row matrices, MeatAxe text, CSV, JSON, lists of images, or one permutation to a " +
			"line, also under a title. With 0 as first, the points are numbered from 0, as in SymPy, and 1 is added to each. " +
			"It takes matrices as GAP, the MeatAxe and LaTeX write them, presentations as books, GAP and Magma do, and what export wrote.",
		Examples: []builtin.Example{
			{`parse("Group([ (1,2), (2,3,4) ])")`, "[(1 2), (2 3 4)]"},
			{`parse("Cycles[{{1, 2}, {3, 4}}]")`, "(1 2)(3 4)"},
			{`|group(parse("[[[0, 1], [2, 0]] * One(Integers mod 3)]"))|`, "4"},
			{`|parse("Group<x, y | x^2, y^3, (x*y)^5>")|`, "60"},
			{`parse("(0 1 2)", 0)`, "(1 2 3)"},
			{`parse("\begin{pmatrix} 1 & 2 & 3 \\ 3 & 1 & 2 \end{pmatrix}")`, "(1 3 2)"},
		},
		Run: func(c *builtin.Call) (value.Value, error) {
			return readText(c, "the text", latexCommands.Replace(c.Text(0)))
		},
	}, {
		Name: "export", Params: param.List{param.Required("x", param.Anything), param.Required("file", param.Text)},
		Summary: "Writes x to a file, in the format that the end of its name calls for.",
		Details: "The endings are " + strings.Join(export.Extensions(), ", ") + "; .g is for GAP, and .dot and .svg are for " +
			"graphs. An existing file is replaced.",
		Examples: []builtin.Example{{`export(cayley(S3), "s3.html")`, ""}, {`export(cayley_graph(D4), "d4.svg")`, ""}},
		Run:      exportFile,
	}}
}

// latexCommands gives back the commands whose first letter a quoted text has taken for an escape.
var latexCommands = strings.NewReplacer("\right", `\right`, "\rangle", `\rangle`, "\rho", `\rho`, "\tau", `\tau`)

// fileName returns a text argument that names a file.
func fileName(c *builtin.Call, i int) (string, error) {
	name := c.Text(i)
	if strings.ContainsAny(name, "\n\t\r") {
		return "", c.Blamef(i, `within quotes, \n, \t and \r stand for control characters`).
			WithHint(`write / or \\ between the folders of a file name`)
	}
	return name, nil
}

// fileText returns the name and the text of the file that the first argument names.
func fileText(c *builtin.Call) (name, text string, err error) {
	if name, err = fileName(c, 0); err != nil {
		return "", "", err
	}
	if text, err = c.ReadFile(name); err != nil {
		return "", "", c.Blame(0, err)
	}
	return name, text, nil
}

func readFile(c *builtin.Call) (value.Value, error) {
	name, text, err := fileText(c)
	if err != nil {
		return nil, err
	}
	return readText(c, value.Quote(name), text)
}

func exportFile(c *builtin.Call) (value.Value, error) {
	name, err := fileName(c, 1)
	if err != nil {
		return nil, err
	}
	format, err := export.ForFile(name)
	if err == nil {
		err = format.Check(c.Arg(0))
	}
	if err != nil {
		return nil, c.Blame(1, err)
	}
	return nil, c.WriteFile(name, func(w io.Writer) error { return export.Write(c.Ctx, w, c.Arg(0), format, c.Style()) })
}
