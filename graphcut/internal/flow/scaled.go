package flow

// Shortest paths are often thin, and then each phase gains little. For example, take two heavy
// paths, one from the source and one to the sink, with light rungs between them. A search
// marks both paths outward from the source, so flow can hardly come back along the second,
// and each phase fills one more rung.
//
// A scaled phase marks only along arcs with much room, first from the source and then back
// from a sink. In the example, each search gets one of the paths. One layer more takes in what
// lies between them, and a tidal flow then uses all arcs, thin or not.

// runScaledPhase marks along arcs with at least the given room, for so much work from each end.
func (s *solver) runScaledPhase(least uint64, budget int) {
	s.startPhase(phaseKind{}, s.lastSink)
	forward, backward := &s.forward, &s.backward
	for ; !forward.ranOut() && forward.work < budget; forward.done++ {
		s.markForward(forward.marked[forward.done], least, 8*budget)
	}
	for ; !backward.ranOut() && backward.work < budget; backward.done++ {
		v := backward.marked[backward.done]
		backward.work += s.width(v)
		for _, a := range s.row(v) {
			if x := &s.vertices[a.head]; x.mark < s.phase && s.arcs[a.mate].residual >= least {
				x.mark, backward.marked = s.phase+pivotMark-int64(len(backward.marked)), append(backward.marked, a.head)
			}
		}
	}
	for _, v := range forward.marked[:forward.done] {
		s.markForward(v, 1, 8*budget)
	}
	s.sendTide()
	s.endPhase()
}

// markForward marks those of v's neighbours that an arc with the least room leads to, unless
// they have more than the widest number of arcs.
func (s *solver) markForward(v int32, least uint64, widest int) {
	s.forward.work += s.width(v)
	for _, a := range s.row(v) {
		if x := &s.vertices[a.head]; x.mark < s.phase && x.level < s.threshold && a.residual >= least && s.width(a.head) <= widest {
			x.mark, s.forward.marked = s.phase+int64(len(s.forward.marked)), append(s.forward.marked, a.head)
		}
	}
}
