package ghtree

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/submodular"
)

// spotChecks is how many random instances of each law are tried before a build.
const spotChecks = 16

// checked runs a solver between two checks of the function. The minimizer
// catches further faults on its way.
func checked[V submodular.Value](solve piece.Solver[V]) piece.Solver[V] {
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		oracle := p.At("check")
		if err := oracle.SampleLaws(ctx, min(spotChecks, p.Size()), p.Random); err != nil {
			return nil, err
		}
		found, err := solve(ctx, p)
		if err != nil || len(found.Edges) == 0 {
			return found, err
		}
		tree := newTree(found)
		values, err := hooks.Of(oracle).CheckCuts(ctx, len(tree.edges), func(i int) (submodular.Set, V) {
			return tree.side(i, tree.edges[i].U), tree.edges[i].Weight
		})
		for i, value := range values { // as in reweighed
			found.Edges[i].Weight = value
		}
		return found, err
	}
}
