package ghtree

// Real cuts can differ so much in size that the rounding of the heavy ones hides the
// light ones: beside an edge of 1e18, float64 cannot tell 3.5 from 6. A first tree
// still shows which elements are tied heavily. With those merged, the heavy values are
// gone, and the light cuts can be found again to their own accuracy. If the first tree
// had them wrong, it is built again around them.
//
// A cut either splits a merged group, and a lower bound of the first tree bounds it, or it does not,
// and a lower bound of the second does. The lesser is a lower bound of the function itself.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

const (
	// A cut is in doubt if the error bound exceeds this share of it.
	wantedAccuracy = 0x1p-20
	// A second build pays if its cuts are this many times lighter, and less noisy.
	leastScaleRatio = 256
)

// byScale builds a tree whose light cuts do not suffer from the noise of the heavy ones.
func byScale[V submodular.Value](solve piece.Solver[V]) piece.Solver[V] {
	return scales[V]{solve}.solve
}

type scales[V submodular.Value] struct{ once piece.Solver[V] }

func (s scales[V]) solve(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	before := p.Oracle.ErrorBound()
	first, err := p.Solve(ctx, s.once)
	if err != nil || num.Exact[V]() || len(first.Edges) < 2 {
		return first, err
	}
	tree := newTree(first)
	empty, err := piece.Value(ctx, p.At("check"))
	if err != nil {
		return nil, err
	}
	heaviest := tree.edges[tree.merges().HeaviestFirst[0]].Weight
	// The difference alone can vanish in the rounding of an earlier, larger bound.
	bound := V(max(p.Oracle.ErrorBound()-before, 4*float64(len(tree.edges)*tree.Size())*p.Oracle.Noise(heaviest)))
	light := empty + min(V(float64(bound)/wantedAccuracy), (heaviest-empty)/leastScaleRatio)
	isLight := func(e piece.Edge[V]) bool { return e.Weight <= light }
	if !slices.ContainsFunc(tree.edges, isLight) || heaviest <= light+bound || p.Oracle.Noise(heaviest) < 2*p.Oracle.Noise(light) {
		return first, nil
	}
	// An edge is judged by its side, which costs more than its weight if cuts have crossed.
	sides, err := tree.valuesOfSides(ctx, p.At("check"))
	if err != nil {
		return nil, err
	}
	var inDoubt []piece.Edge[V]
	for i, e := range tree.edges {
		if cost := max(e.Weight, sides[i]); isLight(e) && p.Oracle.Less(empty, cost) {
			inDoubt = append(inDoubt, piece.Edge[V]{U: e.U, V: e.V, Weight: cost})
		}
	}
	if len(inDoubt) == 0 {
		return first, nil
	}

	second, err := p.SolveMerged(ctx, tree.heavyGroups(light+bound), s.solve)
	if err != nil {
		return nil, err
	}
	var withinGroups noise.Later
	lowerBound := first.Connectivity()
	for _, e := range first.Edges {
		if e.Weight > light+bound {
			withinGroups = noise.Min(withinGroups, lowerBound(e.U, e.V))
		}
	}
	second.Lose(nil, withinGroups)
	first.LowerBounds = append(first.LowerBounds, second.LowerBounds...)
	fine := newTree(second)
	if !slices.ContainsFunc(inDoubt, func(e piece.Edge[V]) bool {
		return p.Oracle.Less(fine.Value(fine.owner[e.U], fine.owner[e.V]), e.Weight)
	}) {
		return first, nil
	}
	third, err := p.Refine(ctx, fine.contractedAbove(light), s.once)
	if err != nil {
		return nil, err
	}
	third.LowerBounds = first.LowerBounds // its own do not account for what is contracted
	return third, nil
}

// heavyGroups partitions the elements by the edges above a weight. Those that are no
// terminals stay alone.
func (t *Tree[V]) heavyGroups(weight V) [][]int {
	groups := ints.NewPartition(t.Size())
	for _, e := range t.edges {
		if e.Weight > weight {
			groups.Union(e.U, e.V)
		}
	}
	return groups.Classes(1)
}

// contractedAbove returns the partial tree of the edges up to a weight.
func (t *Tree[V]) contractedAbove(weight V) *piece.Tree[V] {
	groups := t.heavyGroups(weight)
	groupOf := ints.NewLabels[int](t.Size(), groups)
	owner := make([]int, t.Size())
	for e := range owner {
		owner[e] = groups[groupOf[t.owner[e]]][0]
	}
	var edges []piece.Edge[V]
	for _, e := range t.edges {
		if e.Weight <= weight {
			edges = append(edges, piece.Edge[V]{U: owner[e.U], V: owner[e.V], Weight: e.Weight})
		}
	}
	return &piece.Tree[V]{Edges: edges, Owner: owner}
}
