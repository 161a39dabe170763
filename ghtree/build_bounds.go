package ghtree

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// withErrorBounds puts a finished tree in order, and bounds each edge by its weight and by the
// floors, as internal/piece/floors.go proves. The weights must be fresh values of the sides.
//
// A custom method gives no floors, and neither does a minimizer that sweeps by itself. Each edge
// then gets the sum over all calls, which is not proved to suffice.
func withErrorBounds[V submodular.Value](ctx context.Context, p piece.Piece[V], found *piece.Tree[V]) (*Tree[V], error) {
	tree := canonical(found)
	if len(found.Floors) == 0 {
		return tree.WithErrorBound(noise.RoundUp(p.Oracle.ErrorBound())), nil
	}
	empty, err := piece.Value(ctx, p.At("check"))
	if err != nil {
		return nil, err
	}
	lowest, _ := p.Oracle.Range(empty) // no set costs less
	floor, bounds := found.Connectivity(), make([]float64, len(tree.edges))
	for i, e := range tree.edges {
		if e.Weight != submodular.Infinite[V]() {
			lower, upper := p.Oracle.Range(e.Weight)
			least := noise.Min(lower, noise.Max(floor(e.U, e.V), lowest))
			bounds[i] = noise.RoundUp(noise.Excess(upper, least)())
		}
	}
	return tree.WithEdgeErrorBounds(bounds), nil
}

// reweighed gives each real edge the value of its side, where no check has. If cuts nearly
// tie, an edge can end up with a side other than the one it was weighed on.
func reweighed[V submodular.Value](solve piece.Solver[V]) piece.Solver[V] {
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		found, err := solve(ctx, p)
		if err != nil || num.Exact[V]() || len(found.Floors) == 0 {
			return found, err
		}
		values, err := newTree(found).valuesOfSides(ctx, p.At("check"))
		for i, value := range values {
			found.Edges[i].Weight = value
		}
		return found, err
	}
}
