package flowtree

import (
	"cmp"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

// core is a graph without its pendant trees. Those are part of the Gomory-Hu tree
// as they stand, and would only make their roots look better connected.
type core struct {
	graph      *csr.Graph
	width      []int32 // the arcs left at each vertex, or peeled
	isTerminal []bool

	hyperedges   []network.Hyperedge
	hyperdegrees []int64 // nil if there are no hyperedges
}

// peeled is the width of a vertex that is not in the core.
const peeled = -1

// newCore returns one from which nothing is peeled yet.
func newCore(g *csr.Graph, hyperedges []network.Hyperedge, terminals []int) *core {
	n := g.Size()
	c := &core{graph: g, width: make([]int32, n), isTerminal: ints.Mask(n, terminals), hyperedges: hyperedges}
	for v := range c.width {
		c.width[v] = g.Start[v+1] - g.Start[v]
	}
	if len(hyperedges) > 0 {
		c.hyperdegrees = make([]int64, n)
	}
	for _, e := range hyperedges {
		for _, pin := range e.Pins {
			c.hyperdegrees[pin.Vertex] += pin.Capacity
		}
	}
	return c
}

func (c *core) has(v int32) bool { return c.width[v] != peeled }

// hyperdegree returns the weight of the hyperedges at v.
func (c *core) hyperdegree(v int) int64 {
	if c.hyperdegrees == nil {
		return 0
	}
	return c.hyperdegrees[v]
}

// peel reports the edges of the pendant trees, as far as they join terminals.
func (c *core) peel(job Job) {
	g := c.graph
	edges := 0
	for _, leaf := range job.Terminals {
		for c.width[leaf] == 1 && c.hyperdegree(leaf) == 0 {
			a := g.Start[leaf]
			for !c.has(g.Head[a]) {
				a++
			}
			root := int(g.Head[a])
			if !c.isTerminal[root] {
				break
			}
			job.Record(0, 1)
			job.Join(leaf, root, g.Weight[a])
			edges++
			c.width[leaf] = peeled
			c.width[root]--
			leaf = root
		}
	}
	job.Progress(edges)
}

// degree returns that of a vertex within the core.
func (c *core) degree(v int) int64 {
	degree := c.graph.Degree(v) + c.hyperdegree(v)
	heads, weights := c.graph.Row(v)
	if int(c.width[v]) == len(heads) {
		return degree
	}
	for i, u := range heads {
		if !c.has(u) {
			degree -= weights[i]
		}
	}
	return degree
}

// byFallingDegree sorts the terminals of the core, with ties shuffled.
func (c *core) byFallingDegree(terminals []int, seed uint64) (order []int32, degrees []int64) {
	order = make([]int32, 0, len(terminals))
	degrees = make([]int64, len(c.width))
	for _, v := range terminals {
		if c.has(int32(v)) {
			order = append(order, int32(v))
			degrees[v] = c.degree(v)
		}
	}
	ints.Shuffle(ints.Random(seed), order)
	ints.SortByKey(order, func(v int32) uint64 { return ^uint64(degrees[v]) })
	return order, degrees
}

// network lists first, at each vertex, the neighbours that finish before it. A search then meets its
// sinks early. It appends to the order of the terminals.
func (c *core) network(order, rank []int32, mostPerEntry int) *network.Network {
	for v := range int32(len(c.width)) {
		if c.has(v) && !c.isTerminal[v] {
			order = append(order, v)
		}
	}
	for _, e := range c.hyperedges {
		slices.SortFunc(e.Pins, func(p, q network.Pin) int {
			byRank := cmp.Compare(uint32(rank[p.Vertex]), uint32(rank[q.Vertex])) // so that -1 comes last
			return cmp.Or(byRank, int(p.Vertex-q.Vertex))
		})
	}
	return network.NewOrdered(c.graph, order, c.width, c.hyperedges, mostPerEntry)
}
