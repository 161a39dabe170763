package flow

// Where most vertices lie in tight clusters, putting them off one side at a time (agenda.go) is dear. So once that has cost
// a piece much, each vertex gets a bound at once: the cut of the lightest single-linkage cluster that holds it. Gain: 2.6 on blocks.

import (
	"math"

	"github.com/cuttree/cuttree/internal/ints"
)

type linkage struct {
	overrated int // the work beyond the ordinary on cuts lighter than a degree
	isLinked  bool
}

// linkIfDue is told of each flow.
func (s *splitter) linkIfDue(c cut) {
	if c.from < c.end {
		s.overrated += max(int(c.work)-s.OrdinaryCut, 0)
	}
	if s.isLinked || len(s.vertices) < s.FewestToLink || s.overrated <= s.PassesBeforeLink*s.usedArcs() {
		return
	}
	if s.isLinked = true; s.hasEvenWeights() {
		return
	}
	bounds := s.clusterBounds(s.piece.pivot)
	for v, bound := range s.bounds {
		bounds[v] = min(bounds[v], bound)
	}
	s.bounds = bounds
}

// hasEvenWeights reports whether the arcs between unfinished vertices are too much alike to show any cluster. Gain: 1.25 on email-Enron.
func (net *Network) hasEvenWeights() bool {
	least, most := uint64(math.MaxUint64), uint64(0)
	for v := 0; v < len(net.vertices) && most/2 <= least; v++ {
		for _, a := range net.row(int32(v)) {
			if a.residual > 0 && max(net.vertices[v].level, net.vertices[a.head].level) == unfinished {
				least, most = min(least, a.residual), max(most, a.residual)
			}
		}
	}
	return most/2 <= least
}

// clusterBounds returns for each vertex the least capacity that leaves a cluster with it, among
// the clusters with at most half of the vertices, and without the pivot.
func (net *Network) clusterBounds(pivot int32) []int64 {
	n, live := int32(len(net.vertices)), 0
	// The clusters form a forest, whose leaves are the vertices. A node's parent comes after it.
	leaving, parent := make([]uint64, n, 2*n), make([]int32, 2*n)
	// A cluster is named by a vertex, and these are by vertex.
	cluster, size, node := make([]int32, n), make([]int, n), make([]int32, n)
	for v := range n {
		leaving[v], cluster[v], size[v], node[v] = uint64(net.capacity(v)), v, 1, v
		if net.vertices[v].level != gone {
			live++
		}
	}
	size[pivot], leaving[pivot] = live, pivotLevel
	next := newMembers(cluster)
	for _, link := range net.heaviestFirst() {
		large, small := cluster[net.arcs[link].head], cluster[net.arcs[net.arcs[link].mate].head]
		if size[large] < size[small] {
			large, small = small, large
		}
		if large == small {
			continue
		}
		union := leaving[node[large]] + leaving[node[small]]
		for v := small; v >= 0; v = next[v] {
			for _, a := range net.row(v) {
				if cluster[a.head] == large {
					union -= a.residual + net.arcs[a.mate].residual
				}
			}
		}
		for v := small; v >= 0; {
			after := next[v]
			next.add(v, large)
			cluster[v], v = large, after
		}
		if size[large] += size[small]; 2*size[large] <= live {
			id := int32(len(leaving))
			parent[node[large]], parent[node[small]] = id, id
			node[large], leaving = id, append(leaving, union)
		}
	}
	bounds := make([]int64, n)
	for id := int32(len(leaving)) - 1; id >= 0; id-- {
		if parent[id] > 0 {
			leaving[id] = min(leaving[id], leaving[parent[id]])
		}
		if id < n {
			bounds[id] = int64(leaving[id])
		}
	}
	return bounds
}

// heaviestFirst returns one arc of each pair, sorted by the leading bits of its capacity.
func (net *Network) heaviestFirst() []int32 {
	links := make([]int32, 0, net.usedArcs()/2)
	for v, x := range net.vertices {
		for a := x.first; a < x.end; a++ {
			if net.arcs[a].head > int32(v) {
				links = append(links, a)
			}
		}
	}
	ints.SortByKey(links, func(a int32) uint64 {
		capacity := max(net.arcs[a].residual, net.arcs[net.arcs[a].mate].residual)
		return uint64(^math.Float32bits(float32(capacity)) >> 16)
	})
	return links
}
