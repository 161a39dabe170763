package graphio

import (
	"math"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
)

type hyperedge struct {
	vertices []int
	weight   graphcut.Weight
}

func (d *draft) addHyperedge(vertices []int, weight []byte) error {
	w, err := d.weigh(weight, 0, 1)
	if err != nil {
		return d.Errorf("%w", err)
	}
	if math.IsInf(w.Float(), 1) {
		return d.Errorf("the weight of a hyperedge must be finite, not %v", w)
	}
	d.hyperedges, d.records = append(d.hyperedges, hyperedge{vertices, w}), d.records+len(vertices)
	return d.checkRoom(len(d.hyperedges))
}

// finishHypergraph puts a hypergraph in place of the file's graph. Fractions are rounded as far as
// it takes to leave room for any splitting penalty.
func (d *draft) finishHypergraph(file *File) (err error) {
	for e := range file.Graph.Edges() {
		d.hyperedges = append(d.hyperedges, hyperedge{[]int{e.U, e.V}, file.Graph.Weight(e.Weight)})
	}
	asCliques := 0.0
	for _, e := range d.hyperedges {
		file.Decimals, asCliques = max(file.Decimals, e.weight.Decimals()), asCliques+e.weight.Float()*math.Pow(float64(len(e.vertices)), 2)/4
	}
	if asCliques > 0 {
		file.Decimals = max(min(file.Decimals, int(math.Floor(math.Log10(0x1p61)-math.Log10(asCliques)))), 0)
	}
	edges, rounded := make([]hypercut.Edge, len(d.hyperedges)), 0
	for i, e := range d.hyperedges {
		units, exact := e.weight.Units(file.Decimals)
		if edges[i] = (hypercut.Edge{Vertices: e.vertices, Weight: units}); !exact {
			rounded++
		}
	}
	if rounded > 0 {
		d.Notef("the weights have more digits than 64 bits hold, and are rounded to %d decimals; no cut is off by more than %.3g times the largest penalty",
			file.Decimals, float64(rounded)*math.Pow10(-file.Decimals)/2)
	}
	file.Hypergraph, err = hypercut.New(file.Graph.Size(), edges)
	file.Graph = nil
	return err
}
