package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestBundleOrdersAndScopesModules(t *testing.T) {
	source := func(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text)} }
	files := fstest.MapFS{
		"src/main.js": source("import { a } from \"./a.js\";\r\nimport { B } from \"./b.js\";\r\na(B);\r\n"),
		"src/a.js":    source("import { B } from \"./b.js\";\nexport async function a() {}\n"),
		"src/b.js":    source("export class B {}\n"),
		"src/self.js": source("import { c } from \"./self.js\";\n"),
		"src/odd.js":  source("export default 1;\n"),
		"src/lost.js": source("import { c } from \"./none.js\";\n"),
	}
	want := "const { B } = (() => {\nclass B {}\nreturn { B };\n})();\n" +
		"const { a } = (() => {\nasync function a() {}\nreturn { a };\n})();\n{\na(B);\n}\n"
	if got, err := bundle(files, "main.js"); got != want || err != nil {
		t.Errorf("got %v and\n%s", err, got)
	}
	for _, name := range []string{"self.js", "odd.js", "lost.js"} {
		if _, err := bundle(files, name); err == nil {
			t.Errorf("%s is bundled", name)
		}
	}
}

func TestThePageAllowsOnlyItsOwnScript(t *testing.T) {
	page, err := assemble(os.DirFS("../../"+browserFolder), "", "")
	if err != nil {
		t.Fatal(err)
	}
	_, script, _ := strings.Cut(page, `<script type="module">`)
	script, _, _ = strings.Cut(script, "</script>")
	if !strings.Contains(page, `content="`+policy(script)+`"`) || strings.Count(page, "<script") != 3 {
		t.Error("the policy does not match the script")
	}
}

func TestTheEngineHasNoCharacterThatABrowserWouldAlter(t *testing.T) {
	data := make([]byte, 6000-4)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	text := base116(data)
	if len(text) != 7000 || bytes.ContainsAny(text, "<\x00\r\n") || slices.Max(text) > 127 {
		t.Errorf("%d digits, from %d to %d", len(text), slices.Min(text), slices.Max(text))
	}
	if slices.Sort(text); len(slices.Compact(text)) != 116 {
		t.Error("two digits share a character")
	}
}
