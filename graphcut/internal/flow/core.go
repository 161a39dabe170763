package flow

import (
	"cmp"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
)

// core is a graph without its pendant trees. Those are part of the Gomory-Hu tree
// as they stand, and would only make their roots look better connected. Gain: 1.8 on PGPgiantcompo.
type core struct {
	*csr.Graph
	width      []int32 // the arcs left at each vertex
	isTerminal []bool

	hyperedges   []Hyperedge
	hyperdegrees []int64 // nil if there are no hyperedges
}

// hyperdegree returns the weight of the hyperedges at v.
func (c core) hyperdegree(v int) int64 {
	if c.hyperdegrees == nil {
		return 0
	}
	return c.hyperdegrees[v]
}

// peeled is the width of a vertex that is not in the core.
const peeled = -1

// peel reports the edges of the pendant trees, as far as they join terminals.
func peel(g *csr.Graph, hyperedges []Hyperedge, job sweepJob) core {
	c := core{g, make([]int32, g.Size()), ints.Mask(g.Size(), job.Terminals), hyperedges, nil}
	if len(hyperedges) > 0 {
		c.hyperdegrees = make([]int64, g.Size())
	}
	for _, e := range hyperedges {
		for _, pin := range e.Pins {
			c.hyperdegrees[pin.Vertex] += pin.Capacity
		}
	}
	for v := range c.width {
		c.width[v] = g.Start[v+1] - g.Start[v]
	}
	edges := 0
	for _, leaf := range job.Terminals {
		for ; c.width[leaf] == 1 && c.hyperdegree(leaf) == 0; edges++ {
			a := g.Start[leaf]
			for c.width[g.Head[a]] == peeled {
				a++
			}
			root := int(g.Head[a])
			if !c.isTerminal[root] {
				break
			}
			job.Record(0, 1)
			job.Join(leaf, root, g.Weight[a])
			c.width[leaf], leaf = peeled, root
			c.width[root]--
		}
	}
	job.Progress(edges)
	return c
}

// byFallingDegree sorts the terminals of the core, with ties shuffled.
func (c core) byFallingDegree(terminals []int, seed uint64) (order []int32, degrees []int64) {
	order, degrees = make([]int32, 0, len(terminals)), make([]int64, c.Size())
	for _, v := range terminals {
		if c.width[v] == peeled {
			continue
		}
		degree := c.Degree(v) + c.hyperdegree(v)
		if heads, weights := c.Row(v); int(c.width[v]) < len(heads) {
			for i, x := range heads {
				if c.width[x] == peeled {
					degree -= weights[i]
				}
			}
		}
		order, degrees[v] = append(order, int32(v)), degree
	}
	ints.Shuffle(ints.Random(seed), order)
	ints.SortByKey(order, func(v int32) uint64 { return ^uint64(degrees[v]) })
	return order, degrees
}

// closed is the next arc of a vertex that takes no more.
const closed = -1

// network lists first, at each vertex, the neighbours that finish before it. A
// search then meets its sinks early.
func (c core) network(order, rank []int32, perEntry int) *Network {
	net, next, total := &Network{vertices: large[vertex](c.Size(), c.Size()), perEntry: perEntry}, make([]int32, c.Size()), int32(0)
	for v, width := range c.width {
		if width == peeled {
			net.vertices[v], next[v] = vertex{level: gone, first: total, end: total}, closed
			continue
		}
		net.vertices[v], next[v] = vertex{level: unfinished, first: total, end: total + width, slot: int32(v)}, total
		if total += width; !c.isTerminal[v] {
			order = append(order, int32(v))
		}
	}
	net.arcs = large[arc](int(total), withSlack(int(total)))
	c.connect(order, next, net.arcs)
	for _, e := range c.hyperedges {
		slices.SortFunc(e.Pins, func(p, q Pin) int {
			return cmp.Or(cmp.Compare(uint32(rank[p.Vertex]), uint32(rank[q.Vertex])), int(p.Vertex-q.Vertex))
		})
	}
	net.addHyperedges(c.hyperedges)
	return net
}

// connect makes the edges from some vertices, in turn, to those not yet closed.
func (c core) connect(vertices, next []int32, arcs []arc) {
	for _, u := range vertices {
		a := next[u]
		next[u] = closed
		heads, weights := c.Row(int(u))
		for i, v := range heads {
			if b := next[v]; b != closed {
				arcs[a], arcs[b] = arc{v, b, uint64(weights[i])}, arc{u, a, uint64(weights[i])}
				a, next[v] = a+1, b+1
			}
		}
	}
}
