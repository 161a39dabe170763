// Package queyranne is Queyranne's algorithm (1998) for a least cut of all.
//
// A phase orders the elements, and takes next the u for which f(W+u) - f(u) is least, where W holds those so
// far. The last element alone is then a minimum cut between the last two. Those two are merged, and after
// n-1 phases the lightest of these cuts is a least one.
//
// There is one departure: the value of each element alone is remembered. That halves the usual n³/3 queries.
//
// For real values, a choice may miss the least key by some δ. The induction of Queyranne's lemma uses each choice
// once, and bounds twice the cut. So a phase's cut is within half the sum of its δ of the minimum.
package queyranne

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// group is some merged elements, with their value.
type group[V submodular.Value] = sfm.Cut[V]

// Solve is a [piece.Solver] for a piece whose elements are all terminals. Its partial tree has one edge, a lightest cut.
func Solve[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	oracle := p.At("queyranne")
	alone, err := piece.Alone(ctx, oracle, ints.Range(p.Size()))
	if err != nil {
		return nil, err
	}
	groups := make([]group[V], p.Size())
	for e, value := range alone {
		groups[e] = group[V]{Side: []int{e}, Value: value}
	}
	lightest := groups[0]
	var lowerBound noise.Later
	for {
		missed, err := order(ctx, oracle, groups)
		if err != nil {
			return nil, err
		}
		last := groups[len(groups)-1]
		if last.Value < lightest.Value {
			lightest = last
		}
		lower, _ := oracle.Range(last.Value)
		lowerBound = noise.Min(lowerBound, noise.Lowered(lower, hooks.Of(oracle).Bound(missed)))
		p.Found(1)

		groups = groups[:len(groups)-1]
		if len(groups) == 1 {
			return p.TreeOfCut(lightest, lowerBound), nil
		}
		merged := &groups[len(groups)-1]
		merged.Side = slices.Concat(merged.Side, last.Side)
		merged.Value, err = piece.Value(ctx, oracle, merged.Side...)
		if err != nil {
			return nil, err
		}
	}
}

// order is one phase, with a round for each choice. It returns half the sum of the choices' δ.
func order[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], groups []group[V]) (missed noise.Error, _ error) {
	taken := submodular.NewSet(o.Size(), groups[0].Side...)
	for rest := groups[1:]; len(rest) > 1; rest = rest[1:] {
		joined, err := o.Eval(ctx, len(rest), func(i int) submodular.Set { return taken.With(rest[i].Side...) })
		if err != nil {
			return missed, err
		}
		next := 0
		var inKey noise.Error
		for i, g := range rest {
			if num.Excess(joined[i], rest[next].Value, joined[next], g.Value) < 0 {
				next = i
			}
			inKey = inKey.Max(noise.Answers(joined[i], g.Value).Plus(float64(len(rest)), noise.Arithmetic(joined[i], g.Value)))
		}
		missed = missed.Plus(1, inKey) // δ is that of two keys
		rest[0], rest[next] = rest[next], rest[0]
		taken = taken.With(rest[0].Side...)
	}
	return missed, nil
}
