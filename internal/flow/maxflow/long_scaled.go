package maxflow

// Shortest paths are often thin, and then each phase gains little. For example, take two heavy
// paths, one from the source and one to the sink, with light rungs between them. A search
// marks both paths outward from the source, so flow can hardly come back along the second,
// and each phase fills one more rung.
//
// A scaled phase marks only along arcs with much room, as in Gabow's capacity scaling: first from
// the source, and then back from a sink. In the example, each search gets one of the paths.
//
// It departs from scaling in that it uses thin arcs too. One layer more from each search
// takes in what lies between them. It is marked from the outside in, since flow that leaves
// a wide path is on its way back. Wide arcs from there close the gaps, and a tidal flow then
// uses all arcs among the marked vertices.

// scaleStep is the factor by which the room falls.
const scaleStep = 8

// scaling decides when a flow tries a scaled phase, and how much room its arcs need. That
// falls after each failure, down to what an ordinary phase gains. Then it starts again, ever later.
type scaling struct {
	nextPhase, wait int
	room, lastGain  int64
}

// scaleIfDue follows an ordinary phase.
func (d *dinic) scaleIfDue(s *scaling, p phaseReport) {
	f := d.flow
	mostRoom := f.need() / scaleStep
	// The same small gain again and again is the sign of rungs, and calls for the first try.
	hasRungs := p.gain == s.lastGain && p.gain < mostRoom/scaleStep
	isEarly := hasRungs && s.nextPhase == d.settings.FirstScaledPhase && d.settings.Uses(EarlyScaling)
	s.lastGain = p.gain
	if p.number < s.nextPhase && !isEarly {
		return
	}
	if s.room == 0 || s.room > mostRoom {
		s.room = mostRoom
	}
	before := f.value
	d.runScaledPhase(uint64(max(s.room, min(p.gain, mostRoom))+1), 2*p.work)
	switch {
	case (f.value-before)/4 > p.gain:
		s.wait = 0
	case s.room > p.gain:
		s.room = max(s.room/scaleStep, 1)
	default:
		s.room = 0
		s.wait = 2*s.wait + 2
	}
	s.nextPhase = p.number + 1 + s.wait
}

// runScaledPhase marks along arcs with at least the given room, for so much work from each end.
func (d *dinic) runScaledPhase(room uint64, budget int) {
	widest := scaleStep * budget
	alongWideArcs := func(end *frontier) {
		for enough := end.work + budget; !end.ranOut() && end.work < enough; end.expanded++ {
			d.markAround(end, end.marked[end.expanded], room, widest)
		}
	}
	oneLayerMore := func(end *frontier) {
		for i := end.expanded - 1; i >= 0; i-- {
			d.markAround(end, end.marked[i], 1, widest)
		}
	}
	d.startPhase(d.lastSink, false)
	alongWideArcs(&d.forward)
	alongWideArcs(&d.backward)
	oneLayerMore(&d.forward)
	oneLayerMore(&d.backward)
	alongWideArcs(&d.forward)
	d.sendTide()
	d.endPhase()
}

// markAround adds to a search those of v's neighbours that have so much room and at most so many arcs.
func (d *dinic) markAround(end *frontier, v int32, room uint64, widest int) {
	net, base := d.flow.net, d.phase.base
	end.work += net.Width(v)
	for _, a := range net.Row(v) {
		x := &net.Vertices[a.Head]
		residual := a.Residual
		mark := base + int64(len(end.marked))
		if end == &d.backward {
			residual = net.Arcs[a.Mate].Residual
			mark = base + pivotMark - int64(len(end.marked))
		} else if x.Level >= d.flow.threshold {
			continue
		}
		if x.Mark < base && residual >= room && net.Width(a.Head) <= widest {
			x.Mark = mark
			end.marked = append(end.marked, a.Head)
		}
	}
}
