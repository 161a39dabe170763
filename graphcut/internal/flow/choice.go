package flow

// Neither algorithm is the better one everywhere. Pushing down distances (push.go) wins on grids, pictures and
// nearest neighbours. Dinic's (dinic.go) wins where flows are small, where searches from both ends soon meet, and where
// heavy arcs lead away from the nearest sinks. So a network starts with Dinic's, and changes over once that has cost some passes.
//
// Each time that the work on pushing has doubled, Dinic's algorithm repeats a long flow. If it takes a small part of the work,
// the network changes back, for longer each time. Only counts decide, so the choice does not depend on the number of workers.

import "math"

const (
	// One search may take this part of the patience that is left.
	searchesInPatience = 8
	// Dinic's algorithm wins a trial with one part in trialShare of the work.
	trialShare = 3
	// Each doubt multiplies the patience by 2 to this power, and so many end the pushing.
	bitsPerDoubt, mostDoubts = 3, 6
	// A network whose shape does not suit pushing raises so many.
	doubtsOfShape = 2
	// endless is a patience that never runs out.
	endless = math.MaxInt32
)

// choice holds what the flows on a network have shown of the two algorithms.
type choice struct {
	doubts        int // about how often pushing has lost, here and in the networks that this one came from
	patience      int // the work that is left to Dinic's algorithm
	pushed, tried int // the work on pushing, now and at the latest trial
}

// startChoice is for each new network.
func (s *solver) startChoice(doubts int) {
	s.doubts = doubts
	s.changeBack(0)
}

// changeBack drops the distances. The work that pushing has just lost may lengthen the patience.
func (s *solver) changeBack(lost int) {
	s.hasDistances, s.patience = false, endless
	if len(s.vertices) >= s.FewestToPush && s.doubts < mostDoubts && !s.hasHubs() {
		patience := int64(max(s.PassesBeforePush*s.usedArcs(), 2*lost)) << (bitsPerDoubt * s.doubts)
		s.patience = int(min(patience, endless))
	}
}

func (s *solver) lose(work int) {
	s.changeBack(work)
	s.doubts++
}

func (s *solver) isChangeDue() bool { return !s.hasDistances && s.patience <= 0 }

// steer readies the next flows, whose values are at most the given one. It returns their deadline.
func (s *solver) steer(most int64) (deadline int) {
	if s.hasDistances {
		s.addSinks(most)
		return 0
	}
	if s.isChangeDue() {
		s.pushed, s.tried = 0, 0
		// In a shallow network searches soon meet, and in a thin one a ball is no larger than a band.
		if depth, count := s.measureDistances(most); depth >= s.LeastDepth && count >= s.LeastBreadth*depth {
			return 0
		}
		s.doubts += doubtsOfShape
		s.changeBack(0)
	}
	if s.patience == endless {
		return 0
	}
	return s.patience/searchesInPatience + 1
}

// hasHubs reports whether an arc's tail has many arcs, as a rule. Pushing reads them all, where a search puts the hub off.
func (s *solver) hasHubs() bool {
	squares := int64(0)
	for v := range s.vertices {
		width := int64(s.width(int32(v)))
		squares += width * width
	}
	return squares > int64(s.usedArcs())*int64(s.MostWidth)
}

// noteWork is told of each flow.
func (s *solver) noteWork(c cut) {
	switch work := int(c.work); {
	case c.kind == overdueCut:
		s.patience = 0
	case c.pushingLost && s.hasDistances:
		s.lose(work)
	case s.hasDistances:
		s.credit, s.pushed = s.credit+work, s.pushed+work
	case s.patience < endless:
		s.patience -= work
	}
}

// tryDinic repeats a flow if a trial is due.
func (f *finder) tryDinic(v, pivot int32, c cut) {
	if !f.hasDistances || f.pushed <= 2*f.tried || c.kind != minimumCut || int(c.work) <= f.LongCut {
		return
	}
	f.tried, f.work, f.deadline = f.pushed, 0, int(c.work)/trialShare+1
	if f.byDinic(v, pivot, min(f.capacity(v), f.ceiling)).kind == minimumCut {
		f.lose(int(c.work))
	} else {
		f.doubts = max(f.doubts-1, 0)
	}
}
