package sfm

import (
	"cmp"
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/steps"
	"github.com/cuttree/cuttree/submodular"
)

// Together runs searches side by side, and asks their next rounds as one, which keeps more
// workers busy. Only one search runs at a time, in an order that does not depend on the workers.
//
// Before each round it calls next until that returns nil, and tells it how many searches are under way
// and how many queries they wait for. It ends when none is left, or with the first error of one.
// A search must use the context and the oracle that it is given. Its rounds are booked under the oracle's phase.
func (h handle[V]) Together(ctx context.Context, next func(running, queries int) func(context.Context, *Oracle[V]) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	g := &gathering[V]{Oracle: h.o, cancel: cancel}
	defer func() {
		for _, s := range g.waiting {
			s.job.Stop()
		}
	}()
	for {
		for g.err == nil {
			work := next(len(g.waiting), g.queries)
			if work == nil {
				break
			}
			g.start(ctx, work)
		}
		if len(g.waiting) == 0 {
			return g.err
		}
		g.askAll(ctx)
	}
}

// gathering is the state of [handle.Together].
type gathering[V submodular.Value] struct {
	*Oracle[V]
	waiting []*search[V]
	queries int // that they wait for
	err     error
	cancel  func()
}

// search is a job that rests while its round waits for those of the others.
type search[V submodular.Value] struct {
	job   *steps.Job[func()]
	asker *asker[V]
	yield func(step func()) // a nil step waits for the round

	round  batch
	payer  *Call
	values []V
	err    error
}

// await returns the values of a batch, once it has been asked with the others.
func (s *search[V]) await(payer *Call, b batch) ([]V, error) {
	s.round, s.payer = b, payer
	s.yield(nil)
	return s.values, s.err
}

func (g *gathering[V]) start(ctx context.Context, work func(context.Context, *Oracle[V]) error) {
	s, o := &search[V]{asker: g.asker}, *g.Oracle
	s.job = steps.Start(func(yield func(func())) {
		s.yield = yield
		o.run, o.search = &s.yield, s
		if err := work(ctx, &o); err != nil {
			g.err = cmp.Or(g.err, err)
			g.cancel()
		}
	})
	g.waiting = append(g.waiting, s)
	g.advance(s)
}

// advance runs a search up to its next round, or to its end.
func (g *gathering[V]) advance(s *search[V]) {
	for {
		step, more := s.job.Next()
		switch {
		case !more:
			g.waiting = slices.DeleteFunc(g.waiting, func(other *search[V]) bool { return other == s })
			return
		case step == nil:
			g.queries += s.round.count
			return
		}
		(*g.run)(step)
	}
}

func (g *gathering[V]) askAll(ctx context.Context) {
	searches, rounds := slices.Clone(g.waiting), make([]batch, len(g.waiting))
	for i, s := range searches {
		rounds[i] = s.round
	}
	all := g.account(0)
	values, err := g.asker.round(ctx, all, joinBatches(rounds...))
	g.queries = 0
	for _, s := range searches {
		// A round that failed may have ended early.
		paid := min(int64(g.asker.unrecalled(s.round)), all.Queries)
		all.Queries -= paid
		s.payer.Queries += paid
		s.payer.Rounds += min(paid, 1)
		if s.values, s.err = nil, err; err == nil {
			s.values, values = slices.Clip(values[:s.round.count]), values[s.round.count:]
		}
		g.advance(s)
	}
}
