// Package cutquery builds the Gomory-Hu tree of a simple graph that is seen only
// through its cut function.
//
// Two cuts give the number of edges from a vertex v to a set B without it:
// 2·E(v,B) = f(v) + f(B) - f(B+v). Halving B then finds single edges. The build
// samples a few at each vertex, proves clusters on that sample, and lists only the
// edges outside their cores. Luck changes the number of queries, never the tree.
package cutquery

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut/internal/model"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// ErrNotAGraph reports answers that no simple unweighted graph could give. Not
// every such function is caught, since most of its values are never asked for.
var ErrNotAGraph = errors.New("the function is not the cut function of a simple unweighted graph")

// Stats is what a build cost.
type Stats struct {
	// Queries and Rounds count the evaluations of the function and their batches.
	Queries, Rounds int64
	// SparsifierEdges is the size of the star graph.
	SparsifierEdges int
}

// Build returns a Gomory-Hu tree of the graph whose cut function f is.
//
// The options may be nil. Their meter counts the queries and holds the budget.
// Their method and minimizer run on the star graph, which costs no query of f.
func Build(ctx context.Context, f submodular.SymmetricSubmodular[int64], options *ghtree.Options[int64]) (tree *ghtree.Tree[int64], stats Stats, err error) {
	var o ghtree.Options[int64]
	if options != nil {
		o = *options
	}
	oracle := sfm.NewOracle(f, &sfm.Options[int64]{Meter: o.Meter, Workers: o.Workers})
	defer func() {
		counts := oracle.Meter().Stats()
		stats.Queries, stats.Rounds = counts.Queries, counts.Rounds
	}()
	g := &hidden{oracle: oracle, random: ints.Random(o.Seed)}
	c, err := apmcsparsifier.Sparsify(ctx, g, apmcsparsifier.AllPairs(), apmcsparsifier.PerEdge)
	if err != nil {
		return nil, stats, err
	}
	o.Meter = nil
	if tree, stats.SparsifierEdges, err = model.Tree(ctx, c, &o); err != nil || o.SkipChecks {
		return tree, stats, err
	}
	if err := checkSides(ctx, oracle.At("check", 0), tree); err != nil {
		return nil, stats, err
	}
	return tree, stats, nil
}

// checkSides asks for each side of the tree but the single vertices, whose values
// are known.
func checkSides(ctx context.Context, oracle *sfm.Oracle[int64], tree *ghtree.Tree[int64]) error {
	var sides [][]int
	var weights []int64
	for e, side := range tree.Sides() {
		if len(side) > 1 && len(side) < tree.Size()-1 {
			sides, weights = append(sides, side), append(weights, e.Weight)
		}
	}
	set := func(i int) submodular.Set { return submodular.NewSet(tree.Size(), sides[i]...) }
	values, err := oracle.Eval(ctx, len(sides), set)
	if err != nil || slices.Equal(values, weights) {
		return err
	}
	i := 0
	for values[i] == weights[i] {
		i++
	}
	return fmt.Errorf("%w: f(%v) is %d, but the edges found make it %d", ErrNotAGraph, set(i), values[i], weights[i])
}
