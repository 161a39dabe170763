package flow

// A phase searches from both ends. The forward search looks for any sink. The backward
// search starts at the pivot alone, and advances only while it has done less work. So a cut
// with one small side is found by walking that side, whichever it is. Gain: 4 on staircase.
//
// Flow is sent as soon as a search touches its goal. The search then goes on for half as
// long again, since paths a little longer would otherwise each need a phase of their own
// (gain: 2.2 on vision-coins). It does not go on from a vertex that is found to have lost all its ways back.

import "math"

const (
	// A phase owns the marks from its base up. Forward marks count up from the
	// base, and backward marks count down from base + pivotMark, so that marks
	// rise along every path of the phase.
	phaseStride = 1 << 32
	pivotMark   = phaseStride - 1
	firstBack   = phaseStride / 2
	// hubMark follows all other forward marks. See hubs.go.
	hubMark = firstBack - 1
)

// phaseKind says how a phase searches.
type phaseKind struct {
	twoSided bool
	bias     int  // how many times more work the forward search does, less one
	plain    bool // it ends with the first layer that touches its goal, and puts off no hub
}

// search is the state of a phase.
type search struct {
	phaseKind
	forward, backward frontier
	hubs
	growsFast bool // the last forward layer outweighs all before it
	touched   bool // it has met its goal
	ended     bool // it has sent all that it will
	traced    int  // the arcs on the paths that it has filled one by one
	// tidal outlasts the phase. While it is set, flow is sent only at the end of one (tide.go).
	tidal bool
}

// frontier is one end's breadth-first search.
type frontier struct {
	marked      []int32
	done        int // how many of them have been expanded
	work, width int // the arcs of those, and of the others
}

func (f *frontier) start(net *Network, mark int64, vertices ...int32) {
	*f = frontier{marked: append(f.marked[:0], vertices...)}
	for i, v := range vertices {
		net.vertices[v].mark, net.vertices[v].next = mark+int64(i), noArc
		f.width += net.width(v)
	}
}

func (f *frontier) ranOut() bool { return f.done == len(f.marked) }

// nextLayer returns the vertices to expand, and counts them as done.
func (f *frontier) nextLayer() []int32 {
	layer := f.marked[f.done:]
	f.done, f.work = len(f.marked), f.work+f.width
	return layer
}

// runPhase adds layers until it has sent enough, or an end runs out.
func (s *solver) runPhase(kind phaseKind) outcome {
	s.startPhase(kind, s.pivot)
	forward, backward, before := &s.forward, &s.backward, s.value
	enough := s.workLeft()
	for s.value < s.limit && !s.ended && forward.work+backward.work < enough && !forward.ranOut() && !backward.ranOut() {
		s.growsFast = forward.width > forward.work
		if s.twoSided && (1+s.bias)*(backward.work+backward.width) < forward.work+forward.width {
			backward.width = s.retreat(backward.nextLayer())
		} else {
			forward.width = s.advance(forward.nextLayer())
			s.admitHubs()
		}
		if work := forward.work + backward.work; s.touched && kind.plain {
			enough = 0
		} else if s.touched {
			enough = min(enough, work+work/2)
		}
	}
	if s.tidal && s.touched && !s.ended {
		s.sendTide()
	}
	s.endPhase()
	switch {
	case s.value == s.limit:
		return limitReached
	case s.value > before:
		return undecided
	case forward.ranOut():
		return sourceCutOff
	case backward.ranOut():
		return pivotCutOff
	}
	return undecided
}

func (s *solver) endPhase() {
	s.work += s.forward.work + s.backward.work
	s.reached = max(s.reached, len(s.forward.marked)+len(s.backward.marked)-1)
	s.changes.compact(len(s.arcs))
}

// trace counts arcs on paths that are filled one by one. It ends the phase, and the filling of
// single paths, once they have cost much more than the search.
func (s *solver) trace(arcs int) {
	if s.traced += arcs; s.traced > 4*(s.forward.work+s.backward.work)+s.FreeTracing && !s.plain {
		s.tidal, s.ended = true, true
	}
}

func (s *solver) startPhase(kind phaseKind, sink int32) {
	s.newPhase()
	s.tidal = s.tidal && !kind.plain
	s.phaseKind, s.touched, s.ended, s.traced = kind, false, false, 0
	s.putOff, s.toHubs, s.narrowest = s.putOff[:0], s.toHubs[:0], math.MaxInt32
	s.forward.start(s.Network, s.phase, s.source)
	s.backward.start(s.Network, s.phase+pivotMark, sink)
}

// advance marks the next forward layer and counts its arcs.
func (s *solver) advance(layer []int32) (width int) {
	vertices, arcs, phase, threshold, widest := s.vertices, s.arcs, s.phase, s.threshold, s.widest()
	for _, v := range layer {
		from := &vertices[v]
		for i := from.first; i < from.end && !from.isDead(); i++ {
			a := &arcs[i]
			if a.residual == 0 {
				continue
			}
			switch x := &vertices[a.head]; {
			case uint64(x.mark-phase) < hubMark:
			case x.mark >= phase+firstBack || x.level >= threshold:
				if !s.touch(v, i) {
					return width
				}
			case x.end-x.first <= widest && x.mark < phase:
				x.mark, x.next = phase+int64(len(s.forward.marked)), ^a.mate
				width += int(x.end - x.first)
				s.forward.marked = append(s.forward.marked, a.head)
			case !s.meetHub(v, i):
				return width
			}
		}
	}
	return width
}

// retreat is advance for the backward search. That search ends at the first hub.
func (s *solver) retreat(layer []int32) (width int) {
	vertices, arcs, phase, widest := s.vertices, s.arcs, s.phase, s.widest()
	for _, v := range layer {
		to := &vertices[v]
		for i := to.first; i < to.end && !to.isDead(); i++ {
			a := &arcs[i]
			switch x := &vertices[a.head]; {
			case x.mark >= phase+firstBack || arcs[a.mate].residual == 0:
			case uint64(x.mark-phase) < hubMark:
				if !s.touch(a.head, a.mate) {
					return width
				}
			case x.end-x.first > widest || x.mark == phase+hubMark:
				s.twoSided, s.backward.done = false, -1 // it has not run out
				return width
			default:
				x.mark, x.next = phase+pivotMark-int64(len(s.backward.marked)), ^a.mate
				width += int(x.end - x.first)
				s.backward.marked = append(s.backward.marked, a.head)
			}
		}
	}
	return width
}

// touch is told of an arc from the forward search to a sink, a hub that leads to one, or
// the backward search. It sends flow, and reports whether the layer should go on.
//
// A search that grows fast is mostly hidden behind the first few arcs that fill. There
// paths are best sought from the source (block.go). In a deep search most of those would
// be dead ends, so they are traced from the arc (augment.go). Gains: 2.2 on
// power-law-10, and 2.4 on fe_4elt2.
func (s *solver) touch(tail, link int32) bool {
	s.touched = true
	switch {
	case s.tidal:
	case s.growsFast:
		s.block()
		s.ended = true
	default:
		s.connect(tail, link)
	}
	return s.value < s.limit && !s.ended
}
