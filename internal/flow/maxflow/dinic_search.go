package maxflow

// A phase searches from both ends. The forward search looks for any sink. The backward
// search starts at the pivot alone, and advances only while it has done less work. So a cut
// with one small side is found by walking that side, whichever it is.
//
// Flow is sent as soon as a search touches its goal. The search then goes on for half as
// long again, since paths a little longer would otherwise each need a phase of their own.
// It does not go on from a dead end.

import (
	"math"

	"github.com/cuttree/cuttree/internal/flow/network"
)

// phase is the state of one.
type phase struct {
	base       int64 // its first mark
	isPlain    bool  // it ends with the first layer that touches its goal, and puts off no hub
	isTwoSided bool
	growsFast  bool // the last forward layer outweighs all before it
	hasTouched bool // it has met its goal
	hasEnded   bool // it has sent all that it will
	layers     int
	traced     int // the arcs on the paths that it has filled one by one
}

// A marked vertex's current arc is the first that may still lead to its end of the search. All before
// it have failed. Until one has, the arc that the vertex was found by is the best to try, and
// Current holds its complement, which is negative.
func foundBy(a *network.Arc) (current int32) { return ^a.Mate }

// noArc is the current arc of an end of the search.
const noArc = math.MinInt32

// isDeadEnd reports whether all arcs of a marked vertex have failed.
func isDeadEnd(x *network.Vertex) bool { return x.Current == x.End }

// runPhase adds layers until it has sent enough, or an end runs out.
func (d *dinic) runPhase(isPlain bool) outcome {
	f := d.flow
	forward, backward := &d.forward, &d.backward
	d.startPhase(f.pivot, isPlain)
	d.phase.isTwoSided = f.eitherSide && d.settings.Uses(TwoSidedSearch)
	before := f.value
	enough := f.workLeft()
	for d.wantsFlow() && d.searchWork() < enough && !forward.ranOut() && !backward.ranOut() {
		d.addLayer()
		switch {
		case !d.phase.hasTouched:
		case isPlain || !d.settings.Uses(LongerPhases):
			enough = 0
		default:
			enough = min(enough, d.searchWork()+d.searchWork()/2)
		}
	}
	if d.isTidal && d.phase.hasTouched && !d.phase.hasEnded {
		d.sendTide()
	}
	d.endPhase()
	switch {
	case f.value == f.limit:
		return limitReached
	case f.value > before:
		return undecided
	case forward.ranOut():
		f.side = forward.marked
		return sourceCutOff
	case backward.ranOut():
		f.side = backward.marked
		return pivotCutOff
	}
	return undecided
}

func (d *dinic) startPhase(sink int32, isPlain bool) {
	net, source := d.flow.net, d.flow.source
	d.phase = phase{base: net.NewPhase(), isPlain: isPlain}
	if isPlain {
		d.isTidal = false
	}
	d.hubs.clear()
	d.forward.start(net, source, d.phase.base)
	d.backward.start(net, sink, d.phase.base+pivotMark)
	net.Vertices[source].Current = noArc
	net.Vertices[sink].Current = noArc
}

func (d *dinic) endPhase() {
	f := d.flow
	f.countSearch(&d.forward, &d.backward)
	f.log.Compact(f.net.Arcs)
	d.tracedInAll += int64(d.phase.traced)
}

func (d *dinic) wantsFlow() bool { return d.flow.value < d.flow.limit && !d.phase.hasEnded }

func (d *dinic) searchWork() int { return d.forward.work + d.backward.work }

// addLayer advances the end that will then have done less work.
func (d *dinic) addLayer() {
	forward, backward := &d.forward, &d.backward
	d.phase.layers++
	d.phase.growsFast = forward.width > forward.work
	if d.phase.isTwoSided && (1+d.flow.bias)*(backward.work+backward.width) < forward.work+forward.width {
		backward.width = d.expandBackward(backward.nextLayer())
		return
	}
	forward.width = d.expandForward(forward.nextLayer())
	d.admitHubs()
}

// expandForward marks the next forward layer and counts its arcs.
func (d *dinic) expandForward(layer []int32) (width int) {
	vertices, arcs := d.flow.net.Vertices, d.flow.net.Arcs
	base, threshold, widest := d.phase.base, d.flow.threshold, d.widest()
	for _, v := range layer {
		from := &vertices[v]
		for i := from.First; i < from.End && !isDeadEnd(from); i++ {
			a := &arcs[i]
			if a.Residual == 0 {
				continue
			}
			x := &vertices[a.Head]
			switch {
			case uint64(x.Mark-base) < hubMark:
			case x.Mark >= base+firstBackwardMark || x.Level >= threshold:
				d.touch(v, i)
				if !d.wantsFlow() {
					return width
				}
			case x.End-x.First <= widest && x.Mark < base:
				x.Mark = base + int64(len(d.forward.marked))
				x.Current = foundBy(a)
				width += int(x.End - x.First)
				d.forward.marked = append(d.forward.marked, a.Head)
			default:
				d.meetHub(v, i)
				if !d.wantsFlow() {
					return width
				}
			}
		}
	}
	return width
}

// expandBackward does the same for the backward search. That search ends at the first hub.
func (d *dinic) expandBackward(layer []int32) (width int) {
	vertices, arcs := d.flow.net.Vertices, d.flow.net.Arcs
	base, widest := d.phase.base, d.widest()
	for _, v := range layer {
		to := &vertices[v]
		for i := to.First; i < to.End && !isDeadEnd(to); i++ {
			a := &arcs[i]
			x := &vertices[a.Head]
			switch {
			case x.Mark >= base+firstBackwardMark || arcs[a.Mate].Residual == 0:
			case uint64(x.Mark-base) < hubMark:
				d.touch(a.Head, a.Mate)
				if !d.wantsFlow() {
					return width
				}
			case x.End-x.First > widest || x.Mark == base+hubMark:
				d.phase.isTwoSided = false
				d.backward.expanded = -1 // it has not run out
				return width
			default:
				x.Mark = base + pivotMark - int64(len(d.backward.marked))
				x.Current = foundBy(a)
				width += int(x.End - x.First)
				d.backward.marked = append(d.backward.marked, a.Head)
			}
		}
	}
	return width
}

// touch sends flow, on being told of an arc from the forward search to a sink, to a hub that leads
// to one, or to the backward search.
//
// A search that grows fast is mostly hidden behind the first few arcs that fill. There
// paths are best sought from the source. In a deep search most of those would
// be dead ends, so they are traced from the arc.
func (d *dinic) touch(tail, link int32) {
	d.phase.hasTouched = true
	switch {
	case d.isTidal:
	case d.phase.growsFast && d.settings.Uses(BlockingFlows), !d.settings.Uses(TracedPaths):
		d.sendBlockingFlow()
		d.phase.hasEnded = true
	default:
		d.fillPathsThrough(tail, link)
	}
}
