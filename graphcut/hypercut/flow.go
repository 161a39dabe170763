package hypercut

import (
	"context"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/graphcut/internal/flow"
	"github.com/cuttree/cuttree/sfm"
)

// Minimizer implements [sfm.Specialized].
func (*Hypergraph) Minimizer() sfm.Minimizer[int64] { return Flow{} }

// Flow is the [sfm.Minimizer] of a *Hypergraph. It runs a maximum flow on the
// hyperedges at a call's own vertices, so a small call is cheap in any hypergraph.
type Flow struct{}

// Minimize returns the smallest set of least value.
func (Flow) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	h, ok := p.Function().(*Hypergraph)
	if !ok {
		return sfm.Cut[int64]{}, fmt.Errorf("hypercut.Flow needs a *Hypergraph, not %T", p.Function())
	}
	if p.LeavesOut() {
		var err error
		if h, err = h.withoutLast(); err != nil {
			return sfm.Cut[int64]{}, err
		}
	}
	source := p.Size()
	value, side, err := flow.NewPairs(h.network()).SmallestSide(ctx, source, source+1)
	return sfm.Cut[int64]{Side: slices.DeleteFunc(side, func(v int) bool { return v >= source }), Value: value}, err
}

// TakesBounds implements [sfm.Bounding].
func (f Flow) TakesBounds(m sfm.Minimizer[int64]) (takes, byQueries bool) { return m == f, false }

// withoutLast returns twice the function that [sfm.Oracle.Bound] minimizes when it leaves
// out the last vertex. There a hyperedge that loses a vertex counts for half.
func (h *Hypergraph) withoutLast() (*Hypergraph, error) {
	last := h.Size() - 1
	var edges []Edge
	for e, weight := range h.weights {
		edge := Edge{Weight: weight}
		for _, v := range h.pins.at(e) {
			if int(v) != last {
				edge.Vertices = append(edge.Vertices, int(v))
			}
		}
		if edges = append(edges, edge); len(edge.Vertices) == len(h.pins.at(e)) {
			edges = append(edges, edge)
		}
	}
	return New(last, edges)
}

// network is Lawler's: a hyperedge is an arc of its weight, which any of its
// vertices can enter and leave. An edge of two vertices joins them directly.
func (h *Hypergraph) network() *flow.Network {
	arcsAt := make([]int32, h.Size())
	h.eachArc(func(u, v int32, _, _ int64) {
		for int(max(u, v)) >= len(arcsAt) {
			arcsAt = append(arcsAt, 0)
		}
		arcsAt[u]++
		arcsAt[v]++
	})
	net := flow.NewNetwork(arcsAt)
	h.eachArc(net.Connect)
	return net
}

func (h *Hypergraph) eachArc(connect func(u, v int32, forward, backward int64)) {
	entry := int32(h.Size())
	for e, weight := range h.weights {
		pins := h.pins.at(e)
		if len(pins) == 2 {
			connect(pins[0], pins[1], weight, weight)
			continue
		}
		connect(entry, entry+1, weight, 0)
		for _, v := range pins {
			connect(v, entry, weight, 0)
			connect(entry+1, v, weight, 0)
		}
		entry += 2
	}
}
