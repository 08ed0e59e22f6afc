package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"permrepl/eval"
	"permrepl/session"
)

// vocabulary is the words that an editor colours, as the program itself lists them.
type vocabulary struct{ keywords, commands, functions []string }

func newVocabulary() vocabulary {
	var v vocabulary
	for _, c := range eval.Completions(session.New()) {
		if _, builtIn := eval.SignatureOf(c.Name); c.Summary == "keyword" {
			v.keywords = append(v.keywords, c.Name)
		} else if builtIn {
			v.functions = append(v.functions, c.Name)
		}
	}
	for _, c := range eval.Commands() {
		v.commands = append(v.commands, c.Name)
	}
	slices.Sort(v.functions)
	v.functions = slices.Compact(v.functions)
	return v
}

// textMateRule gives a scope to what a pattern matches.
type textMateRule struct {
	Name  string `json:"name"`
	Match string `json:"match"`
}

// textMate returns the grammar that VS Code, Sublime Text, JetBrains' editors and Shiki take.
func (v vocabulary) textMate() file {
	oneOf := func(words []string) string { return `(?:` + strings.Join(words, "|") + `)\b` }
	data, _ := json.MarshalIndent(struct { // strings always have a JSON form
		Name      string         `json:"name"`
		Scope     string         `json:"scopeName"`
		FileTypes []string       `json:"fileTypes"`
		Patterns  []textMateRule `json:"patterns"`
	}{"permrepl", "source.permrepl", []string{"permrepl"}, []textMateRule{
		{"comment.line.number-sign.permrepl", `#.*`},
		{"string.quoted.double.permrepl", `"(?:[^"\\]|\\.)*"?`},
		{"keyword.other.command.permrepl", `(?:^|(?<=[;{]))\s*:` + oneOf(v.commands)},
		{"keyword.control.permrepl", `\b` + oneOf(v.keywords)},
		{"support.function.permrepl", `\b` + oneOf(v.functions) + `(?=\()`},
		{"constant.numeric.permrepl", `\b\d+`},
	}}, "", "  ")
	return file{path: "permrepl.tmLanguage.json", data: append(data, '\n')}
}

const vimSyntax = `" The syntax of permrepl, made from the program's own lists of words.
if exists("b:current_syntax") | finish | endif

syntax match permreplComment "#.*"
syntax region permreplString start=+"+ skip=+\\.+ end=+"\|$+
syntax match permreplPreProc "\v%%(^|[;{]@<=)\s*:%%(%s)>"
syntax keyword permreplKeyword %s
syntax match permreplFunction "\v<%%(%s)\ze\("
syntax match permreplNumber "\<\d\+"

for s:group in ["Comment", "String", "PreProc", "Keyword", "Function", "Number"]
  execute "highlight default link permrepl" . s:group s:group
endfor
let b:current_syntax = "permrepl"
`

// vim returns the files of a Vim package.
func (v vocabulary) vim() []file {
	return []file{
		{path: "syntax/permrepl.vim", data: fmt.Appendf(nil, vimSyntax, strings.Join(v.commands, "|"), strings.Join(v.keywords, " "), strings.Join(v.functions, "|"))},
		{path: "ftdetect/permrepl.vim", data: []byte("autocmd BufNewFile,BufRead *.permrepl setfiletype permrepl\n")},
	}
}

// highlighting returns the files for editors, in their folder.
func highlighting() []file {
	v := newVocabulary()
	return under("editors", append(under("vim", v.vim()...), v.textMate())...)
}
