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
	// GlobalCut, if not nil, runs in place of Build, and finds only the least cut of all. It may be
	// [ghtree.GlobalMinCut] or [ghtree.Queyranne].
	GlobalCut func(context.Context, submodular.SymmetricSubmodular[V], *ghtree.Options[V]) (sfm.Cut[V], sfm.Stats, error)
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
	// Strategies are those among which [ghtree.Sweep] has shared its calls, which depends on the minimizer:
	// learning, proofs, halving, ordered or local-flows. For other methods it is nil.
	Strategies []string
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
// their weights, or two global cuts in their values, by more than an ε of theirs allows.
func Function[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], methods []Method[V]) ([]Run, error) {
	var runs []Run
	agreed := agreement[V]{f: f}
	for _, method := range methods {
		run, found, err := method.run(ctx, f)
		if err == nil && !run.OverBudget {
			err = agreed.admit(ctx, found)
		}
		if err != nil {
			return nil, err
		}
		runs = append(runs, run)
	}
	if err := measureQ(ctx, f, methods, runs); err != nil {
		return nil, err
	}
	return runs, nil
}

func (m Method[V]) run(ctx context.Context, f submodular.SymmetricSubmodular[V]) (Run, outcome[V], error) {
	options := m.Options
	options.Meter = new(sfm.Meter)
	if m.Options.Meter != nil {
		options.Meter.Budget = m.Options.Meter.Budget
	}
	start := time.Now()
	found, err := m.solve(ctx, f, &options)
	run := Run{Method: m.Name, N: f.Size(), Stats: options.Meter.Stats(), Seconds: time.Since(start).Seconds(), Seed: options.Seed}
	if options.Method == ghtree.Sweep && options.Custom == nil {
		run.Strategies = strategiesOf(run.Stats)
	}
	if _, run.OverBudget = errors.AsType[*sfm.BudgetError](err); run.OverBudget {
		err = nil
	}
	return run, found, err
}

func (m Method[V]) solve(ctx context.Context, f submodular.SymmetricSubmodular[V], options *ghtree.Options[V]) (outcome[V], error) {
	if m.GlobalCut != nil {
		cut, stats, err := m.GlobalCut(ctx, f, options)
		return outcomeOfCut(m.Name, cut, stats), err
	}
	tree, _, err := ghtree.Build(ctx, f, options)
	if err != nil {
		return outcome[V]{}, err
	}
	return outcomeOfTree(m.Name, tree), nil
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
