package flow

// sendNearby fills the paths of one and two arcs without a search.
func (s *solver) sendNearby() {
	vertices, arcs, threshold := s.vertices, s.arcs, s.threshold
	source := &vertices[s.source]
	for a := source.first; a < source.end && s.value < s.limit; a++ {
		supply, via := min(arcs[a].residual, uint64(s.limit-s.value)), &vertices[arcs[a].head]
		left := supply
		if via.level >= threshold && supply > 0 {
			left, s.weakest = 0, min(s.weakest, via.level)
		}
		for b := via.first; b < via.end && left > 0; b++ {
			if level := vertices[arcs[b].head].level; level >= threshold && arcs[b].residual > 0 {
				amount := min(left, arcs[b].residual)
				s.take(b, amount)
				left, s.weakest = left-amount, min(s.weakest, level)
			}
		}
		if left < supply {
			s.take(a, supply-left)
			s.value += int64(supply - left)
		}
	}
}

// take lowers an arc's residual and leaves its mate alone. That is enough for
// arcs out of the source and into sinks, since no path uses their mates.
func (s *solver) take(a int32, amount uint64) {
	s.arcs[a].residual -= amount
	s.undo = append(s.undo, change{a, noArc, amount})
}

// block sends flow from the source along rising marks until no such path is left.
func (s *solver) block() {
	vertices, arcs, threshold := s.vertices, s.arcs, s.threshold
	s.path = s.path[:0]
	for v := &vertices[s.source]; s.value < s.limit; {
		var x *vertex
		a := max(v.next, v.first)
		for ; a < v.end; a++ {
			if arcs[a].residual > 0 {
				if x = &vertices[arcs[a].head]; x.mark > v.mark && !x.isDead() || x.level >= threshold {
					break
				}
			}
		}
		switch v.next = a; {
		case a == v.end && len(s.path) == 0:
			return
		case a == v.end:
			s.path = s.path[:len(s.path)-1]
		case x.level < threshold:
			s.path, v = append(s.path, a), x
			continue
		default:
			s.path = append(s.path, a)
			s.augment(len(s.path)-1, x.level)
			open := 0
			for open < len(s.path)-1 && arcs[s.path[open]].residual > 0 {
				open++
			}
			s.path = s.path[:open]
		}
		if v = &vertices[s.source]; len(s.path) > 0 {
			v = &vertices[arcs[s.path[len(s.path)-1]].head]
		}
	}
}
