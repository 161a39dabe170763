package flow

// Each vertex's distance to the nearest sink is kept from flow to flow, and falls as sinks are added. A flow that runs down
// these distances (push.go) touches a narrow band, where a search would mark a whole ball in each phase.
//
// Distances only steer, so they may be out of date. They are kept up on a credit that the flows earn by their work, since sinks
// that come in a row would each cost a pass over the network.

import (
	"math"
	"slices"
)

const (
	// unreachable is the distance of a vertex that has no way to a sink.
	unreachable = math.MaxInt32 - 1
	// firstCredit is in passes over the network.
	firstCredit = 2
	// readAhead is the number of vertices whose arcs are fetched from memory together. Gain: 1.2 on grid.
	readAhead = 32
)

// distances belong to the network at hand. Of a piece's workers, only the first keeps them up. Each has a
// copy for its flows, so that the upkeep can go on beside those.
type distances struct {
	kept         []int32
	hasDistances bool

	least    int64    // the level from which on a vertex is a sink
	weaker   heap     // the other finished vertices
	finished []ranked // those that have yet to go one way or the other
	lowered  []int32  // vertices whose distances have fallen
	told     int      // how many of them have told their neighbours
	copied   int      // how many of them the copies have, or -1 if those are of no use
	credit   int
	fetched  int32 // keeps the compiler from dropping the reads ahead
}

// measureDistances starts afresh, and returns the largest distance and the number of vertices that have one.
func (s *solver) measureDistances(least int64) (depth, count int) {
	s.distances = distances{
		kept: slices.Grow(s.kept[:0], len(s.vertices))[:len(s.vertices)], hasDistances: true, least: least,
		weaker: s.weaker[:0], finished: s.finished[:0], lowered: s.lowered[:0], copied: -1, credit: math.MaxInt,
	}
	for v := range s.vertices {
		if s.kept[v] = unreachable; s.vertices[v].level >= 0 {
			s.finished = append(s.finished, ranked{value: s.vertices[v].level, vertex: int32(v)})
		}
	}
	s.addSinks(least)
	s.spreadDistances()
	s.credit = firstCredit * s.usedArcs()
	return int(s.kept[s.lowered[len(s.lowered)-1]]), len(s.lowered)
}

// noteFinished is told of each vertex that gets a level.
func (s *solver) noteFinished(e edit) {
	if !s.hasDistances {
		return
	}
	for _, v := range e.side {
		s.kept[e.vertex] = max(min(s.kept[e.vertex], s.kept[v]), 1)
	}
	if s.finished = append(s.finished, ranked{value: e.level, vertex: e.vertex}); len(e.side) > 0 {
		s.lowered = append(s.lowered, e.vertex)
	}
}

// addSinks makes sinks of all vertices from a level on.
func (s *solver) addSinks(least int64) {
	for s.least = min(s.least, least); len(s.weaker) > 0 && s.weaker[0].value >= s.least; {
		s.finished = append(s.finished, s.weaker.pop())
	}
	for _, x := range s.finished {
		if x.value >= s.least {
			s.kept[x.vertex], s.lowered = 0, append(s.lowered, x.vertex)
		} else {
			s.weaker.push(x)
		}
	}
	s.finished = s.finished[:0]
}

func (s *solver) spreadDistances() {
	for s.hasDistances && s.told < len(s.lowered) && s.credit > 0 {
		s.tellNeighbours(s.lowered[s.told:min(s.told+readAhead, len(s.lowered))])
	}
}

// copyDistances brings a solver's copy up to date. Once all are, noteCopied must follow.
func (s *solver) copyDistances(to *solver) {
	switch {
	case !s.hasDistances:
	case s.copied < 0:
		to.distance = append(to.distance[:0], s.kept...)
	default:
		for _, v := range s.lowered[s.copied:] {
			to.distance[v] = s.kept[v]
		}
	}
}

func (s *solver) noteCopied() {
	if waiting := s.lowered[s.told:]; len(waiting) <= s.told {
		s.lowered, s.told = append(s.lowered[:0], waiting...), 0
	}
	s.copied = len(s.lowered)
}

// tellNeighbours is a step of a breadth-first search.
func (s *solver) tellNeighbours(vertices []int32) {
	arcs, distance, lowered, width, fetched := s.arcs, s.kept, s.lowered, 0, int32(0)
	for _, v := range vertices {
		if row := s.row(v); len(row) > 0 {
			width, fetched = width+len(row), fetched+row[0].head+row[len(row)-1].head
		}
	}
	end := len(lowered)
	lowered = slices.Grow(lowered, width)[:end+width]
	for _, v := range vertices {
		d := distance[v] + 1
		for _, a := range s.row(v) {
			if !s.hasHyperedges || arcs[a.mate].residual > 0 {
				// This adds the head if it comes closer. A branch would be mispredicted half the time.
				old := distance[a.head]
				distance[a.head], lowered[end], end = min(old, d), a.head, end+int(uint32(d-old)>>31)
			}
		}
	}
	s.lowered, s.told, s.credit, s.fetched = lowered[:end], s.told+len(vertices), s.credit-width, fetched
}
