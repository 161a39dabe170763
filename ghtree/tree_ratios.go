package ghtree

import (
	"cmp"
	"slices"

	"github.com/cuttree/cuttree/submodular"
)

// RatioEdge is an edge whose end U lies on the smaller side.
type RatioEdge[V submodular.Value] struct {
	Edge[V]
	// Size is that of the smaller side.
	Size int
	// Ratio is the weight above f(∅), over the size.
	Ratio float64
}

// ByRatio returns the edges in rising order of their ratios. It is told f(∅), which is 0 for a graph. It
// leaves out an edge whose weight is infinite, or is only known to reach [Tree.Below].
//
// Even the first may be far from the best ratio of any cut. Package submodular/balanced searches for that.
func (t *Tree[V]) ByRatio(empty V) []RatioEdge[V] {
	var edges []RatioEdge[V]
	for i, e := range t.edges {
		if e.Weight == submodular.Infinite[V]() || !t.hasSide(i) {
			continue
		}
		from, end := t.layout().Span(e.U, e.V)
		size := end - from
		if 2*size > t.Size() {
			e.U, e.V, size = e.V, e.U, t.Size()-size
		}
		edges = append(edges, RatioEdge[V]{Edge[V]{U: e.U, V: e.V, Weight: e.Weight}, size, float64(e.Weight-empty) / float64(size)})
	}
	slices.SortStableFunc(edges, func(a, b RatioEdge[V]) int { return cmp.Or(cmp.Compare(a.Ratio, b.Ratio), b.Size-a.Size) })
	return edges
}
