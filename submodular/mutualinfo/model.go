package mutualinfo

// The eigenvalues μ of C[S]·C⁻¹[S] - I are not negative, and f(S) = ½·Σ ln(1+μ). Their sum is the trace. Since each
// row of C times the same row of C⁻¹ is 1, that is the cut of S under the weights -Cᵤᵥ·C⁻¹ᵤᵥ. So
//
//	f(S) ≥ ½·ln(1 + cut(S)),
//
// with equality where only one μ is positive: for single variables, and wherever the two sides share one signal.

import (
	"math"

	"github.com/cuttree/cuttree/submodular"
)

// Model implements [submodular.Modelled].
func (g *gaussian) Model() *submodular.Model {
	edges := func(add func(u, v int, weight float64)) {
		for u, row := range g.correlations {
			for v := u + 1; v < len(row); v++ {
				add(u, v, -row[v]*g.inverse[u][v])
			}
		}
	}
	return &submodular.Model{Edges: edges, Floor: func(cut float64) float64 { return math.Log1p(cut) / 2 }}
}
