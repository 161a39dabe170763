package flow

// In a large piece, the cuts of a batch of terminals are all found on the same state of the
// network, so that workers can share them, each on its own copy. They are then carried out in
// order, and one that crosses an earlier one is found again. One worker runs the same
// batches, so the tree does not depend on the number of workers.
//
// The cuts of a batch cannot use each other as sinks. That costs little where its terminals
// lie far apart. Where they lie in a row, each has further to go than the one before, so for
// a while they go singly. Gain: 200 on band.

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/cuttree/cuttree/internal/ints"
)

const (
	// batchShare bounds a batch by this fraction of the finished terminals.
	batchShare = 16
	// cheapCut is the mean work below which a batch is good enough.
	cheapCut = 64
	// After a batch in a row, terminals go singly for this many times its work.
	singlyFactor = 8
	// mostLongCuts bounds a batch of long cuts, so that a climb or a jump need not wait for it.
	// A batch of half that is too small to show that its terminals lie in a row, which costs 10 on hypergraph-band.
	mostLongCuts = 64
)

func (s *Settings) isLarge(p *piece) bool { return len(p.net.vertices) >= s.LargePiece }

// cutNext cuts a batch of the next terminals, and returns the size for the one after.
func (s *splitter) cutNext(size int) int {
	if s.isChangeDue() {
		s.checkBounds()
	}
	next := s.peek()
	deadline := s.steer(next.value)
	s.shareDistances(size)
	for s.batch = s.batch[:0]; len(s.batch) < size && next != nobody; next = s.peek() {
		s.drop(next)
		s.batch = append(s.batch, next.vertex)
	}
	middle := s.byBound(s.batch[len(s.batch)/2])
	if len(s.batch) > 1 {
		// Neighbours in memory are often neighbours in the graph. Gain: 1.3 on grid.
		ints.SortByKey(s.batch, func(v int32) uint64 { return uint64(v) })
	}
	work := s.findAll(s.probeBelow(next.value), deadline)
	inARow := work > cheapCut*len(s.batch) && s.laterReachFurther(middle)
	s.spent = max(s.spent+work-s.OrdinaryCut*len(s.batch), 0)
	s.noteBatch()
	if work > s.LongCut*len(s.batch) && s.LongCut > 0 {
		size = min(size, mostLongCuts/2)
	}
	for _, v := range s.commitAll() {
		s.requeue(v)
	}
	if len(s.long.starts) > 0 {
		if walks := s.climb(); walks > 0 {
			size = min(size, walks) // more long cuts than start a walk would be wasted
		}
	}
	if s.singly -= work + cheapCut; inARow {
		s.singly = singlyFactor * work
	}
	if !s.isLarge(s.piece) || s.singly > 0 {
		return 1
	}
	// An even batch is shared better while its flows are few and long.
	return max(min(2*size, s.cutsMade/batchShare&^1+2), 1)
}

// noteBatch learns from the work on the batch's cuts.
func (s *splitter) noteBatch() {
	s.long.forgetLatest()
	longest, terminal := cut{}, int32(-1)
	for i, c := range s.cuts {
		s.noteWork(c)
		s.linkIfDue(c)
		if s.noteCost(c, s.cutsMade); c.kind != minimumCut {
			continue
		}
		if c.work > longest.work {
			longest, terminal = c, s.batch[i]
		}
		if int(c.work) > s.LongCut {
			if s.long.note(s.batch[i], c); s.isNested(c) {
				s.nested++
			}
		}
	}
	s.tryDinic(terminal, s.piece.pivot, longest)
}

func (s *splitter) enlist(v int32) {
	if s.vertices[v].level == unfinished {
		s.batch = append(s.batch, v)
	}
}

// laterReachFurther reports whether the batch's searches from some terminal on reached, as a
// rule, over twice as many vertices as those before it.
func (s *splitter) laterReachFurther(middle ranked) bool {
	const margin = 4 // for chance, in a small batch
	var doublings, counts [2]int
	for i, v := range s.batch {
		half := 0
		if !s.byBound(v).precedes(middle) {
			half = 1
		}
		if c := s.cuts[i]; c.kind == minimumCut {
			doublings[half], counts[half] = doublings[half]+bits.Len32(uint32(c.reached)), counts[half]+1
		}
	}
	return min(counts[0], counts[1]) >= margin && doublings[1]*counts[0] > (doublings[0]+counts[0]+margin)*counts[1]
}

// findAll finds the cuts of the batch, and returns the work that took.
//
// A cut is of no use if an earlier one of the batch holds its terminal, moves the pivot or calls for the other algorithm.
// Each worker skips those that it knows of. A last pass then skips exactly those that one
// worker would have.
func (s *splitter) findAll(probe probe, deadline int) (work int) {
	s.cuts = slices.Grow(s.cuts[:0], len(s.batch))[:len(s.batch)]
	clear(s.cuts)
	for _, w := range s.workers {
		w.pulling, w.forecast = s.long.pulling, s.usualCut
		w.probe, w.deadline, w.hasDistances = probe, deadline, s.hasDistances
		w.forwardBias, w.sides = min(s.sincePivotCut/cutsPerBias, maxBias), w.sides[:0]
	}
	if len(s.workers) > 1 && len(s.batch) > 1 {
		s.findTogether()
	}
	s.spreadDistances()
	s.taken.reset(len(s.vertices))
	for i, v := range s.batch {
		c := &s.cuts[i]
		if i%64 == 63 && s.ctx.Err() != nil {
			s.taken.all = true
		}
		if s.taken.has(v) {
			*c = cut{}
			continue
		}
		if c.kind == unsoughtCut {
			*c = s.find(v, s.piece.pivot)
		}
		s.taken.add(*c, s.workers[c.finder].sides)
		work += int(c.work)
	}
	return work
}

func (s *splitter) findTogether() {
	var next atomic.Int64
	batch, cuts, edits, pivot, workers := s.batch, s.cuts, s.edits, s.piece.pivot, s.workers
	share := int64(len(batch)/(32*len(workers)) + 1)
	s.pool.run(func(id int) {
		w := workers[id]
		for i := 0; id > 0 && i < len(edits); i++ {
			w.apply(edits[i])
		}
		if id == 0 {
			w.spreadDistances()
		}
		w.taken.reset(len(w.vertices))
		for end := next.Add(share); end-share < int64(len(batch)) && w.ctx.Err() == nil; end = next.Add(share) {
			for i := end - share; i < min(end, int64(len(batch))); i++ {
				if !w.taken.has(batch[i]) {
					cuts[i] = w.find(batch[i], pivot)
					cuts[i].finder = uint16(id)
					w.taken.add(cuts[i], w.sides)
				}
			}
		}
	})
	s.edits, s.edited = s.edits[:0], s.edited[:0]
}

// taken holds the vertices that some cuts have taken in.
type taken struct {
	all     bool // no later cut is of use
	marks   []bool
	members []int32
}

func (t *taken) reset(vertices int) {
	for _, v := range t.members {
		t.marks[v] = false
	}
	if t.all, t.members = false, t.members[:0]; len(t.marks) < vertices {
		t.marks = make([]bool, vertices)
	}
}

func (t *taken) has(v int32) bool { return t.all || len(t.members) > 0 && t.marks[v] }

func (t *taken) add(c cut, sides []int32) {
	t.all = t.all || c.holdsPivot || c.kind == overdueCut || c.pushingLost
	for _, v := range sides[c.from:c.end] {
		t.marks[v], t.members = true, append(t.members, v)
	}
}

// commitAll carries out the batch's cuts, and returns the terminals that are still to be cut.
func (s *splitter) commitAll() (retry []int32) {
	if s.ctx.Err() != nil {
		return nil
	}
	retry = s.batch[:0]
	for i, v := range s.batch {
		c := s.cuts[i]
		if c.kind == minimumCut {
			s.calls = append(s.calls, call{int32(s.depth), c.reached})
		}
		switch side := s.workers[c.finder].sides[c.from:c.end]; {
		case s.vertices[v].level != unfinished: // another cut took it in
		case c.kind == boundingCut:
			s.putOff(side, c.value)
			retry = append(retry, v)
		case c.kind != minimumCut || s.crosses(side):
			retry = append(retry, v)
		default:
			s.commit(v, c, side)
		}
	}
	if len(s.calls) > 1<<10 {
		s.flush()
	}
	return retry
}

// crosses reports whether side holds a vertex that this batch has merged into another.
//
// It may hold the terminal of an earlier cut alone, which now stands for that whole cut. Taking a minimum cut
// with its terminal makes no side dearer, so that does no harm.
func (s *splitter) crosses(side []int32) bool {
	return slices.ContainsFunc(side, func(v int32) bool { return s.vertices[v].level == gone })
}
