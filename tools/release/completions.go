package main

import (
	"fmt"
	"strings"
)

// The functions below write completions for the options, for files, and for the given built-in scripts.

const bashFunction = `_permrepl() {
	local word=${COMP_WORDS[COMP_CWORD]} words='%s' found
	COMPREPLY=()
	case ${COMP_WORDS[COMP_CWORD-1]} in
%s	esac
	[[ $word == -* ]] && words='%s'
	while IFS= read -r found; do COMPREPLY+=("$found"); done < <(compgen -W "$words" -- "$word"; compgen -f -- "$word")
}
complete -o filenames -F _permrepl permrepl
`

func (u usage) bash(scripts []string) []byte {
	var flags []string
	var cases strings.Builder
	for _, o := range u.options {
		flags = append(flags, o.flags...)
		if o.argument != "" && o.argument != "FILE" {
			fmt.Fprintf(&cases, "\t%s) COMPREPLY=($(compgen -W '%s' -- \"$word\")); return ;;\n",
				strings.Join(o.flags, "|"), strings.Join(o.choices(), " "))
		}
	}
	return fmt.Appendf(nil, bashFunction, strings.Join(scripts, " "), cases.String(), strings.Join(flags, " "))
}

func (u usage) zsh(scripts []string) []byte {
	quote := strings.NewReplacer("'", `'\''`, "[", `\[`, "]", `\]`, ":", `\:`).Replace
	text := fmt.Appendf(nil, "#compdef permrepl\n\n_permrepl_scripts() {\n\t_alternative 'scripts:built-in script:(%s)' 'files:file:_files'\n}\n\n_arguments -S \\\n",
		strings.Join(scripts, " "))
	for _, o := range u.options {
		action := ""
		switch {
		case o.argument == "FILE":
			action = ":file:_permrepl_scripts"
		case o.argument != "":
			action = fmt.Sprintf(":%s:(%s)", strings.ToLower(o.argument), strings.Join(o.choices(), " "))
		}
		for _, flag := range o.flags {
			text = fmt.Appendf(text, "\t'*%s[%s]%s' \\\n", flag, quote(o.meaning), action)
		}
	}
	return append(text, "\t'*:script:_permrepl_scripts'\n"...)
}

func (u usage) fish(scripts []string) []byte {
	quote := strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace
	names := strings.Join(scripts, " ")
	text := fmt.Appendf(nil, "complete -c permrepl -a '%s' -d 'built-in script'\n", names)
	for _, o := range u.options {
		text = append(text, "complete -c permrepl"...)
		for _, flag := range o.flags {
			if long, ok := strings.CutPrefix(flag, "--"); ok {
				text = append(text, " -l "+long...)
			} else {
				text = append(text, " -s "+flag[1:]...)
			}
		}
		switch {
		case o.argument == "FILE":
			text = fmt.Appendf(text, " -r -a '%s'", names)
		case o.argument != "":
			text = fmt.Appendf(text, " -x -a '%s'", strings.Join(o.choices(), " "))
		}
		text = fmt.Appendf(text, " -d '%s'\n", quote(o.meaning))
	}
	return text
}
