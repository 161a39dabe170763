package ghtree

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// solveTied solves p with each tie contracted, then hangs the terminals of a tie
// from its first one.
func solveTied[V submodular.Value](p piece[V], ties [][]int, solve solver[V]) (*Tree[V], error) {
	if len(ties) == 0 {
		return solve(p)
	}
	isTerminal := ints.Mask(p.oracle.Size(), p.terminals)
	groups := ints.Complete(p.oracle.Size(), ties)
	for i, group := range groups {
		if first := slices.IndexFunc(group, func(e int) bool { return isTerminal[e] }); first > 0 {
			groups[i] = slices.Concat(group[first:], group[:first])
		}
	}
	tree, err := p.solveMerged(groups, solve)
	if err != nil {
		return nil, err
	}
	edges, owner := tree.edges, tree.owner
	for _, t := range p.terminals {
		if owner[t] != t {
			edges = append(edges, Edge[V]{owner[t], t, submodular.Infinite[V]()})
			owner[t] = t
		}
	}
	return newTree(edges, owner), nil
}
