package dynamic

// The expansion of a cluster is proved on a sample of its edges. An insertion cannot lower
// it, and neither can the deletion of an edge outside the sample. When a sampled edge u–v
// is deleted, a path of two or three edges outside the sample takes its place if one is
// found. If not, every cut of the cluster may have become lighter by 1, which the cluster's
// Removed records until the edge comes back. Gain of the detours: 11 in the mean time on gnp.

import (
	"iter"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/internal/ints"
)

// longDetours is how many first edges are tried for a detour of three. Gain: 1.3 in the mean
// update, on geometric.
const longDetours = 4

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
	// mostRemoved is the most that any cluster has been charged at once.
	mostRemoved int64
}

func (p *proof) restsOn(u, v int) bool { return has(p.drawn[u], v) || has(p.drawn[v], u) }

// follow brings the proof up to date with one pair of the graph that has these rows.
func (p *proof) follow(rows [][]int32, u, v int) {
	if len(p.clusters) == 0 {
		return
	}
	for _, ends := range [...][2]int{{u, v}, {v, u}} {
		if from, to := ends[0], ends[1]; p.clusterOf[from] >= 0 && p.clusterOf[from] != p.clusterOf[to] && has(p.leaving[from], to) != has(rows[from], to) {
			p.leaving[from] = toggle(p.leaving[from], to)
		}
	}
	if p.clusterOf.Together(u, v) && p.restsOn(u, v) {
		p.charge(rows, u, v)
	}
}

// charge keeps a cluster's account right for one of its drawn edges.
func (p *proof) charge(rows [][]int32, u, v int) {
	pair, cluster := ordered(u, v), &p.clusters[p.clusterOf[u]]
	switch gone := !has(rows[u], v); {
	case gone && !p.spent[pair]:
		if path := p.detour(rows, u, v); path != nil {
			p.replace(path)
			return
		}
		p.spent[pair], p.charges = true, p.charges+1
		cluster.Removed++
		p.mostRemoved = max(p.mostRemoved, cluster.Removed)
	case !gone && p.spent[pair]:
		delete(p.spent, pair)
		cluster.Removed--
	}
}

// detour returns a path of two or three spare edges from u to v, or nil.
func (p *proof) detour(rows [][]int32, u, v int) []int {
	var tried []int
	for x := range p.spare(rows, u, v) {
		if p.isSpare(rows, x, v) {
			return []int{u, x, v}
		}
		if len(tried) < longDetours {
			tried = append(tried, x)
		}
	}
	if len(tried) == 0 {
		return nil
	}
	for y := range p.spare(rows, v, u) {
		for _, x := range tried {
			if p.isSpare(rows, x, y) {
				return []int{u, x, y, v}
			}
		}
	}
	return nil
}

// isSpare reports whether u and v have an edge within a cluster that its proof does not use.
func (p *proof) isSpare(rows [][]int32, u, v int) bool {
	return p.clusterOf.Together(u, v) && has(rows[u], v) && !p.restsOn(u, v)
}

// spare yields the other ends of u's spare edges. The salt varies the first of them.
func (p *proof) spare(rows [][]int32, u, salt int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range rows[u] {
			if x := int(rows[u][(i+u+salt)%len(rows[u])]); p.clusterOf.Together(u, x) && !p.restsOn(u, x) && !yield(x) {
				return
			}
		}
	}
}

// replace rests the proof on a path in place of the edge between its ends. Any cut that the
// edge crossed, the path crosses.
func (p *proof) replace(path []int) {
	u, v := path[0], path[len(path)-1]
	for _, ends := range [...][2]int{{u, v}, {v, u}} {
		if has(p.drawn[ends[0]], ends[1]) {
			p.drawn[ends[0]] = toggle(p.drawn[ends[0]], ends[1])
		}
	}
	for i, x := range path[1:] {
		p.drawn[x] = toggle(p.drawn[x], path[i])
	}
}
