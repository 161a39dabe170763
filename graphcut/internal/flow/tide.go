package flow

// Filling paths one at a time is slow where they are many and long, as when each vertex of a
// long path sends a little to a hub. Fontaine's tidal flow fills them all together, in three
// passes over the marked vertices:
//
//  1. From the last mark to the first, bound what each vertex can pass on.
//  2. From the first to the last, offer flow along the arcs within those bounds.
//  3. Back again, take back the offers that a vertex could not pass on after all.
//
// The bounds count shared paths twice, so some paths may stay open. But if any is open, it
// gains flow. Gain: 35 on a path with spokes.

import "slices"

// tide holds the buffers of a tidal flow.
type tide struct {
	order  []int32
	water  []water // by vertex
	offers []change
}

type water struct{ room, excess uint64 }

// sendTide sends flow along the rising marks of the phase, on arcs with any room.
func (s *solver) sendTide() {
	if len(s.water) < len(s.vertices) {
		s.water = make([]water, len(s.vertices))
	}
	s.order = append(s.order[:0], s.forward.marked...)
	for _, v := range s.putOff {
		if s.vertices[v].mark == s.phase+hubMark {
			s.order = append(s.order, v)
		}
	}
	for _, v := range slices.Backward(s.backward.marked) {
		if s.vertices[v].level < s.threshold {
			s.order = append(s.order, v)
		}
	}
	need := uint64(s.limit - s.value)
	for _, v := range slices.Backward(s.order) {
		room := uint64(0)
		for a, end := s.vertices[v].first, s.usableEnd(&s.vertices[v]); a < end; a++ {
			room = min(room+min(s.roomAlong(v, a), need), need)
		}
		s.water[v] = water{room: room}
	}
	s.offer(need)
	for _, o := range slices.Backward(s.offers) {
		head := s.arcs[o.arc].head
		if s.vertices[head].level >= s.threshold {
			s.drain(o.arc, o.amount)
			s.value += int64(o.amount)
			continue
		}
		back := min(o.amount, s.water[head].excess)
		s.water[head].excess -= back
		if s.water[s.arcs[o.mate].head].excess += back; back < o.amount {
			s.push(o.arc, o.amount-back)
		}
	}
}

// offer is the second pass.
func (s *solver) offer(need uint64) {
	s.offers, s.water[s.source].excess = s.offers[:0], need
	for _, v := range s.order {
		excess := &s.water[v].excess
		for a, end := s.vertices[v].first, s.usableEnd(&s.vertices[v]); a < end && *excess > 0; a++ {
			if amount := min(*excess, s.roomAlong(v, a)); amount > 0 {
				to := &s.water[s.arcs[a].head]
				*excess, to.room, to.excess = *excess-amount, to.room-amount, to.excess+amount
				s.offers = append(s.offers, change{a, s.arcs[a].mate, amount})
			}
		}
	}
}

// roomAlong returns what v may send along one of its arcs.
func (s *solver) roomAlong(v, a int32) uint64 {
	switch x := &s.vertices[s.arcs[a].head]; {
	case x.level >= s.threshold:
		return s.arcs[a].residual
	case x.mark > s.vertices[v].mark:
		return min(s.arcs[a].residual, s.water[s.arcs[a].head].room)
	}
	return 0
}
