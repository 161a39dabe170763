package main

import (
	"runtime"
	"runtime/debug"
)

// collect frees the garbage of a stage on so many vertices or edges. Reading,
// building and writing each leave more than they keep, and it would add up.
func collect(items int) {
	const many = 1 << 18
	if items > many {
		debug.SetGCPercent(100)
		debug.FreeOSMemory() // the next stage's arrays are too long for the gaps
	} else {
		debug.SetGCPercent(300) // a small heap would be collected again and again
		runtime.GC()
	}
}
