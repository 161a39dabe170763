package ghtree

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// layout lists a tree's elements in depth-first order, twice over. Every
// subtree is then one range of that ring, and so is its complement.
type layout struct {
	ring  []int
	nodes []placement // by terminal
}

type placement struct {
	start   int32 // in the ring
	own     int32 // elements that lie with the terminal; they come first
	subtree int32 // those, and all below
}

func newLayout[V submodular.Value](edges []Edge[V], owner []int) *layout {
	n := len(owner)
	l := &layout{make([]int, 2*n), make([]placement, n)}
	for _, o := range owner {
		l.nodes[o].own++
		l.nodes[o].subtree++
	}
	leavesFirst, parent := rooted(edges, owner)
	for _, v := range leavesFirst {
		l.nodes[v].start = l.nodes[parent[v]].subtree // from the parent's start, for now
		l.nodes[parent[v]].subtree += l.nodes[v].subtree
	}
	for _, v := range slices.Backward(leavesFirst) {
		l.nodes[v].start += l.nodes[parent[v]].start
	}
	placed := make([]int32, n)
	for e, o := range owner {
		l.ring[l.nodes[o].start+placed[o]] = e
		placed[o]++
	}
	copy(l.ring[n:], l.ring)
	return l
}

// rooted lists the terminals but the first element's, with children before their parents.
func rooted[V submodular.Value](edges []Edge[V], owner []int) (leavesFirst, parent []int32) {
	if len(edges) == 0 {
		return nil, nil
	}
	leaves := ints.NewLeaves(len(owner))
	for _, e := range edges {
		leaves.Join(e.U, e.V)
	}
	return leaves.Remove(owner[0])
}

// span returns the range of the ring that is u's side of the edge between u and v.
func (l *layout) span(u, v int) (from, end int) {
	a, b := l.nodes[u], l.nodes[v]
	if a.subtree < b.subtree {
		return int(a.start), int(a.start + a.subtree)
	}
	return int(b.start + b.subtree), int(b.start) + len(l.nodes)
}

func (l *layout) side(u, v int) []int {
	from, end := l.span(u, v)
	return l.ring[from:end:end]
}

// members returns the elements that lie with a terminal.
func (l *layout) members(terminal int) []int {
	p := l.nodes[terminal]
	return l.ring[p.start : p.start+p.own : p.start+p.own]
}
