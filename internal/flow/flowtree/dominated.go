package flowtree

// A vertex v with at least half of its weight in one edge, to u, is dominated by u: moving v
// to the side of u never makes a cut heavier. This is a test of Padberg and Rinaldi for the global
// minimum cut. Merging v into u also keeps the minimum cuts among the other vertices. Roads, circuits
// and other graphs of low degree and uneven weights shrink severalfold that way, and their flows far more.
//
// A tree of the merged graph is a partial tree of the whole one (partial.go), in which each node holds a
// terminal and those that it dominates.
//
// For example, in the path a–b–c–d with the weights 5, 2 and 4, merge a into b and d into c.
// One flow cuts the edge of weight 2, and two tiny ones then part a from b and d from c.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
)

// largestGroup bounds the vertices that are merged into one. More would leave a piece that is itself slow to solve.
const largestGroup = 32

// reduced is a graph with dominated vertices merged away.
type reduced struct {
	graph *csr.Graph
	kept  []int32 // the original vertex that each stands for
	group []int32 // by original vertex; -1 if it is not in the core
}

// treeOfDominators returns nil if too few vertices are dominated, or if there are hyperedges, which are slow to contract.
func (c *core) treeOfDominators(ctx context.Context, job Job, settings Settings) (*partialTree, error) {
	if len(c.hyperedges) > 0 {
		return nil, nil
	}
	into, mergedArcs, arcs := c.groupDominated()
	if mergedArcs*settings.FirstReduction <= arcs {
		return nil, nil
	}
	settings.FirstReduction = settings.LaterReduction
	return c.contract(into).partialTree(ctx, job, c.isTerminal, settings)
}

// groupDominated returns each vertex's group, which is named by the vertex that stays. It counts the arcs
// at the vertices that go, and at all.
func (c *core) groupDominated() (into []int32, mergedArcs, arcs int) {
	n := len(c.width)
	into = make([]int32, n)
	for v := range into {
		into[v] = int32(v)
	}
	size := slices.Repeat([]int32{1}, n)
	weightTo := make([]int64, n)
	for v := range into {
		if !c.has(int32(v)) {
			continue
		}
		arcs += int(c.width[v])
		if size[v] > 1 {
			continue
		}
		u := c.dominator(v, into, weightTo)
		if u >= 0 && size[u] < largestGroup && (c.isTerminal[u] || !c.isTerminal[v]) {
			into[v] = u
			size[u]++
			mergedArcs += int(c.width[v])
		}
	}
	return into, mergedArcs, arcs
}

// dominator returns the group that has half of v's weight in the core, or -1. It takes
// zeros to add up in, and leaves them so.
func (c *core) dominator(v int, into []int32, weightTo []int64) int32 {
	heads, weights := c.graph.Row(v)
	best := int32(v)
	degree := int64(0)
	for i, u := range heads {
		if !c.has(u) {
			continue
		}
		degree += weights[i]
		weightTo[into[u]] += weights[i]
		if weightTo[into[u]] > weightTo[best] {
			best = into[u]
		}
	}
	if best == int32(v) || weightTo[best] < degree-weightTo[best] {
		best = -1
	}
	for _, u := range heads {
		weightTo[into[u]] = 0
	}
	return best
}

// contract returns the graph of the groups. It numbers them in the order of a breadth-first search,
// which puts neighbours near each other in memory.
func (c *core) contract(into []int32) *reduced {
	n := len(c.width)
	members := newMembers(into)
	r := &reduced{group: slices.Repeat([]int32{-1}, n)}
	number := func(v int32) {
		if !c.has(v) || r.group[v] >= 0 {
			return
		}
		for member := into[v]; member >= 0; member = members[member] {
			r.group[member] = int32(len(r.kept))
		}
		r.kept = append(r.kept, into[v])
	}
	var edges []csr.Edge
	latestEdge := make([]int, n) // by group, counted from 1
	addEdgesOf := func(group int32) {
		first := len(edges)
		for v := r.kept[group]; v >= 0; v = members[v] {
			heads, weights := c.graph.Row(int(v))
			for i, u := range heads {
				number(u)
				switch other := r.group[u]; {
				case other <= group:
				case latestEdge[other] > first:
					edges[latestEdge[other]-1].Weight += weights[i]
				default:
					edges = append(edges, csr.Edge{U: group, V: other, Weight: weights[i]})
					latestEdge[other] = len(edges)
				}
			}
		}
	}
	next := int32(0)
	for start := range int32(n) {
		number(start)
		for ; int(next) < len(r.kept); next++ {
			addEdgesOf(next)
		}
	}
	r.graph = csr.New(len(r.kept), slices.Values(edges))
	return r
}
