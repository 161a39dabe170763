package sfm

import (
	"context"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// MeasureQ estimates Q(n), the queries that one call on all of f costs the
// minimizer m. It is the mean over so many cuts between random pairs, each with
// nothing remembered. If m is nil, it is [MinimizerFor] f.
func MeasureQ[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], m Minimizer[V], samples int, seed uint64) (float64, error) {
	return NewOracle(f, &Options[V]{Minimizer: m}).MeasureQ(ctx, samples, seed)
}

// MeasureQ is the function [MeasureQ] with o's minimizer and tolerance. It charges o's meter.
func (o *Oracle[V]) MeasureQ(ctx context.Context, samples int, seed uint64) (float64, error) {
	n, random, before := o.Size(), ints.Random(seed), o.spent.queries.Load()
	if n < 2 || samples < 1 {
		return 0, nil
	}
	for range samples {
		s := random.IntN(n)
		t := (s + 1 + random.IntN(n-1)) % n
		clear(o.asker.cache)
		if _, err := o.Cut(ctx, []int{s}, ints.Except(n, s, t)); err != nil {
			return 0, err
		}
	}
	queries := o.spent.queries.Load() - before
	if o.asker.connectivity != nil {
		queries *= queriesPerConnectivity
	}
	return float64(queries) / float64(samples), nil
}
