package main

import (
	"fmt"
	"io/fs"
	"regexp"
	"strings"
)

// A page that is one file cannot import modules, so they are joined. They keep to these two forms.
var (
	importLine = regexp.MustCompile(`(?m)^import \{[\w, ]+\} from "\./([\w.]+)";\n`)
	exportWord = regexp.MustCompile(`(?m)^export ((?:async function|function|class|const) (\w+))`)
	otherForm  = regexp.MustCompile(`(?m)^(?:import|export)\b.*`)
)

// bundle joins a module of src/ with all that it imports, each after those that it needs and in a scope of its own.
func bundle(browser fs.FS, main string) (string, error) {
	var script strings.Builder
	finished := map[string]bool{} // false while a module's imports are being added
	var add func(name string) error
	add = func(name string) error {
		if done, seen := finished[name]; done {
			return nil
		} else if seen {
			return fmt.Errorf("%s imports itself, by way of others", name)
		}
		finished[name] = false
		text, err := joined(browser, "src/"+name)
		if err != nil {
			return err
		}
		for _, found := range importLine.FindAllStringSubmatch(text, -1) {
			if err := add(found[1]); err != nil {
				return err
			}
		}
		var exports []string
		for _, found := range exportWord.FindAllStringSubmatch(text, -1) {
			exports = append(exports, found[2])
		}
		text = exportWord.ReplaceAllString(importLine.ReplaceAllString(text, ""), "$1")
		if line := otherForm.FindString(text); line != "" {
			return fmt.Errorf("%s: cannot bundle %q", name, line)
		}
		if finished[name] = true; exports == nil {
			fmt.Fprintf(&script, "{\n%s}\n", text)
		} else {
			fmt.Fprintf(&script, "const { %[1]s } = (() => {\n%[2]sreturn { %[1]s };\n})();\n", strings.Join(exports, ", "), text)
		}
		return nil
	}
	err := add(main)
	return script.String(), err
}
