package sfm

import (
	"context"
	"fmt"
	"reflect"

	"github.com/cuttree/cuttree/internal/embedding"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/traits"
	"github.com/cuttree/cuttree/submodular"
)

// solver is a minimizer, with what else it can do. An ability that it lacks is nil.
type solver[V submodular.Value] struct {
	Minimizer[V]
	local      Local[V]
	checker    Checker[V]
	sparsifier Sparsifier[V]

	reentrant, givesSmallest, yieldsToLearning, isFlow bool // see package traits
	isKnown, takesBounds, byQueries                    bool // see probe.go
	isBounding                                         bool
	sparsified                                         bool
	solvesModel                                        bool // see [handle.OfModel]
}

func newSolver[V submodular.Value](m Minimizer[V]) *solver[V] {
	s := &solver[V]{
		Minimizer:  m,
		local:      embedding.Shortcut[Local[V]](m, "Minimize"),
		checker:    embedding.Shortcut[Checker[V]](m, "Minimize"),
		sparsifier: embedding.Shortcut[Sparsifier[V]](m, "Minimize", "Sweep", "PairCutter"),
	}
	declarer := embedding.Declarer(m, "Minimize")
	s.givesSmallest = num.Exact[V]() && traits.Has(declarer, traits.GivesSmallest)
	s.isFlow = traits.Has(declarer, traits.IsFlow)
	s.yieldsToLearning = traits.Has(declarer, traits.YieldsToLearning)
	s.reentrant = traits.Has(declarer, traits.Reentrant)
	if bounding, ok := m.(Bounding[V]); ok {
		s.isBounding, s.byQueries = bounding.TakesBounds(m)
		if !s.isBounding && s.local == nil {
			s.isBounding, s.byQueries = bounding.TakesBounds(declarer)
		}
	}
	s.takesBounds = s.isBounding
	s.isKnown = s.isBounding || s.local != nil
	return s
}

// solve returns the minimizer's choice of the free elements.
func (o *Oracle[V]) solve(ctx context.Context, p *Problem[V]) (chosen Cut[V], err error) {
	if o.solver.reentrant {
		chosen, err = o.solver.Minimize(ctx, p)
	} else {
		chosen, err = o.callWhole(ctx, p)
	}
	if p.isMisled && ctx.Err() == nil {
		chosen, err = Wolfe[V]{}.Minimize(ctx, p)
	}
	if err != nil {
		return chosen, err
	}
	if err := ints.CheckDistinct(chosen.Side, p.Size()); err != nil {
		return chosen, fmt.Errorf("minimizer %T returned a bad set: %w", o.solver.Minimizer, err)
	}
	return chosen, nil
}

// Cut returns a set of least value that holds all of inside, any of free and
// nothing else. No element may be listed twice. It is one SFM call of size len(free).
func (o *Oracle[V]) Cut(ctx context.Context, inside, free []int) (Cut[V], error) {
	return o.CutGroups(ctx, inside, ints.Singletons(free))
}

// CutGroups is [Oracle.Cut] where each free group is taken or left whole. It is
// one SFM call of size len(free).
func (o *Oracle[V]) CutGroups(ctx context.Context, inside []int, free [][]int) (Cut[V], error) {
	cut, _, err := o.CutWithSlack(ctx, inside, free)
	return cut, err
}

// CutWithSlack is [Oracle.CutGroups], and also bounds how far the exact value of the cut's side is
// above the least. That slack is a function for the reason given at [Oracle.Range], and nil if
// the side is exactly a minimum. A minimizer other than [Wolfe] is trusted to return a set
// whose answer is least.
func (o *Oracle[V]) CutWithSlack(ctx context.Context, inside []int, free [][]int) (cut Cut[V], slack func() float64, _ error) {
	if err := ctx.Err(); err != nil {
		return cut, nil, err
	}
	p := o.problem(free, inside)
	defer o.close(p.account)
	chosen, err := o.solve(ctx, p)
	if err != nil {
		return cut, nil, err
	}
	o.judge.addError(chosen.Value, p.inexact)
	return Cut[V]{joined(inside, free, chosen.Side), chosen.Value}, p.slackOf(chosen.Value), nil
}

// joined returns inside, followed by the chosen free groups.
func joined(inside []int, free [][]int, chosen []int) []int {
	return append(append([]int{}, inside...), ints.Gather(free, chosen)...)
}

// IsLocal reports whether the minimizer is used as a [Local] one.
func (h handle[V]) IsLocal() bool { return h.o.solver.local != nil }

// SolvedByFlows returns the oracle's function, if its minimizer is a [Local] one whose calls are this module's flows.
// Otherwise it returns nil.
func (h handle[V]) SolvedByFlows() submodular.SymmetricSubmodular[V] {
	if !h.IsLocal() || !h.o.solver.isFlow {
		return nil
	}
	return h.o.view.contracted()
}

// RecordCall counts an SFM call of some size on the function that SolvedByFlows has returned.
func (h handle[V]) RecordCall(size int) {
	h.o.record(Call{Phase: h.o.phase, Depth: h.o.depth, Size: size})
}

// PairCutter returns a function that finds a minimum cut between two elements,
// in one SFM call on all the others. The cut's side may be that of either.
func (h handle[V]) PairCutter() (func(ctx context.Context, s, t int) (Cut[V], error), error) {
	o := h.o
	if !h.IsLocal() {
		return func(ctx context.Context, s, t int) (Cut[V], error) {
			return o.Cut(ctx, []int{s}, ints.Except(o.Size(), s, t))
		}, nil
	}
	cut, err := o.solver.local.PairCutter(o.view.contracted())
	return func(ctx context.Context, s, t int) (Cut[V], error) {
		defer o.record(Call{Phase: o.phase, Depth: o.depth, Size: o.Size() - 2})
		return cut(ctx, s, t)
	}, err
}

// Sweep runs job if the minimizer is [Local], and reports whether it is. It
// sets job.Record itself.
func (h handle[V]) Sweep(ctx context.Context, job SweepJob[V]) (ran bool, err error) {
	o := h.o
	if !h.IsLocal() {
		return false, nil
	}
	if err := job.settle(o.Size()); err != nil || len(job.Terminals) == 0 {
		return true, err
	}
	job.Record = func(depth, size int) { o.record(Call{Phase: o.phase, Depth: o.depth + depth, Size: size}) }
	return true, o.solver.local.Sweep(ctx, o.view.contracted(), job)
}

// CheckTree runs job if the minimizer is a [Checker], and reports whether it is.
func (h handle[V]) CheckTree(ctx context.Context, job CheckJob[V]) (ran bool, faulty int, err error) {
	o := h.o
	if o.solver.checker == nil {
		return false, -1, nil
	}
	if err := job.check(o.Size()); err != nil || o.Size() == 0 {
		return true, -1, err
	}
	passed := job.Passed
	job.Passed = func(size int) {
		o.record(Call{Phase: o.phase, Depth: o.depth, Size: size})
		if passed != nil {
			passed(size)
		}
	}
	faulty, err = o.solver.checker.CheckTree(ctx, o.view.contracted(), job)
	return true, faulty, err
}

// IsSparsified reports whether [Oracle.Sparsify] has put another function in place of the first.
func (h handle[V]) IsSparsified() bool { return h.o.solver.sparsified }

// Sparsify returns an oracle for the function that a [Sparsifier] offers in
// place of this one, or o itself if the minimizer is none.
//
// If the offer is the function that it was given, the journal goes on. The answers of
// any other function stay out of it.
func (o *Oracle[V]) Sparsify(ctx context.Context, largeCalls int) (*Oracle[V], error) {
	if o.solver.sparsifier == nil {
		return o, nil
	}
	f := o.view.contracted()
	h, m, err := o.solver.sparsifier.Sparsify(ctx, f, largeCalls)
	if err != nil {
		return nil, err
	}
	if m == nil {
		m = MinimizerFor(h)
	}
	sparse := *o
	sparse.solver = newSolver(m)
	// This compares identity, where h == f would panic on a closure.
	if isSame := reflect.ValueOf(h) == reflect.ValueOf(f); !isSame {
		sparse.view, sparse.solver.sparsified = whole(h), true
		sparse.asker = newAsker(h, Options[V]{Meter: o.Meter(), Workers: o.asker.workers}, o.judge, o.spent)
	}
	return &sparse, nil
}
