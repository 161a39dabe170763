package flow

import "math"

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

// Network is a graph with room for a flow. It has no parallel arcs, and serves one goroutine.
type Network struct {
	vertices []vertex
	arcs     []arc
	unused   int   // arcs that belong to no vertex
	phase    int64 // marks below it are stale

	hasHyperedges bool
	perEntry      int // see Settings
}

// connect adds an arc from u to v and its mate, with a capacity each.
func (net *Network) connect(u, v int32, forward, backward int64) {
	a, b := net.vertices[u].end, net.vertices[v].end
	net.arcs[a], net.arcs[b] = arc{v, b, uint64(forward)}, arc{u, a, uint64(backward)}
	net.vertices[u].end, net.vertices[v].end = a+1, b+1
}

func (graph Graph) network() *Network {
	g := graph.Edges
	net := &Network{vertices: make([]vertex, g.Size()), arcs: make([]arc, len(g.Head)), perEntry: graph.MostPerEntry}
	for v := range net.vertices {
		net.vertices[v] = vertex{level: unfinished, first: g.Start[v], end: g.Start[v]}
	}
	for u := range int32(g.Size()) {
		heads, weights := g.Row(int(u))
		for i, v := range heads {
			if u < v {
				net.connect(u, v, weights[i], weights[i])
			}
		}
	}
	net.addHyperedges(graph.Hyperedges)
	return net
}

func (net *Network) usedArcs() int { return len(net.arcs) - net.unused }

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

// newPhase makes all marks stale, and returns the first that is not.
func (net *Network) newPhase() int64 {
	if net.phase > math.MaxInt64-2*phaseStride {
		for v := range net.vertices {
			net.vertices[v].mark = 0
		}
		net.phase = 0
	}
	net.phase += phaseStride
	return net.phase
}
