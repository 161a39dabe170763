// Package ghtree builds, checks and queries Gomory-Hu trees of symmetric
// submodular functions.
//
// A Gomory-Hu tree holds a minimum cut for every pair of elements in n-1 edges:
// the lightest edge on the path between two elements gives the cut's value, and
// the two parts it leaves give its sides. [Build] makes one of a
// [submodular.SymmetricSubmodular], [Verify] checks one, and [Tree] answers questions.
//
// # Less than a tree
//
// [MinCut], [MinCutBetween] and [GlobalMinCut] find one cut, as a rule for fewer queries, and
// [Queyranne] is the baseline for the last. [MinCuts] and [GlobalMinCuts] find all that tie.
// In [Options], Terminals keeps only some elements as nodes, and Below only the light cuts.
//
// # Accuracy
//
// A tree of int64 values is exact, and one of float64 values has a [Tree.ErrorBound]. With an
// Epsilon, each cut may be up to 1+ε times its minimum, which saves queries where many nearly tie.
//
// # Methods
//
// A [Method] reduces the tree to calls of an [sfm.Minimizer]. Keep the default, [Sweep], unless you
// study the others: [GKYY] is the recursion on isolating cuts, [Gusfield] the classic baseline,
// and [Ordered] the one with a proved bound. A method of your own goes in Options.Custom.
//
// # Cost
//
// Each function here returns [sfm.Stats], which count the queries, their rounds, and the
// calls with their sizes. An [sfm.Meter] sets a budget. A graph or a hypergraph is solved by
// flows, without a query. Any other function takes about 20 to 150 queries an element if each
// element is linked to few others, and more if it is dense.
package ghtree

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Build returns a Gomory-Hu tree of f and what it cost. The options may be nil.
// On an error the tree is nil and the stats hold the counts so far.
//
// Unless f is [sfm.Specialized] or the options skip them, Build spends 2n to 3n+150
// queries on checks of f's laws and the tree's sides. That catches many lawless functions, not all.
func Build[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], options *Options[V]) (*Tree[V], sfm.Stats, error) {
	o := copyOf(options)
	if !o.Method.known() {
		return nil, o.Meter.Stats(), fmt.Errorf("unknown method %v", o.Method)
	}
	if o.Custom != nil {
		tree, stats, err := run(ctx, f, o, method[V]{solve: o.custom, largeCalls: eachEdge})
		return tree, stats, blameCustom(err)
	}
	return run(ctx, f, o, methods[V]()[o.Method])
}

func run[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V], m method[V]) (*Tree[V], sfm.Stats, error) {
	tree, err := build(ctx, f, o, m)
	if err == nil && ctx.Err() != nil && o.KeepUnfinished {
		err = &StoppedError[V]{ctx.Err(), tree.WithUnproved(make([]bool, len(tree.edges)))}
	}
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, o.Meter.Stats(), err
	}
	return tree, o.Meter.Stats(), nil
}

// build wraps a method in what every run needs. From the outside in, those are the ties, the
// checks, a second look at light real cuts, and the sparsifier.
func build[V submodular.Value](ctx context.Context, f submodular.SymmetricSubmodular[V], o Options[V], m method[V]) (tree *Tree[V], err error) {
	if err := o.settle(f.Size()); err != nil {
		return nil, err
	}
	whole := piece.Piece[V]{
		Job:       piece.Job[V]{Together: o.together, Seed: o.Seed, Random: ints.Random(o.Seed), Workers: o.Workers, Found: o.progress()}.WithoutTurns(),
		Oracle:    o.oracle(f),
		Terminals: o.Terminals,
	}
	hooks.Of(whole.Oracle).ReportErrorBound(0)
	whole.Learns = !o.SkipLearning
	whole.Checks = !o.SkipChecks && !sfm.IsSpecialized(f)
	check := checked[V]
	if !whole.Checks {
		check = reweighed
	}
	solve := m.sparsified
	if o.KeepUnfinished {
		kept := &salvage[V]{exact: o.Epsilon == 0}
		solve = kept.watch(solve)
		defer func() { err = kept.stopped(ctx, whole, err) }()
	}
	switch {
	case o.Below != nil:
		tree, err = below(ctx, whole, *o.Below, check, solve)
	case o.Epsilon > 0 && m.approximates:
		tree, err = approximate(ctx, whole, o.Epsilon, check(solve))
	}
	if tree == nil && err == nil {
		var found *piece.Tree[V]
		if found, err = solveTied(ctx, whole, check(byScale(solve))); err == nil {
			tree, err = withErrorBounds(ctx, whole, found, 0)
		}
	}
	if err != nil {
		return nil, err
	}
	whole.Found(len(tree.edges))
	hooks.Of(whole.Oracle).ReportErrorBound(tree.errorBound)
	o.Meter.ReportEpsilon(o.Epsilon)
	return tree.WithEpsilon(o.Epsilon), nil
}

// canonical puts the edges in an order that does not depend on how they were found.
func canonical[V submodular.Value](t *piece.Tree[V]) *Tree[V] {
	order := make([]int32, len(t.Edges))
	for i, e := range t.Edges {
		order[i] = int32(i)
		t.Edges[i].U, t.Edges[i].V = min(e.U, e.V), max(e.U, e.V)
	}
	ints.SortByKey(order, func(i int32) uint64 { return uint64(t.Edges[i].U)<<32 | uint64(t.Edges[i].V) })
	edges := make([]piece.Edge[V], len(order))
	for j, i := range order {
		edges[j] = t.Edges[i]
	}
	return newTree(&piece.Tree[V]{Edges: edges, Owner: t.Owner})
}
