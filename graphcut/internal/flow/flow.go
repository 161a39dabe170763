// Package flow finds minimum cuts of graphs and hypergraphs by flows that stay near their
// source.
//
// A flow here ends at the nearest sinks, stops as soon as it reaches a known upper bound,
// and is undone arc by arc. So a cut costs what its search touched, however large the graph.
//
// A flow on the network of network.go is found by one of two algorithms (choice.go). [Graph.Tree] builds a
// Gomory-Hu tree from such flows (tree.go), and [Graph.CheckTree] checks one (check.go).
package flow

import (
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/sfm"
)

// Graph is a cut function, with each weight multiplied by Scale. Its methods take and give
// the function's own values, and may reorder the pins.
type Graph struct {
	Edges      *csr.Graph
	Hyperedges []Hyperedge
	Scale      int64
	Settings
}

// Tree builds a Gomory-Hu tree on at least one terminal. The tree and the recorded cuts
// depend on the seed, and not on the number of workers.
func (g Graph) Tree(ctx context.Context, job sfm.SweepJob[int64]) error {
	job.Workers = min(job.Workers, runtime.GOMAXPROCS(0)) // each holds a copy of the graph
	if job.Below != nil {
		job.Below = new(min(max(*job.Below, 1), math.MaxInt64/g.Scale) * g.Scale)
	}
	join := job.Join
	job.Join = func(u, v int, weight int64) { join(u, v, weight/g.Scale) }
	return tree(ctx, peel(g.Edges, g.Hyperedges, job), job, g.Settings)
}

// CheckTree returns a terminal whose edge to its parent is at fault, or -1.
func (g Graph) CheckTree(ctx context.Context, job sfm.CheckJob[int64]) (faulty int, _ error) {
	job.Weight = slices.Clone(job.Weight)
	for v, weight := range job.Weight {
		if job.Terminal[v] && v != job.Order[0] && (weight < 0 || weight > math.MaxInt64/g.Scale) {
			return v, nil
		}
		job.Weight[v] *= g.Scale
	}
	return checkTree(ctx, g, job)
}

// SmallestSide returns a minimum cut between two vertices, by its smallest side that holds s.
// That comes first.
func (g Graph) SmallestSide(ctx context.Context, s, t int) (sfm.Cut[int64], error) {
	return g.cutter(false)(ctx, s, t)
}

// PairCutter returns a function that finds a minimum cut between two vertices, by the side
// that was quicker to find.
func (g Graph) PairCutter() func(ctx context.Context, s, t int) (sfm.Cut[int64], error) {
	return g.cutter(true)
}

func (g Graph) cutter(eitherSide bool) func(ctx context.Context, s, t int) (sfm.Cut[int64], error) {
	s := &solver{Network: g.network(), Settings: g.Settings}
	return func(ctx context.Context, from, to int) (sfm.Cut[int64], error) {
		source, sink := int32(from), int32(to)
		s.ctx, s.vertices[sink].level = ctx, pivotLevel
		found := s.side(s.run(request{source, sink, pivotLevel, s.capacity(source), eitherSide}))
		s.vertices[sink].level = unfinished
		cut := sfm.Cut[int64]{Side: make([]int, 0, len(found)), Value: s.value / g.Scale}
		for _, v := range found {
			if !s.vertices[v].isAdded() {
				cut.Side = append(cut.Side, int(v))
			}
		}
		return cut, ctx.Err()
	}
}
