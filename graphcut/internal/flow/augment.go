package flow

// Paths are traced from where the searches touch, out to both ends. Every marked
// vertex starts with a way back, so tracing costs what the paths cost, and not
// what the search did.

import "math"

// noArc is the next arc of a vertex that needs no way back.
const noArc = math.MinInt32

// isDead reports whether a marked vertex has lost all its ways back.
func (x *vertex) isDead() bool { return x.next == x.end }

// connect sends all it can through an arc that a search has touched.
func (s *solver) connect(tail, link int32) {
	head := s.arcs[link].head
	for s.arcs[link].residual > 0 && s.value < s.limit && !s.vertices[tail].isDead() {
		s.path = append(s.path[:0], link)
		found := s.traceToSink(head)
		last := len(s.path) - 1
		if !found || !s.traceToSource(tail) {
			return
		}
		s.augment(last)
		if s.trace(len(s.path)); s.ended {
			return
		}
	}
}

// traceToSource appends to the path the arcs that lead to v, last first.
func (s *solver) traceToSource(v int32) bool {
	vertices, arcs, phase, path, start := s.vertices, s.arcs, s.phase, s.path, len(s.path)
	for tail := v; vertices[v].mark > phase; {
		x := &vertices[v]
		a := x.next
		if a < 0 { // the arc it was found by comes first
			if back := &arcs[^a]; arcs[back.mate].residual > 0 && !vertices[back.head].isDead() {
				path, v = append(path, back.mate), back.head
				continue
			}
			a = x.first
		}
		for ; a < x.end; a++ {
			if y := &vertices[arcs[a].head]; uint64(y.mark-phase) < uint64(x.mark-phase) && !y.isDead() && arcs[arcs[a].mate].residual > 0 {
				break
			}
		}
		switch x.next = a; {
		case a < x.end:
			path, v = append(path, arcs[a].mate), arcs[a].head
		case v == tail:
			s.path = path[:start]
			return false
		default:
			path, v = path[:len(path)-1], arcs[path[len(path)-1]].head
		}
	}
	s.path = path
	return true
}

// traceToSink appends to the path the arcs that lead on from v to a sink.
func (s *solver) traceToSink(v int32) (found bool) {
	vertices, arcs := s.vertices, s.arcs
	for head := v; vertices[v].level < s.threshold; {
		x := &vertices[v]
		a := x.next
		if x.mark == s.phase+hubMark {
			if a = s.nextSinkArc(x); a == noArc {
				return false
			}
			s.path, v = append(s.path, a), arcs[a].head
			continue
		}
		if a < 0 {
			if on := &arcs[^a]; on.residual > 0 && !vertices[on.head].isDead() {
				s.path, v = append(s.path, ^a), on.head
				continue
			}
			a = x.first
		}
		for ; a < x.end; a++ {
			if y := &vertices[arcs[a].head]; y.mark > x.mark && !y.isDead() && arcs[a].residual > 0 {
				break
			}
		}
		switch x.next = a; {
		case a < x.end:
			s.path, v = append(s.path, a), arcs[a].head
		case v == head:
			return false
		default:
			s.path = s.path[:len(s.path)-1]
			v = arcs[s.path[len(s.path)-1]].head
		}
	}
	return true
}

// augment fills the path, whose arc into the sink is at index last.
func (s *solver) augment(last int) {
	arcs, amount := s.arcs, uint64(s.limit-s.value)
	for _, a := range s.path {
		amount = min(amount, arcs[a].residual)
	}
	s.value += int64(amount)
	for i, a := range s.path {
		if i == last {
			s.drain(a, amount)
		} else {
			s.push(a, amount)
		}
	}
	s.changes.compact(len(arcs))
}
