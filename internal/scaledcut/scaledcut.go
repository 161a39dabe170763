// Package scaledcut gives a hypergraph's cuts and flows other values: real ones, or integers with a fractional unit.
package scaledcut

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

// Function is an offset plus a hypergraph's value times a unit, which is a power of two. For integers the
// unit is at most 1, and each product is whole.
type Function[V submodular.Value] struct {
	h               *hypercut.Hypergraph
	offset          V
	unit, tolerance float64
}

// New returns one that states a tolerance.
func New[V submodular.Value](h *hypercut.Hypergraph, offset V, unit, tolerance float64) *Function[V] {
	return &Function[V]{h, offset, unit, tolerance}
}

func (f *Function[V]) value(units int64) V { return f.offset + Value[V](units, f.unit) }

// Value converts to a value above the offset.
func Value[V submodular.Value](units int64, unit float64) V {
	if num.Exact[V]() {
		return V(units / int64(1/unit))
	}
	return V(float64(units) * unit)
}

// Units converts a value above the offset.
func Units[V submodular.Value](above V, unit float64) int64 {
	if num.Exact[V]() {
		return int64(above) * int64(1/unit)
	}
	return int64(math.Round(float64(above) / unit))
}

func (f *Function[V]) Size() int                 { return f.h.Size() }
func (f *Function[V]) Eval(s submodular.Set) V   { return f.value(f.h.Eval(s)) }
func (f *Function[V]) Tolerance() float64        { return f.tolerance }
func (*Function[V]) ConcurrentSafe()             {}
func (*Function[V]) Minimizer() sfm.Minimizer[V] { return flows[V]{} }

// scaled is how the flows find it in a type that embeds it.
func (f *Function[V]) scaled() *Function[V] { return f }

func (f *Function[V]) EvalChain(start submodular.Set, steps [][]int, values []V) {
	units := make([]int64, len(values))
	f.h.EvalChain(start, steps, units)
	for i, count := range units {
		values[i] = f.value(count)
	}
}

func (f *Function[V]) Contract(groups [][]int) submodular.SymmetricSubmodular[V] {
	return New(f.h.Contract(groups).(*hypercut.Hypergraph), f.offset, f.unit, f.tolerance)
}

// flows is [hypercut.LocalFlow] for a Function.
type flows[V submodular.Value] struct{}

func init() {
	traits.Declare[flows[int64]](traits.GivesSmallest | traits.IsFlow)
}

func asScaled[V submodular.Value](f submodular.SymmetricSubmodular[V]) (*Function[V], error) {
	if holder, ok := f.(interface{ scaled() *Function[V] }); ok {
		return holder.scaled(), nil
	}
	return nil, fmt.Errorf("the flows of a sum cannot solve a %T", f)
}

// HypergraphOf returns that of a Function with its unit, and nil for any other function.
func HypergraphOf[V submodular.Value](f submodular.SymmetricSubmodular[V]) (_ *hypercut.Hypergraph, unit float64) {
	scaled, err := asScaled(f)
	if err != nil {
		return nil, 0
	}
	return scaled.h, scaled.unit
}

func (flows[V]) Minimize(ctx context.Context, p *sfm.Problem[V]) (sfm.Cut[V], error) {
	f, err := asScaled(p.Function())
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
	f, err := asScaled(function)
	if err != nil {
		return err
	}
	var below *int64
	if job.Below != nil && math.Abs(num.Excess(*job.Below, 0, f.offset, 0)) < 0x1p61*f.unit {
		if below = new(Units(*job.Below-f.offset, f.unit)); f.value(*below) < *job.Below {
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
	f, err := asScaled(function)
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
	f, err := asScaled(function)
	if err != nil {
		return 0, err
	}
	weights := make([]int64, len(job.Weight))
	for _, v := range job.Order[1:] {
		if weights[v] = Units(job.Weight[v]-f.offset, f.unit); job.Terminal[v] && f.value(weights[v]) != job.Weight[v] {
			return v, nil
		}
	}
	return hypercut.LocalFlow{}.CheckTree(ctx, f.h, sfm.CheckJob[int64]{
		Order: job.Order, Parent: job.Parent, Weight: weights, Terminal: job.Terminal, SidesOnly: job.SidesOnly, Passed: job.Passed,
	})
}
