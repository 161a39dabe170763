package flow

// Dinic's algorithm, with two departures. A phase searches from both ends, and
// its paths may step within a layer, to a vertex that was marked later.

import "context"

// After so many phases the search is forward only. Each then blocks all shortest
// paths, which bounds the number of further phases.
const twoSidedPhases = 32

// outcome says how a flow ended.
type outcome int8

const (
	limitReached  outcome = iota
	sourceCutOff          // the forward search ran out: its vertices are a cut
	pivotCutOff           // the backward search did
	flowGained            // only between phases
	contextClosed         // the caller must report the context's error
)

// solver runs flows on a network. Its buffers outlive the network.
type solver struct {
	*Network
	ctx context.Context
	// forwardBias is how many times more work the forward search does, less one.
	forwardBias int

	source, pivot int32
	threshold     int64 // the least level of a sink
	value, limit  int64
	weakest       int64 // the least level of a sink that took flow
	reached       int   // the most vertices that one phase marked
	work          int   // arcs in the searches' way, over all flows

	forward, backward frontier
	bushy             bool
	path              []int32
	undo              []change
}

// run sends up to limit from source to the vertices of at least the threshold
// level, among them the pivot, and then restores the network.
func (s *solver) run(source, pivot int32, threshold, limit int64, twoSided bool) outcome {
	s.source, s.pivot, s.threshold, s.limit = source, pivot, threshold, limit
	s.value, s.weakest, s.reached = 0, pivotLevel, 1
	result := flowGained
	if s.sendNearby(); s.value == limit {
		result = limitReached
	}
	for phases := 0; result == flowGained; phases++ {
		if result = s.search(twoSided && phases < twoSidedPhases); s.reached > 1<<12 && s.ctx.Err() != nil {
			result = contextClosed
		}
	}
	s.restore()
	return result
}

// side returns the cut of the latest flow, which holds the pivot if the outcome
// was pivotCutOff, and else the source. The next flow overwrites it.
func (s *solver) side(result outcome) []int32 {
	switch result {
	case sourceCutOff:
		return s.forward.marked
	case pivotCutOff:
		return s.backward.marked
	}
	return append(s.forward.marked[:0], s.source)
}
