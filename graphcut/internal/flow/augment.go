package flow

// Paths are traced from where the searches touch, out to both ends. Every marked
// vertex starts with a way back, so tracing costs what the paths cost, and not
// what the search did.

import "math"

// noArc is the next arc of a vertex that needs no way back.
const noArc = math.MinInt32

// isDead reports whether a marked vertex has lost all its ways back.
func (x *vertex) isDead() bool { return x.next == x.end }

// connect sends all it can through an arc that a search has touched. It ends the phase if
// its paths have cost much more than the search.
func (s *solver) connect(tail, link int32) {
	head := s.arcs[link].head
	for s.arcs[link].residual >= s.least && s.value < s.limit && !s.vertices[tail].isDead() {
		s.path = append(s.path[:0], link)
		sink, found := s.traceToSink(head)
		last := len(s.path) - 1
		if !found || !s.traceToSource(tail) {
			return
		}
		s.augment(last, sink)
		if s.traced += len(s.path); s.traced > 4*(s.forward.work+s.backward.work)+freeTracing && !s.plain {
			s.bundled, s.ended = true, true
			return
		}
	}
}

// traceToSource appends to the path the arcs that lead to v, last first.
func (s *solver) traceToSource(v int32) bool {
	vertices, arcs, phase, path, start := s.vertices, s.arcs, s.phase, s.path, len(s.path)
	for tail := v; vertices[v].mark >= phase+int64(len(s.sources)); {
		x := &vertices[v]
		a := x.next
		if a < 0 { // the arc it was found by comes first
			if back := &arcs[^a]; arcs[back.mate].residual >= s.least && !vertices[back.head].isDead() {
				path, v = append(path, back.mate), back.head
				continue
			}
			a = x.first
		}
		for ; a < x.end; a++ {
			if y := &vertices[arcs[a].head]; uint64(y.mark-phase) < uint64(x.mark-phase) && !y.isDead() && arcs[arcs[a].mate].residual >= s.least {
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

// traceToSink appends to the path the arcs that lead on from v, and returns the
// level of the sink they end at.
func (s *solver) traceToSink(v int32) (level int64, found bool) {
	vertices, arcs := s.vertices, s.arcs
	for head := v; vertices[v].level < s.threshold; {
		x := &vertices[v]
		a := x.next
		if x.mark == s.phase+hubMark {
			if a = s.nextSinkArc(x); a == noArc {
				return 0, false
			}
			s.path, v = append(s.path, a), arcs[a].head
			continue
		}
		if a < 0 {
			if on := &arcs[^a]; on.residual >= s.least && !vertices[on.head].isDead() {
				s.path, v = append(s.path, ^a), on.head
				continue
			}
			a = x.first
		}
		for ; a < x.end; a++ {
			if y := &vertices[arcs[a].head]; y.mark > x.mark && !y.isDead() && arcs[a].residual >= s.least {
				break
			}
		}
		switch x.next = a; {
		case a < x.end:
			s.path, v = append(s.path, a), arcs[a].head
		case v == head:
			return 0, false
		default:
			s.path = s.path[:len(s.path)-1]
			v = arcs[s.path[len(s.path)-1]].head
		}
	}
	return vertices[v].level, true
}

// augment fills the path. No path uses the mate of its arc into the sink, at
// index last, so that one is left alone.
func (s *solver) augment(last int, level int64) {
	arcs, amount := s.arcs, uint64(s.limit-s.value)
	for _, a := range s.path {
		amount = min(amount, arcs[a].residual)
	}
	s.value, s.weakest = s.value+int64(amount), min(s.weakest, level)
	for i, a := range s.path {
		if i == last {
			s.take(a, amount)
			s.lastSink = arcs[a].head
		} else {
			s.push(a, amount)
		}
	}
	s.changes.compact(len(arcs))
}
