package source

import (
	"runtime"
	"runtime/debug"

	"github.com/cuttree/cuttree/internal/memory"
)

// CheckSize refuses a run on more elements than fit in memory.
func CheckSize(what string, n int) error {
	const leastBytesPerElement = 400
	return memory.Check(what, leastBytesPerElement*int64(n))
}

// Collect frees the garbage of a stage on so many vertices or edges. Reading,
// building and writing each leave more than they keep, and it would add up.
func Collect(items int) {
	const few, some, many = 1 << 12, 1 << 17, 1 << 18
	if items > some {
		debug.SetGCPercent(100)
	} else {
		debug.SetGCPercent(300) // a small heap would be collected again and again
	}
	if items > many {
		debug.FreeOSMemory() // the next stage's arrays are too long for the gaps
	} else if items > few {
		runtime.GC()
	}
}
