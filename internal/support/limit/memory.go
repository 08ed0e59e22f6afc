package limit

import "sync"

const mebibyte = 1 << 20

// allowance is memory that this process may have.
type allowance struct {
	bytes uint64
	setBy string // empty for the physical memory
}

// Memory returns the limit on memory in MiB: half of what the system lets this process have. The rest is for garbage
// and for the gaps between values, without which the collector crawls and a large allocation can fail.
var Memory = sync.OnceValue(func() Limit { return systemMemory().limit() })

func (a allowance) limit() Limit {
	const least = 8 // MiB, so that small questions get their chance however tight the allowance is
	advice := "ask a smaller question, or free values with :reset"
	if a.setBy != "" {
		advice += "; the limit follows from " + a.setBy
	}
	return Limit{Name: "memory", Max: max(int(a.bytes/mebibyte/2), least), Unit: "MiB", Advice: advice}
}

// Reserve returns an *Error if so many bytes would not fit in memory. Call it before a large allocation: the Go
// runtime cannot recover from one that fails.
func Reserve(bytes float64) error {
	return Memory().Check(int(min(bytes/mebibyte, 1<<60)))
}
