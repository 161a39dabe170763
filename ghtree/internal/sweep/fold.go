package sweep

// Folding mends a sink that does not grow because terminals depend on each other
// more than on the pivot. It cuts each terminal v from all earlier ones, which is
// cheap, and merges that cut S into v. No subset of S that holds v is cheaper than
// S, so f(X∖S) ≤ f(X) for any X without v: minimum cuts among the terminals that
// remain are kept, and their own values have dropped. For real values, S is as tight as its
// call's slack, and the merged piece's lower bounds lose the sum of those.
//
// For example, let u and v be joined by 100, and each to the rest by 1. Both have the value
// 101 and a cut of 2 from the pivot, so neither would join the sink for long. Merged, they
// are one terminal of the value 2.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
)

// foldLightly solves a piece that has no pivot yet.
func (m Method[V]) foldLightly(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	fromBest := func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		p.Pivot = p.Ranked()[0]
		return m.fromPivot(ctx, p, history{})
	}
	k := len(p.Terminals)
	if k < m.FewestToFold {
		return fromBest(ctx, p)
	}
	sink, order := m.LightSink(p)
	return m.fold(ctx, p, history{}, sink, order, func(ctx context.Context, merged piece.Piece[V]) (*piece.Tree[V], error) {
		if (k-len(merged.Terminals)+1)*m.RepeatShare > k {
			return m.foldLightly(ctx, merged)
		}
		return fromBest(ctx, merged)
	})
}

// LightSink returns a random share of the terminals and the hubs, whose cuts would
// reach far. It returns the others by rank.
func (m Method[V]) LightSink(p piece.Piece[V]) (sink, others []int) {
	order := p.Ranked()
	share := len(order) / m.SinkShare
	hub := m.HubFactor * float64(p.Facts[order[share]].Alone)
	drawn := ints.Mask(len(order), p.Random.Perm(len(order))[:share])
	for i, t := range order {
		if drawn[i] || float64(p.Facts[t].Alone) > hub {
			sink = append(sink, t)
		} else {
			others = append(others, t)
		}
	}
	return sink, others
}

// foldFully starts with the pivot as its sink, so it finds groups of any size.
func (m Method[V]) foldFully(ctx context.Context, p piece.Piece[V], past history) (*piece.Tree[V], error) {
	order := slices.DeleteFunc(slices.Clone(p.Terminals), func(t int) bool { return t == p.Pivot })
	ints.Shuffle(p.Random, order)
	return m.fold(ctx, p, past, []int{p.Pivot}, order, func(ctx context.Context, merged piece.Piece[V]) (*piece.Tree[V], error) {
		if hasNearlyAll(merged, p) {
			past.failedFolds++
		}
		return m.fromPivot(ctx, merged, past)
	})
}

// fold solves the piece in which the terminals' cuts are merged, and then what was merged.
func (m Method[V]) fold(ctx context.Context, p piece.Piece[V], past history, sink, order []int, solve piece.Solver[V]) (*piece.Tree[V], error) {
	folded, merging := p, p
	merging.Oracle = p.Oracle.WithGap(p.Slack.Gap / float64(len(order)+1)) // the gaps of all merges add up
	folded.Facts = slices.Clone(p.Facts)
	cuts, err := m.CutFromEarlier(ctx, merging, sink, order, func(t int, cut *piece.Cut[V]) { folded.Facts[t].Alone = cut.Value })
	if err != nil {
		return nil, err
	}
	partial, err := folded.SolveMerged(ctx, cuts.Partition(), solve)
	if err != nil {
		return partial, err
	}
	partial.Lose(cuts.Loss(), nil)
	return p.Refine(ctx, partial, m.below(p, past))
}

// CutFromEarlier cuts each terminal of the order from the sink and from those before it.
func (m Method[V]) CutFromEarlier(ctx context.Context, p piece.Piece[V], sink, order []int, found func(int, *piece.Cut[V])) (*piece.Laminar[V], error) {
	inSink := ints.Mask(p.Size(), sink)
	pass := m.newPass(p, "fold")
	pass.InSink = func(e, _ int) bool { return inSink[e] || pass.IsCut(e) }
	pass.Found = func(t int, cut *piece.Cut[V]) bool {
		found(t, cut)
		return true
	}
	return pass.Laminar, pass.Run(ctx, order, (len(sink)+1)/2)
}
