// Package flowtree builds and checks Gomory-Hu trees of graphs and hypergraphs, by the local flows of
// package maxflow.
//
// [Graph.Tree] is the algorithm of Gomory and Hu, with contraction. Its departures:
//
//   - Pendant trees and dominated vertices need no flow on the whole graph (core.go, dominated.go).
//   - All cuts of a piece are from one pivot, and finished vertices serve as sinks (piece.go).
//   - Terminals go in falling order of their likely cuts (queue.go, linkage.go), and in batches
//     that workers share (batch.go, team.go).
//   - Where flows are long, some terminals go out of turn (climb.go, jumps.go).
//
// That is the sweep of package ghtree again, with the same order and the same growing sink. That sweep
// poses each call as a problem of its own, and needs halving and local proofs to keep the calls small.
// Here a flow finds its own way to the nearest sinks, so one network is edited in place. The two share
// only the argument: to share the code, each cut would have to pay for building its problem.
//
// [Graph.CheckTree] is a second client of the same flows (check.go), and lattices of cuts are a third (lattice.go).
package flowtree

import (
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/flow/network"
)

// Graph is a cut function, with each weight multiplied by Scale. Its methods take and give
// the function's own values, and may reorder the pins.
type Graph struct {
	Edges      *csr.Graph
	Hyperedges []network.Hyperedge
	Scale      int64
}

// Size returns the number of vertices.
func (g Graph) Size() int { return g.Edges.Size() }

// Job asks for a tree, and receives it. It converts from sfm.SweepJob, which explains the fields.
// None but Below may be nil or empty.
type Job struct {
	Terminals []int
	Seed      uint64
	Workers   int
	Below     *int64
	Record    func(depth, size int)
	Progress  func(edges int)
	Join      func(u, v int, weight int64)
	Assign    func(element, terminal int)
}

// CheckJob is a rooted tree to check. It converts from sfm.CheckJob, which explains the fields.
type CheckJob struct {
	Order     []int
	Parent    []int
	Weight    []int64
	Terminal  []bool
	SidesOnly bool
	Passed    func(size int)
}

// Tree builds a Gomory-Hu tree. The tree and the recorded cuts depend on the seed, and not on the
// number of workers.
func (g Graph) Tree(ctx context.Context, job Job) error {
	job.Workers = min(job.Workers, runtime.GOMAXPROCS(0)) // each holds a copy of the graph
	if job.Below != nil {
		job.Below = new(min(max(*job.Below, 1), math.MaxInt64/g.Scale) * g.Scale)
	}
	join := job.Join
	job.Join = func(u, v int, weight int64) { join(u, v, weight/g.Scale) }
	return buildTree(ctx, g.Edges, g.Hyperedges, job, settingsIn(ctx))
}

// CheckTree returns a terminal whose edge to its parent is at fault, or -1.
func (g Graph) CheckTree(ctx context.Context, job CheckJob) (faulty int, _ error) {
	job.Weight = slices.Clone(job.Weight)
	for v, weight := range job.Weight {
		hasEdge := job.Terminal[v] && v != job.Order[0]
		if hasEdge && (weight < 0 || weight > math.MaxInt64/g.Scale) {
			return v, nil
		}
		job.Weight[v] *= g.Scale
	}
	settings := settingsIn(ctx)
	return checkTree(ctx, g.network(&settings), job, &settings)
}

func (g Graph) network(settings *Settings) *network.Network {
	return network.New(g.Edges, g.Hyperedges, settings.mostPerEntry())
}
