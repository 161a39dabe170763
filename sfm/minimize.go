package sfm

import (
	"context"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// Minimize returns the least value of a submodular function, which need not be symmetric,
// and the smallest set that has it, in rising order. For float64, the value is within the
// stats' ErrorBound of the least. The options may be nil.
//
// It first tests submodularity on a few sets. If [Wolfe] takes long on a sparse function, it learns
// that, and goes on without queries. On an error the stats hold the counts so far.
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
	cut, err := minimizeOrLearn(ctx, o)
	slices.Sort(cut.Side)
	return cut, o.Meter().Stats(), err
}

// Learning is tried once a call has taken chainsBeforeLearning queries an element, about what the
// sparsest functions take to learn. It may then take learningFactor times as many.
const chainsBeforeLearning, learningFactor = 32, 4

func minimizeOrLearn[V submodular.Value](ctx context.Context, o *Oracle[V]) (Cut[V], error) {
	n := o.Size()
	if !o.handle().MayLearn() {
		return o.Cut(ctx, nil, ints.Range(n))
	}
	calling, stopCall := context.WithCancel(ctx)
	defer stopCall()
	var tables *learning.Tables[V]
	var learningErr error
	hasTried := false
	watched := o.handle().Watched(func(queries int64) {
		if hasTried || queries <= chainsBeforeLearning*int64(n) {
			return
		}
		hasTried = true
		tables, learningErr = learning.Try(ctx, o.handle().Source(), ints.Random(0), learningFactor*float64(queries), true)
		if tables != nil || learningErr != nil {
			stopCall()
		}
	})
	cut, err := watched.Cut(calling, nil, ints.Range(n))
	switch {
	case learningErr != nil:
		return Cut[V]{}, learningErr
	case tables != nil:
		return minimizeTables(ctx, o, tables)
	}
	return cut, err
}

// minimizeTables runs [Wolfe] on what was learned. Its lower bound adds up marginals, so it holds for the
// function itself if the tolerance covers the error of one.
func minimizeTables[V submodular.Value](ctx context.Context, o *Oracle[V], tables *learning.Tables[V]) (Cut[V], error) {
	tolerance := 0.0
	for i := range tables.List {
		tolerance = max(tolerance, o.judge.noise.Bound(tables.List[i].Error()))
	}
	model := NewOracle[V](tables.Function(), &Options[V]{Meter: o.handle().MeterOfLearned(), Tolerance: tolerance})
	model.judge.asymmetric = true
	cut, err := model.Cut(ctx, nil, ints.Range(o.Size()))
	if err != nil {
		return Cut[V]{}, tables.Blame(ctx, err)
	}
	side := submodular.NewSet(o.Size(), cut.Side...)
	values, err := tables.Compare(ctx, 1, func(int) submodular.Set { return side })
	if err != nil {
		return Cut[V]{}, err
	}
	o.handle().AddError(tables.Error().Plus(1, noise.Error{Gap: model.ErrorBound()}))
	o.judge.addError(values[0], noise.Error{})
	return Cut[V]{cut.Side, values[0]}, nil
}
