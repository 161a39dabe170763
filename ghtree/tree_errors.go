package ghtree

import (
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
)

// ErrorBound returns how far any pair's value, or the cost of its side, can be from the true
// minimum. It is the largest of [Tree.EdgeErrorBounds]: 0 for int64, and for a tree from [NewTree].
// With a [Tree.Epsilon], all bounds are in addition to what that allows.
func (t *Tree[V]) ErrorBound() float64 { return t.errorBound }

// EdgeErrorBounds returns how far each edge's weight, or the cost of its side, can be from the
// minimum cut between its ends. They are in the order of [Tree.Edges].
func (t *Tree[V]) EdgeErrorBounds() []float64 {
	if t.edgeBounds == nil {
		return slices.Repeat([]float64{t.errorBound}, len(t.edges))
	}
	return slices.Clone(t.edgeBounds)
}

func (t *Tree[V]) edgeBound(i int) float64 {
	if t.edgeBounds == nil {
		return t.errorBound
	}
	return t.edgeBounds[i]
}

// PairErrorBound returns how far [Tree.MinCut] of two terminals can be from their true minimum
// cut. It takes time in proportion to their path, on which a much heavier edge has no say.
func (t *Tree[V]) PairErrorBound(s, u int) (bound float64) {
	value := t.Value(s, u)
	if t.errorBound == 0 {
		return 0
	}
	for i := range t.layout().Path(s, u) {
		// Half of the difference, since the noise of the two answers may differ too.
		if above := float64(t.edges[i].Weight/2 - value/2); above < t.edgeBound(i) {
			bound = max(bound, noise.Add(t.edgeBound(i), -above))
		}
	}
	return min(noise.RoundUp(bound), t.errorBound)
}

// WithErrorBound returns the same tree with one bound for all its edges, such as one that
// was stored with it. An int64 tree stays exact. It panics if bound is negative or NaN.
func (t *Tree[V]) WithErrorBound(bound float64) *Tree[V] {
	if !(bound >= 0) {
		panic(fmt.Sprintf("ghtree: %v is no error bound", bound))
	}
	bounded := *t
	if !num.Exact[V]() {
		bounded.errorBound, bounded.edgeBounds = bound, nil
	}
	return &bounded
}

// WithEdgeErrorBounds is [Tree.WithErrorBound] with a bound for each edge. It panics if their
// number is another.
func (t *Tree[V]) WithEdgeErrorBounds(bounds []float64) *Tree[V] {
	if len(bounds) != len(t.edges) || slices.ContainsFunc(bounds, func(bound float64) bool { return !(bound >= 0) }) {
		panic(fmt.Sprintf("ghtree: these are no error bounds for %d edges", len(t.edges)))
	}
	bounded := t.WithErrorBound(slices.Max(append(slices.Clip(bounds), 0)))
	if !num.Exact[V]() {
		bounded.edgeBounds = slices.Clone(bounds)
	}
	return bounded
}
