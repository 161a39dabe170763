// Package compare runs the methods side by side and reports their costs.
package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// qSamples is the number of whole calls over which Q(n) is averaged.
const qSamples = 8

// Run is what one method cost on one function.
type Run struct {
	Method ghtree.Method
	N      int
	sfm.Stats
	Q       float64 // the measured queries of one call on all elements
	Seconds float64
	// OverBudget marks a run that was stopped, whose counts are those so far.
	OverBudget bool
}

// Methods builds f's tree by each method, each on a new meter with the budget of
// the one in options. It is an error if two trees differ in their weights.
func Methods[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], methods []ghtree.Method, options ghtree.Options[V], progress func(ghtree.Method) func(done, total int)) ([]Run, error) {
	var (
		runs    []Run
		agreed  *ghtree.Tree[V]
		queried bool
	)
	for _, method := range methods {
		options.Method, options.Meter, options.Progress = method, &sfm.Meter{Budget: options.Meter.Budget}, progress(method)
		start := time.Now()
		tree, stats, err := ghtree.Build(ctx, f, &options)
		_, overBudget := errors.AsType[*sfm.BudgetError](err)
		runs = append(runs, Run{method, f.Size(), stats, 0, time.Since(start).Seconds(), overBudget})
		if overBudget {
			continue
		}
		if err != nil {
			return nil, err
		}
		if agreed != nil && !agree(agreed, tree) {
			return nil, fmt.Errorf("the tree by %v has other weights than the one before it; try cuttree check and cuttree verify", method)
		}
		agreed, queried = tree, queried || stats.Queries > stats.ByPhase["order"].Queries
	}
	if queried {
		q, err := sfm.NewOracle(f, &sfm.Options[V]{Minimizer: options.Minimizer, Tolerance: options.Tolerance}).MeasureQ(ctx, qSamples, options.Seed)
		if err != nil {
			return nil, err
		}
		for i := range runs {
			runs[i].Q = q
		}
	}
	return runs, nil
}

func sortedWeights[V submodular.Value](tree *ghtree.Tree[V]) (weights []V) {
	for _, e := range tree.Edges() {
		if e.Weight != submodular.Infinite[V]() {
			weights = append(weights, e.Weight)
		}
	}
	slices.Sort(weights)
	return weights
}

// agree compares sorted weights, which are the same in all Gomory-Hu trees of a function.
func agree[V submodular.Value](a, b *ghtree.Tree[V]) bool {
	return slices.EqualFunc(sortedWeights(a), sortedWeights(b), func(x, y V) bool {
		return num.Magnitude(num.Excess(x, 0, y, 0)) <= a.ErrorBound()+b.ErrorBound()
	})
}
