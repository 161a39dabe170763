// Package network holds the residual network of a graph or hypergraph. It can be contracted in
// place (contract.go), and a flow on it can be undone in time proportional to that flow (log.go).
package network

import (
	"math"

	"github.com/cuttree/cuttree/internal/csr"
)

// The levels that are not cut values.
const (
	// Unfinished is the level of a vertex whose minimum cut to the pivot is not known.
	Unfinished = -1
	// Merged is the level of a vertex that is no longer in the network.
	Merged = -2
	// PivotLevel is above all others.
	PivotLevel = math.MaxInt64
)

// MarksPerPhase is the number of marks that [Network.NewPhase] hands out.
const MarksPerPhase = 1 << 32

// Arc is one direction of an edge. Its mate is the other.
type Arc struct {
	Head, Mate int32
	Residual   uint64 // up to twice a capacity
}

// Vertex holds all that a search reads of a vertex, in half a cache line.
type Vertex struct {
	// Level is the vertex's minimum cut to the pivot, once known.
	Level int64
	// Mark is for searches. See [Network.NewPhase].
	Mark int64
	// First and End bound its arcs.
	First, End int32
	// Current is the current arc of Dinic's algorithm.
	Current int32
	// Slot is the owner's name for the vertex. It is negative for those that hyperedges add.
	Slot int32
}

// Network is a graph with room for a flow. It has no parallel arcs, and serves one goroutine.
type Network struct {
	Vertices []Vertex
	Arcs     []Arc

	unusedArcs   int   // those that belong to no vertex
	phase        int64 // marks below it are stale
	added        int32 // the last so many vertices
	mostPerEntry int   // see hyperedge.go
}

// New returns the network of a graph and some hyperedges. At most mostPerEntry arcs lead into
// one entry of a hyperedge.
func New(g *csr.Graph, hyperedges []Hyperedge, mostPerEntry int) *Network {
	net := &Network{Vertices: make([]Vertex, g.Size()), Arcs: make([]Arc, len(g.Head)), mostPerEntry: mostPerEntry}
	for v := range net.Vertices {
		net.Vertices[v] = Vertex{Level: Unfinished, First: g.Start[v], End: g.Start[v]}
	}
	for u := range int32(g.Size()) {
		heads, weights := g.Row(int(u))
		for i, v := range heads {
			if u < v {
				net.connect(u, v, weights[i], weights[i])
			}
		}
	}
	net.addHyperedges(hyperedges)
	return net
}

// NewOrdered is New for the subgraph on some vertices, which keep their numbers and have them as
// slots. Each lists its neighbours in the given order, and has as many as widths says. The other
// vertices have negative widths.
func NewOrdered(g *csr.Graph, order, widths []int32, hyperedges []Hyperedge, mostPerEntry int) *Network {
	const closed = -1
	net := &Network{Vertices: allocate[Vertex](g.Size(), g.Size()), mostPerEntry: mostPerEntry}
	nextArc := make([]int32, g.Size())
	total := int32(0)
	for v, width := range widths {
		if width < 0 {
			net.Vertices[v] = Vertex{Level: Merged, First: total, End: total}
			nextArc[v] = closed
			continue
		}
		net.Vertices[v] = Vertex{Level: Unfinished, First: total, End: total + width, Slot: int32(v)}
		nextArc[v] = total
		total += width
	}
	arcs := allocate[Arc](int(total), withSlack(int(total)))
	for _, u := range order {
		a := nextArc[u]
		nextArc[u] = closed
		heads, weights := g.Row(int(u))
		for i, v := range heads {
			b := nextArc[v]
			if b == closed {
				continue
			}
			arcs[a] = Arc{v, b, uint64(weights[i])}
			arcs[b] = Arc{u, a, uint64(weights[i])}
			nextArc[v] = b + 1
			a++
		}
	}
	net.Arcs = arcs
	net.addHyperedges(hyperedges)
	return net
}

// connect adds an arc from u to v and its mate, with a capacity each.
func (net *Network) connect(u, v int32, forward, backward int64) {
	a, b := net.Vertices[u].End, net.Vertices[v].End
	net.Arcs[a] = Arc{v, b, uint64(forward)}
	net.Arcs[b] = Arc{u, a, uint64(backward)}
	net.Vertices[u].End++
	net.Vertices[v].End++
}

// Clone returns a copy that shares no memory.
func (net *Network) Clone() *Network {
	twin := *net
	twin.Vertices = append(allocate[Vertex](0, len(net.Vertices)), net.Vertices...)
	twin.Arcs = append(allocate[Arc](0, cap(net.Arcs)), net.Arcs...)
	return &twin
}

// UsedArcs returns the number of arcs at its vertices. That much work is called a pass.
func (net *Network) UsedArcs() int { return len(net.Arcs) - net.unusedArcs }

// Row returns the arcs out of v.
func (net *Network) Row(v int32) []Arc { return net.Arcs[net.Vertices[v].First:net.Vertices[v].End] }

// Width returns the number of arcs out of v.
func (net *Network) Width(v int32) int { return int(net.Vertices[v].End - net.Vertices[v].First) }

// Capacity returns what can leave v, at most math.MaxInt64.
func (net *Network) Capacity(v int32) int64 {
	total := uint64(0)
	for _, a := range net.Row(v) {
		total = min(total+a.Residual, math.MaxInt64)
	}
	return int64(total)
}

// CapacityInto returns what can enter a side. It starts a new phase.
func (net *Network) CapacityInto(side []int32) int64 {
	inside := net.number(side)
	total := int64(0)
	for _, v := range side {
		for _, a := range net.Row(v) {
			if net.Vertices[a.Head].Mark < inside {
				total += int64(net.Arcs[a.Mate].Residual)
			}
		}
	}
	return total
}

// NewPhase returns the first of MarksPerPhase marks that are above those of all vertices. So a
// search need not clear the marks of the one before.
func (net *Network) NewPhase() int64 {
	if net.phase > math.MaxInt64-2*MarksPerPhase {
		for v := range net.Vertices {
			net.Vertices[v].Mark = 0
		}
		net.phase = 0
	}
	net.phase += MarksPerPhase
	return net.phase
}

// number starts a phase in which each vertex of a side is marked with its position. It returns the
// mark of position 0.
func (net *Network) number(side []int32) int64 {
	base := net.NewPhase()
	for i, v := range side {
		net.Vertices[v].Mark = base + int64(i)
	}
	return base
}
