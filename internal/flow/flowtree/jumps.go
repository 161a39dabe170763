package flowtree

// The order of degrees may shave off one vertex at a time from a chain of nested cuts, each at great cost.
// Two kinds of jump out of that order break such a chain.
//
// After some passes' worth of work a random terminal goes next, whose cut is likely to halve a chain that is
// most of the piece.
//
// After a few long flows whose sides each hold an earlier cut, a terminal some way ahead goes next, and twice
// as far ahead while its side has many vertices. That suits a chain that is a small part of the piece.

import (
	"math/rand/v2"
	"slices"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

const (
	// firstPasses is the work, in passes over the network, that calls for a random terminal.
	// It doubles, up to mostPasses, after each that splits off less than one arc in leastSplit.
	firstPasses, mostPasses, leastSplit = 4, 1 << 20, 16
	nestedBeforeJump, shortestJump      = 4, 4
)

type jumps struct {
	random     rand.PCG
	excessWork int // beyond the ordinary, since the last random terminal
	passes     int // the excess that calls for the next

	nested int // long flows whose sides have held an earlier cut, since the last jump ahead
	gap    int
}

func newJumps(seed uint64, pivotSlot int32, excessWork int) jumps {
	j := jumps{excessWork: excessWork, passes: firstPasses, gap: shortestJump}
	j.random.Seed(seed, uint64(pivotSlot))
	return j
}

// noteWork is told by how much a batch was dearer than the ordinary, or cheaper.
func (j *jumps) noteWork(excess int) { j.excessWork = max(j.excessWork+excess, 0) }

// noteLong counts a side that holds the pivot, or the stub of a lighter cut.
func (j *jumps) noteLong(net *network.Network, cut *maxflow.Cut) {
	isLighterStub := func(v int32) bool {
		level := net.Vertices[v].Level
		return level != network.Unfinished && level < cut.Value
	}
	if cut.HoldsPivot || slices.ContainsFunc(cut.Side, isLighterStub) {
		j.nested++
	}
}

// jumpIfDue reports whether it has cut a terminal out of turn.
func (s *splitter) jumpIfDue() bool {
	j, settings := &s.jumps, s.run.settings
	switch {
	case j.excessWork > j.passes*s.net.UsedArcs() && settings.uses(RandomJumps):
		return s.jumpAtRandom()
	case j.nested >= nestedBeforeJump && settings.uses(JumpsAhead):
		return s.jumpAhead()
	}
	return false
}

func (s *splitter) jumpAtRandom() bool {
	j := &s.jumps
	v := s.queue.at(int(j.random.Uint64() % uint64(s.queue.len())))
	if !s.queue.isUnfinished(v) {
		return false
	}
	j.excessWork = 0
	arcs := s.net.UsedArcs()
	s.cutOutOfTurn(v)
	if splitOff := arcs - s.net.UsedArcs(); splitOff < arcs/leastSplit && j.passes < mostPasses {
		j.passes *= 2
	} else {
		j.passes = firstPasses
	}
	return true
}

func (s *splitter) jumpAhead() bool {
	j := &s.jumps
	j.nested = 0
	v, ok := s.queue.ahead(j.gap)
	if !ok {
		return false
	}
	if size := s.cutOutOfTurn(v); size > j.gap/4+1 {
		j.gap *= 2
		j.nested = nestedBeforeJump
	} else {
		j.gap = max(j.gap/4, shortestJump)
	}
	return true
}

// cutOutOfTurn returns the size of the side. It has no deadline and no probe, so the cut is minimum.
func (s *splitter) cutOutOfTurn(v int32) (size int) {
	b := &s.worker.batch
	b.terminals = append(b.terminals[:0], v)
	s.setRequest(0)
	s.team.findAll(s.run.ctx, b)
	s.worker.chooser.NoteWork(&b.cuts[0])
	s.commitBatch()
	return len(b.cuts[0].Side)
}
