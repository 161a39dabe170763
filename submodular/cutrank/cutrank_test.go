package cutrank_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/cutrank"
)

// The span of a matrix of rank r over GF(2) has 2^r members.
func TestCutRankIsTheSizeOfTheSpan(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const n = 7
		var edges [][2]int
		var rows [n]int
		for e := range proptest.GraphCuts()(n).Draw(t, "g").(*graphcut.Graph).Edges() {
			edges, rows[e.U], rows[e.V] = append(edges, [2]int{e.U, e.V}, [2]int{e.V, e.U}), rows[e.U]|1<<e.V, rows[e.V]|1<<e.U
		}
		f, err := cutrank.New(n, edges)
		testkit.OK(t, err)
		for mask := range 1 << n {
			span := map[int]bool{0: true}
			for v := range testkit.Subset(n, mask).All() {
				for _, x := range slices.Collect(maps.Keys(span)) {
					span[x^rows[v]&^mask] = true
				}
			}
			testkit.Equal(t, "span", 1<<f.Eval(testkit.Subset(n, mask)), len(span))
		}
		testkit.CheckChain(t, f, [][]int{{3}, {0, 5}, nil, {1}, {6}})
		tree, _ := testkit.Build(t, f, nil)
		testkit.OK(t, proptest.CheckTree(f, tree))
	})
}

func TestIncrementalConnectivityIsConnectivity(t *testing.T) {
	const n = 6
	rank := func(s submodular.Set) int64 {
		return int64(min(s.Without(0, 1).Len(), 2) + min(s.Without(3, 4, 5).Len(), 1))
	}
	plain, incremental := cutrank.Connectivity(n, rank), cutrank.IncrementalConnectivity(n, func(order []int) (ranks []int64) {
		for i := range n + 1 {
			ranks = append(ranks, rank(submodular.NewSet(n, order[:i]...)))
		}
		return ranks
	})
	for mask := range 1 << n {
		testkit.Equal(t, "value", incremental.Eval(testkit.Subset(n, mask)), plain.Eval(testkit.Subset(n, mask)))
	}
	testkit.CheckChain(t, incremental, [][]int{{2}, {0}, {5, 1}, {3}})
}

func Example() {
	fiveCycle, _ := cutrank.New(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}})
	fmt.Println(fiveCycle.Eval(submodular.NewSet(5, 0)), fiveCycle.Eval(submodular.NewSet(5, 0, 1)))
	// Output: 1 2
}

func ExampleConnectivity() {
	// The direct sum of two uniform matroids falls apart at no cost.
	rank := func(s submodular.Set) int64 {
		return int64(min(s.Without(3, 4, 5).Len(), 2) + min(s.Without(0, 1, 2).Len(), 1))
	}
	tree, _, _ := ghtree.Build(context.Background(), cutrank.Connectivity(6, rank), nil)
	fmt.Println(tree.Classes(1))
	// Output: [[0 1 2] [3 4 5]]
}
