//go:build !linux && !js

package limit

import (
	"cmp"

	"github.com/pbnjay/memory"
)

func systemMemory() allowance { return allowance{bytes: cmp.Or(memory.TotalMemory(), assumedMemory)} }
