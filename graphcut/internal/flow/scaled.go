package flow

// Shortest paths are often thin, and then each phase gains little. For example, take two heavy
// paths, one from the source and one to the sink, with light rungs between them. A search
// marks both paths outward from the source, so flow can hardly come back along the second,
// and each phase fills one more rung.
//
// A scaled phase marks only along arcs with much room, first from the source and then back
// from a sink. In the example, each search gets one of the paths. One layer more from each
// takes in what lies between them. It is marked from the outside in, since flow that leaves
// a wide path is on its way back. Wide arcs from there close the gaps, and a tidal flow then
// uses all arcs, thin or not. Gain: over 20 on wheel.

// scaling decides when a flow tries a scaled phase, and how much room its arcs need. That
// falls after each failure, down to what an ordinary phase gains. Then it starts again, ever later.
type scaling struct {
	next, wait     int // in phases
	room, lastGain int64
}

// scaleStep is the factor by which the room falls.
const scaleStep = 8

// tryScaled follows a phase that had the given gain and cost.
func (s *solver) tryScaled(plan *scaling, phases int, gain int64, cost int) {
	before, most := s.value, (s.limit-s.value)/scaleStep
	// The same small gain again and again is the sign of rungs, and calls for the first try.
	// Gain: 1.8 on wheel.
	repeats := gain == plan.lastGain && gain < most/scaleStep && plan.next == s.FirstScaledPhase
	if plan.lastGain = gain; phases < plan.next && !repeats {
		return
	}
	if plan.room == 0 || plan.room > most {
		plan.room = most
	}
	s.runScaledPhase(uint64(max(plan.room, min(gain, most))+1), 2*cost)
	switch {
	case (s.value-before)/4 > gain:
		plan.wait = 0
	case plan.room > gain:
		plan.room = max(plan.room/scaleStep, 1)
	default:
		plan.room, plan.wait = 0, 2*plan.wait+2
	}
	plan.next = phases + 1 + plan.wait
}

// runScaledPhase marks along arcs with at least the given room, for so much work from each end.
func (s *solver) runScaledPhase(room uint64, budget int) {
	s.startPhase(phaseKind{}, s.lastSink)
	spread := func(f *frontier) {
		for enough := f.work + budget; !f.ranOut() && f.work < enough; f.done++ {
			s.markAround(f, f.marked[f.done], room, scaleStep*budget)
		}
	}
	spread(&s.forward)
	spread(&s.backward)
	for _, f := range []*frontier{&s.forward, &s.backward} {
		for i := f.done - 1; i >= 0; i-- {
			s.markAround(f, f.marked[i], 1, scaleStep*budget)
		}
	}
	spread(&s.forward)
	s.sendTide()
	s.endPhase()
}

// markAround adds to a search those of v's neighbours that have so much room and at most so many arcs.
func (s *solver) markAround(f *frontier, v int32, room uint64, widest int) {
	f.work += s.width(v)
	for _, a := range s.row(v) {
		x, mark := &s.vertices[a.head], s.phase+int64(len(f.marked))
		if f == &s.backward {
			a.residual, mark = s.arcs[a.mate].residual, s.phase+pivotMark-int64(len(f.marked))
		} else if x.level >= s.threshold {
			continue
		}
		if x.mark < s.phase && a.residual >= room && s.width(a.head) <= widest {
			x.mark, f.marked = mark, append(f.marked, a.head)
		}
	}
}
