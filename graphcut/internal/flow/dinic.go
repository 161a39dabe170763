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
//   - Where paths are long, it fills them all together (tide.go).
//   - A flow that has taken many phases tries one that prefers wide arcs (scaled.go).
//   - One whose phases go on gaining little is tried as a preflow (pull.go).
//
// After very many phases the search is Dinic's own again, whose phases are bounded.

import (
	"context"
	"math"
)

// outcome says how a flow ended.
type outcome int8

const (
	limitReached  outcome = iota
	sourceCutOff          // the forward search ran out: its vertices are a cut
	pivotCutOff           // the backward search did
	undecided             // only between phases
	givenUp               // for another way
	overdue               // its work has passed the deadline
	contextClosed         // the caller must report the context's error
)

// pullResult says how the latest preflows did beside Dinic's algorithm.
type pullResult int8

const (
	notPulled pullResult = iota
	pullWon
	pullLost
)

const (
	// A preflow may take so many times the work of the phases before it, and in a streak twice as many passes more.
	pullBudget = 4
	// Phases of less work than this are not worth a preflow.
	leastPulledPhase = 256
)

// request is one flow. It goes from the source to the sinks, which are the vertices whose
// level is at least the threshold, until its value reaches the limit.
type request struct {
	source           int32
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
	// pulling is positive to try preflows early, and negative to try none.
	pulling int
	pulled  pullResult
	// deadline is the work at which a search stops, or 0 for none.
	deadline int

	request
	value    int64
	weakest  int64 // the least level of a sink that took flow
	lastSink int32 // the one that took flow last
	reached  int   // the most vertices that one phase marked
	work     int   // arcs in the searches' way, over all flows

	search
	tide
	preflow
	distances
	choice
	pushing
	waiting waiting
	path    []int32
	steps   []step
	changes journal
}

// run carries out a request, and then restores the network.
func (s *solver) run(r request) outcome {
	s.request, s.reached = r, 1
	before := s.work
	result := s.byPhases(s.pulling >= 0)
	if result != givenUp {
		return result
	}
	s.weakest, s.most = pivotLevel, s.limit
	budget := pullBudget * (s.work - before + leastPulledPhase)
	if s.pulling > 0 {
		budget += 2 * pullBudget * s.usedArcs()
	}
	result = s.pull(s.work + min(budget, s.workLeft()))
	if s.dropStock(); result != givenUp {
		s.pulled = max(s.pulled, pullWon)
		return result
	}
	s.limit, s.pulled = r.limit, pullLost
	return s.byPhases(false)
}

func (s *solver) workLeft() int {
	if s.deadline == 0 {
		return math.MaxInt
	}
	return s.deadline - s.work
}

func (s *solver) byPhases(mayGiveUp bool) outcome {
	if mayGiveUp && s.FirstPulledPhase == 0 {
		return givenUp
	}
	s.value, s.weakest, s.tidal = 0, pivotLevel, false
	s.sendNearby()
	result := limitReached
	if s.value < s.limit {
		result = s.runPhases(mayGiveUp)
	}
	s.changes.undo(s.arcs)
	return result
}

func (s *solver) runPhases(mayGiveUp bool) outcome {
	plan, gainOfPaths := scaling{next: s.FirstScaledPhase}, int64(0)
	var gains [4]int64 // of the latest phases
	for phases := 1; ; phases++ {
		kind := phaseKind{twoSided: s.eitherSide, bias: s.forwardBias, plain: phases >= s.FirstPlainPhase}
		value, work, wasTidal := s.value, s.work, s.tidal
		if result := s.runPhase(kind); result != undecided {
			return result
		}
		gain, cost := s.value-value, s.work-work
		if s.workLeft() <= 0 {
			return overdue
		}
		if cost > 1<<12 && s.ctx.Err() != nil {
			return contextClosed
		}
		creeps := phases >= s.FirstPulledPhase && gain > gains[phases%len(gains)]/2 && gain < (s.limit-s.value)/16
		if mayGiveUp && cost > leastPulledPhase && (creeps || phases > 1 && s.pulling > 0) {
			return givenUp
		}
		if gains[phases%len(gains)] = gain; kind.plain || gain == 0 {
			continue
		}
		if !wasTidal {
			gainOfPaths = gain
		} else if gain/2 < gainOfPaths {
			s.tidal = false // it leaves too many paths open here; gain: 1.3 on staircase
		}
		if s.tryScaled(&plan, phases, gain, cost); s.value == s.limit {
			return limitReached
		}
	}
}

// side returns the cut of the latest flow, which holds the pivot if the outcome was
// pivotCutOff, and else the source. That comes first. The next flow overwrites it.
func (s *solver) side(result outcome) []int32 {
	switch result {
	case sourceCutOff:
		return s.forward.marked
	case pivotCutOff:
		return s.backward.marked
	}
	return []int32{s.source}
}
