package flow

// Dinic's algorithm works in phases. Each marks the vertices in the order of a breadth-first
// search from the source, and then fills all paths along which the marks rise. When a
// search meets no sink, the vertices that it marked are a minimum cut.
//
// Some departures make it faster where weights vary, and change no result:
//
//   - A phase searches from both ends, and goes on for a while after its first path
//     (search.go). It puts off vertices with very many arcs (hubs.go).
//   - Its paths may step within a layer, to a vertex that was marked later.
//   - Between phases, the sinks grow toward the source (shortcut.go).
//   - Where paths are long, it fills them all together (tide.go).
//   - A flow that has taken many phases tries one that prefers wide arcs (scaled.go).
//
// After very many phases the search is Dinic's own again, whose phases are bounded.

import "context"

// outcome says how a flow ended.
type outcome int8

const (
	limitReached  outcome = iota
	sourceCutOff          // the forward search ran out: its vertices are a cut
	pivotCutOff           // the backward search did
	undecided             // only between phases
	contextClosed         // the caller must report the context's error
)

// request is one flow. It goes from the sources to the sinks, which are the vertices whose
// level is at least the threshold, until its value reaches the limit.
type request struct {
	sources          []int32
	pivot            int32 // a sink
	threshold, limit int64
	eitherSide       bool // whether the cut may be listed by the pivot's side
}

// solver runs flows on a network. Its buffers outlive the network.
type solver struct {
	*Network
	Settings
	ctx context.Context
	// forwardBias is how many times more work the forward search does, less one.
	forwardBias int

	request
	value    int64
	weakest  int64 // the least level of a sink that took flow
	lastSink int32 // the one that took flow last
	reached  int   // the most vertices that one phase marked
	work     int   // arcs in the searches' way, over all flows

	search
	tide
	path     []int32
	steps    []step
	changes  journal
	promoted []promotion
}

// run carries out a request, and then restores the network.
func (s *solver) run(r request) outcome {
	r.sources = append(s.sources[:0], r.sources...)
	s.request, s.value, s.weakest, s.reached, s.tidal = r, 0, pivotLevel, 1, false
	if len(r.sources) == 1 {
		s.sendNearby()
	}
	result := limitReached
	if s.value < s.limit {
		result = s.runPhases()
	}
	s.changes.undo(s.arcs)
	s.demoteAll()
	return result
}

func (s *solver) runPhases() outcome {
	plan, gainOfPaths := scaling{next: s.FirstScaledPhase}, int64(0)
	for phases := 1; ; phases++ {
		kind := phaseKind{twoSided: s.eitherSide, bias: s.forwardBias, plain: phases >= s.FirstPlainPhase}
		if phases > 3 && !s.endsMet {
			kind.bias += maxBias // the pivot is far away; gain: 1.35 on knn-gauss61
		}
		value, work, wasTidal := s.value, s.work, s.tidal
		if result := s.runPhase(kind); result != undecided {
			return result
		}
		gain, cost := s.value-value, s.work-work
		if cost > 1<<12 && s.ctx.Err() != nil {
			return contextClosed
		}
		if kind.plain || gain == 0 {
			continue
		}
		if !wasTidal {
			gainOfPaths = gain
		} else if gain/2 < gainOfPaths {
			s.tidal = false // it leaves too many paths open here; gain: 1.3 on staircase
		}
		s.extendSink(s.lastSink, cost/8)
		if s.tryScaled(&plan, phases, gain, cost); s.value == s.limit {
			return limitReached
		}
	}
}

// side returns the cut of the latest flow, which holds the pivot if the outcome was
// pivotCutOff, and else the sources. Those come first. The next flow overwrites it.
func (s *solver) side(result outcome) []int32 {
	switch result {
	case sourceCutOff:
		return s.forward.marked
	case pivotCutOff:
		return s.backward.marked
	}
	return s.sources
}
