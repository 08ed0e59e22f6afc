package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
)

// packedEngine compiles and packs the engine. If a file is named it is kept there, and taken from there the next time.
func packedEngine(kept string) (string, error) {
	if packed, err := os.ReadFile(kept); err == nil {
		return string(packed), nil
	}
	folder, err := os.MkdirTemp("", "permrepl-web")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "engine.wasm")
	if _, err := goSays([]string{"GOOS=js", "GOARCH=wasm"}, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path, enginePackage); err != nil {
		return "", err
	}
	module, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	_, err = zipper.Write(module)
	if err = errors.Join(err, zipper.Close()); err != nil {
		return "", err
	}
	packed := base85(zipped.Bytes())
	if kept != "" {
		err = os.WriteFile(kept, packed, 0o666)
	}
	return string(packed), err
}

// base85 writes the length of the data and then the data, five digits for each four bytes. The digits run from '(' to
// '|', but '~' stands for '<', which could end a script. src/unpack.js reads them.
func base85(data []byte) []byte {
	const base, zero = 85, '('
	words := append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), data...)
	words = append(words, make([]byte, -len(words)&3)...)
	text := make([]byte, 0, len(words)/4*5)
	for ; len(words) > 0; words = words[4:] {
		word := binary.BigEndian.Uint32(words)
		for place := uint32(base * base * base * base); place > 0; place /= base {
			text = append(text, zero+byte(word/place%base))
		}
	}
	return bytes.ReplaceAll(text, []byte("<"), []byte("~"))
}
