package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/cuttree/cuttree/internal/memory"
)

// limitHeap makes the collector work harder before memory runs out.
func limitHeap() {
	if available := memory.Available(); available != memory.Unlimited {
		debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), available/4*3))
	}
}

// bytesPerElement is about the least that a run takes for each element.
const bytesPerElement = 400

func checkSize(n int) error {
	return memory.Check(fmt.Sprintf("--size %d", n), bytesPerElement*int64(n))
}

// checkFamily allows for the most that making a family's graph takes.
func checkFamily(n int, dense bool) error {
	const bytesPerPair, bytesPerSparseElement = 48, 1000
	need := bytesPerSparseElement * int64(n)
	if dense {
		need = bytesPerPair * int64(n) * int64(n) / 2
	}
	return memory.Check(fmt.Sprintf("this family at %d elements", n), need)
}

// collect frees the garbage of a stage on so many vertices or edges. Reading,
// building and writing each leave more than they keep, and it would add up.
func collect(items int) {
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
