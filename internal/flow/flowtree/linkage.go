package flowtree

// Where most vertices lie in tight clusters, putting them off one side at a time is dear. So once that
// has cost a piece much, each vertex gets a bound at once: the cut of the lightest single-linkage cluster
// that holds it. The clusters come from Kruskal's algorithm, with the heaviest edges first.

import (
	"math"

	"github.com/cuttree/cuttree/internal/flow/maxflow"
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/ints"
)

type linkage struct {
	excessWork int // beyond the ordinary, on cuts lighter than a degree
	isDone     bool
}

// linkIfDue is told of each flow.
func (s *splitter) linkIfDue(cut *maxflow.Cut) {
	l, settings := &s.linkage, s.run.settings
	if len(cut.Side) > 0 {
		l.excessWork += max(cut.Work-settings.OrdinaryWork, 0)
	}
	isDue := l.excessWork > settings.PassesBeforeLink*s.net.UsedArcs() && len(s.net.Vertices) >= settings.FewestToLink
	if l.isDone || !isDue || !settings.uses(Linkage) {
		return
	}
	l.isDone = true
	if !settings.uses(EvenWeightsTest) || !hasEvenWeights(s.net) {
		s.queue.boundAll(clusterBounds(s.net, s.pivot))
	}
}

// hasEvenWeights reports whether the arcs between unfinished vertices are too much alike to show any cluster.
func hasEvenWeights(net *network.Network) bool {
	least, most := uint64(math.MaxUint64), uint64(0)
	for v := 0; v < len(net.Vertices) && most/2 <= least; v++ {
		for _, a := range net.Row(int32(v)) {
			if a.Residual > 0 && max(net.Vertices[v].Level, net.Vertices[a.Head].Level) == network.Unfinished {
				least = min(least, a.Residual)
				most = max(most, a.Residual)
			}
		}
	}
	return most/2 <= least
}

// clusterBounds returns for each vertex the least capacity that leaves a cluster with it, among
// the clusters with at most half of the vertices, and without the pivot.
func clusterBounds(net *network.Network, pivot int32) []int64 {
	c := newClustering(net, pivot)
	for _, link := range heaviestFirst(net) {
		a := net.Arcs[link]
		c.join(c.cluster[a.Head], c.cluster[net.Arcs[a.Mate].Head])
	}
	for node := len(c.leaving) - 1; node >= 0; node-- {
		if parent := c.parent[node]; parent > 0 {
			c.leaving[node] = min(c.leaving[node], c.leaving[parent])
		}
	}
	bounds := make([]int64, len(net.Vertices))
	for v := range bounds {
		bounds[v] = int64(c.leaving[v])
	}
	return bounds
}

// clustering is a dendrogram in the making. Its first nodes are the vertices, and a node's parent comes after it.
type clustering struct {
	net  *network.Network
	live int // the vertices that are in the network

	leaving []uint64 // these are by node
	parent  []int32

	cluster []int32 // by vertex; a cluster is named by one of its vertices
	members members
	size    []int // these are by cluster
	node    []int32
}

func newClustering(net *network.Network, pivot int32) *clustering {
	n := int32(len(net.Vertices))
	c := &clustering{
		net:     net,
		leaving: make([]uint64, n, 2*n),
		parent:  make([]int32, 2*n),
		cluster: make([]int32, n),
		size:    make([]int, n),
		node:    make([]int32, n),
	}
	for v := range n {
		c.leaving[v] = uint64(net.Capacity(v))
		c.cluster[v] = v
		c.node[v] = v
		c.size[v] = 1
		if net.Vertices[v].Level != network.Merged {
			c.live++
		}
	}
	c.members = newMembers(c.cluster)
	c.size[pivot] = c.live // so that no cluster with it gets a node
	c.leaving[pivot] = network.PivotLevel
	return c
}

func (c *clustering) join(large, small int32) {
	if large == small {
		return
	}
	if c.size[large] < c.size[small] {
		large, small = small, large
	}
	leaving := c.leaving[c.node[large]] + c.leaving[c.node[small]]
	for v := small; v >= 0; v = c.members[v] {
		for _, a := range c.net.Row(v) {
			if c.cluster[a.Head] == large {
				leaving -= a.Residual + c.net.Arcs[a.Mate].Residual
			}
		}
	}
	for v := small; v >= 0; {
		next := c.members[v]
		c.members.add(v, large)
		c.cluster[v] = large
		v = next
	}
	c.size[large] += c.size[small]
	if 2*c.size[large] > c.live {
		return
	}
	union := int32(len(c.leaving))
	c.leaving = append(c.leaving, leaving)
	c.parent[c.node[large]] = union
	c.parent[c.node[small]] = union
	c.node[large] = union
}

// heaviestFirst returns one arc of each pair, sorted by the leading bits of its capacity.
func heaviestFirst(net *network.Network) []int32 {
	links := make([]int32, 0, net.UsedArcs()/2)
	for v, x := range net.Vertices {
		for a := x.First; a < x.End; a++ {
			if net.Arcs[a].Head > int32(v) {
				links = append(links, a)
			}
		}
	}
	ints.SortByKey(links, func(a int32) uint64 {
		capacity := max(net.Arcs[a].Residual, net.Arcs[net.Arcs[a].Mate].Residual)
		return uint64(^math.Float32bits(float32(capacity)) >> 16)
	})
	return links
}
