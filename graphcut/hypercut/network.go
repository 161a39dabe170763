package hypercut

import (
	"fmt"
	"math"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/flow/flowtree"
	"github.com/cuttree/cuttree/internal/flow/network"
	"github.com/cuttree/cuttree/internal/memory"
	"github.com/cuttree/cuttree/submodular"
)

const (
	// mostExtraArcs bounds the arcs that penalties add to a network, beyond two for each pin.
	mostExtraArcs = 1 << 25
	bytesPerArc   = 64
)

// forFlows doubles the weights if they leave room for it. A hyperedge of three vertices is
// then a triangle, since a cut takes two of a triangle's edges or none.
func forFlows(f submodular.SymmetricSubmodular[int64]) (flowtree.Graph, error) {
	g, total := flowtree.Graph{Scale: 1}, int64(0)
	h, err := asHypergraph(f)
	if err == nil {
		err = h.checkArcs()
	}
	if err != nil {
		return g, err
	}
	for _, e := range h.edges {
		total += e.cost(e.size / 2)
	}
	if total < math.MaxInt64/3 {
		g.Scale = 2
	}
	var edges []csr.Edge
	for i, e := range h.edges {
		switch pins := h.pins.at(i); {
		case len(pins) == 2:
			edges = append(edges, csr.Edge{U: pins[0].at, V: pins[1].at, Weight: e.cost(pins[0].count) * g.Scale})
		case len(pins) == 3 && g.Scale == 2:
			for j, u := range pins {
				v := pins[(j+1)%3]
				if weight := e.cost(u.count) + e.cost(v.count) - e.cost(u.count+v.count); weight > 0 {
					edges = append(edges, csr.Edge{U: u.at, V: v.at, Weight: weight})
				}
			}
		case e.isClique():
			for j, u := range pins {
				for _, v := range pins[:j] {
					weight := e.cost(1) / int64(e.size-1) * int64(u.count) * int64(v.count)
					edges = append(edges, csr.Edge{U: u.at, V: v.at, Weight: weight * g.Scale})
				}
			}
		default:
			for b, factor := range e.caps() {
				capped := network.Hyperedge{Pins: make([]network.Pin, len(pins)), Weight: int64(b) * factor * g.Scale}
				for j, p := range pins {
					capped.Pins[j] = network.Pin{Vertex: p.at, Capacity: int64(min(p.count, b, e.size-p.count)) * factor * g.Scale}
				}
				g.Hyperedges = append(g.Hyperedges, capped)
			}
		}
	}
	g.Edges = csr.Merge(h.Size(), edges)
	return g, nil
}

// isClique reports whether an edge costs a multiple of k(r-k).
// As a clique it has fewer arcs than its bends would take, and no added vertex.
func (e *edge) isClique() bool {
	perPair := e.cost(1) / int64(e.size-1)
	for k := int32(1); k <= e.size/2; k++ {
		if pairs := int64(k) * int64(e.size-k); e.cost(k)%pairs != 0 || e.cost(k)/pairs != perPair {
			return false
		}
	}
	return true
}

// checkArcs refuses penalties with so many bends that the network would be too large.
func (h *Hypergraph) checkArcs() error {
	var extra, most, widest int
	for i, e := range h.edges {
		pins, arcs := len(h.pins.at(i)), 0
		for range e.caps() {
			arcs += 2 * pins
		}
		if extra += arcs - 2*pins; arcs > most {
			most, widest = arcs, pins
		}
	}
	if extra > mostExtraArcs {
		return fmt.Errorf("the penalties would add %d arcs to the flows' network, and the limit is %d; one hyperedge of %d vertices takes %d, "+
			"since each bend of a penalty takes two for each vertex", extra, mostExtraArcs, widest, most)
	}
	return memory.Check(fmt.Sprintf("the %d arcs of the penalties", extra), bytesPerArc*int64(extra))
}
