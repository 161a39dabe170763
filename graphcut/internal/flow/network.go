// Package flow finds minimum cuts by flows that stay near their source.
//
// A flow here ends at the nearest sinks, stops as soon as it reaches a known
// upper bound, and is undone arc by arc. So a cut costs what its search touched,
// however large the graph. [Tree] builds a whole Gomory-Hu tree that way.
package flow

import (
	"math"

	"github.com/cuttree/cuttree/internal/csr"
)

// The levels that are not cut values.
const (
	unfinished = -1
	pivotLevel = math.MaxInt64
)

type arc struct {
	head, mate int32
	residual   uint64 // up to twice a capacity
}

type vertex struct {
	// level is the vertex's minimum cut to the pivot, once known. A flow ends at
	// any vertex whose level reaches its threshold.
	level      int64
	mark       int64 // phase and place in the latest search
	first, end int32 // its arcs
	next       int32 // its way back in the search, or the complement of the arc to try first
	slot       int32 // what the vertex stands for; see results
}

// Network is a graph with room for a flow. It serves one goroutine.
type Network struct {
	vertices []vertex
	arcs     []arc
	unused   int   // arcs that belong to no vertex
	phase    int64 // marks below it are stale
}

// NewNetwork returns an empty network with room for the given number of arcs at
// each vertex.
func NewNetwork(arcsAt []int32) *Network {
	net := &Network{vertices: make([]vertex, len(arcsAt))}
	total := int32(0)
	for v, count := range arcsAt {
		net.vertices[v] = vertex{level: unfinished, first: total, end: total}
		total += count
	}
	net.arcs = make([]arc, total)
	return net
}

// Connect adds an arc from u to v and its mate, with a capacity each.
func (net *Network) Connect(u, v int32, forward, backward int64) {
	a, b := net.vertices[u].end, net.vertices[v].end
	net.arcs[a], net.arcs[b] = arc{v, b, uint64(forward)}, arc{u, a, uint64(backward)}
	net.vertices[u].end, net.vertices[v].end = a+1, b+1
}

// FromGraph returns the network of an undirected graph.
func FromGraph(g *csr.Graph) *Network {
	net := &Network{vertices: make([]vertex, g.Size()), arcs: make([]arc, len(g.Head))}
	for v := range net.vertices {
		net.vertices[v] = vertex{level: unfinished, first: g.Start[v], end: g.Start[v]}
	}
	for u := range int32(g.Size()) {
		heads, weights := g.Row(int(u))
		for i, v := range heads {
			if u < v {
				net.Connect(u, v, weights[i], weights[i])
			}
		}
	}
	return net
}

func (net *Network) row(v int32) []arc { return net.arcs[net.vertices[v].first:net.vertices[v].end] }

func (net *Network) width(v int32) int { return int(net.vertices[v].end - net.vertices[v].first) }

// capacity returns what can leave v, at most math.MaxInt64.
func (net *Network) capacity(v int32) int64 {
	total := uint64(0)
	for _, a := range net.row(v) {
		total = min(total+a.residual, math.MaxInt64)
	}
	return int64(total)
}
