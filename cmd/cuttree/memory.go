package main

import (
	"fmt"
	"runtime/debug"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/internal/memory"
)

// limitHeap makes the collector work harder before memory runs out.
func limitHeap() {
	if available := memory.Available(); available != memory.Unlimited {
		debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), available/4*3))
	}
}

func checkSize(n int) error { return source.CheckSize(fmt.Sprintf("--size %d", n), n) }

// checkFamily allows for the most that making a family's graph takes.
func checkFamily(n int, dense bool) error {
	const bytesPerPair, bytesPerSparseElement = 48, 1000
	need := bytesPerSparseElement * int64(n)
	if dense {
		need = bytesPerPair * int64(n) * int64(n) / 2
	}
	return memory.Check(fmt.Sprintf("this family at %d elements", n), need)
}
