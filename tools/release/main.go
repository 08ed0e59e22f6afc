// Release builds the archives, the Debian packages, the page and the checksums of one version.
//
//	go run ./tools/release [-out dist] [-only linux/amd64] VERSION
//
// Run it from the root of the checkout. The same commit and Go version give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const mainPackage = "./cmd/permrepl"

var targets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

func main() {
	out := flag.String("out", "dist", "the folder to write to")
	only := flag.String("only", "", "build one target, such as linux/amd64")
	flag.Parse()
	if err := run(*out, *only, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(out, only string, args []string) error {
	if len(args) != 1 || !regexp.MustCompile(`^v?\d+\.\d+\.\d+(-[0-9A-Za-z.]+)?$`).MatchString(args[0]) {
		return errors.New("give one version, such as 1.2.0 or 1.2.0-rc1, after any options")
	}
	if only != "" && !slices.Contains(targets, only) {
		return fmt.Errorf("the targets are %s", strings.Join(targets, ", "))
	}
	r, err := newRelease(strings.TrimPrefix(args[0], "v"))
	if err != nil {
		return err
	}
	products := []file{r.page}
	for _, target := range targets {
		if only != "" && target != only {
			continue
		}
		fmt.Println("building", target)
		built, err := r.build(target)
		if err != nil {
			return err
		}
		products = append(products, built...)
	}
	return save(out, append(products, checksums(products)))
}

// file is a file to be written, in a folder or in an archive.
type file struct {
	path       string // with slashes
	data       []byte
	executable bool
}

// release is what all targets share.
type release struct {
	version    string
	date       time.Time // of the last commit
	maintainer string    // its committer
	manual     file
	bash       file
	zsh        file
	fish       file
	page       file
	documents  []file // what every archive holds beside the program
}

func newRelease(version string) (*release, error) {
	commit, err := output(nil, "git", "log", "-1", "--format=%ct %cn <%ce>")
	if err != nil {
		return nil, err
	}
	stamp, committer, _ := strings.Cut(strings.TrimSpace(commit), " ")
	seconds, err := strconv.ParseInt(stamp, 10, 64)
	if err != nil {
		return nil, err
	}
	text, err := output([]string{"CGO_ENABLED=0"}, "go", "run", "-trimpath", mainPackage, "--help")
	if err != nil {
		return nil, err
	}
	u, err := parseUsage(text)
	if err != nil {
		return nil, err
	}
	r := &release{version: version, date: time.Unix(seconds, 0).UTC(), maintainer: committer}
	if r.documents, err = readDocuments(); err != nil {
		return nil, err
	}
	scripts := builtInScripts(r.documents)
	if r.page, err = buildPage(); err != nil {
		return nil, err
	}
	r.documents = append(append(r.documents, r.page), highlighting()...)
	r.manual = file{path: "permrepl.1", data: u.manual(version, r.date)}
	r.bash = file{path: "permrepl.bash", data: u.bash(scripts)}
	r.zsh = file{path: "_permrepl", data: u.zsh(scripts)}
	r.fish = file{path: "permrepl.fish", data: u.fish(scripts)}
	return r, nil
}

// readDocuments reads the committed files that users read or run.
func readDocuments() ([]file, error) {
	listing, err := output(nil, "git", "ls-files", "-z", "README.md", "LICENSE*", "examples.permrepl", "lessons/*.permrepl", "docs")
	if err != nil {
		return nil, err
	}
	var documents []file
	for path := range strings.FieldsFuncSeq(listing, func(r rune) bool { return r == 0 }) {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		documents = append(documents, file{path: path, data: data})
	}
	return documents, nil
}

// buildPage returns the program as one page for a browser.
func buildPage() (file, error) {
	folder, err := os.MkdirTemp("", "permrepl-page")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(folder)
	page := file{path: "permrepl.html"}
	if _, err = output(nil, "go", "run", "./tools/web", folder); err == nil {
		page.data, err = os.ReadFile(filepath.Join(folder, page.path))
	}
	return page, err
}

// builtInScripts lists the names by which the program runs the tour and the lessons.
func builtInScripts(documents []file) []string {
	names := []string{"tour"}
	for _, d := range documents {
		if lesson, ok := strings.CutPrefix(d.path, "lessons/"); ok {
			names = append(names, strings.TrimSuffix(lesson, ".permrepl"))
		}
	}
	return names
}

// build compiles one target and packs it.
func (r *release) build(target string) ([]file, error) {
	system, architecture, _ := strings.Cut(target, "/")
	folder, err := os.MkdirTemp("", "permrepl-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "permrepl")
	environment := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + architecture}
	if _, err := output(environment, "go", "build", "-trimpath", "-ldflags=-s -w -X main.version="+r.version, "-o", path, mainPackage); err != nil {
		return nil, err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	licences, err := notices(environment)
	if err != nil {
		return nil, err
	}
	return r.pack(system, architecture, binary, licences)
}

// output runs a command with more variables in its environment, and returns what it prints.
func output(environment []string, name string, args ...string) (string, error) {
	command := exec.Command(name, args...)
	command.Env, command.Stderr = append(os.Environ(), environment...), os.Stderr
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", name, args[0], err)
	}
	return string(text), nil
}

// checksums returns a file for sha256sum --check.
func checksums(products []file) file {
	var sums bytes.Buffer
	for _, p := range products {
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(p.data), p.path)
	}
	return file{path: "SHA256SUMS", data: sums.Bytes()}
}

func save(folder string, products []file) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for _, p := range products {
		path := filepath.Join(folder, p.path)
		if err := os.WriteFile(path, p.data, 0o644); err != nil {
			return err
		}
		fmt.Println("wrote", path)
	}
	return nil
}
