package flow

// A search that walks all arcs of a hub is no longer local, and yet a small flow needs only
// a few of them. So a vertex with more arcs than the search has seen so far is put off. Flow
// may still pass through it straight to a sink, as its first arcs lead to the vertices that
// finished first. It joins the search once that is large enough, or has nothing else left.
// Gain: 3 on wheel.

import "math"

// hubs holds what a phase has put off. A hub has the hubMark, and its next arc is the first
// that may still lead to a sink.
type hubs struct {
	putOff    []int32
	toHubs    []int32 // the arcs by which the search met them
	narrowest int32   // the fewest arcs at one of them
}

// widest returns the most arcs that a vertex may have to join the search now.
func (s *solver) widest() int32 {
	if s.plain {
		return math.MaxInt32
	}
	return int32(min(max(s.Narrow+s.forward.work+s.backward.work, 1), math.MaxInt32))
}

// meetHub is told of an arc to a hub, and reports whether the layer should go on.
func (s *solver) meetHub(tail, link int32) bool {
	hub := &s.vertices[s.arcs[link].head]
	if hub.mark < s.phase {
		hub.mark, hub.next, s.putOff = s.phase+hubMark, hub.first, append(s.putOff, s.arcs[link].head)
	}
	s.toHubs, s.narrowest = append(s.toHubs, link), min(s.narrowest, hub.end-hub.first)
	return s.nextSinkArc(hub) == noArc || s.touch(tail, link)
}

// usableEnd returns the end of a vertex's arcs, or for a hub of as many as the search can afford.
func (s *solver) usableEnd(x *vertex) int32 {
	if x.mark == s.phase+hubMark {
		return x.first + min(x.end-x.first, s.widest())
	}
	return x.end
}

// nextSinkArc returns an arc with room from a hub to a sink, or noArc.
func (s *solver) nextSinkArc(hub *vertex) int32 {
	for end := s.usableEnd(hub); hub.next < end; hub.next++ {
		if a := &s.arcs[hub.next]; a.residual > 0 && s.vertices[a.head].level >= s.threshold {
			return hub.next
		}
	}
	return noArc
}

// admitHubs adds to the next layer the hubs whose turn has come.
func (s *solver) admitHubs() {
	for len(s.toHubs) > 0 && !s.ended && s.value < s.limit && (s.narrowest <= s.widest() || s.forward.ranOut() && !s.touched) {
		widest, left := 2*int(s.narrowest), s.toHubs[:0]
		s.narrowest = math.MaxInt32
		for _, link := range s.toHubs {
			switch a := s.arcs[link]; {
			case a.residual == 0 || s.vertices[a.head].mark != s.phase+hubMark:
			case s.width(a.head) > widest:
				left, s.narrowest = append(left, link), min(s.narrowest, int32(s.width(a.head)))
			default:
				s.vertices[a.head].mark, s.vertices[a.head].next = s.phase+int64(len(s.forward.marked)), ^a.mate
				s.forward.marked, s.forward.width = append(s.forward.marked, a.head), s.forward.width+s.width(a.head)
			}
		}
		s.toHubs = left
	}
}
