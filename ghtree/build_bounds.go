package ghtree

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// withErrorBounds puts a finished tree in order, with the bounds of its edges.
//
// A custom method gives no lower bounds, and neither does a minimizer that sweeps by itself. Each edge
// then gets the sum over all calls, which is not proved to suffice. Such a minimizer adds the noise of two
// answers, a side's and the minimum's. That does suffice if it is exact on answers that obey the laws.
func withErrorBounds[V submodular.Value](ctx context.Context, p piece.Piece[V], found *piece.Tree[V], epsilon float64) (*Tree[V], error) {
	tree := canonical(found)
	if len(found.LowerBounds) == 0 && hooks.Of(p.Oracle).IsLocal() && !num.Exact[V]() {
		bounds := make([]float64, len(tree.edges))
		for i, e := range tree.edges {
			if e.Weight != submodular.Infinite[V]() {
				bounds[i] = noise.RoundUp(p.Oracle.ErrorBound() + 2*p.Oracle.Noise(e.Weight))
			}
		}
		return tree.WithEdgeErrorBounds(bounds), nil
	}
	if len(found.LowerBounds) == 0 {
		return tree.WithErrorBound(noise.RoundUp(p.Oracle.ErrorBound())), nil
	}
	empty, err := piece.Value(ctx, p.At("check"))
	if err != nil {
		return nil, err
	}
	bounds := errorBounds(p.Oracle.WithGap(epsilon), tree.edges, found.Connectivity(), empty, epsilon)
	return tree.WithEdgeErrorBounds(bounds), nil
}

// errorBounds returns how far each weight can be above 1+ε times the lower bound of its ends, or from its
// side's exact value, as internal/piece/lowerbounds.go proves. The weights must be fresh values of the sides.
func errorBounds[V submodular.Value](o *sfm.Oracle[V], edges []piece.Edge[V], lowerBound func(u, v int) noise.Later, empty V, epsilon float64) []float64 {
	lowest, highest := o.Range(empty) // no set costs less
	bounds := make([]float64, len(edges))
	for i, e := range edges {
		if e.Weight != submodular.Infinite[V]() {
			lower, upper := o.Range(e.Weight)
			least := noise.Max(lowerBound(e.U, e.V), lowest)
			allowed := epsilon * (1 - 0x1p-50) * max(least()-highest(), 0)
			bounds[i] = noise.RoundUp(noise.Excess(upper, noise.Min(lower, noise.Lowered(least, noise.Fixed(-allowed))))())
		}
	}
	return bounds
}

// reweighed gives each real edge the value of its side, where no check has. If cuts nearly
// tie, an edge can end up with a side other than the one it was weighed on.
func reweighed[V submodular.Value](solve piece.Solver[V]) piece.Solver[V] {
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		found, err := solve(ctx, p)
		if err != nil || num.Exact[V]() || len(found.LowerBounds) == 0 {
			return found, err
		}
		values, err := newTree(found).valuesOfSides(ctx, p.At("check"))
		for i, value := range values {
			found.Edges[i].Weight = value
		}
		return found, err
	}
}
