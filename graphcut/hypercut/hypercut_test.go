package hypercut_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/testkit"
)

func TestValueCountsEachSplitEdgeOnce(t *testing.T) {
	h, err := hypercut.New(4, []hypercut.Edge{{Vertices: []int{0, 1, 1, 2}, Weight: 5}, {Vertices: []int{2, 3}, Weight: 2}, {Vertices: []int{3}, Weight: 9}})
	testkit.OK(t, err)
	var values []int64
	for mask := range 8 {
		values = append(values, h.Eval(testkit.Subset(4, mask)))
	}
	testkit.Equal(t, "values", values, []int64{0, 5, 5, 5, 7, 7, 7, 2})
}

func TestBadEdges(t *testing.T) {
	for phrase, e := range map[string]hypercut.Edge{"outside": {Vertices: []int{0, 4}}, "negative": {Weight: -1}, "overflows": {Weight: math.MaxInt64}} {
		_, err := hypercut.New(4, []hypercut.Edge{e})
		testkit.Fails(t, err, phrase)
	}
}

func Example() {
	nets, _ := hypercut.New(5, []hypercut.Edge{
		{Vertices: []int{0, 1, 2}, Weight: 4},
		{Vertices: []int{1, 2, 3}, Weight: 1},
		{Vertices: []int{3, 4}, Weight: 3},
	})
	tree, _, _ := ghtree.Build(context.Background(), nets, nil)
	fmt.Println(tree.MinCut(0, 4))
	// Output: 1 {0 1 2}
}

func TestHyperedgeOfAllVerticesAddsToEachCut(t *testing.T) {
	const n = 5000
	tree, _ := testkit.Build(t, testkit.Function(t, "grid-in-one", n), nil)
	plain, _ := testkit.Build(t, testkit.Graph(t, "grid", n), nil)
	testkit.Equal(t, "weight", testkit.Total(tree), testkit.Total(plain)+3*(n-1))
}

// Weights this large leave no room to double them, so a hyperedge of three is no triangle.
func TestWeightsUpToTheLimit(t *testing.T) {
	for _, heavy := range []int64{math.MaxInt64/3 - 10, math.MaxInt64 / 3, math.MaxInt64 - 10} {
		h, err := hypercut.New(4, []hypercut.Edge{{Vertices: []int{0, 1, 2}, Weight: heavy}, {Vertices: []int{1, 2, 3}, Weight: 5}})
		testkit.OK(t, err)
		tree, _ := testkit.Build(t, h, nil)
		testkit.Verify(t, h, tree)
		testkit.Equal(t, "cuts", []int64{tree.Value(0, 1), tree.Value(1, 2), tree.Value(2, 3)}, []int64{heavy, heavy + 5, 5})
	}
}
