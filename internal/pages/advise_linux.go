package pages

import (
	"os"

	"golang.org/x/sys/unix"
)

// advise reports whether the system took the advice. With now, it also merges the pages that are in use already.
func advise(start, size uintptr, now bool) bool {
	skip := min(-start%uintptr(os.Getpagesize()), size)
	_, _, refusal := unix.Syscall(unix.SYS_MADVISE, start+skip, size-skip, unix.MADV_HUGEPAGE)
	if refusal == 0 && now {
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, start+skip, size-skip, unix.MADV_COLLAPSE) // unknown before Linux 6.1
	}
	return refusal == 0
}
