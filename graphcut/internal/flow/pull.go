package flow

// Dinic's algorithm is slow where flow must go far out and come back over many light arcs, since each phase
// fills only the nearest of them. A preflow does that in a pass or two.
//
// Here a vertex may send more than it receives, and the difference is its stock. A sink's is negative.
// So a set without sinks costs at least the stock in it. If it holds all that the source can reach, and no stock
// but the source's, it costs just that, and is a minimum cut.
//
// Each phase searches for stock and sinks (explore.go), and then moves the stock toward the source, the
// farthest first. Gain: 3 on smooth torus.

import (
	"math/bits"
	"slices"
)

// closedVertex is the next arc of a vertex whose stock could not all go toward the source.
const closedVertex = noArc + 1

// preflow holds the state of [solver.pull].
type preflow struct {
	stock   []int64 // by vertex
	stocked []int32
	most    int64 // the stock that a vertex may have
	// ahead is whether stock moves on once the source has enough, for the sake of later sources.
	ahead     bool
	nearPivot []int32 // a cut of the value of the limit, if one was found around the pivot

	// These are by place in the search.
	active  []uint64 // a bit for each vertex with stock to move
	cursors []cursor
}

// cursor holds the next arc that a vertex tries, and one more than the arc back along a detour.
type cursor struct{ next, back int32 }

func (s *solver) addStock(v int32, amount int64) {
	if s.stock[v] == 0 {
		s.stocked = append(s.stocked, v)
	}
	s.stock[v] += amount
}

// dropStock restores the network.
func (s *solver) dropStock() {
	s.changes.undo(s.arcs)
	for _, v := range s.stocked {
		s.stock[v] = 0
	}
	s.stocked = s.stocked[:0]
}

// pull carries out the request on the stock that there is, and leaves its flow in place. It gives up when the
// solver's work passes a budget.
func (s *solver) pull(budget int) outcome {
	if len(s.stock) < len(s.vertices) {
		s.stock = make([]int64, len(s.vertices))
	}
	for s.nearPivot = s.nearPivot[:0]; ; {
		s.value = min(s.stock[s.source], s.limit)
		if s.value == s.limit {
			break
		}
		if result := s.explore(); result != undecided {
			return result
		}
		if s.descend(budget); s.work > budget && s.value < s.limit {
			return givenUp
		}
		if s.forward.work > 1<<12 && s.ctx.Err() != nil {
			return contextClosed
		}
	}
	if len(s.nearPivot) == 0 {
		return limitReached
	}
	s.backward.start(s.Network, s.newPhase()+firstBack, s.nearPivot...)
	return pivotCutOff
}

// descend moves stock to vertices that were marked earlier. A vertex that cannot pass on all is closed, and
// sends the rest on a detour, as in a depth-first search. A detour is followed to its end first, so that what it
// sheds on its way can go down together.
func (s *solver) descend(budget int) {
	s.cursors = slices.Grow(s.cursors[:0], len(s.forward.marked))[:len(s.forward.marked)]
	clear(s.cursors)
	for word, place := len(s.active)-1, -1; (s.value < s.limit || s.ahead) && s.work <= budget; {
		for place < 0 && word >= 0 {
			if s.active[word] == 0 {
				word--
			} else {
				place = word<<6 + bits.Len64(s.active[word]) - 1
			}
		}
		if place < 0 {
			break
		}
		s.active[place>>6] &^= 1 << (place & 63)
		if s.passDown(place) || s.value == s.limit {
			place = -1
			continue
		}
		var highest int
		place, highest = s.detour(place)
		word = max(word, highest>>6)
	}
	s.changes.compact(len(s.arcs))
}

// passDown reports whether a vertex has passed on all of its stock. It tries the arc that it was found by first.
func (s *solver) passDown(place int) bool {
	v, c := s.forward.marked[place], &s.cursors[place]
	x := &s.vertices[v]
	if x.next == closedVertex {
		return false
	}
	c.next = max(c.next, x.first)
	for a := x.next; a < x.end; a, c.next = c.next, c.next+1 {
		if s.work++; s.isOpenBelow(a, place) && s.move(v, a) {
			c.next--
			return true
		}
	}
	x.next, c.next = closedVertex, x.first
	return false
}

// detour sends a closed vertex's stock to any open ones, or else back. It returns the place that got the most, or
// -1, and the highest that got any.
func (s *solver) detour(place int) (next, highest int) {
	v, c, most := s.forward.marked[place], &s.cursors[place], int64(0)
	next = -1
	send := func(a int32) (all bool) {
		before, to := s.stock[v], int(s.vertices[s.arcs[a].head].mark-s.phase)
		if all = s.move(v, a); before-s.stock[v] > most && to > 0 {
			next, most = to, before-s.stock[v]
		}
		highest = max(highest, to)
		return all
	}
	for ; c.next < s.vertices[v].end; c.next++ {
		if s.work++; s.isOpenBelow(c.next, firstBack) {
			a := &s.arcs[c.next]
			if s.cursors[s.vertices[a.head].mark-s.phase].back = a.mate + 1; send(c.next) {
				return next, highest
			}
		}
	}
	if s.work++; c.back > 0 {
		send(c.back - 1)
	}
	return next, highest
}

// isOpenBelow reports whether an arc can take stock to an open vertex that was marked before a place.
func (s *solver) isOpenBelow(a int32, place int) bool {
	to := &s.vertices[s.arcs[a].head]
	return uint64(to.mark-s.phase) < uint64(place) && to.next != closedVertex && s.arcs[s.arcs[a].mate].residual > 0
}

// move sends stock along an arc, and so flow against it. It reports whether no more need leave v.
func (s *solver) move(v, along int32) (done bool) {
	a := s.arcs[along]
	wanted := min(s.stock[v], s.most-s.stock[a.head])
	amount := int64(min(s.arcs[a.mate].residual, uint64(wanted)))
	if amount > 0 {
		s.push(a.mate, uint64(amount))
		s.addStock(a.head, amount)
		s.stock[v] -= amount
		if place := int(s.vertices[a.head].mark - s.phase); place == 0 {
			s.value += min(amount, s.limit-s.value)
		} else {
			s.active[place>>6] |= 1 << (place & 63)
		}
	}
	return amount == wanted
}
