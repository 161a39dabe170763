package sfm

// This file joins an oracle to package learning.

import (
	"context"

	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/submodular"
)

// CanLearn reports whether learning the function can save the minimizer's queries. A sum of terms is known already.
func (h handle[V]) CanLearn() bool { return h.o.solver.byQueries && h.o.asker.sum == nil }

// MayLearn reports whether it may also take the place of the calls. Any minimizer but [Wolfe] is there to be called.
func (h handle[V]) MayLearn() bool { return h.CanLearn() && h.o.solver.yieldsToLearning }

// OfModel returns an oracle for what was learned. Unless it may take their place, the calls on it go to this
// oracle's minimizer. That may expect the structure of the user's function, and so is shown that.
func (h handle[V]) OfModel(model submodular.SymmetricSubmodular[V]) *Oracle[V] {
	modelled := NewOracle(model, &Options[V]{Meter: h.MeterOfLearned()})
	if !h.MayLearn() {
		own := *h.o.solver
		own.solvesModel = true
		modelled.solver = &own
		modelled.view.function = h.o.view.contracted()
	}
	return modelled
}

// Source returns the oracle as a learner sees it.
func (h handle[V]) Source() learning.Source[V] { return source[V](h) }

// AddError adds to [Oracle.ErrorBound], for values that come from what was learned.
func (h handle[V]) AddError(e noise.Error) {
	h.o.judge.errors = h.o.judge.errors.Plus(1, e)
	h.o.judge.publish()
}

// Bound returns the most that an error can amount to, in the form that [Oracle.Range] has.
func (h handle[V]) Bound(e noise.Error) noise.Later { return h.o.judge.noise.Above(0, e) }

// Step runs some work as one step of [handle.InSteps].
func (h handle[V]) Step(work func()) { (*h.o.run)(work) }

// Watched returns an oracle that tells of the queries that it has asked so far, before each step.
func (h handle[V]) Watched(before func(queries int64)) *Oracle[V] {
	o := h.o
	queries := int64(0)
	watched := *o
	watched.search = nil
	watched.run = new(func(step func()) {
		before(queries)
		(*o.run)(func() {
			start := o.spent.queries.Load()
			step()
			queries += o.spent.queries.Load() - start
		})
	})
	return &watched
}

// MeterOfLearned returns one for the calls on what was learned. It books them under the phase "learned"
// of the oracle's meter, and keeps their queries to itself.
func (h handle[V]) MeterOfLearned() *Meter {
	return &Meter{Trace: func(c Call) { h.o.Meter().Record(Call{Phase: "learned", Depth: c.Depth, Size: c.Size}) }}
}

type source[V submodular.Value] struct{ o *Oracle[V] }

func (s source[V]) Size() int                   { return s.o.Size() }
func (s source[V]) IsSymmetric() bool           { return !s.o.judge.asymmetric }
func (s source[V]) Noise(value V) float64       { return s.o.Noise(value) }
func (s source[V]) Bound(e noise.Error) float64 { return s.o.judge.noise.Bound(e) }

func (s source[V]) Eval(ctx context.Context, phase string, count int, set func(i int) submodular.Set) ([]V, error) {
	return s.o.At(phase, s.o.depth).Eval(ctx, count, set)
}

func (s source[V]) Test(ctx context.Context, instances []learning.Instance[V]) error {
	if len(instances) == 0 {
		return nil
	}
	o := s.o
	return o.asker.try(ctx, o.account(0), func(t *trial[V]) {
		for _, instance := range instances {
			v := instance.Values
			if len(v) == 2 {
				t.symmetric(v[0], v[1], func() submodular.Set {
					a, _ := instance.Sets()
					return o.view.asked(a)
				})
				continue
			}
			t.submodular([4]V(v), func() (_, _ submodular.Set) {
				a, b := instance.Sets()
				return o.view.asked(a), o.view.asked(b)
			})
		}
	})
}
