package apmcsparsifier

// Contraction turns clusters into cores in three steps, none of which needs the edges
// inside a core.
//
//  1. Shave. Keep the vertices of each cluster that meet its threshold (rule.go).
//  2. Absorb. A vertex with so many edges to a core that it could not be friendly on the
//     other side joins that core.
//  3. Merge. Two cores that are joined by more weight than a cut of interest can hold
//     become one.
//
// Each of the last two steps can enable the other, so they repeat until nothing changes.
// Their gains: 1.4 in the star graph of half, and one pass in three over a stream of circulant.

import (
	"context"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
)

// Contraction is a graph with its cores marked, and the grounds for them.
type Contraction struct {
	// Cores are disjoint sets of vertices that obey the rule.
	Cores [][]int
	// Outside are the edges that are not within a core.
	Outside []Edge
	// Degrees are those of the whole graph.
	Degrees []int64

	// Clusters are the certificates. Shaved vertices were kept on their strength.
	// Absorbed ones then joined a core that holds most of their edges, and Merged
	// times two cores had too many edges between them to be parted.
	Clusters                 []Cluster
	Shaved, Absorbed, Merged int
}

// Contract draws cores from disjoint clusters, whose expansions it trusts.
func Contract(ctx context.Context, source Source, rule Rule, clusters []Cluster) (*Contraction, error) {
	g, err := applyRule(ctx, source, rule)
	if err != nil {
		return nil, err
	}
	cores := make([][]int, len(clusters))
	for i, c := range clusters {
		cores[i] = c.Vertices
	}
	if err := ints.CheckDistinct(slices.Concat(cores...), len(g.degrees)); err != nil {
		return nil, fmt.Errorf("clusters: %w", err)
	}
	return g.contract(ctx, source, clusters, cores)
}

// contract lists the edges outside tentative cores, one in each cluster. Those
// edges show exactly which vertices belong. If one does not, and is not absorbed
// later, it lists them again.
func (g *graph) contract(ctx context.Context, source Source, clusters []Cluster, tentative [][]int) (*Contraction, error) {
	for {
		outside, err := source.Outside(ctx, tentative)
		if err != nil {
			return nil, err
		}
		m := membership{graph: g, core: ints.NewLabels[int](len(g.degrees), tentative)}
		if err := m.check(outside); err != nil {
			return nil, err
		}
		c := &Contraction{Degrees: g.degrees, Clusters: clusters}
		var doubtful []Edge
		if tentative, doubtful = m.shave(c, tentative, outside); slices.ContainsFunc(doubtful, func(e Edge) bool { return e.Weight <= 0 }) {
			continue
		}
		outside = append(outside, doubtful...)
		for m.grow(c, &outside) {
		}
		if !slices.ContainsFunc(doubtful, func(e Edge) bool { return m.core[e.U] != m.core[e.V] }) {
			c.Outside, c.Cores = outside, m.cores()
			return c, nil
		}
	}
}

type membership struct {
	*graph
	core   ints.Labels[int]
	listed []int64 // by vertex, the weight of its edges that the source listed
}

func (g *graph) checkEdges(edges []Edge) error {
	for _, e := range edges {
		if min(e.U, e.V) < 0 || max(e.U, e.V) >= len(g.degrees) || e.U == e.V || e.Weight < 1 || e.Weight > g.heaviest {
			return fmt.Errorf("the source gives the edge %+v in a graph of %d vertices and weights from 1 to %d", e, len(g.degrees), g.heaviest)
		}
	}
	return nil
}

// check holds a list of the edges outside the cores against the degrees.
func (m *membership) check(outside []Edge) error {
	if err := m.checkEdges(outside); err != nil {
		return err
	}
	m.listed = make([]int64, len(m.degrees))
	for _, e := range outside {
		m.listed[e.U] += e.Weight
		m.listed[e.V] += e.Weight
	}
	for v, weight := range m.listed {
		if weight > m.degrees[v] || m.core[v] < 0 && weight < m.degrees[v] {
			return fmt.Errorf("the source lists a weight of %d at vertex %d, whose degree it gave as %d", weight, v, m.degrees[v])
		}
	}
	return nil
}

// shave makes each core the vertices of its cluster whose side size is large enough. It
// returns the tentative cores without the others, and for each of those an
// edge that stands for the least it can have to the core among its unlisted edges.
func (m *membership) shave(c *Contraction, tentative [][]int, outside []Edge) (next [][]int, doubtful []Edge) {
	members := make([][]int, len(c.Clusters))
	for i, cluster := range c.Clusters {
		members[i] = cluster.Vertices
	}
	cluster, leaving := ints.NewLabels[int](len(m.degrees), members), make([]int64, len(m.degrees))
	for _, e := range outside {
		if cluster[e.U] != cluster[e.V] {
			leaving[e.U] += e.Weight
			leaving[e.V] += e.Weight
		}
	}
	for i, w := range c.Clusters {
		byMember := make([]int64, len(w.Vertices))
		for j, v := range w.Vertices {
			byMember[j] = leaving[v]
		}
		k := m.requirementOf(byMember, w.Removed).threshold(w.Expansion)
		short := func(v int) bool { return m.sideSize(v, leaving[v]) < k }
		kept := slices.DeleteFunc(slices.Clone(tentative[i]), short)
		others := int64(len(tentative[i]) - len(kept) - 1)
		for _, v := range w.Vertices {
			switch {
			case !short(v):
				m.core[v] = i
				c.Shaved++
			case m.core[v] >= 0:
				e := Edge{U: v}
				if len(kept) > 0 {
					e = Edge{v, kept[0], m.degrees[v] - m.listed[v] - min(others, m.degrees[v]/m.heaviest+1)*m.heaviest}
				}
				m.core[v], doubtful = -1, append(doubtful, e)
			}
		}
		next = append(next, kept)
	}
	return next, doubtful
}

// grow drops the edges that are now within a core, then absorbs and merges. It
// reports whether that changed anything.
func (m *membership) grow(c *Contraction, outside *[]Edge) bool {
	*outside = slices.DeleteFunc(*outside, func(e Edge) bool { return m.core.Together(e.U, e.V) })
	if len(c.Clusters) == 0 {
		return false
	}
	before := c.Absorbed + c.Merged
	if slices.Contains(m.core, -1) {
		c.Absorbed += m.absorb(*outside, len(c.Clusters))
	}
	c.Merged += m.merge(*outside, len(c.Clusters))
	return c.Absorbed+c.Merged > before
}

func (m *membership) absorb(outside []Edge, cores int) (absorbed int) {
	g := csr.New(len(m.degrees), func(yield func(csr.Edge) bool) {
		for _, e := range outside {
			if min(m.core[e.U], m.core[e.V]) < 0 && !yield(csr.Edge{U: int32(e.U), V: int32(e.V), Weight: e.Weight}) {
				return
			}
		}
	})
	queue, queued, toCore := ints.Range(g.Size()), slices.Repeat([]bool{true}, g.Size()), make([]int64, cores)
	for ; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		if queued[v] = false; m.core[v] >= 0 {
			continue
		}
		heads, weights := g.Row(v)
		for a, u := range heads {
			if i := m.core[u]; i >= 0 {
				if toCore[i] += weights[a]; m.core[v] < 0 && m.absorbs(v, toCore[i]) {
					m.core[v] = i
					absorbed++
				}
			}
		}
		for _, u := range heads {
			if m.core[u] >= 0 {
				toCore[m.core[u]] = 0
			} else if m.core[v] >= 0 && !queued[u] {
				queue, queued[u] = append(queue, int(u)), true
			}
		}
	}
	return absorbed
}

func (m *membership) merge(outside []Edge, cores int) (merged int) {
	between, joined := map[[2]int]int64{}, ints.NewPartition(cores)
	for _, e := range outside {
		pair := [2]int{min(m.core[e.U], m.core[e.V]), max(m.core[e.U], m.core[e.V])}
		if pair[0] < 0 || pair[0] == pair[1] {
			continue
		}
		between[pair] += e.Weight
		if between[pair] > m.mergeAbove {
			if a, b := joined.Union(pair[0], pair[1]); a != b {
				merged++
			}
		}
	}
	for v, i := range m.core {
		if i >= 0 {
			m.core[v] = joined.Find(i)
		}
	}
	return merged
}

// cores returns the cores of at least two vertices.
func (m *membership) cores() [][]int {
	cores := make([][]int, slices.Max(append(m.core, -1))+1)
	for v, i := range m.core {
		if i >= 0 {
			cores[i] = append(cores[i], v)
		}
	}
	return slices.DeleteFunc(cores, func(core []int) bool { return len(core) < 2 })
}
