package ghtree

// Real cuts can differ so much in size that the rounding of the heavy ones hides the
// light ones: beside an edge of 1e18, float64 cannot tell 3.5 from 6. A first tree
// still shows which elements are tied heavily. With those merged, the heavy values are
// gone, and the light cuts can be found again to their own accuracy. If the first tree
// had them wrong, it is built again around them.

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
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
func (b *builder[V]) byScale(p piece[V]) (*Tree[V], error) {
	before := p.oracle.ErrorBound()
	tree, err := b.sparsified(p)
	if err != nil || num.Exact[V]() || len(tree.edges) < 2 {
		return tree, err
	}
	empty, err := p.oracle.At("check", 0).Eval(b.ctx, 1, func(int) submodular.Set { return submodular.NewSet(p.oracle.Size()) })
	if err != nil {
		return nil, err
	}
	heaviest := tree.edges[tree.merges().heaviestFirst[0]].Weight
	// The difference alone can vanish in the rounding of an earlier, larger bound.
	bound := V(max(p.oracle.ErrorBound()-before, 4*float64(len(tree.edges)*tree.Size())*p.oracle.Noise(heaviest)))
	light := empty[0] + min(V(float64(bound)/wantedAccuracy), (heaviest-empty[0])/leastScaleRatio)
	isLight := func(e Edge[V]) bool { return e.Weight <= light }
	if !slices.ContainsFunc(tree.edges, isLight) || heaviest <= light+bound || p.oracle.Noise(heaviest) < 2*p.oracle.Noise(light) {
		return tree, nil
	}
	// An edge is judged by its side, which costs more than its weight if cuts have crossed.
	sides, err := p.oracle.At("check", 0).Eval(b.ctx, len(tree.edges), func(i int) submodular.Set { return tree.side(i, tree.edges[i].U) })
	if err != nil {
		return nil, err
	}
	var inDoubt []Edge[V]
	for i, e := range tree.edges {
		if cost := max(e.Weight, sides[i]); isLight(e) && p.oracle.Less(empty[0], cost) {
			inDoubt = append(inDoubt, Edge[V]{e.U, e.V, cost})
		}
	}
	if len(inDoubt) == 0 {
		return tree, nil
	}

	fine, err := p.solveMerged(tree.heavyGroups(light+bound), b.byScale)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(inDoubt, func(e Edge[V]) bool { return p.oracle.Less(fine.Value(fine.owner[e.U], fine.owner[e.V]), e.Weight) }) {
		return tree, nil
	}
	return p.refine(fine.contractedAbove(light), func(sub piece[V], _ int) (*Tree[V], error) { return b.sparsified(sub) })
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
func (t *Tree[V]) contractedAbove(weight V) *Tree[V] {
	groups := t.heavyGroups(weight)
	groupOf := ints.NewLabels[int](t.Size(), groups)
	owner := make([]int, t.Size())
	for e := range owner {
		owner[e] = groups[groupOf[t.owner[e]]][0]
	}
	var edges []Edge[V]
	for _, e := range t.edges {
		if e.Weight <= weight {
			edges = append(edges, Edge[V]{owner[e.U], owner[e.V], e.Weight})
		}
	}
	return newTree(edges, owner)
}
