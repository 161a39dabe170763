package proofs

// Within 1+ε a proof may stop short of its cut's value, and its sink may hold lighter cuts. Both are
// free only where contracting the cut loses nothing that later cuts need (package piece). This
// file makes those choices. They only steer: the lower bounds say afterwards what was proved.

import (
	"slices"

	"github.com/cuttree/cuttree/submodular"
)

// aim returns what no cut may cost less than. For a single element, which is never
// contracted, the lower end of the bucket will do.
func (q *proof[V]) aim() V {
	if len(q.best.Side) <= 1 {
		return q.lessGap(q.prover.piece.Slack.Buckets.Lowest(q.best.Value))
	}
	return q.lessGap(q.best.Value)
}

// sinkLevel returns the level from which on subtrees join the sink. That is the whole bucket, unless a
// cut of a higher one may yet be found inside the best.
func (q *proof[V]) sinkLevel() V {
	p := &q.prover.piece
	mayBeHigher := func(e int) bool {
		return e != q.s && q.prover.store.isOpen(e) && p.Slack.Buckets.Compare(p.Facts[e].Alone, q.best.Value) > 0
	}
	if slices.ContainsFunc(q.best.Side, mayBeHigher) {
		return q.aim()
	}
	return q.lessGap(p.Slack.Buckets.Lowest(q.best.Value))
}

func (q *proof[V]) lessGap(value V) V {
	if q.prover.gap == 0 || value == submodular.Infinite[V]() {
		return value
	}
	return value - V(min(q.prover.gap, q.prover.piece.Slack.Buckets.Above(value)))
}
