package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"
)

// pack returns the archive of one target and, for Linux, its Debian package.
func (r *release) pack(system, architecture string, binary []byte) ([]file, error) {
	name := fmt.Sprintf("permrepl_%s_%s_%s", r.version, system, architecture)
	program := file{"permrepl", binary, true}
	if system == "windows" {
		program.path += ".exe"
		data, err := zipped(under(name, append([]file{program}, r.documents...)...), r.date)
		return []file{{path: name + ".zip", data: data}}, err
	}
	contents := slices.Concat([]file{program}, under("man", r.manual), under("completions", r.bash, r.zsh, r.fish), r.documents)
	data, err := tarred(under(name, contents...), r.date)
	archive := file{path: name + ".tar.gz", data: data}
	if err != nil || system != "linux" {
		return []file{archive}, err
	}
	deb, err := r.debianPackage(architecture, program)
	return []file{archive, deb}, err
}

// under returns the files moved into a folder.
func under(folder string, files ...file) []file {
	moved := slices.Clone(files)
	for i := range moved {
		moved[i].path = folder + "/" + moved[i].path
	}
	return moved
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

func zipped(files []file, date time.Time) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.path, Method: zip.Deflate, Modified: date}
		header.SetMode(f.mode())
		w, err := archive.CreateHeader(header)
		if err == nil {
			_, err = w.Write(f.data)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

// tarred returns a .tar.gz in which each folder comes before what it holds, as dpkg demands.
func tarred(files []file, date time.Time) ([]byte, error) {
	var out bytes.Buffer
	archive := tar.NewWriter(&out)
	var err error
	add := func(name string, kind byte, f file) {
		header := &tar.Header{
			Name: name, Typeflag: kind, Size: int64(len(f.data)), Mode: int64(f.mode()),
			ModTime: date, Uname: "root", Gname: "root", Format: tar.FormatGNU,
		}
		if err == nil {
			err = archive.WriteHeader(header)
		}
		if err == nil {
			_, err = archive.Write(f.data)
		}
	}
	made := map[string]bool{}
	for _, f := range files {
		for i, c := range f.path {
			if folder := f.path[:i+1]; c == '/' && !made[folder] {
				made[folder] = true
				add(folder, tar.TypeDir, file{executable: true})
			}
		}
		add(f.path, tar.TypeReg, f)
	}
	err = errors.Join(err, archive.Close())
	return gzipped(out.Bytes()), err
}

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data) // a buffer takes everything
	_ = w.Close()
	return out.Bytes()
}

const control = `Package: permrepl
Version: %s
Architecture: %s
Maintainer: %s
Installed-Size: %d
Section: math
Priority: optional
Description: terminal workbench for permutation groups
 Textbook notation, exact answers, pictures and worked steps, at a prompt or
 in scripts.
`

// debianPackage returns a .deb, which is an ar archive of a version, the control files and the installed files.
func (r *release) debianPackage(architecture string, program file) (file, error) {
	installed := slices.Concat(
		under("./usr/bin", program),
		under("./usr/share/man/man1", file{path: r.manual.path + ".gz", data: gzipped(r.manual.data)}),
		under("./usr/share/bash-completion/completions", file{path: "permrepl", data: r.bash.data}),
		under("./usr/share/zsh/vendor-completions", r.zsh),
		under("./usr/share/fish/vendor_completions.d", r.fish),
		under("./usr/share/doc/permrepl", r.documents...))
	kibibytes := 0
	for _, f := range installed {
		kibibytes += len(f.data)/1024 + 1
	}
	version := strings.Replace(r.version, "-", "~", 1) // so that 1.0.0~rc1 sorts before 1.0.0
	fields := fmt.Appendf(nil, control, version, architecture, r.maintainer, kibibytes)
	controlTar, controlErr := tarred(under(".", file{path: "control", data: fields}), r.date)
	dataTar, dataErr := tarred(installed, r.date)

	out := []byte("!<arch>\n")
	for _, member := range []file{
		{path: "debian-binary", data: []byte("2.0\n")}, {path: "control.tar.gz", data: controlTar}, {path: "data.tar.gz", data: dataTar},
	} {
		out = fmt.Appendf(out, "%-16s%-12d%-6d%-6d%-8o%-10d`\n%s", member.path, r.date.Unix(), 0, 0, 0o100644, len(member.data), member.data)
		if len(out)%2 == 1 {
			out = append(out, '\n')
		}
	}
	return file{path: fmt.Sprintf("permrepl_%s_%s.deb", r.version, architecture), data: out}, errors.Join(controlErr, dataErr)
}
