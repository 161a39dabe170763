package ghtree

import (
	"slices"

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
	leavesFirst, parent := peel(edges, n)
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

// peel roots a tree by removing leaves, and lists all nodes but the root. A
// leaf's last neighbour is what remains of the XOR of all its neighbours.
func peel[V submodular.Value](edges []Edge[V], n int) (leavesFirst, parent []int32) {
	degree, parent := make([]int32, n), make([]int32, n)
	for _, e := range edges {
		degree[e.U]++
		degree[e.V]++
		parent[e.U] ^= int32(e.V)
		parent[e.V] ^= int32(e.U)
	}
	leavesFirst = make([]int32, 0, len(edges))
	for first := range int32(n) {
		for v := first; degree[v] == 1; v = parent[v] {
			leavesFirst = append(leavesFirst, v)
			degree[v]--
			degree[parent[v]]--
			parent[parent[v]] ^= v
		}
	}
	return leavesFirst, parent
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
