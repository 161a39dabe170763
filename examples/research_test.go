package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cuttree/cuttree/compare"
	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// The manual shows these examples, and a test keeps the two alike.
func Example_pipeline() {
	ctx := context.Background()
	planted, _ := family.Named(family.All(), "planted")
	graph := planted.New(64, 1) // a *graphcut.Graph

	var f submodular.SymmetricSubmodular[int64] = submodular.Func(64, graph.Eval) // only its values
	meter := new(sfm.Meter)
	tree, _, err := ghtree.Build(ctx, f, &ghtree.Options[int64]{Method: ghtree.GKYY, Meter: meter})
	if err != nil {
		log.Fatal(err)
	}
	stats := meter.Stats()
	fmt.Println(tree.Value(0, 63), stats.SFMCalls, stats.Queries)

	size := func(k int) float64 { return float64(k) }
	fmt.Println(proptest.CheckQueryBound(stats, 64, size, proptest.PaperLimit(64)))

	tree, stats, err = ghtree.Build(ctx, graph, &ghtree.Options[int64]{Method: ghtree.GKYY, Minimizer: graphcut.Sparsifier{}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Value(0, 63), stats.SFMCalls, stats.Queries)
	// Output:
	// 1 294 7711
	// <nil>
	// 1 306 0
}

// mine stands for a minimizer of your own.
type mine struct{}

func (mine) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	return sfm.Wolfe[int64]{}.Minimize(ctx, p)
}

func Example_minimizer() {
	band, _ := family.Named(family.All(), "band")
	runs, err := compare.Function(context.Background(), band.New(200, 1), []compare.Method[int64]{
		{Name: "wolfe", Options: ghtree.Options[int64]{Minimizer: sfm.Wolfe[int64]{}}},
		{Name: "mine", Options: ghtree.Options[int64]{Minimizer: mine{}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range runs {
		fmt.Println(run.Method, run.Queries, run.Strategies)
	}
	// Output:
	// wolfe 7893 [proofs]
	// mine 7903 [proofs]
}

func Example_method() {
	gusfield := func(ctx context.Context, o *sfm.Oracle[int64]) (*ghtree.Tree[int64], error) {
		n := o.Size()
		parent, weight := make([]int, n), make([]int64, n)
		for s := 1; s < n; s++ {
			t := parent[s]
			cut, err := o.Cut(ctx, []int{s}, submodular.NewSet(n, s, t).Complement().Elements())
			if err != nil {
				return nil, err
			}
			side := submodular.NewSet(n, cut.Side...)
			for v := range side.Without(s).All() {
				if parent[v] == t {
					parent[v] = s
				}
			}
			weight[s] = cut.Value
			if side.Has(parent[t]) {
				parent[s], parent[t] = parent[t], s
				weight[s], weight[t] = weight[t], cut.Value
			}
		}
		var edges []ghtree.Edge[int64]
		for v := 1; v < n; v++ {
			edges = append(edges, ghtree.Edge[int64]{U: v, V: parent[v], Weight: weight[v]})
		}
		return ghtree.NewTree(n, edges, nil)
	}
	f := proptest.Matroid([]uint64{1, 2, 3, 4, 8, 12, 5, 7})
	fmt.Println(proptest.CheckMethod(context.Background(), f, ghtree.OnAllElements(gusfield), 1))
	// Output: <nil>
}

func Example_queyranne() {
	grid, _ := family.Named(family.All(), "grid")
	f := submodular.Func(64, grid.New(64, 1).Eval)
	baseline, cost, _ := ghtree.Queyranne(context.Background(), f, nil)
	fmt.Println(baseline.Value, cost.Queries)
	cut, cost, _ := ghtree.GlobalMinCut(context.Background(), f, nil)
	fmt.Println(cut.Value, cost.Queries)
	// Output:
	// 64 43828
	// 64 1470
}
