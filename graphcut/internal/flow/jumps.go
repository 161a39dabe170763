package flow

// The order of degrees may shave off one vertex at a time from a chain of nested cuts, each at great cost.
// Two kinds of jump out of that order break such a chain.
//
// After some passes' worth of work a random terminal goes next, whose cut is likely to halve a chain that is most
// of the piece. Gain: 1.6 on a path with spokes.
//
// After a few long cuts that each hold an earlier one, a terminal some way ahead goes next, and twice as far ahead
// while its side has many vertices. That suits a chain that is a small part of the piece. Gain: 2.7 on smooth ring.

import (
	"math/rand/v2"
	"slices"
)

const (
	// passesBeforeRandom is the work, in passes over the network, that calls for a random
	// terminal. It doubles after each that splits off less than one arc in leastSplit.
	passesBeforeRandom, leastSplit = 4, 16
	nestedBeforeJump, shortestJump = 4, 4
)

type jumps struct {
	random *rand.PCG
	passes int
	nested int // long cuts that have held an earlier one, since the last jump ahead
	gap    int
}

// isNested reports whether a side holds the pivot, or the stub of a lighter cut.
func (s *splitter) isNested(c cut) bool {
	return c.holdsPivot || slices.ContainsFunc(s.workers[c.finder].sides[c.from:c.end], func(v int32) bool {
		return s.vertices[v].level != unfinished && s.vertices[v].level < c.value
	})
}

// jump cuts a terminal out of order if that is due, and reports whether it has.
func (s *splitter) jump() bool {
	arcs := s.usedArcs()
	isRandom := s.spent > s.passes*arcs
	if s.batch = s.batch[:0]; isRandom {
		if at := int(s.random.Uint64() % uint64(len(s.pending)+len(s.later))); at < len(s.pending) {
			s.enlist(s.pending[at])
		} else {
			s.enlist(s.later[at-len(s.pending)].vertex)
		}
	} else if s.nested >= nestedBeforeJump {
		for at := s.gap; at < len(s.pending) && len(s.batch) == 0; at++ {
			s.enlist(s.pending[at])
		}
		s.nested = 0
	}
	if len(s.batch) == 0 {
		return false
	}
	if s.findAll(probe{}, 0); isRandom {
		s.spent = 0
	}
	s.noteWork(s.cuts[0])
	s.commitAll()
	switch size := int(s.cuts[0].end - s.cuts[0].from); {
	case isRandom && s.passes < 1<<20 && arcs-s.usedArcs() < arcs/leastSplit:
		s.passes *= 2
	case isRandom:
		s.passes = passesBeforeRandom
	case size > s.gap/4+1:
		s.gap, s.nested = 2*s.gap, nestedBeforeJump
	default:
		s.gap = max(s.gap/4, shortestJump)
	}
	return true
}
