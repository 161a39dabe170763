// Package apmcsparsifier shrinks a dense graph while keeping all its pairwise
// minimum cuts, after Kenneth-Mordoch and Krauthgamer, "Faster All-Pairs Minimum
// Cut: Bypassing Exact Max-Flow" (arXiv:2511.10036).
//
// There are three stages. [Decompose] finds clusters with a proved expansion.
// [Contract] turns them into cores that no cut of interest splits: that is the
// friendly cut sparsifier. [Contraction.Star] replaces each core's inner edges by
// a star. [Sparsify] runs the first two on ever larger samples of the edges.
//
// The paper's thresholds contract nothing below 7,200 vertices. Here each is
// computed from what its cluster is proved to satisfy. So the result is always
// right, and its size is measured, not proved.
package apmcsparsifier

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/expander"
)

// Edge is an undirected edge of positive weight.
type Edge struct {
	U, V   int
	Weight int64
}

// Source is all that the pipeline sees of a graph, which has no loops and no
// parallel edges.
type Source interface {
	// Degrees returns the weight at each vertex, and a bound on any one edge's.
	Degrees(ctx context.Context) (degrees []int64, heaviest int64, err error)
	// Sample returns about quota[v] edges at each vertex v, or all it has. An
	// edge may be repeated. A poor sample costs sparsity, never correctness.
	Sample(ctx context.Context, quota []int) ([]Edge, error)
	// Outside returns, once each, all edges but those within one of the disjoint cores.
	Outside(ctx context.Context, cores [][]int) ([]Edge, error)
}

// Access says what it costs to ask a [Source], and so how [Sparsify] goes about it.
type Access int

const (
	// InMemory edges are free. The sample grows until the result is small.
	InMemory Access = iota
	// PerEdge is for a source that pays for each edge. The sample starts small,
	// and doubles until the edges outside the cores look cheaper to list.
	PerEdge
	// PerPass is for a source with one fixed sample, that pays for each call of
	// Outside. Doubtful vertices stay out of the first call, to avoid a second.
	PerPass
)

// smallEnough is the edges a vertex at which sampling in memory stops.
const smallEnough = 2

// Sparsify contracts the cores of a graph.
func Sparsify(ctx context.Context, source Source, rule Rule, access Access) (*Contraction, error) {
	g, err := applyRule(ctx, source, rule)
	if err != nil {
		return nil, err
	}
	var best *Contraction
	for quota := g.firstQuota(access); ; quota *= 2 {
		sample, err := source.Sample(ctx, slices.Repeat([]int{quota}, len(g.degrees)))
		if err != nil {
			return nil, err
		}
		p, err := g.plan(&expander.Poller{Context: ctx}, sample, access)
		if err != nil {
			return nil, err
		}
		last := p.complete || access == PerPass || int64(quota) >= slices.Max(append(g.degrees, 0))
		// Doubling costs as much again as the sample, and listing costs less for each edge.
		if access == PerEdge && !last && p.leftover > 2*p.sampled {
			continue
		}
		c, err := g.contract(ctx, source, p.clusters, p.cores)
		if err != nil || access != InMemory {
			return c, err
		}
		if best == nil || c.starEdges() < best.starEdges() {
			best = c
		}
		if last || best.starEdges() <= smallEnough*len(g.degrees) {
			return best, nil
		}
		quota += quota / 2 // gain: 2 in the time of facebook_combined
	}
}

// firstQuota aims at an expansion of a few times bound/degree, which is what a
// vertex of typical degree needs to be kept.
func (g *graph) firstQuota(access Access) int {
	sorted := slices.Sorted(slices.Values(g.degrees))
	if len(sorted) == 0 {
		return 1
	}
	need := float64(g.bound) / max(float64(g.toOwnSide(sorted[len(sorted)/2])), 1)
	if !g.friendly { // gain: 3.3 in the cut queries of two-hubs
		need = min(need, 4*float64(g.heaviest))
	}
	perNeed := [...]float64{InMemory: 6, PerEdge: 3, PerPass: 1e9}[access]
	return int(max(min(perNeed*need, float64(len(sorted))), 4))
}
