package hypercut

// With k of a hyperedge's r vertices on its smaller side, a concave penalty of k is a sum of capped
// ones, min(k, b). The factor of each is the fall of the penalty's slope at b. A capped penalty is one
// hyperedge of the flows (Veldt, Benson and Kleinberg, "Hypergraph Cuts with General Splitting Functions").

import (
	"fmt"
	"iter"
	"slices"
)

// SplitEdge is a hyperedge whose cost depends on how it is split.
type SplitEdge struct {
	// Vertices may list a vertex several times, which then counts as several.
	Vertices []int
	Weight   int64
	// Penalty[k-1] times the weight is the cost with k of the vertices on the smaller side. Past its end
	// the last entry holds, and an empty one stands for {1}. It must be concave: from 0 at k = 0, each
	// step is at most the one before, and up to half of the vertices none is negative.
	Penalty []int64
}

var allOrNothing = []int64{1}

// NewSplit is [New] for hyperedges with penalties.
func NewSplit(n int, edges []SplitEdge) (*Hypergraph, error) {
	return fromEdges(n, len(edges), func(i int) SplitEdge { return edges[i] })
}

// Split returns the hypergraph with another penalty, which is that for k vertices on the smaller side of
// a hyperedge of r. For example, k*(r-k) makes each hyperedge a clique.
func (h *Hypergraph) Split(penalty func(k, r int) int64) (*Hypergraph, error) {
	tables := map[int][]int64{}
	return fromEdges(h.Size(), len(h.edges), func(i int) SplitEdge {
		vertices := slices.Compact(h.edge(i).Vertices)
		r := len(vertices)
		for k := len(tables[r]) + 1; k <= r/2; k++ {
			tables[r] = append(tables[r], penalty(k, r))
		}
		return SplitEdge{vertices, h.edges[i].weight, tables[r]}
	})
}

// checkedPenalty returns a copy of the entries that matter. There is at least one.
func (e SplitEdge) checkedPenalty() ([]int64, error) {
	used := min(max(len(e.Vertices)/2, 1), len(e.Penalty))
	if used == 0 || slices.Equal(e.Penalty, allOrNothing) {
		return allOrNothing, nil
	}
	before, step := int64(0), e.Penalty[0]
	for i, entry := range e.Penalty {
		switch {
		case entry < 0 || entry < before && i < used:
			return allOrNothing, fmt.Errorf("the penalty falls from %d to %d at entry %d, for k = %d", before, entry, i, i+1)
		case entry-before > step:
			return allOrNothing, fmt.Errorf("the penalty is not concave: entry %d, for k = %d, rises by %d to %d after a rise of %d", i, i+1, entry-before, entry, step)
		}
		before, step = entry, entry-before
	}
	return slices.Clone(e.Penalty[:1+slices.Index(e.Penalty, e.Penalty[used-1])]), nil
}

// caps yields each b and its factor, such that the edge's cost is the sum of factor·min(k, b).
func (e *edge) caps() iter.Seq2[int32, int64] {
	return func(yield func(int32, int64) bool) {
		next := int64(0) // the step after b
		for b := min(e.size/2, int32(len(e.penalty))); b > 0; b-- {
			step := e.cost(b) - e.cost(b-1)
			if step > next && !yield(b, step-next) {
				return
			}
			next = step
		}
	}
}
