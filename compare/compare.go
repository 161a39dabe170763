// Package compare builds one function's tree in several ways, checks that the trees
// agree, and reports what each cost and how that grows with the function's size.
package compare

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// qSamples is the number of whole calls over which Q(n) is averaged.
const qSamples = 8

// Method is a named way to build a tree: a built-in or custom method, with its minimizer.
type Method[V submodular.Value] struct {
	Name string
	// Options are given to [ghtree.Build]. Each run counts on a meter of its own, which
	// takes only its budget from the one here.
	Options ghtree.Options[V]
}

// Run is what one method cost on one function.
type Run struct {
	Method string
	N      int
	sfm.Stats
	// Q is the measured number of queries in one call on all elements. It is 0 if the
	// minimizer asks none.
	Q       float64
	Seconds float64
	// OverBudget marks a run that was stopped, whose counts are those so far.
	OverBudget bool
	// Seed is that of the method's options.
	Seed uint64
}

// asked returns the queries that the run would have made without a journal.
func (r Run) asked() int64 { return r.Queries + r.JournalAnswers }

// Family runs [Function] on the member of a family for each size and seed. The seed is also
// given to the methods.
func Family[V submodular.Value](ctx context.Context, member func(n int, seed uint64) submodular.SymmetricSubmodular[V], sizes []int, seeds []uint64, methods []Method[V]) (*Report, error) {
	if len(sizes) == 0 || len(seeds) == 0 || len(methods) == 0 {
		return nil, errors.New("a comparison needs at least one size, one seed and one method")
	}
	report, methods := &Report{CostExponent: 1}, slices.Clone(methods)
	for _, n := range sizes {
		for _, seed := range seeds {
			for i := range methods {
				methods[i].Options.Seed = seed
			}
			runs, err := Function(ctx, member(n, seed), methods)
			if err != nil {
				return nil, fmt.Errorf("at size %d and seed %d: %w", n, seed, err)
			}
			report.Runs = append(report.Runs, runs...)
		}
	}
	return report, nil
}

// Function builds f's tree by each method. It is an error if two trees differ in
// their weights, by more than an ε of theirs allows.
func Function[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], methods []Method[V]) ([]Run, error) {
	var (
		runs   []Run
		agreed *ghtree.Tree[V]
		empty  []V // f(∅), once an ε needs it
	)
	for _, method := range methods {
		options, meter := method.Options, new(sfm.Meter)
		if options.Meter != nil {
			meter.Budget = options.Meter.Budget
		}
		options.Meter = meter
		start := time.Now()
		tree, stats, err := ghtree.Build(ctx, f, &options)
		_, overBudget := errors.AsType[*sfm.BudgetError](err)
		runs = append(runs, Run{method.Name, f.Size(), stats, 0, time.Since(start).Seconds(), overBudget, options.Seed})
		if overBudget {
			continue
		}
		if err != nil {
			return nil, err
		}
		if tree.Epsilon() > 0 && empty == nil {
			if empty, err = sfm.NewOracle(f, nil).Eval(ctx, 1, func(int) submodular.Set { return submodular.NewSet(f.Size()) }); err != nil {
				return nil, err
			}
		}
		if agreed != nil && !(isAtMost(agreed, tree, empty) && isAtMost(tree, agreed, empty)) {
			return nil, fmt.Errorf("the tree by %s has other weights than the one before it; check the function's laws, and verify each tree", method.Name)
		}
		agreed = tree
	}
	if err := measureQ(ctx, f, methods, runs); err != nil {
		return nil, err
	}
	return runs, nil
}

// measureQ sets Q in the runs, once for each minimizer that has finished a tree by queries.
func measureQ[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], methods []Method[V], runs []Run) error {
	for i, run := range runs {
		if run.Q > 0 || run.OverBudget || run.JournalAnswers == 0 && run.Queries == run.ByPhase["order"].Queries {
			continue
		}
		options := methods[i].Options
		q, err := sfm.NewOracle(f, &sfm.Options[V]{Minimizer: options.Minimizer, Tolerance: options.Tolerance, Journal: options.Journal}).MeasureQ(ctx, qSamples, options.Seed)
		if err != nil {
			return err
		}
		for j, other := range methods {
			if j == i || reflect.DeepEqual(other.Options.Minimizer, options.Minimizer) {
				runs[j].Q = q
			}
		}
	}
	return nil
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

// isAtMost compares sorted weights, which are the same in all Gomory-Hu trees of a function. Those
// of a may be above by its ε.
func isAtMost[V submodular.Value](a, b *ghtree.Tree[V], empty []V) bool {
	return slices.EqualFunc(sortedWeights(a), sortedWeights(b), func(x, y V) bool {
		allowed := a.ErrorBound() + b.ErrorBound()
		if a.Epsilon() > 0 {
			allowed += a.Epsilon() * (num.Excess(y, 0, empty[0], 0) + allowed)
		}
		return num.Excess(x, 0, y, 0) <= allowed
	})
}
