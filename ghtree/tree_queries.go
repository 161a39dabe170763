package ghtree

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// GlobalMinCut returns the least cut that separates any two terminals, and its
// smaller side. Ties go as in [Tree.MinCut]. With fewer than two terminals, the
// value is [submodular.Infinite] and the side is empty.
func (t *Tree[V]) GlobalMinCut() (value V, side submodular.Set) {
	if len(t.edges) == 0 {
		return submodular.Infinite[V](), submodular.NewSet(t.Size())
	}
	return t.smallerSide(t.merges().HeaviestFirst[len(t.edges)-1])
}

func (t *Tree[V]) smallerSide(i int) (V, submodular.Set) {
	side := t.side(i, t.edges[i].U)
	if 2*side.Len() > t.Size() {
		side = side.Complement()
	}
	return t.edges[i].Weight, side
}

// Matrix returns [Tree.Value] for all pairs. Rows and columns are in the order of
// [Tree.Terminals]. It takes time and memory in proportion to its size.
func (t *Tree[V]) Matrix() [][]V {
	terminals := t.Terminals()
	matrix, members := make([][]V, len(terminals)), make([][]int, t.Size())
	for i, terminal := range terminals {
		matrix[i], members[terminal] = make([]V, len(terminals)), []int{i}
		matrix[i][i] = submodular.Infinite[V]()
	}
	classes := ints.NewPartition(t.Size())
	for _, e := range t.merges().HeaviestFirst {
		root, absorbed := classes.Union(t.edges[e].U, t.edges[e].V)
		for _, i := range members[root] {
			for _, j := range members[absorbed] {
				matrix[i][j], matrix[j][i] = t.edges[e].Weight, t.edges[e].Weight
			}
		}
		members[root] = append(members[root], members[absorbed]...)
	}
	return matrix
}

// Gonum returns a copy of the tree whose node IDs are the terminals. Integer
// weights beyond 2^53 are rounded.
func (t *Tree[V]) Gonum() *simple.WeightedUndirectedGraph {
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for _, terminal := range t.Terminals() {
		g.AddNode(simple.Node(terminal))
	}
	for _, e := range t.edges {
		weight := float64(e.Weight)
		if e.Weight == submodular.Infinite[V]() {
			weight = math.Inf(1)
		}
		g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(e.U), T: simple.Node(e.V), W: weight})
	}
	return g
}

// Classes groups the terminals so that two share a class exactly if their
// minimum cut is at least k. In a graph these are the k-edge-connected classes.
// Each is in rising order, and they are ordered by their first terminal.
//
// A float64 weight counts as k if it falls short only by rounding, and by no more
// than [Tree.ErrorBound].
func (t *Tree[V]) Classes(k V) [][]int {
	k -= V(min(t.errorBound, noise.Rounding(float64(k))))
	classes := ints.NewPartition(t.Size())
	for _, e := range t.edges {
		if e.Weight >= k {
			classes.Union(e.U, e.V)
		}
	}
	return slices.DeleteFunc(classes.Classes(1), func(class []int) bool { return t.owner[class[0]] != class[0] })
}

// Partition splits all elements into k parts by removing the k-1 lightest edges.
// In a graph, the edges between the parts weigh at most 2-2/k times the least
// possible (Saran and Vazirani). Parts are ordered as in [Tree.Classes].
func (t *Tree[V]) Partition(k int) ([][]int, error) {
	if terminals := min(len(t.edges)+1, t.Size()); k < 1 || k > terminals {
		return nil, fmt.Errorf("a tree of %d terminals has no partition into %d parts", terminals, k)
	}
	parts := ints.NewPartition(t.Size())
	for e, owner := range t.owner {
		parts.Union(e, owner)
	}
	for _, i := range t.merges().HeaviestFirst[:len(t.edges)+1-k] {
		parts.Union(t.edges[i].U, t.edges[i].V)
	}
	return parts.Classes(1), nil
}

// MinOddCut returns the least cut that has an odd number of the marked terminals
// on each side, and its smaller side. Padberg and Rao showed that it is an edge of
// the tree. An even number of terminals must be marked, and at least two.
func (t *Tree[V]) MinOddCut(marked []int) (value V, side submodular.Set, err error) {
	if err := ints.CheckDistinct(marked, t.Size()); err != nil {
		return 0, side, fmt.Errorf("marked terminals: %w", err)
	}
	if len(marked) == 0 || len(marked)%2 == 1 {
		return 0, side, fmt.Errorf("an odd cut needs a positive, even number of marked terminals, not %d", len(marked))
	}
	if slices.ContainsFunc(marked, func(e int) bool { return t.owner[e] != e }) {
		return 0, side, errors.New("a marked element is not a terminal of the tree")
	}
	l, isMarked := t.layout(), ints.Mask(t.Size(), marked)
	oddBefore := make([]bool, len(l.Ring)+1)
	for i, e := range l.Ring {
		oddBefore[i+1] = oddBefore[i] != isMarked[e]
	}
	best := -1
	for i, e := range t.edges {
		if from, end := l.Span(e.U, e.V); oddBefore[from] != oddBefore[end] && (best < 0 || e.Weight <= t.edges[best].Weight) {
			best = i
		}
	}
	value, side = t.smallerSide(best)
	return value, side, nil
}
