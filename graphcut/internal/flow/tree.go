package flow

// This is the sweep of package ghtree again, with the same order and the same growing sink,
// for functions whose minimizer is a flow. That sweep poses each call as a problem of its
// own, and needs halving and local proofs to keep the calls small. Here a flow finds its own
// way to the nearest sinks, so one network is edited in place (piece.go). The two share only
// the argument: to share the code, each cut would have to pay for building its problem.

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cuttree/cuttree/sfm"
)

type sweepJob = sfm.SweepJob[int64]

// results is what all pieces of a run write to, each to places of its own.
//
// The tree has an edge for each terminal v but the first pivot, made when v is
// cut. Its ends are settled later, like the owners of plain vertices: every
// vertex of a network names a slot, which receives the terminal it ends up with.
type results struct {
	sweepJob
	n      int32
	rank   []int32 // of the terminals, by falling degree; -1 for other vertices
	degree []int64
	slots  []int32 // the n vertices, then two ends for each of them
	weight []int64
	report sync.Mutex
}

func (r *results) nearEnd(v int32) int32 { return r.n + 2*v }
func (r *results) farEnd(v int32) int32  { return r.n + 2*v + 1 }

// isTerminal reports whether a slot is that of a terminal that is not yet a stub.
func (r *results) isTerminal(slot int32) bool { return slot < r.n && r.rank[slot] >= 0 }

func tree(ctx context.Context, c core, job sweepJob, settings Settings) (err error) {
	n := c.Size()
	r := &results{sweepJob: job, n: int32(n), rank: slices.Repeat([]int32{-1}, n), slots: make([]int32, 3*n), weight: make([]int64, n)}
	order, degrees := c.byFallingDegree(job.Terminals, job.Seed)
	r.degree = degrees
	for i, v := range order {
		r.rank[v] = int32(i)
	}
	whole := &piece{pivot: order[0], pending: order}
	// A partial tree needs all its cuts. So where most are not wanted, it is quicker to do without.
	ceiling := int64(pivotLevel)
	if job.Below != nil {
		ceiling, job.Below = *job.Below, nil
	}
	if len(order) >= settings.FewestToReduce && ceiling > c.Degree(int(order[len(order)/2])) {
		if smaller := c.reduce(settings.FirstReduction); smaller != nil {
			if whole.known, err = smaller.tree(ctx, job, c.isTerminal, settings); err != nil {
				return err
			}
			whole.pivot = whole.known.root
		}
	}
	workers, first := make([]*worker, job.Workers), whole.pivot
	for i := range workers {
		workers[i] = &worker{results: r}
		workers[i].ctx, workers[i].Settings, workers[i].ceiling = ctx, settings, ceiling
	}
	whole.net = c.network(slices.Clip(order), r.rank, settings.MostPerEntry)
	solveAll(workers, whole)
	if err := ctx.Err(); err != nil {
		return err
	}
	for v := range r.n {
		if c.width[v] == peeled {
			continue
		}
		if r.rank[v] < 0 {
			job.Assign(int(v), int(r.slots[v]))
		} else if v != first {
			job.Join(int(r.slots[r.nearEnd(v)]), int(r.slots[r.farEnd(v)]), r.weight[v])
		}
	}
	return nil
}

// solveAll gives each large piece to all workers, and each small one to a
// single worker.
func solveAll(workers []*worker, root *piece) {
	var small []*piece
	for large := []*piece{root}; len(large) > 0; {
		p := large[len(large)-1]
		large[len(large)-1], large = nil, large[:len(large)-1]
		p.solve(workers)
		for _, sub := range workers[0].spawned {
			if workers[0].isLarge(sub) {
				large = append(large, sub)
			} else {
				small = append(small, sub)
			}
		}
		workers[0].spawned = nil
	}
	var next atomic.Int64
	together(len(workers), func(i int) {
		w := workers[i]
		for j := next.Add(1) - 1; j < int64(len(small)); j = next.Add(1) - 1 {
			w.spawned, small[j] = append(w.spawned, small[j]), nil
			for len(w.spawned) > 0 {
				p := w.spawned[len(w.spawned)-1]
				w.spawned = w.spawned[:len(w.spawned)-1]
				p.solve(workers[i : i+1])
			}
		}
		w.flush()
	})
}
