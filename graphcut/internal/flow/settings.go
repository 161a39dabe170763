package flow

// Settings choose between ways to the same result.
type Settings struct {
	// LargePiece is the number of vertices from which a piece has batches.
	LargePiece int
	// LargeBatch is the size from which distances are kept up beside a batch's flows.
	LargeBatch int
	// FewestToReduce is the number of terminals from which dominated vertices are merged. They
	// must have one arc in FirstReduction, or in LaterReduction once that has been done.
	FewestToReduce, FirstReduction, LaterReduction int
	// OrdinaryCut is the work that each cut may take without calling for a random terminal.
	OrdinaryCut int
	// A piece's clusters are sought if it has FewestToLink vertices, and cuts lighter than a degree have taken PassesBeforeLink passes over it.
	FewestToLink, PassesBeforeLink int
	// A network changes over to pushing if it has FewestToPush vertices, and Dinic's algorithm has taken PassesBeforePush passes over it.
	FewestToPush, PassesBeforePush int
	// For that, an arc's tail may have MostWidth arcs on average. The distances must reach LeastDepth, with LeastBreadth vertices at each on average.
	MostWidth, LeastDepth, LeastBreadth int
	// WorkPerRaisedArc is the work that pushing may take for each arc at a vertex whose distance it has raised.
	WorkPerRaisedArc int
	// Narrow is the number of arcs that never makes a hub.
	Narrow int
	// MostPerEntry is the number of arcs into one entry of a hyperedge.
	MostPerEntry int
	// FreeTracing is the number of arcs that a phase's paths may have, however small its search.
	FreeTracing int
	// The phases from which on a flow's search is scaled at times, and plain.
	FirstScaledPhase, FirstPlainPhase int
	// FirstPulledPhase is the phase from which on a flow that gains little is tried as a preflow. At 0, all are at once.
	FirstPulledPhase int
	// LongCut is the work from which a cut calls for climbs, jumps and trials. If it is negative, every cut calls for
	// a climb with that much work.
	LongCut int
}

// Usual returns the settings of the minimizers.
func Usual() Settings {
	return Settings{
		LargePiece: 1 << 13, LargeBatch: 32, FewestToReduce: 1 << 10, FirstReduction: 6, LaterReduction: 20, OrdinaryCut: 1 << 8,
		Narrow: 64, MostPerEntry: 32, FreeTracing: 256, FirstScaledPhase: 24, FirstPlainPhase: 1 << 10,
		FirstPulledPhase: 20, LongCut: 1 << 10, FewestToPush: 1 << 10, PassesBeforePush: 8,
		FewestToLink: 1 << 10, PassesBeforeLink: 4, WorkPerRaisedArc: 32, MostWidth: 32, LeastDepth: 12, LeastBreadth: 32,
	}
}
