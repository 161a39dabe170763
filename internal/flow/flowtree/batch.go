package flowtree

// The cuts of a batch of terminals are all found on the same state of the network, so that
// workers can share them. They are then carried out in order, and one that crosses an earlier
// one is found again. One worker runs the same batches, so the tree does not depend on the
// number of workers.

import (
	"slices"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

type batch struct {
	request   maxflow.Request // but for the source, and a finder's copies
	terminals []int32
	cuts      []maxflow.Cut
}

func (b *batch) clearCuts() {
	b.cuts = slices.Grow(b.cuts[:0], len(b.terminals))[:len(b.terminals)]
	clear(b.cuts)
}

// setRequest says what the batch's flows are to ask. They have no probe.
func (s *splitter) setRequest(deadline int) {
	r := &s.worker.batch.request
	*r = maxflow.Request{Network: s.net, Pivot: s.pivot, Ceiling: s.run.ceiling, Forecast: s.forecast.median, Deadline: deadline}
	r.Algorithm, r.Handover = s.worker.chooser.Choice()
	if s.run.settings.uses(ForwardBias) {
		r.Bias = s.forecast.bias()
	}
}

// cutNextBatch cuts the terminals whose turn it is.
func (s *splitter) cutNextBatch() {
	settings, chooser, b := s.run.settings, &s.worker.chooser, &s.worker.batch
	if chooser.IsChangeDue() && s.queue.isBounded(s.pivot) {
		s.queue.forgetBounds() // a side with the pivot bounds nothing
		s.linkage = linkage{}
	}
	first := s.queue.peek()
	deadline := chooser.Prepare(first.Key)
	s.team.shareDistances(s.size.next >= settings.LargeBatch)
	middle, after := s.fillBatch(first)
	s.setRequest(deadline)
	b.request.Probe = s.probes.below(after.Key)

	work := s.team.findAll(s.run.ctx, b)

	count := len(b.terminals)
	isInARow := settings.uses(SingleCutsInARow) && work > settings.CheapWork*count && liesInARow(b, &s.queue, middle)
	s.size.note(count, work, isInARow, settings)
	s.jumps.noteWork(work - s.ordinaryWork()*count)
	s.learnFromBatch()
	for _, v := range s.commitBatch() {
		s.queue.putBack(v)
	}
	if walks := s.climbIfDue(); walks > 0 {
		s.size.limit(walks) // more long flows than start a walk would be wasted
	}
	s.size.advance(s.run.isLarge(s.net), s.forecast.cuts, settings)
}

// ordinaryWork allows a cut to read the arcs at its terminal's neighbours twice, if those are a small part of the piece.
func (s *splitter) ordinaryWork() int {
	const leastLocalShare = 64
	width := s.net.Width(s.worker.batch.terminals[0])
	return s.run.settings.OrdinaryWork + min(2*width*width, s.net.UsedArcs()/leastLocalShare)
}

// fillBatch takes the next terminals from the queue, from the first on. It returns the turn of the middle one, and
// the turn after the last.
func (s *splitter) fillBatch(next turn) (middle, after turn) {
	b := &s.worker.batch
	b.terminals = b.terminals[:0]
	for ; len(b.terminals) < s.size.next && next != nobody; next = s.queue.peek() {
		s.queue.remove(next)
		b.terminals = append(b.terminals, next.Element)
	}
	middle = s.queue.byBound(b.terminals[len(b.terminals)/2])
	if len(b.terminals) > 1 && s.run.settings.uses(SortedBatches) {
		// Neighbours in memory are often neighbours in the graph.
		ints.SortByKey(b.terminals, func(v int32) uint64 { return uint64(v) })
	}
	return middle, next
}

// learnFromBatch tells the heuristics of the work on each cut.
func (s *splitter) learnFromBatch() {
	settings, chooser, b := s.run.settings, &s.worker.chooser, &s.worker.batch
	s.climbs.forgetLatest()
	var longestWork int
	var longest int32
	for i, v := range b.terminals {
		cut := &b.cuts[i]
		chooser.NoteWork(cut)
		s.probes.note(cut, s.forecast.cuts)
		s.linkIfDue(cut)
		if cut.Kind != maxflow.Minimum {
			continue
		}
		if cut.Work > longestWork {
			longestWork = cut.Work
			longest = v
		}
		if cut.Work > settings.Flow.LongFlow {
			chooser.NoteLong(cut)
			s.climbs.noteLong(v, cut)
			s.jumps.noteLong(s.net, cut)
		}
	}
	if longestWork > settings.Flow.LongFlow {
		trial := b.request
		trial.Source = longest
		chooser.TryDinic(s.run.ctx, s.team.lead.solver, trial, longestWork)
	}
}

// commitBatch carries out the batch's cuts, and returns the terminals that are still to be cut.
func (s *splitter) commitBatch() (retry []int32) {
	if s.run.ctx.Err() != nil {
		return nil
	}
	b, tally := &s.worker.batch, &s.worker.tally
	retry = b.terminals[:0]
	for i, v := range b.terminals {
		cut := &b.cuts[i]
		if cut.Kind == maxflow.Minimum {
			tally.calls = append(tally.calls, call{int32(s.depth), int32(cut.Reached)})
		}
		switch {
		case !s.queue.isUnfinished(v): // another cut took it in
		case cut.Kind == maxflow.UpperBound:
			s.queue.boundSide(cut.Side, cut.Value)
			retry = append(retry, v)
		case cut.Kind != maxflow.Minimum || s.crosses(cut.Side):
			retry = append(retry, v)
		default:
			s.commit(v, cut)
		}
	}
	if len(tally.calls) > mostCallsHeld {
		tally.flush()
	}
	return retry
}

// crosses reports whether a side holds a vertex that this batch has merged into another.
//
// It may hold the terminal of an earlier cut alone, which now stands for that whole cut. Taking a minimum cut
// with its terminal makes no side dearer, so that does no harm.
func (s *splitter) crosses(side []int32) bool {
	return slices.ContainsFunc(side, func(v int32) bool { return s.net.Vertices[v].Level == network.Merged })
}
