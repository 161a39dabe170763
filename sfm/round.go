package sfm

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/cuttree/cuttree/submodular"
)

// batch is the sets of one round.
type batch struct {
	count  int
	set    func(i int) submodular.Set
	list   func(i int) []int // the same sets, if they are listed
	afresh bool              // whether the journal is left aside
	// If the sets are nested, strides[i] leads to set(i) from the one before, or from start.
	start   submodular.Set
	strides [][]int
}

// only returns the batch of the sets at some rising places.
func (b batch) only(places []int) batch {
	if len(places) == b.count {
		return b
	}
	part := batch{count: len(places), set: func(j int) submodular.Set { return b.set(places[j]) }, start: b.start}
	if b.strides == nil {
		return part
	}
	part.strides = make([][]int, len(places))
	from := 0
	for j, i := range places {
		part.strides[j] = b.strides[i]
		if from < i {
			part.strides[j] = slices.Concat(b.strides[from : i+1]...)
		}
		from = i + 1
	}
	return part
}

func batchOf(sets ...submodular.Set) batch {
	return batch{count: len(sets), set: func(i int) submodular.Set { return sets[i] }}
}

func isFinite[V submodular.Value](v V) bool {
	return !math.IsNaN(float64(v)) && !math.IsInf(float64(v), 0)
}

// ask charges a batch to the meter, and gives each worker an equal share of it. The
// answers go to a journal as they come, unless that is nil.
func (a *asker[V]) ask(ctx context.Context, to *Call, b batch, journal Journal[V]) ([]V, error) {
	if b.count == 0 {
		return nil, nil
	}
	if err := a.meter.charge(to.Phase, to.Depth, b.count); err != nil {
		return nil, err
	}
	r := &runningRound[V]{asker: a, batch: b, ctx: ctx, keeper: journal, values: make([]V, b.count)}
	workers := min(a.workers, b.count)
	var group errgroup.Group
	for w := 1; w < workers; w++ {
		group.Go(func() error { return r.share(w*b.count/workers, (w+1)*b.count/workers) })
	}
	err := r.share(0, b.count/workers)
	err = cmp.Or(err, group.Wait())
	asked := int(r.asked.Load())
	if asked < b.count {
		a.meter.refund(to.Phase, to.Depth, b.count-asked)
	}
	to.Queries += int64(asked)
	to.Rounds++
	err = cmp.Or(err, a.interrupted(ctx))
	if err == nil && asked < b.count {
		err = fmt.Errorf("the function took %d sets of a batch of %d, and reports no failure", asked, b.count)
	}
	return r.values, err
}

// runningRound is what the workers of a round share.
type runningRound[V submodular.Value] struct {
	*asker[V]
	batch
	ctx    context.Context
	keeper Journal[V]
	values []V
	asked  atomic.Int64
}

// share fills a range of the values, in the best way that the function offers.
func (r *runningRound[V]) share(from, end int) (err error) {
	var current submodular.Set
	defer func() {
		if p := recover(); p != nil {
			err = &PanicError{current, fmt.Sprint(p), string(debug.Stack())}
		}
	}()
	if r.sum != nil {
		return r.shareTerms(from, end)
	}
	if f := r.can.Batcher; f != nil {
		set := func(j int) submodular.Set { current = r.set(from + j); return current }
		r.asked.Add(int64(f.EvalBatch(end-from, set, func(j int, value V) bool {
			r.values[from+j] = value
			err = cmp.Or(err, r.keep(from+j), r.interrupted(r.ctx))
			return err == nil
		})))
		return err
	}
	if f := r.can.Chainer; f != nil && r.strides != nil {
		current = r.start
		if from > 0 {
			current = r.set(from - 1)
		}
		r.asked.Add(int64(end - from))
		f.EvalChain(current, r.strides[from:end], r.values[from:end])
		return r.keepIfSound(from, end)
	}
	for i := from; i < end && err == nil; i++ {
		if err := r.interrupted(r.ctx); err != nil {
			return err
		}
		current = r.set(i)
		r.asked.Add(1)
		r.values[i] = r.f.Eval(current)
		err = r.keepIfSound(i, i+1)
	}
	return err
}

// keepIfSound keeps a range of answers, unless the function has failed and they mean nothing.
func (r *runningRound[V]) keepIfSound(from, end int) (err error) {
	if r.keeper == nil || r.can.Err() != nil {
		return nil
	}
	for i := from; i < end && err == nil; i++ {
		err = r.keep(i)
	}
	return err
}

func (r *runningRound[V]) keep(i int) error {
	if r.keeper == nil || !isFinite(r.values[i]) {
		return nil
	}
	return r.keeper.Record(r.set(i), r.values[i])
}
