package flow

// Terminals are best cut in falling order of their cuts, since each then finds the most sinks. A degree overrates
// a vertex in a tight cluster, whose turn would come while the sinks that are strong enough for it are far away.
// So a flow that meets a lighter cut early on is dropped, and that whole side is put off until the cut's value has its turn.
// Only the order changes. Gain: 2.4 on knn-gauss61.

import "slices"

// agenda holds what has changed a piece's order of degrees.
type agenda struct {
	later  heap    // terminals that have left the pending list
	bounds []int64 // by vertex, the lightest cut that it was put off with; or nil

	usualWork   int // a running mean over the minimum cuts
	probeCredit int // the work left for flows that are dropped; along a chain of ever lighter cuts they would have no end
}

func newAgenda(arcs int) agenda { return agenda{usualWork: arcs / 8, probeCredit: 32 * arcs} }

// noteCost is told of each flow, and of how many cuts have been made.
func (a *agenda) noteCost(c cut, cutsMade int) {
	switch work := int(c.work); c.kind {
	case minimumCut:
		a.usualWork, a.probeCredit = a.usualWork+(work-a.usualWork)/min(cutsMade+2, 16), a.probeCredit+2*work
	case boundingCut:
		a.probeCredit -= work
	}
}

// nobody comes after all terminals.
var nobody = ranked{value: -1, vertex: -1}

func (s *splitter) byDegree(v int32) ranked {
	slot := s.vertices[v].slot
	return ranked{min(s.degree[slot], s.ceiling), v, s.rank[slot]}
}

func (s *splitter) byBound(v int32) ranked {
	x := s.byDegree(v)
	if s.bounds != nil {
		x.value = min(x.value, s.bounds[v])
	}
	return x
}

// peek returns the terminal whose turn it is, or nobody.
func (s *splitter) peek() ranked {
	for {
		for len(s.pending) > 0 && s.vertices[s.pending[0]].level != unfinished {
			s.pending = s.pending[1:]
		}
		x := nobody
		if len(s.pending) > 0 {
			x = s.byDegree(s.pending[0])
		}
		if len(s.later) > 0 && s.later[0].precedes(x) {
			x = s.later[0]
		}
		if x == nobody || s.vertices[x.vertex].level == unfinished && (s.bounds == nil || s.bounds[x.vertex] >= x.value) {
			return x
		}
		s.drop(x)
		s.requeue(x.vertex)
	}
}

func (s *splitter) requeue(v int32) {
	if s.vertices[v].level == unfinished {
		s.later.push(s.byBound(v))
	}
}

// drop takes what peek has returned off the agenda.
func (s *splitter) drop(x ranked) {
	if len(s.pending) > 0 && s.pending[0] == x.vertex {
		s.pending = s.pending[1:]
	} else {
		s.later.pop()
	}
}

func (a *agenda) probeBelow(value int64) probe {
	if a.probeCredit <= 0 {
		value = 0
	}
	return probe{value, a.usualWork}
}

func (s *splitter) putOff(side []int32, bound int64) {
	if s.bounds == nil {
		s.bounds = slices.Repeat([]int64{pivotLevel}, len(s.vertices))
	}
	for _, v := range side {
		s.bounds[v] = min(s.bounds[v], bound)
	}
}

// checkBounds forgets them if the pivot has moved into a side that was put off, which then bounds nothing.
func (s *splitter) checkBounds() {
	if s.bounds == nil || s.bounds[s.piece.pivot] == pivotLevel {
		return
	}
	waiting := s.later
	s.later, s.bounds, s.linkage = s.later[:0], nil, linkage{}
	for _, x := range waiting {
		s.requeue(x.vertex)
	}
}
