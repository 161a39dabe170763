package sweep

// Take the terminals in falling order of f({v}), and cut each from the first one, the
// pivot r. Do not cut v from r alone, but from a sink that also holds every finished u
// with λ(u,r) ≥ f({v}). That is still a minimum v–r cut: a cut that holds such a u costs
// at least f({v}), so {v} is as good. Where most terminals have a minimum cut near their
// own value, the sink soon fills the ground set, and halving makes the calls tiny. The cuts
// form a partial tree, whose nodes are solved in the same way.
//
// For real values, a v–r cut either avoids the sink, and the call's lower bound bounds it, or it holds
// some u of the sink, and that of u does. The lesser is the lower bound of v. Within 1+ε, the sink takes
// every u of v's bucket, and each bucket is shuffled, so that its sink is soon everywhere.
//
// For example, in a star with the weights 3, 2 and 1, the centre is the pivot. Each leaf's
// cut is its own weight, so each leaf joins the sink of the next.
//
// Two guards cover the other cases, and change only the cost. Terminals that depend on
// each other more than on the rest are merged (fold.go). And if one cut takes nearly
// all terminals, the next level starts with cuts at random places, to balance the recursion.

import (
	"context"
	"slices"
	"sort"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// history is what the levels above a piece learned about the function.
type history struct {
	unbalanced  int // levels in a row that passed on nearly all of their terminals
	failedFolds int // folds that merged few terminals
}

func hasNearlyAll[V submodular.Value](sub, p piece.Piece[V]) bool {
	return 4*len(sub.Terminals) > 3*len(p.Terminals)
}

// below returns the solver of the nodes of a partial tree of p.
func (m Method[V]) below(p piece.Piece[V], past history) piece.Solver[V] {
	return func(ctx context.Context, sub piece.Piece[V]) (*piece.Tree[V], error) {
		if hasNearlyAll(sub, p) {
			return m.fromPivot(ctx, sub, history{past.unbalanced + 1, past.failedFolds})
		}
		return m.fromPivot(ctx, sub, history{0, past.failedFolds})
	}
}

func (m Method[V]) fromPivot(ctx context.Context, p piece.Piece[V], past history) (*piece.Tree[V], error) {
	p, err := p.WithSlack(ctx) // a fold may have shown lighter cuts
	if err != nil {
		return nil, err
	}
	order := slices.DeleteFunc(p.Ranked(), func(t int) bool { return t == p.Pivot })
	facts := slices.Clone(p.Facts) // a cut's level is not that of the elements it merges
	for _, t := range order {
		facts[t].Alone = p.Slack.Buckets.Lowest(facts[t].Alone)
	}
	facts[p.Pivot].Level = submodular.Infinite[V]()
	pass := m.newPass(p, "balance")
	pass.InSink = func(e, first int) bool { return !p.Oracle.Less(facts[e].Level, facts[first].Alone) }
	var sink piece.Sink[V]
	for _, fact := range facts {
		sink = sink.With(fact.Level, fact.LowerBound)
	}
	sinks, misses := 0, 0
	pass.Found = func(t int, cut *piece.Cut[V]) bool {
		cut.Sink = sink.LowerBound(p.Oracle, facts[t].Alone)
		sink = sink.With(cut.Value, cut.Least())
		facts[t].Level = cut.Value
		above := sort.Search(len(order), func(i int) bool { return !p.Oracle.Less(cut.Value, facts[order[i]].Alone) })
		if above <= 2*(pass.Len()+1) {
			sinks++ // the sweep will soon be down to this level
		} else {
			misses++
		}
		p.Found(1)
		return true
	}
	pass.Enough = func(totalSize int) bool {
		allowance := m.Patience * p.Size() * (1 + ints.Log2(sinks+1)) << min(past.failedFolds, 20)
		return misses > sinks && totalSize > allowance
	}

	if m.Balance && past.unbalanced > 0 {
		// A long chain of nested cuts runs through all terminals or through the
		// top ranks only, so try a place among each.
		for _, ranks := range []int{len(order), min(len(order), 2<<min(past.unbalanced, 30))} {
			place := ranks/2 + p.Random.IntN(ranks-ranks/2)
			if err := pass.Run(ctx, order[place:place+1], 1); err != nil {
				return nil, err
			}
		}
	}
	pass.Oracle = p.At("sweep")
	if err := pass.Run(ctx, order, 1); err != nil {
		return pass.Tree(p.Pivot), err
	}
	return p.Refine(ctx, pass.Tree(p.Pivot), func(ctx context.Context, sub piece.Piece[V]) (*piece.Tree[V], error) {
		if sub.Members[sub.Pivot] == p.Pivot { // the pass ended early
			return m.foldFully(ctx, sub, past)
		}
		return m.below(p, past)(ctx, sub)
	})
}
