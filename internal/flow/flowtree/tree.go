package flowtree

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/cuttree/cuttree/internal/csr"
	"github.com/cuttree/cuttree/internal/flow/network"
)

// run is what all pieces of one tree share.
type run struct {
	ctx      context.Context
	settings *Settings
	seed     uint64
	ceiling  int64 // a terminal whose cut reaches it is cut alone, with that value
	slots    *slots
}

func buildTree(ctx context.Context, g *csr.Graph, hyperedges []network.Hyperedge, job Job, settings Settings) error {
	c := newCore(g, hyperedges, job.Terminals)
	if settings.uses(PendantTrees) {
		c.peel(job)
	}
	order, degrees := c.byFallingDegree(job.Terminals, job.Seed)
	r := &run{ctx: ctx, settings: &settings, seed: job.Seed, ceiling: network.PivotLevel, slots: newSlots(order, degrees)}
	if job.Below != nil {
		r.ceiling = *job.Below
	}

	whole := &piece{pivot: order[0], pending: order}
	// A partial tree needs all its cuts. So where most are not wanted, it is quicker to do without.
	wantsMost := r.ceiling > g.Degree(int(order[len(order)/2]))
	if len(order) >= settings.FewestToReduce && wantsMost && settings.uses(DominatedVertices) {
		known, err := c.treeOfDominators(ctx, job, settings)
		if err != nil {
			return err
		}
		if known != nil {
			whole.known = known
			whole.pivot = known.root
		}
	}
	root := whole.pivot
	whole.net = c.network(slices.Clip(order), r.slots.rank, settings.mostPerEntry())

	workers := newWorkers(job, &settings)
	r.solveAll(workers, whole)
	for _, w := range workers {
		countWork(ctx, w.finder.solver)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for v := range int32(g.Size()) {
		if c.has(v) && v != root {
			r.slots.report(v, job)
		}
	}
	return nil
}

// solveAll gives each large piece to all workers, and then each small one to a single worker.
func (r *run) solveAll(workers []*worker, whole *piece) {
	var small []*piece
	for large := []*piece{whole}; len(large) > 0; {
		r.solve(pop(&large), workers)
		for _, p := range workers[0].spawned {
			if r.isLarge(p.net) {
				large = append(large, p)
			} else {
				small = append(small, p)
			}
		}
		workers[0].spawned = nil
	}
	var started atomic.Int64
	together(len(workers), func(id int) {
		w := workers[id]
		for i := started.Add(1) - 1; i < int64(len(small)); i = started.Add(1) - 1 {
			w.spawned = append(w.spawned, small[i])
			small[i] = nil
			for len(w.spawned) > 0 {
				r.solve(pop(&w.spawned), workers[id:id+1])
			}
		}
		w.tally.flush()
	})
}

func (r *run) isLarge(net *network.Network) bool { return len(net.Vertices) >= r.settings.LargePiece }

// pop leaves no pointer behind, so that a piece is freed once it is solved.
func pop(pieces *[]*piece) *piece {
	last := len(*pieces) - 1
	p := (*pieces)[last]
	*pieces = slices.Delete(*pieces, last, last+1)
	return p
}
