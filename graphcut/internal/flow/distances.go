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

// distances belong to the network at hand. Of a piece's workers, only the first keeps them up.
type distances struct {
	distance     []int32
	hasDistances bool

	least    int64   // the level from which on a vertex is a sink
	weaker   heap    // the other finished vertices
	finished []int32 // those that have yet to go one way or the other
	lowered  []int32 // vertices whose distances have fallen
	told     int     // how many of them have told their neighbours
	credit   int
	fetched  int32 // keeps the compiler from dropping the reads ahead
}

// measureDistances starts afresh, and returns the largest distance and the number of vertices that have one.
func (s *solver) measureDistances(least int64) (depth, count int) {
	s.distances = distances{
		distance: slices.Grow(s.distance[:0], len(s.vertices))[:len(s.vertices)], hasDistances: true,
		least: least, weaker: s.weaker[:0], finished: s.finished[:0], lowered: s.lowered[:0], credit: math.MaxInt,
	}
	for v := range s.vertices {
		if s.distance[v] = unreachable; s.vertices[v].level >= 0 {
			s.finished = append(s.finished, int32(v))
		}
	}
	reached := s.lowerDistances(least)
	s.credit = firstCredit * s.usedArcs()
	return int(s.distance[reached[len(reached)-1]]), len(reached)
}

// noteFinished is told of each vertex that gets a level, and of the side that is merged into it.
func (s *solver) noteFinished(v int32, side []int32) {
	if !s.hasDistances {
		return
	}
	for _, u := range side {
		s.distance[v] = max(min(s.distance[v], s.distance[u]), 1)
	}
	s.finished = append(s.finished, v)
}

// lowerDistances makes sinks of all vertices from a level on. It returns those whose distances have fallen.
func (s *solver) lowerDistances(least int64) []int32 {
	if s.told == len(s.lowered) {
		s.lowered, s.told = s.lowered[:0], 0
	}
	known := len(s.lowered)
	for s.least = min(s.least, least); len(s.weaker) > 0 && s.weaker[0].value >= s.least; {
		s.finished = append(s.finished, s.weaker.pop().vertex)
	}
	for _, v := range s.finished {
		if level := s.vertices[v].level; level >= s.least {
			s.distance[v], s.lowered = 0, append(s.lowered, v)
		} else if level >= 0 {
			s.weaker.push(ranked{value: level, vertex: v})
		}
	}
	for s.finished = s.finished[:0]; s.told < len(s.lowered) && s.credit > 0; {
		s.tellNeighbours(s.lowered[s.told:min(s.told+readAhead, len(s.lowered))])
	}
	return s.lowered[known:]
}

// tellNeighbours is a step of a breadth-first search.
func (s *solver) tellNeighbours(vertices []int32) {
	arcs, distance, lowered, width, fetched := s.arcs, s.distance, s.lowered, 0, int32(0)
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
