package flowtree

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
)

// Heuristic is a set of departures from the algorithm of Gomory and Hu. Each changes only the cost.
type Heuristic uint32

const (
	PendantTrees      Heuristic = 1 << iota // core.go
	DominatedVertices                       // dominated.go
	EntryTrees                              // package network
	Probes                                  // probes.go
	Linkage                                 // linkage.go
	EvenWeightsTest                         // linkage.go
	ForwardBias                             // forecast.go
	SortedBatches                           // batch.go
	SingleCutsInARow                        // batch_size.go
	Climbs                                  // climb.go
	SmoothWalks                             // climb.go
	RandomJumps                             // jumps.go
	JumpsAhead                              // jumps.go

	AllHeuristics Heuristic = 1<<iota - 1
)

// Settings hold the thresholds of the heuristics. Tests lower them, so that small graphs reach every branch.
type Settings struct {
	Flow maxflow.Settings
	// Without holds the heuristics that are switched off.
	Without Heuristic

	// MostPerEntry is the number of arcs into one entry of a hyperedge.
	MostPerEntry int
	// LargePiece is the number of vertices from which a piece has batches.
	LargePiece int
	// BatchShare bounds a batch by this fraction of the cuts made so far.
	BatchShare int
	// CheapWork is the mean work below which a batch is good enough, wherever its terminals lie.
	CheapWork int
	// LargeBatch is the size from which distances are kept up beside a batch's flows.
	LargeBatch int
	// FewestToReduce is the number of terminals from which dominated vertices are merged. They
	// must have one arc in FirstReduction, or in LaterReduction once that has been done.
	FewestToReduce, FirstReduction, LaterReduction int
	// OrdinaryWork is what each cut may take without calling for linkage or a random jump.
	OrdinaryWork int
	// A piece's clusters are sought if it has FewestToLink vertices, and cuts lighter than a degree
	// have taken PassesBeforeLink passes over it.
	FewestToLink, PassesBeforeLink int
	// A climb is due after CutsBeforeClimb times the work of the latest long flow, and after
	// PassesBeforeClimb passes. It may take as much work again, or LeastClimbWork if that is more.
	CutsBeforeClimb, PassesBeforeClimb, LeastClimbWork int
}

// Default returns the settings of the minimizers.
func Default() Settings {
	return Settings{
		Flow:              maxflow.Default(),
		MostPerEntry:      32,
		LargePiece:        1 << 13,
		BatchShare:        16,
		CheapWork:         64,
		LargeBatch:        32,
		FewestToReduce:    1 << 10,
		FirstReduction:    6,
		LaterReduction:    20,
		OrdinaryWork:      1 << 8,
		FewestToLink:      1 << 10,
		PassesBeforeLink:  4,
		CutsBeforeClimb:   16,
		PassesBeforeClimb: 8,
	}
}

func (s *Settings) uses(h Heuristic) bool { return s.Without&h == 0 }

func (s *Settings) mostPerEntry() int {
	if s.uses(EntryTrees) {
		return s.MostPerEntry
	}
	return math.MaxInt32
}

// Experiment lets a test or a benchmark change the settings of trees and checks, and count their work.
// It travels in the context, so that the public packages need not know of it.
type Experiment struct {
	Settings Settings
	// Work counts the arcs that flows have searched, or traced along paths.
	Work atomic.Int64
}

type experimentKey struct{}

// Attach returns a context that carries the experiment.
func (e *Experiment) Attach(ctx context.Context) context.Context {
	return context.WithValue(ctx, experimentKey{}, e)
}

func settingsIn(ctx context.Context) Settings {
	if e, ok := ctx.Value(experimentKey{}).(*Experiment); ok {
		return e.Settings
	}
	return Default()
}

func countWork(ctx context.Context, s *maxflow.Solver) {
	if e, ok := ctx.Value(experimentKey{}).(*Experiment); ok {
		e.Work.Add(s.TotalWork())
	}
}
