package sfm

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/cuttree/cuttree/submodular"
)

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
	for from < end && err == nil {
		if err := r.interrupted(r.ctx); err != nil {
			return err
		}
		next := from + 1
		if current = r.set(from); r.can.Chainer != nil {
			next = r.chainEnd(from, end)
		}
		r.asked.Add(int64(next - from))
		if next > from+1 {
			r.can.Chainer.EvalChain(current, append([][]int{nil}, r.strides[from+1:next]...), r.values[from:next])
		} else {
			r.values[from] = r.f.Eval(current)
		}
		err, from = r.keepIfSound(from, next), next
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
