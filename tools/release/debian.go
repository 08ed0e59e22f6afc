package main

import (
	"crypto/md5"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

const control = `Package: permrepl
Version: %s
Architecture: %s
Maintainer: %s
Installed-Size: %d
Section: math
Priority: optional
Description: terminal workbench for finite groups
 Textbook notation, exact answers, pictures and worked steps, at a prompt or
 in scripts.
`

const changelog = `permrepl (%s) unstable; urgency=medium

  * Release %[1]s.

 -- %s  %s
`

const overrides = `# Go links everything in, so that one program runs on every distribution.
permrepl: statically-linked-binary [usr/bin/permrepl]
`

// copyright returns the file that Debian wants of every package: the project's licence, if it has one, and the notices.
func (r *release) copyright(notices file) file {
	var text []byte
	for _, d := range r.documents {
		if strings.HasPrefix(d.path, "LICENSE") {
			text = fmt.Appendf(text, "%s\n", d.data)
		}
	}
	return file{path: "copyright", data: append(text, notices.data...)}
}

// debianPackage returns a .deb, which is an ar archive of a version, the control files and the installed files.
func (r *release) debianPackage(architecture string, program, notices file) (file, error) {
	version := strings.Replace(r.version, "-", "~", 1) // so that 1.0.0~rc1 sorts before 1.0.0
	changes := fmt.Appendf(nil, changelog, version, r.maintainer, r.date.Format(time.RFC1123Z))
	installed := slices.Concat(
		under("./usr/bin", program),
		under("./usr/share/man/man1", file{path: r.manual.path + ".gz", data: gzipped(r.manual.data)}),
		under("./usr/share/bash-completion/completions", file{path: "permrepl", data: r.bash.data}),
		under("./usr/share/zsh/vendor-completions", r.zsh),
		under("./usr/share/fish/vendor_completions.d", r.fish),
		under("./usr/share/lintian/overrides", file{path: "permrepl", data: []byte(overrides)}),
		under("./usr/share/doc/permrepl", r.copyright(notices), file{path: "changelog.gz", data: gzipped(changes)}),
		under("./usr/share/doc/permrepl", r.documents...))
	kibibytes, sums := 0, file{path: "md5sums"}
	for _, f := range installed {
		kibibytes += len(f.data)/1024 + 1
		sums.data = fmt.Appendf(sums.data, "%x  %s\n", md5.Sum(f.data), strings.TrimPrefix(f.path, "./"))
	}
	fields := fmt.Appendf(nil, control, version, architecture, r.maintainer, kibibytes)
	controlTar, controlErr := tarred(under(".", file{path: "control", data: fields}, sums), r.date)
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
