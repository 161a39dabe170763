package maxflow

// Heuristic is a set of departures from the published algorithms. Each changes only the cost.
type Heuristic uint32

const (
	NearbyTest       Heuristic = 1 << iota // maxflow.go
	Forecasts                              // maxflow.go
	NearbyPaths                            // dinic_blocking.go
	BlockingFlows                          // dinic_blocking.go
	TracedPaths                            // dinic_paths.go
	TwoSidedSearch                         // dinic_search.go
	LongerPhases                           // dinic_search.go
	HubsLast                               // dinic_hubs.go
	TidalFlows                             // long_tidal.go
	ScaledPhases                           // long_scaled.go
	EarlyScaling                           // long_scaled.go
	Handovers                              // long.go
	GlobalFlows                            // long_global.go
	NarrowArcsLast                         // pseudoflow_search.go
	PushRelabelFlows                       // chooser.go
	Retries                                // chooser.go
	Trials                                 // chooser.go

	AllHeuristics Heuristic = 1<<iota - 1
)

// Settings hold the thresholds of the heuristics. Tests lower them, so that small networks reach every branch.
type Settings struct {
	// Without holds the heuristics that are switched off.
	Without Heuristic
	// LongFlow is the work from which on a flow is long enough to learn from.
	LongFlow int
	// FirstAlgorithm is the one that a Chooser starts with: Dinic or Pseudoflow.
	FirstAlgorithm Algorithm

	// NarrowWidth is the number of arcs that never makes a hub.
	NarrowWidth int
	// FreeTracing is the number of arcs that a phase's paths may have, however small its search.
	FreeTracing int
	// These are the phases from which on a slow flow is handed over, is scaled at times, and is plain.
	FirstHandoverPhase, FirstScaledPhase, FirstPlainPhase int

	// A flow turns global after PassesBeforeGlobal passes of Dinic's algorithm, and may then take GlobalPasses.
	PassesBeforeGlobal, GlobalPasses int

	// A network changes to push-relabel if it has FewestToPush vertices, and Dinic's algorithm has
	// taken PassesBeforePush passes over it.
	FewestToPush, PassesBeforePush int
	// For that, an arc's tail may have MostWidth arcs on average. The distances must reach
	// LeastDepth, with LeastBreadth vertices at each on average.
	MostWidth, LeastDepth, LeastBreadth int
	// WorkPerRelabelledArc is the work that push-relabel may take for each arc at a vertex that it has relabelled.
	WorkPerRelabelledArc int
}

// Default returns the settings of the minimizers.
func Default() Settings {
	return Settings{
		LongFlow:             1 << 10,
		NarrowWidth:          64,
		FreeTracing:          256,
		FirstHandoverPhase:   20,
		FirstScaledPhase:     24,
		FirstPlainPhase:      1 << 10,
		PassesBeforeGlobal:   3,
		GlobalPasses:         32,
		FewestToPush:         1 << 10,
		PassesBeforePush:     8,
		MostWidth:            32,
		LeastDepth:           12,
		LeastBreadth:         32,
		WorkPerRelabelledArc: 32,
	}
}

// Uses reports whether a heuristic is switched on.
func (s *Settings) Uses(h Heuristic) bool { return s.Without&h == 0 }
