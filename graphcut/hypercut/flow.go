package hypercut

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cuttree/cuttree/graphcut/internal/flow"
	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Minimizer implements [sfm.Specialized].
func (*Hypergraph) Minimizer() sfm.Minimizer[int64] { return LocalFlow{} }

// Flow is the [sfm.Minimizer] that runs one maximum flow for each call, on the hyperedges
// at the call's own vertices. The methods see it as a black box. It takes only a *Hypergraph.
type Flow struct{}

// Minimize returns the smallest set of least value.
func (Flow) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	h, err := asHypergraph(p.Function())
	if err == nil && p.LeavesOut() {
		h, err = h.withoutLast()
	}
	if err != nil {
		return sfm.Cut[int64]{}, err
	}
	cut, err := h.forFlows().SmallestSide(ctx, p.Size(), p.Size()+1)
	cut.Side = cut.Side[1:]
	return cut, err
}

// TakesBounds implements [sfm.Bounding].
func (f Flow) TakesBounds(m sfm.Minimizer[int64]) (takes, byQueries bool) { return m == f, false }

// LocalFlow is the fast [sfm.Minimizer] of a *Hypergraph. Under the sweep method its flows
// end at the nearest finished vertices, and the size recorded for a call is the number of
// vertices its search reached, with two for each hyperedge of over three.
type LocalFlow struct{ Flow }

// Sweep implements [sfm.Local].
func (LocalFlow) Sweep(ctx context.Context, f submodular.SymmetricSubmodular[int64], job sfm.SweepJob[int64]) error {
	h, err := asHypergraph(f)
	if err != nil {
		return err
	}
	return h.forFlows().Tree(ctx, job)
}

// PairCutter implements [sfm.Local] by a flow that searches from both ends.
func (LocalFlow) PairCutter(f submodular.SymmetricSubmodular[int64]) (func(ctx context.Context, s, t int) (sfm.Cut[int64], error), error) {
	h, err := asHypergraph(f)
	if err != nil {
		return nil, err
	}
	return h.forFlows().PairCutter(), nil
}

// CheckTree implements [sfm.Checker].
func (LocalFlow) CheckTree(ctx context.Context, f submodular.SymmetricSubmodular[int64], job sfm.CheckJob[int64]) (faulty int, _ error) {
	h, err := asHypergraph(f)
	if err != nil {
		return 0, err
	}
	return h.forFlows().CheckTree(ctx, job)
}

func asHypergraph(f submodular.SymmetricSubmodular[int64]) (*Hypergraph, error) {
	h, ok := f.(*Hypergraph)
	if c := submodular.AbilitiesOf(f).Contractor; !ok && c != nil && f.Size() > 0 { // it may embed one
		h, ok = c.Contract(ints.Singletons(ints.Range(f.Size() - 1))).(*Hypergraph)
	}
	if !ok {
		return nil, fmt.Errorf("hypercut.Flow needs a *Hypergraph, not %T", f)
	}
	return h, nil
}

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

// forFlows doubles the weights if they leave room for it. A hyperedge of three vertices is
// then a triangle of its old weight, since a cut takes two of a triangle's edges or none.
// Gain: 2 on sat14-atco.
func (h *Hypergraph) forFlows() flow.Graph {
	g, total := flow.Graph{Scale: 1, Settings: flow.Usual()}, int64(0)
	for _, weight := range h.weights {
		total += weight
	}
	if total < math.MaxInt64/3 {
		g.Scale = 2
	}
	var edges []csr.Edge
	all := lists{h.pins.end, slices.Clone(h.pins.items)} // the flows reorder them
	for e, weight := range h.weights {
		switch pins := all.at(e); {
		case len(pins) == 2:
			edges = append(edges, csr.Edge{U: pins[0], V: pins[1], Weight: weight * g.Scale})
		case len(pins) == 3 && g.Scale == 2:
			for i, v := range pins {
				edges = append(edges, csr.Edge{U: v, V: pins[(i+1)%3], Weight: weight})
			}
		default:
			g.Hyperedges = append(g.Hyperedges, flow.Hyperedge{Pins: pins, Weight: weight * g.Scale})
		}
	}
	g.Edges = csr.Merge(h.Size(), edges)
	return g
}
