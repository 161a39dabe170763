package flow

// A phase searches from both ends. The forward search looks for any sink. The
// backward search starts at the pivot alone, and advances only while it has done
// less work. So a cut with one small side is found by walking that side,
// whichever it is.

import "math"

const (
	// A phase owns the marks from its base up. Forward marks count up from the
	// base, and backward marks count down from base + pivotMark, so that marks
	// rise along every path of the phase.
	phaseStride = 1 << 32
	pivotMark   = phaseStride - 1
	firstBack   = phaseStride / 2
)

// frontier is one end's breadth-first search.
type frontier struct {
	marked      []int32
	done        int // how many of them have been expanded
	work, width int // the arcs of those, and of the others
}

func (f *frontier) start(net *Network, v int32, mark int64) {
	*f = frontier{marked: append(f.marked[:0], v), width: net.width(v)}
	net.vertices[v].mark, net.vertices[v].next = mark, noArc
}

// nextLayer returns the vertices to expand, and counts them as done.
func (f *frontier) nextLayer() []int32 {
	layer := f.marked[f.done:]
	f.done, f.work = len(f.marked), f.work+f.width
	return layer
}

// search runs one phase: it adds layers until one gains flow or an end runs out.
func (s *solver) search(twoSided bool) outcome {
	if s.phase > math.MaxInt64-2*phaseStride {
		for v := range s.vertices {
			s.vertices[v].mark = 0
		}
		s.phase = 0
	}
	s.phase += phaseStride
	forward, backward, before := &s.forward, &s.backward, s.value
	forward.start(s.Network, s.source, s.phase)
	backward.start(s.Network, s.pivot, s.phase+pivotMark)
	for s.value == before && forward.done < len(forward.marked) && backward.done < len(backward.marked) {
		s.bushy = forward.width > forward.work
		if twoSided && (1+s.forwardBias)*(backward.work+backward.width) < forward.work+forward.width {
			backward.width = s.retreat(backward.nextLayer())
		} else {
			forward.width = s.advance(forward.nextLayer())
		}
	}
	s.work += forward.work + backward.work
	s.reached = max(s.reached, len(forward.marked)+len(backward.marked)-1)
	switch {
	case s.value == s.limit:
		return limitReached
	case s.value > before:
		return flowGained
	case forward.done == len(forward.marked):
		return sourceCutOff
	}
	return pivotCutOff
}

// advance marks the next forward layer and counts its arcs.
func (s *solver) advance(layer []int32) (width int) {
	vertices, arcs, phase, threshold := s.vertices, s.arcs, s.phase, s.threshold
	for _, v := range layer {
		from := &vertices[v]
		for i := from.first; i < from.end && !from.isDead(); i++ {
			a := &arcs[i]
			if a.residual == 0 {
				continue
			}
			switch x := &vertices[a.head]; {
			case uint64(x.mark-phase) < firstBack:
			case x.mark < phase && x.level < threshold:
				x.mark, x.next = phase+int64(len(s.forward.marked)), ^a.mate
				width += int(x.end - x.first)
				s.forward.marked = append(s.forward.marked, a.head)
			case !s.touch(v, i):
				return width
			}
		}
	}
	return width
}

// retreat is advance for the backward search.
func (s *solver) retreat(layer []int32) (width int) {
	vertices, arcs, phase := s.vertices, s.arcs, s.phase
	for _, v := range layer {
		to := &vertices[v]
		for i := to.first; i < to.end && !to.isDead(); i++ {
			a := &arcs[i]
			switch x := &vertices[a.head]; {
			case x.mark >= phase+firstBack || arcs[a.mate].residual == 0:
			case x.mark < phase:
				x.mark, x.next = phase+pivotMark-int64(len(s.backward.marked)), ^a.mate
				width += int(x.end - x.first)
				s.backward.marked = append(s.backward.marked, a.head)
			case !s.touch(a.head, a.mate):
				return width
			}
		}
	}
	return width
}

// touch is told of an arc from the forward search to a sink or to the backward
// search. It sends flow, and reports whether the layer should go on.
//
// A bushy search, whose last layer outweighs all before it, is mostly hidden
// behind the first few arcs that fill. There paths are best sought from the
// source. In a deep search most of those would be dead ends.
func (s *solver) touch(tail, link int32) bool {
	if s.bushy {
		s.block()
		return false
	}
	s.connect(tail, link)
	return s.value < s.limit
}
