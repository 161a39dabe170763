package flow

// A blocking flow fills paths until every path of the phase has a full arc. It is found by a
// depth-first search from the source, in which each vertex tries each of its arcs once.

// sendNearby fills the paths of one and two edges, or of one small hyperedge, without a search.
// Gains: 1.2 on power-law-10, and 1.17 on powersim.
func (s *solver) sendNearby() {
	vertices, arcs, threshold := s.vertices, s.arcs, s.threshold
	source := &vertices[s.source]
	for a := source.first; a < source.end && s.value < s.limit; a++ {
		supply, via := min(arcs[a].residual, uint64(s.limit-s.value)), &vertices[arcs[a].head]
		left := supply
		if via.level >= threshold && supply > 0 {
			left, s.weakest = 0, min(s.weakest, via.level)
		}
		bridge, end := int32(noArc), via.end
		if via.slot == entrySlot && vertices[arcs[via.first].head].slot == exitSlot {
			bridge, via = via.first, &vertices[arcs[via.first].head]
			end = min(via.end, via.first+int32(s.perEntry)+1)
		}
		for b := via.first; b < end && left > 0; b++ {
			if level := vertices[arcs[b].head].level; level >= threshold && arcs[b].residual > 0 {
				amount := min(left, arcs[b].residual)
				s.take(b, amount)
				left, s.weakest = left-amount, min(s.weakest, level)
			}
		}
		if left < supply {
			s.take(a, supply-left)
			if s.value += int64(supply - left); bridge != noArc {
				s.push(bridge, supply-left)
			}
		}
	}
}

// step is a vertex on the path of a depth-first search for a blocking flow.
type step struct {
	at         *vertex
	arc        int32  // the one that leads to it
	room, sent uint64 // what may flow through it, and what has
}

// block sends flow from the source along rising marks until no such path is left. It updates an
// arc only when it backs out of it, so paths that share their start pay for it once.
func (s *solver) block() {
	vertices, arcs, threshold := s.vertices, s.arcs, s.threshold
	path, top := s.steps[:0], step{at: &vertices[s.source], room: uint64(s.limit - s.value)}
	for {
		v := top.at
		a := max(v.next, v.first)
		end := s.usableEnd(v)
		if s.ended {
			end = a
		}
		var x *vertex
		for ; a < end && top.sent < top.room; a++ {
			if arcs[a].residual == 0 {
				continue
			}
			if x = &vertices[arcs[a].head]; x.level >= threshold {
				amount := min(arcs[a].residual, top.room-top.sent)
				s.drain(a, amount)
				if top.sent += amount; top.sent == top.room {
					break
				}
			} else if x.mark > v.mark && !x.isDead() {
				break
			}
		}
		if a == end {
			a = v.end
		}
		switch v.next = a; {
		case a < v.end && top.sent < top.room:
			path, top = append(path, top), step{x, a, min(arcs[a].residual, top.room-top.sent), 0}
		case len(path) == 0:
			s.steps, s.value = path, s.value+int64(top.sent)
			return
		default:
			if top.sent > 0 {
				s.push(top.arc, top.sent)
				s.trace(1)
				s.changes.compact(len(arcs))
			}
			sent := top.sent
			path, top = path[:len(path)-1], path[len(path)-1]
			top.sent += sent
		}
	}
}
