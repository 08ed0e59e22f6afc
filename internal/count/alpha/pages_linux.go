package alpha

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// useHugePages asks for large pages, since every second step reads the state across its slices. It is only advice, so
// a refusal is ignored.
func useHugePages(memory []byte) {
	toPage := int(-uintptr(unsafe.Pointer(&memory[0])) % uintptr(os.Getpagesize()))
	if toPage < len(memory) {
		_ = unix.Madvise(memory[toPage:], unix.MADV_HUGEPAGE)
	}
}
