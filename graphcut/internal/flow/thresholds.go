package flow

// These sizes choose between ways to the same result. They are variables so that tests can
// reach each way on small graphs.
var (
	// largePiece is the number of vertices from which a piece has batches.
	largePiece = 1 << 13
	// fewestToReduce is the number of terminals from which dominated vertices are merged.
	fewestToReduce = 1 << 10
	// ordinaryCut is the work that each cut may take without calling for a random terminal.
	ordinaryCut = 1 << 8
	// narrow is the number of arcs that never makes a hub.
	narrow = 64
	// mostPerEntry is the number of arcs into one entry of a hyperedge.
	mostPerEntry = 32
	// freeTracing is the number of arcs that a phase's paths may have, however small its search.
	freeTracing = 256
	// The phases from which on a flow's search is scaled at times, forward only, and plain.
	firstScaledPhase, firstOneSidedPhase, firstPlainPhase = 24, 32, 1 << 10
)
