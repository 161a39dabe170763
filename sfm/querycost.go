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
	n, random, meter := f.Size(), ints.Random(seed), new(Meter)
	if n < 2 || samples < 1 {
		return 0, nil
	}
	for range samples {
		s := random.IntN(n)
		t := (s + 1 + random.IntN(n-1)) % n
		if _, err := NewOracle(f, &Options[V]{Minimizer: m, Meter: meter}).Cut(ctx, []int{s}, ints.Except(n, s, t)); err != nil {
			return 0, err
		}
	}
	return float64(meter.Stats().Queries) / float64(samples), nil
}
