package graphio

import (
	"math"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/decimal"
)

type hyperedge struct {
	vertices []int
	weight   graphcut.Weight
}

func (d *draft) weighHyperedge(text []byte) (graphcut.Weight, error) {
	w, err := d.weigh(text, 0, 1)
	if err != nil {
		return w, d.Errorf("%w", err)
	}
	if w != unit && math.IsInf(w.Float(), 1) {
		return w, d.Errorf("the weight of a hyperedge must be finite, not %v", w)
	}
	return w, nil
}

func (d *draft) addHyperedge(vertices []int, weight []byte) error {
	w, err := d.weighHyperedge(weight)
	if err != nil {
		return err
	}
	d.hyperedges = append(d.hyperedges, hyperedge{vertices, w})
	d.records += len(vertices)
	return d.checkRoom(len(d.hyperedges))
}

// addIncidence puts a vertex into an earlier hyperedge.
func (d *draft) addIncidence(e, v int) error {
	d.hyperedges[e].vertices = append(d.hyperedges[e].vertices, v)
	d.records++
	return d.checkRoom(d.records)
}

// finishHypergraph puts a hypergraph in place of the file's graph.
func (d *draft) finishHypergraph(file *File) (err error) {
	for e := range file.Graph.Edges() {
		d.hyperedges = append(d.hyperedges, hyperedge{[]int{e.U, e.V}, file.Graph.Weight(e.Weight)})
	}
	weights := make([]graphcut.Weight, len(d.hyperedges))
	groups := make([][]int, len(d.hyperedges))
	for i, e := range d.hyperedges {
		weights[i] = e.weight
		groups[i] = e.vertices
	}
	d.hyperedges = nil
	scaled := decimal.OfHyperedges(weights, groups)
	if scaled.Rounding > 0 {
		d.Notef("%s", scaled.Warning())
	}
	file.Summary.Rounding += scaled.Rounding
	edges := make([]hypercut.Edge, len(groups))
	for i, group := range groups {
		edges[i] = hypercut.Edge{Vertices: group, Weight: scaled.Units[i]}
	}
	file.Decimals = scaled.Decimals
	file.Hypergraph, err = hypercut.New(file.Graph.Size(), edges)
	file.Graph = nil
	return err
}
