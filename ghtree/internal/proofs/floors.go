package proofs

// For real values, each proof gives a lower bound (see package piece). A proof's cut never splits a
// subtree at t, so the run is the classic one of Gomory and Hu, and the subtrees are the
// contractions of the node t.
//
// In that contraction, a cut between s and t either avoids the subtrees that were merged into t,
// and the last attempt bounds it, or it parts one of those from t, and an earlier lower bound does. The cut
// found avoids those subtrees, so it is one of a sink, with the losses that package piece gives.

import (
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

type ledger[V submodular.Value] struct {
	lowerBounds []piece.LowerBound
	loss        map[int]piece.Loss // by node
	sink        piece.Sink[V]
}

// book takes a proof whose cut has just been added to the tree.
func (p *prover[V]) book(q *proof[V]) {
	if q.lowerBound == nil {
		return
	}
	cut := piece.Cut[V]{LowerBound: q.lowerBound, Sink: p.sink.LowerBound(p.Oracle, q.mergedFrom)}
	_, cut.Upper = p.Oracle.Range(q.best.Value)
	p.lowerBounds = append(p.lowerBounds, piece.LowerBound{U: q.s, V: q.t, Value: p.loss[q.t].Lower(cut.Least())})
	p.loss[q.s] = piece.Inside(cut).After(p.loss[q.t])
	if len(q.best.Side) > 1 {
		p.loss[q.t] = p.loss[q.t].Plus(noise.Excess(cut.Upper, cut.LowerBound))
	}

	// A subtree that has moved from t to s has this lower bound on its way to s, whatever its level.
	heaviest := q.sinkLevel()
	for e, level := range p.level {
		if e == q.s || p.tree.Parent(e) == q.s {
			heaviest = max(heaviest, level)
		}
	}
	p.sink = p.sink.With(heaviest, cut.Least())
}
