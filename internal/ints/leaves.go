package ints

// Leaves roots a tree on the elements 0 to n-1 by removing one leaf after another. A leaf's
// last neighbour is what remains of the XOR of all its neighbours.
type Leaves struct{ degree, neighbours []int32 }

// NewLeaves returns a tree without edges.
func NewLeaves(n int) Leaves { return Leaves{make([]int32, n), make([]int32, n)} }

// Join adds an edge.
func (l Leaves) Join(u, v int) {
	l.degree[u], l.neighbours[u] = l.degree[u]+1, l.neighbours[u]^int32(v)
	l.degree[v], l.neighbours[v] = l.degree[v]+1, l.neighbours[v]^int32(u)
}

// Degree returns the number of edges at v.
func (l Leaves) Degree(v int) int { return int(l.degree[v]) }

// Remove lists the nodes but the root with children before their parents, and returns each
// one's parent. The root's is itself. It uses up l.
func (l Leaves) Remove(root int) (leavesFirst, parent []int32) {
	parent, leavesFirst = l.neighbours, make([]int32, 0, len(l.degree))
	for first := range int32(len(parent)) {
		for v := first; l.degree[v] == 1 && int(v) != root; v = parent[v] {
			leavesFirst = append(leavesFirst, v)
			l.degree[v]--
			l.degree[parent[v]]--
			parent[parent[v]] ^= v
		}
	}
	parent[root] = int32(root)
	return leavesFirst, parent
}
