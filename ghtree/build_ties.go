package ghtree

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// solveTied solves p with each tie contracted, then hangs the terminals of a tie
// from its first one.
func solveTied[V submodular.Value](ctx context.Context, p piece.Piece[V], solve piece.Solver[V]) (*piece.Tree[V], error) {
	ties, err := allTies(p.Oracle, p.Together)
	if err != nil {
		return nil, err
	}
	if len(ties) == 0 {
		return solve(ctx, p)
	}
	isTerminal := ints.Mask(p.Size(), p.Terminals)
	groups := ints.Complete(p.Size(), ties)
	for i, group := range groups {
		if first := slices.IndexFunc(group, func(e int) bool { return isTerminal[e] }); first > 0 {
			groups[i] = slices.Concat(group[first:], group[:first])
		}
	}
	tree, err := p.SolveMerged(ctx, groups, solve)
	if err != nil {
		return nil, err
	}
	for _, t := range p.Terminals {
		if tree.Owner[t] != t {
			tree.Edges = append(tree.Edges, piece.Edge[V]{U: tree.Owner[t], V: t, Weight: submodular.Infinite[V]()})
			tree.Owner[t] = t
		}
	}
	return tree, nil
}

// allTies joins a function's ties and some more groups, where they overlap.
func allTies[V submodular.Value](o *sfm.Oracle[V], more [][]int) ([][]int, error) {
	ties, err := o.Ties()
	if err != nil || len(more) == 0 {
		return ties, err
	}
	joined := ints.NewPartition(o.Size())
	for _, tie := range slices.Concat(ties, more) {
		for _, e := range tie {
			joined.Union(tie[0], e)
		}
	}
	return joined.Classes(2), nil
}
