package dynamic

// The expansion of a cluster is proved on a sample of its edges. An insertion cannot lower
// it, and neither can the deletion of an edge outside the sample. When a sampled edge u–v
// is deleted, a path u–x–v of two edges outside the sample takes its place if there is one.
// If not, every cut of the cluster may have become lighter by 1, which the cluster's
// Removed records until the edge comes back.

import (
	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/internal/ints"
)

// proof is a set of clusters, and the edges their expansions rest on.
type proof struct {
	clusters  []apmcsparsifier.Cluster
	clusterOf ints.Labels[int32]
	drawn     [][]int32 // by vertex, sorted; an edge is at either end or both
	// leaving holds, for each vertex of a cluster, its sorted neighbours outside it.
	leaving [][]int32
	// spent holds the drawn edges that are now deleted, each charged to its cluster.
	spent   map[[2]int]bool
	charges int // ever made
}

func (p *proof) restsOn(u, v int) bool { return has(p.drawn[u], v) || has(p.drawn[v], u) }

// follow brings the proof up to date with one pair.
func (s *state) follow(u, v int) {
	p := &s.proof
	if len(p.clusters) == 0 {
		return
	}
	for _, ends := range [...][2]int{{u, v}, {v, u}} {
		if from, to := ends[0], ends[1]; p.clusterOf[from] >= 0 && p.clusterOf[from] != p.clusterOf[to] && has(p.leaving[from], to) != has(s.rows[from], to) {
			p.leaving[from] = toggle(p.leaving[from], to)
		}
	}
	s.charge(u, v)
}

// charge keeps a cluster's account right for one pair.
func (s *state) charge(u, v int) {
	p, pair := &s.proof, ordered(u, v)
	cluster := p.clusterOf[u]
	if !p.clusterOf.Together(u, v) || !p.restsOn(u, v) {
		return
	}
	switch gone := !has(s.rows[u], v); {
	case gone && !p.spent[pair] && !s.detour(u, v):
		p.spent[pair], p.charges = true, p.charges+1
		p.clusters[cluster].Removed++
	case !gone && p.spent[pair]:
		delete(p.spent, pair)
		p.clusters[cluster].Removed--
	}
}

// detour rests the proof on two unused edges through a common neighbour, in place
// of a deleted one. Any cut that the old edge crossed, one of them crosses.
func (s *state) detour(u, v int) (found bool) {
	p, row := &s.proof, s.rows[u]
	for i := range row {
		x := int(row[(i+u+v)%len(row)]) // not always the same few
		if p.clusterOf[x] != p.clusterOf[u] || !has(s.rows[v], x) || p.restsOn(u, x) || p.restsOn(v, x) {
			continue
		}
		for _, ends := range [...][2]int{{u, v}, {v, u}} {
			drawn := &p.drawn[ends[0]]
			if *drawn = toggle(*drawn, x); has(*drawn, ends[1]) {
				*drawn = toggle(*drawn, ends[1])
			}
		}
		return true
	}
	return false
}
