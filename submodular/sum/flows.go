package sum

import (
	"context"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/traits"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// network is a sum that is solved by flows. Its value is an offset plus a hypergraph's, in half units.
type network[V submodular.Value] struct {
	recipe[V]
	h               *hypercut.Hypergraph
	offset          V
	unit, tolerance float64
	evaluations     int64
}

func (f *network[V]) value(halves int64) V {
	if num.Exact[V]() {
		return f.offset + V(halves/2)
	}
	return f.offset + V(float64(halves)*(f.unit/2))
}

// halves converts a value above the offset.
func (f *network[V]) halves(above V) int64 {
	if num.Exact[V]() {
		return 2 * int64(above)
	}
	return int64(math.Round(float64(above) / (f.unit / 2)))
}

func (f *network[V]) Size() int                 { return f.h.Size() }
func (f *network[V]) Eval(s submodular.Set) V   { return f.value(f.h.Eval(s)) }
func (f *network[V]) Tolerance() float64        { return f.tolerance }
func (f *network[V]) TermEvaluations() int64    { return f.evaluations }
func (*network[V]) ConcurrentSafe()             {}
func (*network[V]) Minimizer() sfm.Minimizer[V] { return flows[V]{} }

func (f *network[V]) EvalChain(start submodular.Set, steps [][]int, values []V) {
	halves := make([]int64, len(values))
	f.h.EvalChain(start, steps, halves)
	for i, h := range halves {
		values[i] = f.value(h)
	}
}

func (f *network[V]) Contract(groups [][]int) submodular.SymmetricSubmodular[V] {
	c := *f
	c.recipe, c.h = nil, f.h.Contract(groups).(*hypercut.Hypergraph)
	return &c
}

// flows is [hypercut.LocalFlow] for a network.
type flows[V submodular.Value] struct{}

func init() {
	traits.Declare[flows[int64]](traits.GivesSmallest)
	traits.Declare[flows[float64]](traits.GivesSmallest)
}

func asNetwork[V submodular.Value](f submodular.SymmetricSubmodular[V]) (*network[V], error) {
	if n, ok := f.(*network[V]); ok {
		return n, nil
	}
	return nil, fmt.Errorf("the flows of a sum cannot solve a %T", f)
}

func (flows[V]) Minimize(ctx context.Context, p *sfm.Problem[V]) (sfm.Cut[V], error) {
	f, err := asNetwork(p.Function())
	if err != nil {
		return sfm.Cut[V]{}, err
	}
	cut, err := sfm.NewOracle(f.h, nil).Cut(ctx, []int{p.Size()}, ints.Range(p.Size()))
	if err != nil {
		return sfm.Cut[V]{}, err
	}
	return sfm.Cut[V]{Side: cut.Side[1:], Value: f.value(cut.Value)}, nil
}

func (flows[V]) Sweep(ctx context.Context, function submodular.SymmetricSubmodular[V], job sfm.SweepJob[V]) error {
	f, err := asNetwork(function)
	if err != nil {
		return err
	}
	var below *int64
	if job.Below != nil && math.Abs(num.Excess(*job.Below, 0, f.offset, 0)) < 0x1p60*f.unit {
		if below = new(f.halves(*job.Below - f.offset)); f.value(*below) < *job.Below {
			below = nil // rounding could make a heavy cut pass for a light one
		}
	}
	return hypercut.LocalFlow{}.Sweep(ctx, f.h, sfm.SweepJob[int64]{
		Below:     below,
		Terminals: job.Terminals, Seed: job.Seed, Workers: job.Workers, Record: job.Record, Progress: job.Progress, Assign: job.Assign,
		Join: func(u, v int, weight int64) { job.Join(u, v, f.value(weight)) },
	})
}

func (flows[V]) PairCutter(function submodular.SymmetricSubmodular[V]) (func(ctx context.Context, s, t int) (sfm.Cut[V], error), error) {
	f, err := asNetwork(function)
	if err != nil {
		return nil, err
	}
	cutPair, err := hypercut.LocalFlow{}.PairCutter(f.h)
	return func(ctx context.Context, s, t int) (sfm.Cut[V], error) {
		cut, err := cutPair(ctx, s, t)
		return sfm.Cut[V]{Side: cut.Side, Value: f.value(cut.Value)}, err
	}, err
}

// CheckTree is exact, so it may find fault with a real tree that is within its error bound. The
// verifier then looks at each edge itself.
func (flows[V]) CheckTree(ctx context.Context, function submodular.SymmetricSubmodular[V], job sfm.CheckJob[V]) (faulty int, _ error) {
	f, err := asNetwork(function)
	if err != nil {
		return 0, err
	}
	weights := make([]int64, len(job.Weight))
	for _, v := range job.Order[1:] {
		if weights[v] = f.halves(job.Weight[v] - f.offset); job.Terminal[v] && f.value(weights[v]) != job.Weight[v] {
			return v, nil
		}
	}
	return hypercut.LocalFlow{}.CheckTree(ctx, f.h, sfm.CheckJob[int64]{
		Order: job.Order, Parent: job.Parent, Weight: weights, Terminal: job.Terminal, SidesOnly: job.SidesOnly, Passed: job.Passed,
	})
}
