package maxflow

import (
	"context"

	"github.com/cuttree/cuttree/internal/flow/network"
)

// SeriesRequest asks for the cuts of several sources, by one pseudoflow that is not undone between them.
// That pays where each source needs nearly the flow of the one before.
type SeriesRequest struct {
	Network *network.Network
	Pivot   int32
	// The sinks are the vertices from the level Threshold on, which must be at least Ceiling.
	// No source may have a degree above Ceiling.
	Threshold, Ceiling int64
	// Budget is the work for all sources together.
	Budget int
}

// Series holds its solver and its network until it is closed.
type Series struct {
	solver  *Solver
	request SeriesRequest
}

// StartSeries starts one.
func (s *Solver) StartSeries(ctx context.Context, r SeriesRequest) Series {
	s.start(ctx, &Request{Network: r.Network, Pivot: r.Pivot, Smallest: true})
	s.pseudoflow.start(r.Ceiling, true)
	return Series{s, r}
}

// Find returns the minimum cut of a source, unless the budget runs out. The degree is the source's
// from before the series.
func (s Series) Find(source int32, degree int64) Cut {
	f := &s.solver.flow
	if f.work > s.request.Budget {
		return Cut{Kind: Overdue}
	}
	f.source = source
	f.aim(s.request.Threshold, degree)
	return s.solver.cutOf(s.solver.pseudoflow.resume(s.request.Budget))
}

// Close restores the network, and returns the work of the series.
func (s Series) Close() (work int) {
	s.solver.pseudoflow.undo()
	return s.solver.flow.work
}
