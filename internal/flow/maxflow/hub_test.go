package maxflow_test

import (
	"testing"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
)

// The source is one end of a band, whose weights rise or fall. Its whole degree is shared out among the other vertices,
// which drain to the hub. In this numbering, the other algorithms take about a thousand passes.
func TestAFlowToAHubTakesFewPasses(t *testing.T) {
	const n, hub, width = 16000, 16000, 6
	for _, slope := range []int64{-1, 0, 1} {
		var edges []csr.Edge
		degree := int64(0)
		for v := int32(1); v < n; v++ {
			for u := v - width; u < v; u++ {
				weight := 2*n + slope*int64(u)
				edges = append(edges, csr.Edge{U: (n - max(u, 0)) % n, V: n - v, Weight: (n - 1) * weight})
				if u <= 0 {
					degree += weight
				}
			}
		}
		for v := int32(1); v < n; v++ {
			edges = append(edges, csr.Edge{U: v, V: hub, Weight: degree})
		}
		net := network.New(csr.Merge(n+1, edges), nil, 0)
		net.Vertices[hub].Level = network.PivotLevel
		request := maxflow.Request{Network: net, Pivot: hub, Ceiling: network.PivotLevel, Forecast: network.PivotLevel}
		solver := maxflow.NewSolver(new(maxflow.Default()))
		got := solver.FindToHub(t.Context(), request)
		if passes := solver.TotalWork() / int64(net.UsedArcs()); passes > 40 {
			t.Errorf("the slope %d takes %d passes", slope, passes)
		}
		// The demand falls faster along the band than the weights do, so all of it is met.
		if want := degree * (n - 1); got.Kind != maxflow.Minimum || got.Value != want {
			t.Errorf("the slope %d gives the value %d, not %d", slope, got.Value, want)
		}
	}
}
