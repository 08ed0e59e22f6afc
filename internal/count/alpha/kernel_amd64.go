//go:build !purego

package alpha

import (
	"sync"

	"golang.org/x/sys/cpu"
)

const lanes = 8

// vectorTables holds the shuffles and masks of runIFMA.
type vectorTables struct {
	unpack, pack [64]byte // between eight residues of six bytes and eight lanes of eight
	// loadMasks[maxN+k] keeps the six low bytes of the lanes from k on, and of all lanes if k is negative.
	loadMasks  [maxN + lanes]uint64
	storeMasks [maxN + 2]uint64 // the bytes of the last so many of eight residues
}

var fastestKernel = sync.OnceValue(func() kernel {
	if !cpu.X86.HasAVX512IFMA || !cpu.X86.HasAVX512VBMI || !cpu.X86.HasAVX512BW {
		return portableKernel
	}
	t := new(vectorTables)
	for i := range lanes * residueBytes {
		spread := i/residueBytes*8 + i%residueBytes
		t.unpack[spread], t.pack[i] = byte(i), byte(spread)
	}
	for i := range t.loadMasks {
		t.loadMasks[i] = uint64(0x3f3f3f3f3f3f3f3f) << (8 * max(i-maxN, 0))
	}
	for i := range t.storeMasks {
		t.storeMasks[i] = 1<<(residueBytes*lanes) - 1<<(residueBytes*max(lanes-i, 0))
	}
	return kernel{2 * 52, func(l *level) { runIFMA(l, t) }}
})

// runIFMA is runPortable on eight coefficients at a time, with the 52-bit multipliers of AVX-512.
//
//go:noescape
func runIFMA(l *level, t *vectorTables)
