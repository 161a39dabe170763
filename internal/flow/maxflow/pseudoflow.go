package maxflow

// Dinic's algorithm is slow where flow must go far out and come back over many light arcs, since each
// phase fills only the nearest of them. Karzanov's preflow method does that in a pass or two. Here it
// runs backward, on what Hochbaum calls a pseudoflow.
//
// A vertex may send more than it receives, and the difference is its deficit. A sink's is negative.
// So a set without sinks costs at least the deficit in it. If it holds all that the source can reach,
// and no deficit but the source's, it costs just that, and is a minimum cut.
//
// Each phase searches for deficits and sinks (pseudoflow_search.go), and then moves the deficits toward
// the source, the farthest first. The source's deficit is the value of the flow.

import (
	"math/bits"

	"github.com/cuttree/cuttree/internal/flow/network"
)

type pseudoflow struct {
	flow     *flow
	settings *Settings

	deficits deficits
	// looksAhead is whether deficits move on once the source has enough, for the sake of later sources.
	looksAhead bool
	nearPivot  []int32 // a cut of the value of the limit, if one was found around the pivot

	base              int64 // the first mark of the phase
	forward, backward frontier
	isTwoSided        bool
	narrow            narrowArcs
	// These are by place in the forward search.
	cursors []cursor
	active  places // those with a deficit to move
}

type deficits struct {
	of      []int64 // by vertex
	touched []int32
	most    int64 // that a vertex may have
}

func (d *deficits) start(net *network.Network, most int64) {
	if len(d.of) < len(net.Vertices) {
		d.of = make([]int64, len(net.Vertices))
	}
	d.most = most
}

func (d *deficits) add(v int32, amount int64) {
	if d.of[v] == 0 {
		d.touched = append(d.touched, v)
	}
	d.of[v] += amount
}

func (d *deficits) clear() {
	for _, v := range d.touched {
		d.of[v] = 0
	}
	d.touched = d.touched[:0]
}

// cursor holds arcs out of a marked vertex.
type cursor struct {
	toParent int32 // to the vertex that it was found from
	next     int32 // the next to try
	back     int32 // back along a detour, or noArc
	isClosed bool  // its deficit could not all go toward the source
}

// places is a set of them, as bits.
type places []uint64

func (p *places) growTo(place int) {
	for len(*p) <= place>>6 {
		*p = append(*p, 0)
	}
}

func (p places) add(place int)    { p[place>>6] |= 1 << (place & 63) }
func (p places) remove(place int) { p[place>>6] &^= 1 << (place & 63) }

// last returns the highest place, or -1. None may be above the given one.
func (p places) last(atMost int) int {
	for word := atMost >> 6; word >= 0; word-- {
		if p[word] != 0 {
			return word<<6 + bits.Len64(p[word]) - 1
		}
	}
	return -1
}

// run sends the flow from nothing, and then restores the network. It gives up after so much work.
func (p *pseudoflow) run(budget int) outcome {
	f := p.flow
	p.start(f.limit, false)
	result := p.resume(f.work + budget)
	p.undo()
	return result
}

// start is for flows of at most some value.
func (p *pseudoflow) start(most int64, looksAhead bool) {
	p.flow.reset()
	p.deficits.start(p.flow.net, most)
	p.looksAhead = looksAhead
}

func (p *pseudoflow) undo() {
	p.flow.log.Undo(p.flow.net.Arcs)
	p.deficits.clear()
}

// resume sends the flow from the deficits that there are, and leaves it in place. It gives up when
// the work passes a deadline.
func (p *pseudoflow) resume(deadline int) outcome {
	f := p.flow
	p.nearPivot = p.nearPivot[:0]
	for {
		f.value = min(p.deficits.of[f.source], f.limit)
		if f.value == f.limit {
			break
		}
		if !p.search() {
			f.side = p.forward.marked
			return sourceCutOff
		}
		p.descend(deadline)
		if f.work > deadline && f.value < f.limit {
			return givenUp
		}
		if f.isCancelledAfter(p.forward.work) {
			return cancelled
		}
	}
	if len(p.nearPivot) == 0 {
		return limitReached
	}
	f.side = p.nearPivot
	return pivotCutOff
}

// descend moves deficits to vertices that were marked earlier. A vertex that cannot pass on all is closed,
// and sends the rest on a detour, as in a depth-first search. A detour is followed to its end first, so
// that what it sheds on its way can go down together.
func (p *pseudoflow) descend(deadline int) {
	f := p.flow
	highest := len(p.forward.marked) - 1 // no active place is above it
	place := -1
	for (f.value < f.limit || p.looksAhead) && f.work <= deadline {
		if place < 0 {
			place = p.active.last(highest)
			highest = place
		}
		if place < 0 {
			break
		}
		p.active.remove(place)
		if p.passDown(place) || f.value == f.limit {
			place = -1
			continue
		}
		next, highestReached := p.detour(place)
		place = next
		highest = max(highest, highestReached)
	}
	f.log.Compact(f.net.Arcs)
}

// passDown reports whether a vertex has passed on all of its deficit. It tries its parent first.
func (p *pseudoflow) passDown(place int) bool {
	c := &p.cursors[place]
	if c.isClosed {
		return false
	}
	f := p.flow
	v := p.forward.marked[place]
	x := &f.net.Vertices[v]
	c.next = max(c.next, x.First)
	for a := c.toParent; a < x.End; c.next++ {
		f.work++
		if p.isOpenBelow(a, place) && p.move(v, a) {
			c.next-- // the arc before may have room left
			return true
		}
		a = c.next
	}
	c.isClosed = true
	c.next = x.First
	return false
}

// detour sends a closed vertex's deficit to any open ones, or else back. It returns the place that got
// the most, or -1, and the highest that got any.
func (p *pseudoflow) detour(place int) (next, highest int) {
	f := p.flow
	v := p.forward.marked[place]
	c := &p.cursors[place]
	next = -1
	most := int64(0)
	send := func(a int32) (all bool) {
		before := p.deficits.of[v]
		all = p.move(v, a)
		to := p.placeOf(f.net.Arcs[a].Head)
		if sent := before - p.deficits.of[v]; sent > most && to > 0 {
			next = to
			most = sent
		}
		highest = max(highest, to)
		return all
	}
	for end := f.net.Vertices[v].End; c.next < end; c.next++ {
		f.work++
		if !p.isOpenBelow(c.next, len(p.cursors)) {
			continue
		}
		a := &f.net.Arcs[c.next]
		p.cursors[p.placeOf(a.Head)].back = a.Mate
		if send(c.next) {
			return next, highest
		}
	}
	f.work++
	if c.back != noArc {
		send(c.back)
	}
	return next, highest
}

func (p *pseudoflow) placeOf(v int32) int { return int(p.flow.net.Vertices[v].Mark - p.base) }

// isOpenBelow reports whether an arc can take a deficit to an open vertex that was marked before a place.
func (p *pseudoflow) isOpenBelow(arc int32, place int) bool {
	net := p.flow.net
	a := &net.Arcs[arc]
	to := uint64(net.Vertices[a.Head].Mark - p.base)
	return to < uint64(place) && !p.cursors[to].isClosed && net.Arcs[a.Mate].Residual > 0
}

// move sends deficit along an arc, and so flow against it. It reports whether no more need leave v.
func (p *pseudoflow) move(v, along int32) (done bool) {
	f, d := p.flow, &p.deficits
	arcs := f.net.Arcs
	a := arcs[along]
	wanted := min(d.of[v], d.most-d.of[a.Head])
	amount := int64(min(arcs[a.Mate].Residual, uint64(wanted)))
	if amount > 0 {
		f.log.Push(arcs, a.Mate, uint64(amount))
		d.add(a.Head, amount)
		d.of[v] -= amount
		if a.Head == f.source {
			f.value += min(amount, f.need())
		} else {
			p.active.add(p.placeOf(a.Head))
		}
	}
	return amount == wanted
}
