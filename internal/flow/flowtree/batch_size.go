package flowtree

// In a large piece each batch is twice the one before, up to a share of the cuts made so far.
//
// The cuts of a batch cannot use each other as sinks. That costs little where its terminals
// lie far apart. Where they lie in a row, each has further to go than the one before, so for
// a while they go singly.

import (
	"math/bits"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
)

const (
	// After a batch in a row, terminals go singly for this many times its work.
	singlyFactor = 8
	// mostLongFlows bounds a batch of long flows, so that a climb or a jump need not wait for it.
	// A batch of half that is too small to show that its terminals lie in a row.
	mostLongFlows = 64
)

type batchSize struct {
	next       int
	singleWork int // the work left until batches start again
}

// note is told of a batch of so many cuts.
func (s *batchSize) note(count, work int, isInARow bool, settings *Settings) {
	if work > settings.Flow.LongFlow*count {
		s.limit(mostLongFlows / 2)
	}
	s.singleWork -= work + settings.CheapWork
	if isInARow {
		s.singleWork = singlyFactor * work
	}
}

// limit makes the next batch at most twice a size.
func (s *batchSize) limit(size int) { s.next = min(s.next, size) }

func (s *batchSize) advance(isLargePiece bool, cutsMade int, settings *Settings) {
	if !isLargePiece || s.singleWork > 0 {
		s.next = 1
		return
	}
	// An even batch is shared better while its flows are few and long.
	even := cutsMade / settings.BatchShare &^ 1
	s.next = min(2*s.next, even+2)
}

// liesInARow reports whether a batch's searches from the middle turn on reached, as a
// rule, over twice as many vertices as those before it.
func liesInARow(b *batch, q *queue, middle turn) bool {
	const margin = 4 // for chance, in a small batch
	var earlier, later struct{ count, doublings int }
	for i, v := range b.terminals {
		if b.cuts[i].Kind != maxflow.Minimum {
			continue
		}
		half := &later
		if q.byBound(v).Precedes(middle) {
			half = &earlier
		}
		half.count++
		half.doublings += bits.Len(uint(b.cuts[i].Reached))
	}
	if min(earlier.count, later.count) < margin {
		return false
	}
	return later.doublings*earlier.count > (earlier.doublings+earlier.count+margin)*later.count
}
