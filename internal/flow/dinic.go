package flow

// Dinic's algorithm, with a search from both ends. The forward search stops at
// the first sink it sees. The backward search starts at the pivot alone, and
// advances only while its frontier is the smaller. So a cut with one small side
// is found by walking that side, whichever it is.

import (
	"context"
	"math"
)

const (
	// A phase owns the marks from its base up. Forward marks count up from the
	// base, and backward marks count down from base + pivotMark, so that marks
	// rise along every path of the phase.
	phaseStride = 1 << 32
	pivotMark   = phaseStride - 1
	firstBack   = phaseStride / 2

	// After so many phases the search is forward only. All paths are then
	// shortest, which bounds the number of further phases.
	twoSidedPhases = 32
	// backwardBias is how many times smaller the backward frontier must be to
	// advance. Only the forward search can find sinks other than the pivot.
	backwardBias = 2
)

// outcome says how a flow ended.
type outcome int8

const (
	limitReached  outcome = iota
	sourceCutOff          // the forward search ran out: its vertices are a cut
	pivotCutOff           // the backward search did
	pathFound             // only between phases
	contextClosed         // the caller must report the context's error
)

// solver runs flows on a network. Its buffers outlive the network.
type solver struct {
	*Network
	ctx context.Context

	source, pivot int32
	threshold     int64 // the least level of a sink
	value         int64
	weakest       int64 // the least level of a sink that took flow
	reached       int   // the most vertices that one phase marked
	work          int   // arcs in the searches' way, over all flows

	forward, backward []int32
	lastForward       int64 // the mark of the forward frontier
	lastBackward      int64
	path              []int32
	undo              []change
}

type change struct {
	arc      int32
	residual uint64
}

// run sends up to limit from source to the vertices of at least the threshold
// level, among them the pivot, and then restores the network.
func (s *solver) run(source, pivot int32, threshold, limit int64, twoSided bool) outcome {
	s.source, s.pivot, s.threshold = source, pivot, threshold
	s.value, s.weakest, s.reached = 0, pivotLevel, 1
	result := s.saturate(limit, twoSided)
	for i := len(s.undo) - 1; i >= 0; i-- {
		s.arcs[s.undo[i].arc].residual = s.undo[i].residual
	}
	s.undo = s.undo[:0]
	return result
}

func (s *solver) saturate(limit int64, twoSided bool) outcome {
	s.sendNearby(limit)
	for phases := 0; s.value < limit; phases++ {
		if result := s.search(twoSided && phases < twoSidedPhases); result != pathFound {
			return result
		}
		if s.reached > 1<<12 && s.ctx.Err() != nil {
			return contextClosed
		}
		s.block(limit)
	}
	return limitReached
}

// sendNearby fills the paths of one and two arcs without a search. On graphs
// with hubs that finishes most flows.
func (s *solver) sendNearby(limit int64) {
	vertices, arcs, threshold := s.vertices, s.arcs, s.threshold
	source := &vertices[s.source]
	for a := source.first; a < source.end && s.value < limit; a++ {
		if level := vertices[arcs[a].head].level; level >= threshold {
			s.absorb(a, min(arcs[a].residual, uint64(limit-s.value)), level)
		}
	}
	for a := source.first; a < source.end && s.value < limit; a++ {
		supply := min(arcs[a].residual, uint64(limit-s.value))
		if supply == 0 {
			continue
		}
		left, via := supply, &vertices[arcs[a].head]
		for b := via.first; b < via.end && left > 0; b++ {
			if level := vertices[arcs[b].head].level; level >= threshold {
				amount := min(left, arcs[b].residual)
				s.absorb(b, amount, level)
				left -= amount
			}
		}
		if left < supply {
			s.take(a, supply-left)
			s.reached++
		}
	}
}

// take lowers an arc's residual and leaves its mate alone. That is enough for
// arcs out of the source and into sinks, since no path uses their mates.
func (s *solver) take(a int32, amount uint64) {
	s.undo = append(s.undo, change{a, s.arcs[a].residual})
	s.arcs[a].residual -= amount
}

func (s *solver) absorb(a int32, amount uint64, level int64) {
	if amount > 0 {
		s.take(a, amount)
		s.value += int64(amount)
		s.weakest = min(s.weakest, level)
	}
}

// search marks layers from both ends until they meet or one end runs out.
func (s *solver) search(twoSided bool) outcome {
	if s.phase > math.MaxInt64-2*phaseStride {
		for v := range s.vertices {
			s.vertices[v].mark = 0
		}
		s.phase = 0
	}
	s.phase += phaseStride
	s.lastForward, s.lastBackward = s.phase, s.phase+pivotMark
	s.forward, s.backward = append(s.forward[:0], s.source), append(s.backward[:0], s.pivot)
	forwardArcs, backwardArcs := s.visit(s.source, s.lastForward), s.visit(s.pivot, s.lastBackward)
	forwardFrom, backwardFrom := 0, 0
	forwardWork, backwardWork := 0, 0
	result, met := pathFound, false
	for !met && result == pathFound {
		if twoSided && backwardBias*(backwardWork+backwardArcs) < forwardWork+forwardArcs {
			layer := s.backward[backwardFrom:]
			backwardFrom, backwardWork = len(s.backward), backwardWork+backwardArcs
			if backwardArcs, met = s.retreat(layer); !met && backwardFrom == len(s.backward) {
				result = pivotCutOff
			}
		} else {
			layer := s.forward[forwardFrom:]
			forwardFrom, forwardWork = len(s.forward), forwardWork+forwardArcs
			if forwardArcs, met = s.advance(layer); !met && forwardFrom == len(s.forward) {
				result = sourceCutOff
			}
		}
	}
	s.work += forwardWork + backwardWork
	s.reached = max(s.reached, len(s.forward)+len(s.backward)-1)
	return result
}

func (s *solver) visit(v int32, mark int64) (arcs int) {
	x := &s.vertices[v]
	x.mark, x.next = mark, x.first
	return int(x.end - x.first)
}

// advance marks the next forward layer and counts its arcs, unless it meets a
// sink or the backward search.
func (s *solver) advance(layer []int32) (arcs int, met bool) {
	vertices, phase, threshold, mark := s.vertices, s.phase, s.threshold, s.lastForward+1
	for _, v := range layer {
		for _, a := range s.row(v) {
			if a.residual == 0 {
				continue
			}
			x := &vertices[a.head]
			if x.level >= threshold || x.mark >= phase+firstBack {
				return 0, true
			}
			if x.mark < phase {
				x.mark, x.next = mark, x.first
				arcs += int(x.end - x.first)
				s.forward = append(s.forward, a.head)
			}
		}
	}
	s.lastForward = mark
	return arcs, false
}

// retreat is advance for the backward search.
func (s *solver) retreat(layer []int32) (arcs int, met bool) {
	vertices, phase, mark := s.vertices, s.phase, s.lastBackward-1
	for _, v := range layer {
		for _, a := range s.row(v) {
			x := &vertices[a.head]
			if x.mark >= phase+firstBack || s.arcs[a.mate].residual == 0 {
				continue
			}
			if x.mark >= phase {
				return 0, true
			}
			arcs += s.visit(a.head, mark)
			s.backward = append(s.backward, a.head)
		}
	}
	s.lastBackward = mark
	return arcs, false
}

// block sends flow along rising marks until no such path is left.
func (s *solver) block(limit int64) {
	vertices, arcs, threshold := s.vertices, s.arcs, s.threshold
	path := s.path[:0]
	for v := &vertices[s.source]; ; {
		want := v.mark + 1
		if v.mark == s.lastForward {
			want = s.lastBackward
		}
		var x *vertex
		a := v.next
		for ; a < v.end; a++ {
			if arcs[a].residual > 0 {
				if x = &vertices[arcs[a].head]; x.mark == want || x.level >= threshold {
					break
				}
			}
		}
		v.next = a
		switch {
		case a == v.end:
			if len(path) == 0 {
				s.path = path
				return
			}
			v.mark = 0 // a dead end
			path = path[:len(path)-1]
		case x.level < threshold:
			path, v = append(path, a), x
			continue
		default:
			if path = s.augment(path, a, x.level, limit); s.value == limit {
				s.path = path
				return
			}
		}
		if v = &vertices[s.source]; len(path) > 0 {
			v = &vertices[arcs[path[len(path)-1]].head]
		}
	}
}

// augment fills a path and its last arc, and returns the part before the first
// full arc.
func (s *solver) augment(path []int32, last int32, level, limit int64) []int32 {
	arcs := s.arcs
	amount := min(arcs[last].residual, uint64(limit-s.value))
	for _, a := range path {
		amount = min(amount, arcs[a].residual)
	}
	s.absorb(last, amount, level)
	keep := len(path)
	for i, a := range path {
		if s.take(a, amount); i > 0 {
			s.take(arcs[a].mate, -amount)
		}
		if arcs[a].residual == 0 {
			keep = min(keep, i)
		}
	}
	return path[:keep]
}

// side returns the cut of the latest flow, which holds the pivot if the outcome
// was pivotCutOff, and else the source. The next flow overwrites it.
func (s *solver) side(result outcome) []int32 {
	switch result {
	case sourceCutOff:
		return s.forward
	case pivotCutOff:
		return s.backward
	}
	return append(s.forward[:0], s.source)
}
