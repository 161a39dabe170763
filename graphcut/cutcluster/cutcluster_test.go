package cutcluster_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/cutcluster"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/submodular"
)

func TestClustersMeetBothBounds(t *testing.T) {
	var proper testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		const n = 8
		g, alpha := proptest.GraphCuts()(n).Draw(t, "g").(*graphcut.Graph), rapid.Int64Range(1, 8).Draw(t, "alpha")
		clusters, err := cutcluster.Clusters(t.Context(), g, graphcut.IntWeight(alpha), nil)
		testkit.OK(t, err)
		testkit.Equal(t, "vertices", slices.Sorted(slices.Values(slices.Concat(clusters...))), ints.Range(n))
		proper.Count(1 < len(clusters) && len(clusters) < n)
		for _, members := range clusters {
			cluster := submodular.NewSet(n, members...)
			if g.Eval(cluster) > alpha*int64(n-cluster.Len()) {
				t.Fatalf("%v is cut from the rest by %d", cluster, g.Eval(cluster))
			}
			for mask := range 1 << n {
				p := testkit.Subset(n, mask).Intersect(cluster)
				q := cluster.Without(p.Elements()...)
				if between := (g.Eval(p) + g.Eval(q) - g.Eval(cluster)) / 2; between < alpha*int64(min(p.Len(), q.Len())) {
					t.Fatalf("%v and %v are joined by only %d", p, q, between)
				}
			}
		}
	})
	proper.AtLeast(t, 0.5, "had several clusters, not all single")
}

func Example() {
	path, _ := graphcut.New(4, []graphcut.Edge{{U: 0, V: 1, Weight: 9}, {U: 1, V: 2, Weight: 1}, {U: 2, V: 3, Weight: 9}})
	fmt.Println(cutcluster.Clusters(context.Background(), path, graphcut.IntWeight(2), nil))
	// Output: [[0 1] [2 3]] <nil>
}
