package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
)

// usage is the program's --help, from which the manual page and the completions are made, so that they cannot
// fall behind it.
type usage struct {
	forms   []row
	options []option
	notes   []string // the lines after the options
}

// row is an indented line of two columns.
type row struct{ term, meaning string }

type option struct {
	row
	flags    []string // such as -h and --help
	argument string   // such as FILE, or empty
}

func parseUsage(text string) (usage, error) {
	var u usage
	columns := regexp.MustCompile(`^  (\S.*?)   *(\S.*)$`)
	for line := range strings.SplitSeq(text, "\n") {
		switch m := columns.FindStringSubmatch(line); {
		case m != nil && m[1][0] == '-':
			u.options = append(u.options, newOption(row{m[1], m[2]}))
		case m != nil:
			u.forms = append(u.forms, row{m[1], m[2]})
		case line != "" && u.options != nil:
			u.notes = append(u.notes, line)
		}
	}
	if u.forms == nil || u.options == nil {
		return u, errors.New("permrepl --help does not list its forms and options in two columns")
	}
	return u, nil
}

func newOption(r row) option {
	o := option{row: r}
	for word := range strings.FieldsSeq(r.term) {
		if word[0] == '-' {
			o.flags = append(o.flags, strings.TrimSuffix(word, ","))
		} else {
			o.argument = word
		}
	}
	return o
}

// choices returns the words that an option's meaning lists after "as", like "as text, json or csv".
func (o option) choices() []string {
	m := regexp.MustCompile(`\bas (\w+(, \w+)+ or \w+)`).FindStringSubmatch(o.meaning)
	if o.argument != "FORMAT" || m == nil {
		return nil
	}
	return strings.Split(strings.Replace(m[1], " or ", ", ", 1), ", ")
}

const manualDescription = `.SH DESCRIPTION
.B permrepl
computes with permutations and finite groups in the notation of a textbook.
Its answers are exact.
At its prompt,
.B :help
lists the functions and commands, and
.BI ? name
describes one.
`

const manualEnding = `.SH ENVIRONMENT
.TP
.B NO_COLOR
If set, no colour is used.
.TP
.B XDG_STATE_HOME
The folder under which the history and the journals of sessions are kept; by default
.IR \(ti/.local/state .
.SH EXAMPLES
.EX
permrepl tour
permrepl \-e \(aqG = <(1 2 3 4), (1 3)>; blocks(G)\(aq
permrepl \-\-format csv \-e \(aqcayley(S3)\(aq
.EE
.SH SEE ALSO
The manual in
.IR /usr/share/doc/permrepl/docs ,
or in the
.I docs
folder of the archive.
`

func (u usage) manual(version string, date time.Time) []byte {
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, `"`, `\(dq`, "'", `\(aq`).Replace
	page := fmt.Appendf(nil, ".TH PERMREPL 1 %s \"permrepl %s\"\n", date.Format(time.DateOnly), version)
	page = append(page, ".SH NAME\npermrepl \\- workbench for finite groups\n.SH SYNOPSIS\n"...)
	entry := func(r row) { page = fmt.Appendf(page, ".TP\n\\fB%s\\fR\n\\&%s\n", roff(r.term), roff(r.meaning)) }
	for _, form := range u.forms {
		entry(form)
	}
	page = append(page, manualDescription+".SH OPTIONS\n"...)
	for _, o := range u.options {
		entry(o.row)
	}
	for _, note := range u.notes {
		page = fmt.Appendf(page, ".PP\n\\&%s\n", roff(note))
	}
	return append(page, manualEnding...)
}
