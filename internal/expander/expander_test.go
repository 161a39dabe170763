package expander_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/expander"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
)

func TestProvedExpansionsHoldOnEverySplit(t *testing.T) {
	var factored testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(3, 10).Draw(t, "n")
		edges := slices.Collect(proptest.GraphCuts()(n).Draw(t, "g").(*graphcut.Graph).Edges())
		for v := 1; v < n; v++ {
			edges = append(edges, graphcut.Edge{U: v - 1, V: v, Weight: 1})
		}
		g, truth := testkit.NewGraph(t, n, edges...), math.Inf(1)
		for mask := 1; mask < 1<<(n-1); mask++ {
			s := testkit.Subset(n, mask)
			truth = min(truth, float64(g.Eval(s))*float64(n)/float64(s.Len()*(n-s.Len())))
		}
		var rows []csr.Edge
		for _, e := range edges {
			rows = append(rows, csr.Edge{U: int32(e.U), V: int32(e.V), Weight: e.Weight})
		}
		part := expander.Whole(csr.Merge(n, rows), &expander.Poller{Context: t.Context()})
		if routed := part.Route(0, math.Inf(1), 1<<20); !(0 < routed && routed <= truth) || part.Factor(truth*(1+1e-9)) {
			t.Fatalf("the expansion is %v, but a routing proves %v, or a factorization more", truth, routed)
		}
		factored.Count(part.Factor(truth / 2))
	})
	factored.AtLeast(t, 0.8, "proved half their expansion")
}
