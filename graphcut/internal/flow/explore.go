package flow

// A preflow's search marks vertices until it has seen enough stock, and goes on for half as long again.
// It fills each arc into a sink, which leaves stock at the arc's tail. An arc with little room counts as long, so that the
// search follows a heavy path far before it leaves it. Gain: 4 on rails.

import (
	"math"
	"math/bits"
)

const (
	// An arc is narrow if it has less than one part in wideShare of what is needed. For each factor of 4 by which
	// it falls short, it is four times as long, from narrowLength layers on.
	wideShare, narrowLength, lengths = 8, 8, 6
	// firstLook is the work after which the search first looks whether the pivot is cut off.
	firstLook = 256
)

// waiting holds the narrow arcs that the search has met, in a queue for each length.
type waiting struct {
	queues [lengths]struct {
		arcs []dueArc
		done int
	}
	count int
	layer int32
}

type dueArc struct{ arc, layer int32 }

// explore returns undecided if there is stock to move.
func (s *solver) explore() outcome {
	f, w := &s.forward, &s.waiting
	f.start(s.Network, s.newPhase(), s.source)
	s.backward.start(s.Network, s.phase+pivotMark, s.pivot)
	s.twoSided, s.active = s.eitherSide, s.active[:0]
	for i := range w.queues {
		w.queues[i].arcs, w.queues[i].done = w.queues[i].arcs[:0], 0
	}
	w.count, w.layer = 0, 0
	result, wide := sourceCutOff, uint64(s.limit-s.value)/wideShare
	for seen, enough, look, layerEnd := s.value, math.MaxInt, firstLook, len(f.marked); f.work < enough && s.value < s.limit; f.done++ {
		if f.done == layerEnd {
			s.admitNarrow()
			if layerEnd = len(f.marked); f.ranOut() {
				break
			}
		}
		v := f.marked[f.done]
		gain := s.expand(v, wide)
		if f.done == 0 {
			s.value += min(gain, s.limit-s.value)
		} else if gain = s.stock[v]; gain > 0 {
			s.activeUpTo(f.done)
			s.active[f.done>>6] |= 1 << (f.done & 63)
			enough = min(enough, 16*f.work+64)
		}
		if gain > 0 {
			result, seen = undecided, seen+min(gain, s.limit-seen)
		}
		if s.twoSided && f.work > look {
			s.lookFromPivot(f.work / (1 + min(s.forwardBias, 7)))
			look, seen = 2*look, min(seen, s.limit)
		}
		if seen == s.limit {
			result, enough = undecided, min(enough, f.work+f.work/2)
		}
	}
	s.activeUpTo(len(f.marked))
	s.endPhase()
	return result
}

func (s *solver) activeUpTo(place int) {
	for len(s.active) <= place>>6 {
		s.active = append(s.active, 0)
	}
}

// expand reads a vertex's arcs, and returns the stock that it has got from sinks.
func (s *solver) expand(v int32, wide uint64) (gain int64) {
	s.forward.work += s.width(v)
	for i := s.vertices[v].first; i < s.vertices[v].end; i++ {
		a := &s.arcs[i]
		switch x := &s.vertices[a.head]; {
		case a.residual == 0 || uint64(x.mark-s.phase) < firstBack:
		case x.level >= s.threshold:
			if amount := int64(min(a.residual, uint64(s.most-s.stock[v]))); amount > 0 {
				s.push(i, uint64(amount))
				s.addStock(v, amount)
				s.addStock(a.head, -amount)
				gain, s.weakest, s.twoSided = gain+amount, min(s.weakest, x.level), s.twoSided && x.mark < s.phase
			}
		case a.residual < wide:
			class := min((bits.Len64(wide)-bits.Len64(a.residual))/2, lengths-1)
			q := &s.waiting.queues[class]
			q.arcs = append(q.arcs, dueArc{i, s.waiting.layer + 1 + narrowLength<<(2*class)})
			s.waiting.count++
		default:
			s.markHead(a)
		}
	}
	return gain
}

func (s *solver) markHead(a *arc) {
	x := &s.vertices[a.head]
	s.twoSided = s.twoSided && x.mark < s.phase
	x.mark, x.next, s.forward.marked = s.phase+int64(len(s.forward.marked)), a.mate, append(s.forward.marked, a.head)
}

// admitNarrow starts the next layer that has any vertex, with the narrow arcs that end in it.
func (s *solver) admitNarrow() {
	w := &s.waiting
	for w.layer++; w.count > 0; {
		soonest := int32(math.MaxInt32)
		for i := range w.queues {
			q := &w.queues[i]
			for ; q.done < len(q.arcs) && q.arcs[q.done].layer-w.layer <= 0; q.done, w.count = q.done+1, w.count-1 {
				if a := &s.arcs[q.arcs[q.done].arc]; uint64(s.vertices[a.head].mark-s.phase) >= firstBack {
					s.markHead(a)
				}
			}
			if q.done < len(q.arcs) {
				soonest = min(soonest, q.arcs[q.done].layer-w.layer)
			}
		}
		if !s.forward.ranOut() {
			return
		}
		w.layer += soonest
	}
}

// lookFromPivot goes on with the search for all that can reach the pivot. If that ends apart from the
// forward search, all arcs into it are full. It is then a cut, and may lower the limit.
func (s *solver) lookFromPivot(budget int) {
	b := &s.backward
	for ; !b.ranOut(); b.done++ {
		v := b.marked[b.done]
		if b.work+s.width(v) > budget {
			return
		}
		b.work += s.width(v)
		for _, a := range s.row(v) {
			if x := &s.vertices[a.head]; x.mark < s.phase+firstBack && s.arcs[a.mate].residual > 0 {
				if s.twoSided = x.mark < s.phase; !s.twoSided {
					return
				}
				x.mark, b.marked = s.phase+pivotMark, append(b.marked, a.head)
			}
		}
	}
	var high, value uint64 // of a sum that may overflow
	for _, v := range b.marked {
		var carry uint64
		value, carry = bits.Add64(value, uint64(-s.stock[v]), 0)
		high += carry + uint64(-s.stock[v]>>63)
	}
	if s.twoSided = false; high == 0 && value < uint64(s.limit) {
		s.limit, s.value, s.nearPivot = int64(value), min(s.value, int64(value)), append(s.nearPivot[:0], b.marked...)
	}
}
