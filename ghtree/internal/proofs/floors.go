package proofs

// For real values, each proof gives a floor (see package piece). A proof's cut never splits a
// subtree at t, so the run is the classic one of Gomory and Hu, and the subtrees are the
// contractions of the node t.
//
// In that contraction, a cut between s and t either avoids the subtrees that were merged into t,
// and the last attempt bounds it, or it parts one of those from t, and an earlier floor does. Both
// sides of the cut found are as tight as its distance from the lesser of the two.

import (
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

type ledger[V submodular.Value] struct {
	floors []piece.Floor
	loss   map[int]noise.Later // by node
	sink   piece.Sink[V]
}

// book takes a proof whose cut has just been added to the tree.
func (p *prover[V]) book(q *proof[V]) {
	if q.floor == nil {
		return
	}
	least := noise.Min(q.floor, p.sink.Floor(p.Oracle, q.mergedFrom))
	p.floors = append(p.floors, piece.Floor{U: q.s, V: q.t, Value: noise.Lowered(least, p.loss[q.t])})
	_, upper := p.Oracle.Range(q.best.Value)
	p.loss[q.s] = noise.Sum(p.loss[q.t], noise.Excess(upper, least))
	if len(q.best.Side) > 1 {
		p.loss[q.t] = p.loss[q.s]
	}

	// A subtree that has moved from t to s has this floor on its way to s, whatever its weight.
	heaviest := q.best.Value
	for e := range p.Size() {
		if weight, isCut := p.tree.Weight(e); isCut && (e == q.s || p.tree.Parent(e) == q.s) {
			heaviest = max(heaviest, weight)
		}
	}
	p.sink = p.sink.With(heaviest, least)
}
