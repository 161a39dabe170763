package ghtree

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Edge joins two terminals of a [Tree].
type Edge[W submodular.Value] struct {
	U, V   int
	Weight W
}

// Tree is a Gomory-Hu tree. Its nodes are the terminals, and every other
// element lies with one of them. Removing an edge splits the elements into a
// minimum cut between the edge's ends, whose value is the edge's weight.
//
// With a [Tree.Epsilon], read "within 1+ε of a minimum" for "minimum", here and in its methods.
//
// A Tree is immutable and safe for concurrent use. Its methods panic if given
// an element out of range, or a plain element where they need a terminal.
type Tree[V submodular.Value] struct {
	edges []piece.Edge[V]
	owner []int
	// errorBound is 0 if the tree is exact, or states no bound.
	errorBound float64
	edgeBounds []float64 // nil if each edge has errorBound
	epsilon    float64
	below      *V
	unproved   []bool // nil if the build has finished
	layout     func() *piece.Layout
	merges     func() *piece.Merges
}

// NewTree returns the tree with the given edges on n elements. Element e lies
// with the terminal owner[e], and a terminal owns itself. If owner is nil, all
// elements are terminals.
//
// It checks that the edges form a tree on the terminals. Whether that tree
// belongs to some function is for [Verify] to say.
func NewTree[V submodular.Value](n int, edges []Edge[V], owner []int) (*Tree[V], error) {
	if n < 0 || owner != nil && len(owner) != n {
		return nil, fmt.Errorf("%d owners for %d elements", len(owner), n)
	}
	if owner == nil {
		owner = ints.Range(n)
	}
	isTerminal := func(e int) bool { return 0 <= e && e < n && owner[e] == e }
	terminals := 0
	for e, o := range owner {
		if !isTerminal(o) {
			return nil, fmt.Errorf("element %d lies with %d, which is no terminal", e, o)
		}
		if o == e {
			terminals++
		}
	}
	joined := ints.NewPartition(n)
	for i, e := range edges {
		if !isTerminal(e.U) || !isTerminal(e.V) {
			return nil, fmt.Errorf("edge %d, between %d and %d, does not join two terminals", i, e.U, e.V)
		}
		if math.IsNaN(float64(e.Weight)) {
			return nil, fmt.Errorf("the weight of edge %d is not a number", i)
		}
		if a, b := joined.Union(e.U, e.V); a == b {
			return nil, &EdgeError[V]{Index: i, Edge: e, Fault: ErrCycle}
		}
	}
	if len(edges) < terminals-1 {
		return nil, fmt.Errorf("a tree on %d terminals has %d edges, not %d", terminals, terminals-1, len(edges))
	}
	plain := &piece.Tree[V]{Edges: make([]piece.Edge[V], len(edges)), Owner: slices.Clone(owner)}
	for i, e := range edges {
		plain.Edges[i] = piece.Edge[V](e)
	}
	return newTree(plain), nil
}

// newTree takes over its argument unchecked.
func newTree[V submodular.Value](t *piece.Tree[V]) *Tree[V] {
	return &Tree[V]{
		edges:  t.Edges,
		owner:  t.Owner,
		layout: sync.OnceValue(func() *piece.Layout { return piece.NewLayout(t) }),
		merges: sync.OnceValue(func() *piece.Merges { return piece.NewMerges(t.Edges, len(t.Owner)) }),
	}
}

// Size returns the number of elements, terminals or not.
func (t *Tree[V]) Size() int { return len(t.owner) }

// Terminals returns the tree's nodes in rising order.
func (t *Tree[V]) Terminals() []int {
	return slices.DeleteFunc(ints.Range(t.Size()), func(e int) bool { return t.owner[e] != e })
}

// Owner returns the terminal that e lies with, which is e if it is a terminal.
func (t *Tree[V]) Owner(e int) int { return t.owner[e] }

// Edges returns a copy of the edges. In a tree from [Build] each has U < V, and
// they are sorted by U, then V.
func (t *Tree[V]) Edges() []Edge[V] {
	edges := make([]Edge[V], len(t.edges))
	for i, e := range t.edges {
		edges[i] = Edge[V](e)
	}
	return edges
}

func (t *Tree[V]) plain() *piece.Tree[V] { return &piece.Tree[V]{Edges: t.edges, Owner: t.owner} }

// Value returns the minimum cut value between the terminals s and u, in
// O(log n) time after a first call of O(n log n). It is [submodular.Infinite]
// if nothing separates them, as when they are the same.
func (t *Tree[V]) Value(s, u int) V {
	i := t.lightest(s, u)
	if i < 0 {
		return submodular.Infinite[V]()
	}
	return t.edges[i].Weight
}

// MinCut returns [Tree.Value] and the side of that cut which holds s. Of several
// lightest edges between s and u, it takes the last in the order of [Tree.Edges].
func (t *Tree[V]) MinCut(s, u int) (value V, side submodular.Set) {
	i := t.lightest(s, u)
	if i < 0 {
		return submodular.Infinite[V](), submodular.NewSet(t.Size(), s)
	}
	return t.edges[i].Weight, t.side(i, s)
}

// Sides yields each edge with the elements on the side of its end U, in no
// particular order. All the sides together take O(n) time and memory: they are
// parts of one array, so copy a side before changing it.
func (t *Tree[V]) Sides() iter.Seq2[Edge[V], []int] {
	return func(yield func(Edge[V], []int) bool) {
		l := t.layout()
		ring := slices.Clone(l.Ring)
		for _, e := range t.edges {
			if from, end := l.Span(e.U, e.V); !yield(Edge[V](e), ring[from:end:end]) {
				return
			}
		}
	}
}

func (t *Tree[V]) lightest(s, u int) int {
	for _, e := range [...]int{s, u} {
		if e < 0 || e >= t.Size() || t.owner[e] != e {
			panic(fmt.Sprintf("ghtree: element %d is not a terminal of the tree", e))
		}
	}
	return t.merges().Joining(s, u)
}

// valuesOfSides asks for the smaller side of each edge.
func (t *Tree[V]) valuesOfSides(ctx context.Context, o *sfm.Oracle[V]) ([]V, error) {
	return hooks.Of(o).EvalLists(ctx, len(t.edges), t.listSmallerSide)
}

func (t *Tree[V]) listSmallerSide(i int) []int {
	u, v := t.edges[i].U, t.edges[i].V
	if side := t.layout().Side(u, v); 2*len(side) <= t.Size() {
		return side
	}
	return t.layout().Side(v, u)
}

// side returns the side of edge i that holds the element e.
func (t *Tree[V]) side(i, e int) submodular.Set {
	side := submodular.NewSet(t.Size(), t.listSmallerSide(i)...)
	if !side.Has(e) {
		return side.Complement()
	}
	return side
}
