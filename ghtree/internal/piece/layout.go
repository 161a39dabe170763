package piece

import (
	"iter"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// Layout lists a tree's elements in depth-first order, twice over. Every
// subtree is then one range of that ring, and so is its complement.
type Layout struct {
	Ring  []int
	nodes []placement // by terminal
}

type placement struct {
	start        int32 // in the ring
	own          int32 // elements that lie with the terminal; they come first
	subtree      int32 // those, and all below
	parent, edge int32 // the edge is the one to the parent
}

// NewLayout returns the layout of a tree.
func NewLayout[V submodular.Value](t *Tree[V]) *Layout {
	owner := t.Owner
	n := len(owner)
	l := &Layout{make([]int, 2*n), make([]placement, n)}
	for _, o := range owner {
		l.nodes[o].own++
		l.nodes[o].subtree++
	}
	leavesFirst, parent := t.Rooted()
	for _, v := range leavesFirst {
		l.nodes[v].start = l.nodes[parent[v]].subtree // from the parent's start, for now
		l.nodes[parent[v]].subtree += l.nodes[v].subtree
	}
	for _, v := range slices.Backward(leavesFirst) {
		l.nodes[v].start += l.nodes[parent[v]].start
	}
	for i, e := range t.Edges {
		if int(parent[e.U]) != e.V || e.U == owner[0] {
			e.U, e.V = e.V, e.U
		}
		l.nodes[e.U].parent, l.nodes[e.U].edge = int32(e.V), int32(i)
	}
	placed := make([]int32, n)
	for e, o := range owner {
		l.Ring[l.nodes[o].start+placed[o]] = e
		placed[o]++
	}
	copy(l.Ring[n:], l.Ring)
	return l
}

// Rooted lists the terminals but the first element's, with children before their parents.
func (t *Tree[V]) Rooted() (leavesFirst, parent []int32) {
	if len(t.Edges) == 0 {
		return nil, nil
	}
	leaves := ints.NewLeaves(len(t.Owner))
	for _, e := range t.Edges {
		leaves.Join(e.U, e.V)
	}
	return leaves.Remove(t.Owner[0])
}

// Span returns the range of the ring that is u's side of the edge between u and v.
func (l *Layout) Span(u, v int) (from, end int) {
	a, b := l.nodes[u], l.nodes[v]
	if a.subtree < b.subtree {
		return int(a.start), int(a.start + a.subtree)
	}
	return int(b.start + b.subtree), int(b.start) + len(l.nodes)
}

// Side returns the elements on u's side of the edge between u and v.
func (l *Layout) Side(u, v int) []int {
	from, end := l.Span(u, v)
	return l.Ring[from:end:end]
}

// Path yields the edges between two nodes, in no particular order.
func (l *Layout) Path(u, v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for u != v {
			if l.nodes[u].subtree > l.nodes[v].subtree {
				u, v = v, u
			}
			if !yield(int(l.nodes[u].edge)) {
				return
			}
			u = int(l.nodes[u].parent)
		}
	}
}

// members returns the elements that lie with a terminal.
func (l *Layout) members(terminal int) []int {
	p := l.nodes[terminal]
	return l.Ring[p.start : p.start+p.own : p.start+p.own]
}
