package apmcsparsifier

import (
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
)

// Contracted returns the friendly cut sparsifier: the graph with each core merged
// into its first vertex. It keeps parallel edges, and the other vertices of a core
// are left without any.
func (c *Contraction) Contracted() []Edge {
	core, edges := ints.NewLabels[int](len(c.Degrees), c.Cores), slices.Clone(c.Outside)
	for i := range edges {
		for _, end := range [...]*int{&edges[i].U, &edges[i].V} {
			if core[*end] >= 0 {
				*end = c.Cores[core[*end]][0]
			}
		}
	}
	return edges
}

// Star returns the star transform, in time linear in its size. The edges within
// core i give way to a proxy, vertex len(c.Degrees)+i, which each member joins
// with the weight it had to the others.
//
// No cut of the star graph is cheaper than it was. Under [AllPairs], the minimum
// cut between any two vertices keeps its value. Cuts between sets do not: in a
// complete graph on 8 vertices, that between two pairs goes from 12 to 14.
func (c *Contraction) Star() (vertices int, edges []Edge) {
	inner := slices.Clone(c.Degrees)
	for _, e := range c.Outside {
		inner[e.U] -= e.Weight
		inner[e.V] -= e.Weight
	}
	edges = append(make([]Edge, 0, c.starEdges()), c.Outside...)
	for i, core := range c.Cores {
		for _, v := range core {
			if inner[v] > 0 {
				edges = append(edges, Edge{v, len(c.Degrees) + i, inner[v]})
			}
		}
	}
	return len(c.Degrees) + len(c.Cores), edges
}

// starEdges bounds the size of the star graph.
func (c *Contraction) starEdges() int {
	edges := len(c.Outside)
	for _, core := range c.Cores {
		edges += len(core)
	}
	return edges
}
