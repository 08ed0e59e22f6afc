// Package pages asks the system for large memory pages. In a virtual machine the first touch of each small page can
// cost ten microseconds, which is most of the time of a short computation. It is only advice, and changes no result.
package pages

import (
	"runtime"
	"unsafe"

	"permrepl/internal/limit"
)

// Prefer asks for large pages for memory that has not been touched yet.
func Prefer(memory []byte) {
	advise(uintptr(unsafe.Pointer(unsafe.SliceData(memory))), uintptr(len(memory)), false)
}

// PreferForHeap asks for large pages for the Go heap: for the part that is mapped now, and, once that has filled up
// and been collected, for the part that it will grow into.
func PreferForHeap() {
	const firstChunk = 4 << 20 // the unit in which the runtime maps its heap
	marker := new([64]byte)
	if advise(uintptr(unsafe.Pointer(marker))&^(firstChunk-1), firstChunk, true) {
		runtime.AddCleanup(marker, func(struct{}) { go prepareGrowth() }, struct{}{})
	}
}

// prepareGrowth advises a large untouched block and frees it, so that later allocations land in it. Advising the
// addresses in advance would not do, because the runtime maps them afresh as it grows.
func prepareGrowth() {
	const mostMiB = 256
	Prefer(make([]byte, min(mostMiB, limit.Memory().Max/8)<<20))
	runtime.GC()
}
