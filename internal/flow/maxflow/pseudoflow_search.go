package maxflow

// A pseudoflow's search marks vertices until it has seen enough deficit, and goes on for half as long again.
// It fills each arc into a sink, which leaves a deficit at the arc's tail. An arc with little room counts as
// long, as in Dial's shortest paths, so that the search follows a heavy path far before it leaves it.

import (
	"math"
	"math/bits"

	"github.com/cuttree/cuttree/internal/flow/network"
)

const (
	// An arc is narrow if it has less than one part in wideShare of what is needed.
	wideShare = 8
	// For each factor of 4 by which it falls short, it is four times as long, from narrowLength layers on.
	narrowLength, lengthClasses = 8, 6
	// firstLook is the work after which a search first looks whether the pivot is cut off.
	firstLook = 256
	// mostPseudoflowBias bounds the bias against that look.
	mostPseudoflowBias = 7
)

// narrowArcs holds those that the search has met, in a queue for each length.
type narrowArcs struct {
	queues  [lengthClasses]arcQueue
	waiting int
	layer   int32
}

type arcQueue struct {
	arcs  []dueArc
	first int
}

type dueArc struct{ arc, layer int32 }

func (n *narrowArcs) clear() {
	for i := range n.queues {
		n.queues[i] = arcQueue{arcs: n.queues[i].arcs[:0]}
	}
	n.waiting = 0
	n.layer = 0
}

func (n *narrowArcs) add(arc int32, residual, wide uint64) {
	class := min((bits.Len64(wide)-bits.Len64(residual))/2, lengthClasses-1)
	q := &n.queues[class]
	q.arcs = append(q.arcs, dueArc{arc, n.layer + 1 + narrowLength<<(2*class)})
	n.waiting++
}

// search reports whether it has found deficit to move. If not, it has marked all that the source can reach.
func (p *pseudoflow) search() (found bool) {
	f, forward := p.flow, &p.forward
	p.startSearch()
	wide := uint64(f.need()) / wideShare
	if !p.settings.Uses(NarrowArcsLast) {
		wide = 0
	}
	seen := f.value
	enough := math.MaxInt
	nextLook := firstLook
	layerEnd := 1
	for ; forward.work < enough && f.value < f.limit; forward.expanded++ {
		place := forward.expanded
		if place == layerEnd {
			p.admitNarrowArcs()
			layerEnd = len(forward.marked)
			if forward.ranOut() {
				break
			}
		}
		v := forward.marked[place]
		gain := p.expand(v, wide)
		if place == 0 {
			f.value += min(gain, f.need())
		} else {
			gain = p.deficits.of[v]
			if gain > 0 {
				p.active.growTo(place)
				p.active.add(place)
				enough = min(enough, 16*forward.work+64) // a search that finds too little ends all the same
			}
		}
		if gain > 0 {
			found = true
			seen += min(gain, f.limit-seen)
		}
		if p.isTwoSided && forward.work > nextLook {
			p.lookFromPivot(forward.work / (1 + min(f.bias, mostPseudoflowBias)))
			nextLook *= 2
			seen = min(seen, f.limit)
		}
		if seen == f.limit {
			found = true
			enough = min(enough, forward.work+forward.work/2)
		}
	}
	p.active.growTo(len(forward.marked))
	f.countSearch(forward, &p.backward)
	f.log.Compact(f.net.Arcs)
	return found
}

func (p *pseudoflow) startSearch() {
	f := p.flow
	p.base = f.net.NewPhase()
	p.forward.start(f.net, f.source, p.base)
	p.backward.start(f.net, f.pivot, p.base+pivotMark)
	p.isTwoSided = f.eitherSide
	p.cursors = append(p.cursors[:0], cursor{toParent: noArc, back: noArc})
	p.active = p.active[:0]
	p.narrow.clear()
}

// expand reads a vertex's arcs, and returns the deficit that it has got from sinks.
func (p *pseudoflow) expand(v int32, wide uint64) (gain int64) {
	f, d := p.flow, &p.deficits
	vertices, arcs, base := f.net.Vertices, f.net.Arcs, p.base
	p.forward.work += f.net.Width(v)
	for i, end := vertices[v].First, vertices[v].End; i < end; i++ {
		a := &arcs[i]
		x := &vertices[a.Head]
		switch {
		case a.Residual == 0 || uint64(x.Mark-base) < firstBackwardMark:
		case x.Level >= f.threshold:
			amount := int64(min(a.Residual, uint64(d.most-d.of[v])))
			if amount <= 0 {
				continue
			}
			f.log.Push(arcs, i, uint64(amount))
			d.add(v, amount)
			d.add(a.Head, -amount)
			gain += amount
			f.weakest = min(f.weakest, x.Level)
			p.noteMet(x)
		case a.Residual < wide:
			p.narrow.add(i, a.Residual, wide)
		default:
			p.markHead(a)
		}
	}
	return gain
}

// noteMet is told of each vertex that the forward search comes to. The backward search ends once the two meet.
func (p *pseudoflow) noteMet(x *network.Vertex) {
	if x.Mark >= p.base {
		p.isTwoSided = false
	}
}

func (p *pseudoflow) markHead(a *network.Arc) {
	x := &p.flow.net.Vertices[a.Head]
	p.noteMet(x)
	x.Mark = p.base + int64(len(p.forward.marked))
	p.forward.marked = append(p.forward.marked, a.Head)
	p.cursors = append(p.cursors, cursor{toParent: a.Mate, back: noArc})
}

// admitNarrowArcs starts the next layer that has any vertex, with the narrow arcs that end in it.
func (p *pseudoflow) admitNarrowArcs() {
	net, n := p.flow.net, &p.narrow
	n.layer++
	for n.waiting > 0 {
		soonest := int32(math.MaxInt32)
		for i := range n.queues {
			q := &n.queues[i]
			for ; q.first < len(q.arcs); q.first++ {
				due := q.arcs[q.first]
				if wait := due.layer - n.layer; wait > 0 {
					soonest = min(soonest, wait)
					break
				}
				n.waiting--
				a := &net.Arcs[due.arc]
				if uint64(net.Vertices[a.Head].Mark-p.base) >= firstBackwardMark {
					p.markHead(a)
				}
			}
		}
		if !p.forward.ranOut() {
			return
		}
		n.layer += soonest
	}
}

// lookFromPivot goes on with the search for all that can reach the pivot. If that ends apart from the
// forward search, all arcs into it are full. It is then a cut, and may lower the limit.
func (p *pseudoflow) lookFromPivot(budget int) {
	f, b := p.flow, &p.backward
	net := f.net
	for ; !b.ranOut(); b.expanded++ {
		v := b.marked[b.expanded]
		if b.work+net.Width(v) > budget {
			return
		}
		b.work += net.Width(v)
		for _, a := range net.Row(v) {
			x := &net.Vertices[a.Head]
			if x.Mark >= p.base+firstBackwardMark || net.Arcs[a.Mate].Residual == 0 {
				continue
			}
			if x.Mark >= p.base {
				p.isTwoSided = false
				return
			}
			x.Mark = p.base + pivotMark
			b.marked = append(b.marked, a.Head)
		}
	}
	p.isTwoSided = false
	if inflow, fits := p.deficits.inflow(b.marked); fits && inflow < uint64(f.limit) {
		f.limit = int64(inflow)
		f.value = min(f.value, f.limit)
		p.nearPivot = append(p.nearPivot[:0], b.marked...)
	}
}

// inflow returns what a side receives, less what it sends, and whether that fits its type.
func (d *deficits) inflow(side []int32) (total uint64, fits bool) {
	var high, carry uint64
	for _, v := range side {
		total, carry = bits.Add64(total, uint64(-d.of[v]), 0)
		high += carry + uint64(-d.of[v]>>63)
	}
	return total, high == 0
}
