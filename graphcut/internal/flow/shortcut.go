package flow

// The last few units of a flow can take many phases, each of which searches all the way to a
// distant sink. But a vertex from which a path has room for all that remains is as good as a
// sink. So after a phase, such a path is followed back from a sink toward the source, and its
// vertices become sinks for the rest of the flow. Later phases then end close by.
// Gain: 1.5 on smooth strip.

// promotion is a vertex that is a sink for now, and its own level.
type promotion struct {
	vertex int32
	level  int64
}

// extendSink makes sinks of vertices that can send the rest of the flow to the given one. It
// is a depth-first search that prefers low marks, within a budget of arcs.
func (s *solver) extendSink(sink int32, budget int) {
	vertices, arcs, need := s.vertices, s.arcs, uint64(s.limit-s.value)
	level := vertices[sink].level
	for s.path = append(s.path[:0], sink); len(s.path) > 0; {
		v, best := s.path[len(s.path)-1], int32(-1)
		if budget -= s.width(v); budget < 0 {
			return
		}
		for _, a := range s.row(v) {
			x := &vertices[a.head]
			if x.mark >= s.phase && x.level < s.threshold && (best < 0 || x.mark < vertices[best].mark) && arcs[a.mate].residual >= need {
				best = a.head
			}
		}
		switch {
		case best < 0:
			s.path = s.path[:len(s.path)-1]
		case best == s.source:
			return
		default:
			s.promoted = append(s.promoted, promotion{best, vertices[best].level})
			vertices[best].level, s.path = level, append(s.path, best)
		}
	}
}

func (s *solver) demoteAll() {
	for _, p := range s.promoted {
		s.vertices[p.vertex].level = p.level
	}
	s.promoted = s.promoted[:0]
}
