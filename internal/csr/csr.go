// Package csr stores an undirected weighted graph in compressed sparse rows.
package csr

import (
	"iter"
	"slices"
)

// Graph is immutable once built. It lists each edge from both ends, and has no
// loops, parallel edges or weights below 1.
type Graph struct {
	Start  []int32 // of each vertex's row, and one past the last
	Head   []int32
	Weight []int64
}

// Edge is one edge of a Graph.
type Edge struct {
	U, V   int32
	Weight int64
}

// New returns the graph of distinct edges, which it reads twice.
func New(n int, edges iter.Seq[Edge]) *Graph {
	next := make([]int32, n+2)
	for e := range edges {
		next[e.U+2]++
		next[e.V+2]++
	}
	for v := range n {
		next[v+2] += next[v+1]
	}
	g := &Graph{next[:n+1], make([]int32, next[n+1]), make([]int64, next[n+1])}
	for e := range edges {
		a, b := next[e.U+1], next[e.V+1]
		g.Head[a], g.Weight[a], g.Head[b], g.Weight[b] = e.V, e.Weight, e.U, e.Weight
		next[e.U+1], next[e.V+1] = a+1, b+1
	}
	return g
}

// Merge returns the graph of edges that may repeat, be loops or weigh 0. It
// reorders them.
func Merge(n int, edges []Edge) *Graph { return New(n, slices.Values(Distinct(edges))) }

// Distinct returns the edges of that graph in their place, sorted by their ends, with U < V.
func Distinct(edges []Edge) []Edge {
	for i, e := range edges {
		edges[i].U, edges[i].V = min(e.U, e.V), max(e.U, e.V)
	}
	slices.SortFunc(edges, func(a, b Edge) int {
		if a.U != b.U {
			return int(a.U - b.U)
		}
		return int(a.V - b.V)
	})
	distinct := edges[:0]
	for _, e := range edges {
		switch last := len(distinct) - 1; {
		case e.U == e.V || e.Weight == 0:
		case last >= 0 && distinct[last].U == e.U && distinct[last].V == e.V:
			distinct[last].Weight += e.Weight
		default:
			distinct = append(distinct, e)
		}
	}
	return distinct
}

// Size returns the number of vertices.
func (g *Graph) Size() int { return len(g.Start) - 1 }

// EdgeCount returns the number of edges.
func (g *Graph) EdgeCount() int { return len(g.Head) / 2 }

// Row returns v's neighbours and the weights of the edges to them.
func (g *Graph) Row(v int) ([]int32, []int64) {
	from, end := g.Start[v], g.Start[v+1]
	return g.Head[from:end], g.Weight[from:end]
}

// Degree returns the total weight at v.
func (g *Graph) Degree(v int) (degree int64) {
	for _, w := range g.Weight[g.Start[v]:g.Start[v+1]] {
		degree += w
	}
	return degree
}

// Edges yields each edge once, with U < V.
func (g *Graph) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for u := range int32(g.Size()) {
			for a := g.Start[u]; a < g.Start[u+1]; a++ {
				if u < g.Head[a] && !yield(Edge{u, g.Head[a], g.Weight[a]}) {
					return
				}
			}
		}
	}
}
