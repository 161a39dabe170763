package sfm

import (
	"context"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Minimize returns the least value of a submodular function, which need not be symmetric,
// and the smallest set that has it, in rising order. For float64, the value is within the
// stats' ErrorBound of the least. The options may be nil.
//
// It first tests submodularity on a few sets. On an error the stats hold the counts so far.
func Minimize[V submodular.Value](ctx context.Context, f submodular.Submodular[V], options *Options[V]) (Cut[V], Stats, error) {
	const spotChecks = 8
	o := NewOracle[V](f, options)
	if o.Size() < 0 {
		return Cut[V]{}, o.Meter().Stats(), fmt.Errorf("the function claims %d elements", o.Size())
	}
	o.judge.asymmetric = true
	if err := o.At("check", 0).SampleLaws(ctx, min(spotChecks, o.Size()), ints.Random(0)); err != nil {
		return Cut[V]{}, o.Meter().Stats(), err
	}
	cut, err := o.Cut(ctx, nil, ints.Range(o.Size()))
	slices.Sort(cut.Side)
	return cut, o.Meter().Stats(), err
}
