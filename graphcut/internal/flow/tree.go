package flow

// A piece is a network in which terminals are cut from a pivot one by one, in
// falling order of degree. Each cut's smaller side moves to a piece of its own,
// and leaves behind one finished vertex, a stub. A stub's level is its degree and
// also its minimum cut to the pivot. That stays true when it moves to another
// piece, whose pivot was cut off together with it.

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cuttree/cuttree/internal/csr"
)

// Job is the input of [Tree] and receives its output. Its functions are called
// by one goroutine at a time.
type Job struct {
	Terminals []int
	Seed      uint64
	Workers   int
	Record    func(depth, size int) // one cut, and how many vertices its search reached
	Progress  func(edges int)
	Join      func(u, v int, weight int64)
	Assign    func(vertex, terminal int)
}

// results is what all pieces of a run write to, each to places of its own.
//
// The tree has an edge for each terminal v but the first pivot, made when v is
// cut. Its ends are settled later, like the owners of plain vertices: every
// vertex of a network names a slot, which receives the terminal it ends up with.
type results struct {
	Job
	n      int32
	rank   []int32 // of the terminals, by falling degree; -1 for other vertices
	slots  []int32 // the n vertices, then two ends for each of them
	weight []int64
	report sync.Mutex
}

func (r *results) nearEnd(v int32) int32 { return r.n + 2*v }
func (r *results) farEnd(v int32) int32  { return r.n + 2*v + 1 }

// isTerminal reports whether a slot is that of a terminal that is not yet a stub.
func (r *results) isTerminal(slot int32) bool { return slot < r.n && r.rank[slot] >= 0 }

// Tree builds a Gomory-Hu tree of g on at least one terminal. The tree and the
// recorded cuts depend on the seed, and not on the number of workers.
func Tree(ctx context.Context, g *csr.Graph, job Job) error {
	n := g.Size()
	r := &results{Job: job, n: int32(n), rank: slices.Repeat([]int32{-1}, n), slots: make([]int32, 3*n), weight: make([]int64, n)}
	c := peel(g, job)
	order := c.byFallingDegree(job.Terminals, job.Seed)
	for i, v := range order {
		r.rank[v] = int32(i)
	}
	first := order[0]
	crew := make([]*worker, job.Workers)
	for i := range crew {
		crew[i] = &worker{results: r}
		crew[i].ctx = ctx
	}
	solveAll(crew, &piece{net: c.network(slices.Clip(order), job.Workers), pivot: first, pending: order[1:]})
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

// solveAll gives each large piece to the whole crew, and each small one to a
// single worker.
func solveAll(crew []*worker, root *piece) {
	var small []*piece
	for large := []*piece{root}; len(large) > 0; {
		p := large[len(large)-1]
		large[len(large)-1], large = nil, large[:len(large)-1]
		p.solve(crew)
		for _, sub := range crew[0].spawned {
			if sub.isLarge() {
				large = append(large, sub)
			} else {
				small = append(small, sub)
			}
		}
		crew[0].spawned = nil
	}
	var next atomic.Int64
	together(len(crew), func(i int) {
		w := crew[i]
		for j := next.Add(1) - 1; j < int64(len(small)); j = next.Add(1) - 1 {
			w.spawned, small[j] = append(w.spawned, small[j]), nil
			for len(w.spawned) > 0 {
				p := w.spawned[len(w.spawned)-1]
				w.spawned = w.spawned[:len(w.spawned)-1]
				p.solve(crew[i : i+1])
			}
		}
		w.flush()
	})
}
