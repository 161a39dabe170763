package hypercut

import (
	"context"
	"fmt"

	"github.com/cuttree/cuttree/internal/flow/flowtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/traits"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Minimizer implements [sfm.Specialized].
func (*Hypergraph) Minimizer() sfm.Minimizer[int64] { return LocalFlow{} }

// Flow is the [sfm.Minimizer] that runs one maximum flow for each call, on the hyperedges
// at the call's own vertices. The methods see it as a black box. It takes only a *Hypergraph.
type Flow struct{}

func init() {
	traits.Declare[Flow](traits.GivesSmallest | traits.IsFlow)
	traits.DeclareNetwork[*Hypergraph](forFlows)
	traits.DeclareWithoutLast[*Hypergraph](func(f submodular.SymmetricSubmodular[int64]) (submodular.SymmetricSubmodular[int64], error) {
		return f.(*Hypergraph).withoutLast()
	})
}

// Minimize returns the smallest set of least value.
func (Flow) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	h, err := asHypergraph(p.Function())
	if err == nil && p.LeavesOut() {
		h, err = h.withoutLast()
	}
	if err != nil {
		return sfm.Cut[int64]{}, err
	}
	g, err := forFlows(h)
	if err != nil {
		return sfm.Cut[int64]{}, err
	}
	cut, err := g.Cutter().SmallestSide(ctx, p.Size(), p.Size()+1)
	return sfm.Cut[int64]{Side: cut.Side[1:], Value: cut.Value}, err
}

// TakesBounds implements [sfm.Bounding].
func (f Flow) TakesBounds(m sfm.Minimizer[int64]) (takes, byQueries bool) { return m == f, false }

// LocalFlow is the fast [sfm.Minimizer] of a *Hypergraph. Under the sweep method its flows
// end at the nearest finished vertices, and the size recorded for a call is the number of
// vertices its search reached, with two for each hyperedge of over three, or for each bend of its penalty.
type LocalFlow struct{ Flow }

// Sweep implements [sfm.Local].
func (LocalFlow) Sweep(ctx context.Context, f submodular.SymmetricSubmodular[int64], job sfm.SweepJob[int64]) error {
	g, err := forFlows(f)
	if err != nil {
		return err
	}
	return g.Tree(ctx, flowtree.Job(job))
}

// PairCutter implements [sfm.Local] by a flow that searches from both ends.
func (LocalFlow) PairCutter(f submodular.SymmetricSubmodular[int64]) (func(ctx context.Context, s, t int) (sfm.Cut[int64], error), error) {
	g, err := forFlows(f)
	if err != nil {
		return nil, err
	}
	cutter := g.Cutter()
	return func(ctx context.Context, s, t int) (sfm.Cut[int64], error) {
		cut, err := cutter.EitherSide(ctx, s, t)
		return sfm.Cut[int64](cut), err
	}, nil
}

// CheckTree implements [sfm.Checker].
func (LocalFlow) CheckTree(ctx context.Context, f submodular.SymmetricSubmodular[int64], job sfm.CheckJob[int64]) (faulty int, _ error) {
	g, err := forFlows(f)
	if err != nil {
		return 0, err
	}
	return g.CheckTree(ctx, flowtree.CheckJob(job))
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

// withoutLast returns twice the function that [sfm.Oracle.Bound] minimizes, up to a constant. That is
// the hypergraph with its last vertex merged into the sink, plus that with it merged into the source.
func (h *Hypergraph) withoutLast() (*Hypergraph, error) {
	last := h.Size() - 1
	return fromEdges(last, 2*len(h.edges), func(i int) SplitEdge {
		e := h.edge(i / 2)
		for j, v := range e.Vertices {
			if v == last {
				e.Vertices[j] = last - 1 - i%2
			}
		}
		return e
	})
}
