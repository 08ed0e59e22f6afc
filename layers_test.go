package permrepl_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// layers lists the folders from the bottom up. A package imports only from its own layer and those before it.
var layers = []string{
	"internal/support", "internal/algebra", "internal/core", "internal/structure", "internal/catalog", "internal/count",
	"internal/value", "internal/format", "grammar", "session", "eval", "ui", "cmd", "tools",
}

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(path+"/", layer+"/") })
}

func TestImportsRunOneWay(t *testing.T) {
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		path = filepath.ToSlash(path)
		if err != nil || !strings.Contains(path, "/") || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		own := layerOf(path)
		if own < 0 {
			t.Errorf("%s is in no layer", path)
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if ours, ok := strings.CutPrefix(imported, "permrepl/"); ok && layerOf(ours) > own {
				t.Errorf("%s imports %s from a higher layer", path, ours)
			}
			if filepath.ToSlash(filepath.Dir(path)) == "internal/value" && strings.HasPrefix(imported, "permrepl/internal/value/") {
				t.Errorf("%s imports %s, a family of kinds that it must not know", path, imported)
			}
			if strings.Contains(imported, "charmbracelet") && own < layerOf("ui") {
				t.Errorf("%s imports %s, which only ui may", path, imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
