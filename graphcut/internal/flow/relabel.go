package flow

import "slices"

// relabel gives the raised vertices their exact distances, and takes those of the others as they are.
func (s *solver) relabel() {
	const open = unreachable + 1
	arcs, distance, seeds, work := s.arcs, s.distance, s.seeds[:0], 0
	for _, v := range s.raised {
		if distance[v] != unreachable {
			distance[v] = open
		}
	}
	for _, v := range s.raised {
		if distance[v] == unreachable {
			continue
		}
		nearest, row := int32(unreachable), s.row(v)
		for i := range row {
			to := distance[row[i].head]
			if row[i].residual == 0 {
				to = unreachable
			}
			nearest = min(nearest, to)
		}
		if work += len(row); nearest < unreachable {
			seeds = append(seeds, uint64(nearest+1)<<32|uint64(v))
		}
	}
	slices.Sort(seeds)
	s.seeds = seeds
	list := s.path[:0]
	for i := 0; i < len(list) || len(seeds) > 0; {
		if len(seeds) > 0 && (i == len(list) || int32(seeds[0]>>32) <= distance[list[i]]+1) {
			v, d := int32(seeds[0]), int32(seeds[0]>>32)
			if seeds = seeds[1:]; distance[v] == open {
				distance[v], list = d, append(list, v)
			}
			continue
		}
		row, d := s.row(list[i]), distance[list[i]]+1
		work, i = work+len(row), i+1
		for j := range row {
			if a := &row[j]; distance[a.head] == open && arcs[a.mate].residual > 0 {
				distance[a.head], list = d, append(list, a.head)
			}
		}
	}
	for _, v := range s.raised {
		distance[v] = min(distance[v], unreachable)
	}
	s.path, s.work, s.raising = list, s.work+work, 0
}

// isShutIn reports whether the vertices that can reach no sink are a cut below a value, and then makes that the flow's.
func (s *solver) isShutIn(below int64) bool {
	side, value := s.forward.marked[:0], s.limit
	for _, v := range s.raised {
		if s.distance[v] == unreachable {
			side, value = append(side, v), value-s.holders[v].excess
		}
	}
	if s.forward.marked = side; value < below {
		s.value = value
	}
	return value < below
}

// closeSide lists all that the source and the excess can reach. If that holds a sink, the distances have misled.
func (s *solver) closeSide() outcome {
	side, mark := s.forward.marked[:0], s.newPhase()
	for _, v := range s.raised {
		if s.holders[v].excess > 0 || v == s.source {
			side, s.vertices[v].mark = append(side, v), mark
		}
	}
	for i := 0; i < len(side); i++ {
		if s.distance[side[i]] == 0 {
			return givenUp
		}
		for _, a := range s.row(side[i]) {
			if x := &s.vertices[a.head]; a.residual > 0 && x.mark < mark {
				side, x.mark = append(side, a.head), mark
			}
		}
	}
	s.forward.marked = side
	return sourceCutOff
}

// isPivotShutOff reports whether a search of so much work shows that no excess can reach the pivot.
// Without it, a flow would flood all the rest to find a small side there.
func (s *solver) isPivotShutOff(budget int) bool {
	b := &s.backward
	for b.start(s.Network, s.newPhase(), s.pivot); !b.ranOut(); b.done++ {
		v := b.marked[b.done]
		if budget -= s.width(v); budget < 0 || s.holders[v].excess > 0 || v == s.source {
			return false
		}
		for _, a := range s.row(v) {
			if x := &s.vertices[a.head]; x.mark < s.phase && s.arcs[a.mate].residual > 0 {
				x.mark, b.marked = s.phase, append(b.marked, a.head)
			}
		}
	}
	return true
}
