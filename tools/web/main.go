// Command web builds the browser page: one file that holds the whole program, and makes no request.
//
//	go run ./tools/web [-engine FILE] DIR
package main

import (
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"

	"permrepl/internal/format/export"
)

const (
	enginePackage = "permrepl/ui/internal/page/wasm"
	browserFolder = "ui/internal/page/browser"
	pageName      = "permrepl.html"
	largestPage   = 10_000_000 // bytes
)

func main() {
	log.SetFlags(0)
	kept := flag.String("engine", "", "keep the packed engine in this `file`, and take it from there if it exists")
	flag.Parse()
	if flag.NArg() != 1 {
		log.Fatal("usage: go run ./tools/web [-engine FILE] DIR")
	}
	if err := run(flag.Arg(0), *kept); err != nil {
		log.Fatal(err)
	}
}

func run(folder, keptEngine string) error {
	root, err := goSays(nil, "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	runtime, err := goRuntime()
	if err != nil {
		return err
	}
	engine, err := packedEngine(keptEngine)
	if err != nil {
		return err
	}
	page, err := assemble(os.DirFS(filepath.Join(root, browserFolder)), runtime, engine)
	if err != nil {
		return err
	}
	if len(page) > largestPage {
		return fmt.Errorf("the page has grown to %d bytes, and may have %d", len(page), largestPage)
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	path := filepath.Join(folder, pageName)
	if err := os.WriteFile(path, []byte(page), 0o666); err != nil {
		return err
	}
	fmt.Printf("%s, %.1f MB\n", path, float64(len(page))/1e6)
	return nil
}

// goSays runs the go command with some more variables, and returns what it prints.
func goSays(environment []string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), environment...), os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}

// goRuntime returns the JavaScript that this version of Go needs beside its WebAssembly.
func goRuntime() (string, error) {
	root, err := goSays(nil, "env", "GOROOT")
	if err != nil {
		return "", err
	}
	script, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	return string(script), err
}

// assemble fills in page.html.
func assemble(browser fs.FS, runtime, engine string) (string, error) {
	frame, err := template.ParseFS(browser, "page.html")
	if err != nil {
		return "", err
	}
	script, err := bundle(browser, "main.js")
	if err != nil {
		return "", err
	}
	worker, err := joined(browser, "src/worker.js")
	if err != nil {
		return "", err
	}
	style, err := joined(browser, "style/*.css")
	if err != nil {
		return "", err
	}
	if all := strings.ToLower(script + runtime + worker); strings.Contains(all, "</script") || strings.Contains(all, "<!--") {
		return "", errors.New("a script holds </script or <!--, which would end it")
	}
	var page strings.Builder
	err = frame.Execute(&page, struct{ Policy, Style, Worker, Engine, Script string }{
		policy(script), export.Stylesheet + style, runtime + worker, engine, script,
	})
	return page.String(), err
}

// joined returns the files that match a pattern, in the order of their names and with the line breaks that a browser sees.
func joined(browser fs.FS, pattern string) (string, error) {
	names, err := fs.Glob(browser, pattern)
	if err == nil && names == nil {
		err = fmt.Errorf("there is no %s", pattern)
	}
	var all strings.Builder
	for i := 0; i < len(names) && err == nil; i++ {
		var text []byte
		text, err = fs.ReadFile(browser, names[i])
		all.WriteString(strings.ReplaceAll(string(text), "\r\n", "\n"))
	}
	return all.String(), err
}

// policy has the browser itself refuse every request, and every script but this one and its worker.
func policy(script string) string {
	sum := sha256.Sum256([]byte(script))
	return "default-src 'none'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "' 'wasm-unsafe-eval'; " +
		"worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
}
