package sfm

// The methods of this file were released before this module's own methods had a handle (handle.go).
// They keep working, and only forward to it.

import (
	"context"
	"iter"

	"github.com/cuttree/cuttree/submodular"
)

// InSteps returns an oracle whose evaluations, cuts and bounds advance by steps. It hands each
// step to run, which must see it done before returning. So several searches can take turns.
//
// A step is a round of queries, or a whole call of a minimizer other than [Wolfe]. Each call takes at least one.
// The function, the minimizer, the journal and the trace are called only within steps.
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) InSteps(run func(step func())) *Oracle[V] {
	return o.handle().InSteps(run)
}

// Together runs searches side by side, and asks their next rounds as one, which keeps more
// workers busy. Only one search runs at a time, in an order that does not depend on the workers.
//
// Before each round it calls next until that returns nil, and tells it how many searches are under way
// and how many queries they wait for. It ends when none is left, or with the first error of one.
// A search must use the context and the oracle that it is given. Its rounds are booked under o's phase.
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) Together(ctx context.Context, next func(running, queries int) func(context.Context, *Oracle[V]) error) error {
	return o.handle().Together(ctx, next)
}

// Spent returns the queries and the total size of the SFM calls so far, of all oracles
// that derive from one [NewOracle]. Unlike a shared meter, they hold nothing of other runs.
// A journal's answers count as queries here, so that a method chooses the same with one.
//
// Deprecated: Use [Oracle.Meter].
func (o *Oracle[V]) Spent() (queries, sfmElements int64) {
	return o.handle().Spent()
}

// Supports returns nil unless the function is a sum of package submodular/sum that is solved by queries.
// For each term, it yields the elements that it depends on, and about what each costs alone in it, above
// f(∅). The slices are reused.
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) Supports() iter.Seq2[[]int, []float64] {
	return o.handle().Supports()
}

// EvalLists is [Oracle.Eval] for sets that are listed. For a sum of terms, its time does not grow with
// the number of elements.
//
// Deprecated: Use [Oracle.Eval].
func (o *Oracle[V]) EvalLists(ctx context.Context, count int, list func(i int) []int) ([]V, error) {
	return o.handle().EvalLists(ctx, count, list)
}

// EvalAfresh is [Oracle.Eval], but takes nothing from the journal.
//
// Deprecated: Use [Oracle.Eval] on an oracle without a journal.
func (o *Oracle[V]) EvalAfresh(ctx context.Context, count int, set func(i int) submodular.Set) ([]V, error) {
	return o.handle().EvalAfresh(ctx, count, set)
}

// Prefetch evaluates distinct sets in one round and remembers their values, so that the
// calls that follow need no rounds of their own for them.
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) Prefetch(ctx context.Context, sets [][]int) error {
	return o.handle().Prefetch(ctx, sets)
}

// Confirm makes sure that a value does not come from a wrong answer in the journal, before
// something else is blamed for it. If it does, Confirm returns a [StaleError].
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) Confirm(ctx context.Context, s submodular.Set, value V) error {
	return o.handle().Confirm(ctx, s, value)
}

// CheckCuts evaluates count cuts afresh in one round, each from both its sides, and
// returns their values. It fails if those break a law, or differ from the values
// claimed by more than noise and [Oracle.ErrorBound] explain.
//
// Deprecated: Use ghtree.Verify.
func (o *Oracle[V]) CheckCuts(ctx context.Context, count int, cut func(i int) (side submodular.Set, claimed V)) ([]V, error) {
	return o.handle().CheckCuts(ctx, count, cut)
}

// ReportErrorBound gives the meter a bound that the caller has proved. From then on the
// meter is not given [Oracle.ErrorBound].
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) ReportErrorBound(bound float64) {
	o.handle().ReportErrorBound(bound)
}

// IsLocal reports whether the minimizer is used as a [Local] one.
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) IsLocal() bool {
	return o.handle().IsLocal()
}

// IsSparsified reports whether [Oracle.Sparsify] has put another function in place of the first.
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) IsSparsified() bool {
	return o.handle().IsSparsified()
}

// TakesBounds returns the answer of o's minimizer if that is [Bounding].
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) TakesBounds() (takes, byQueries bool) {
	return o.solver.isBounding, o.solver.byQueries
}

// Sweep runs job if the minimizer is [Local], and reports whether it is. It
// sets job.Record itself.
//
// Deprecated: Use ghtree.Build.
func (o *Oracle[V]) Sweep(ctx context.Context, job SweepJob[V]) (ran bool, err error) {
	return o.handle().Sweep(ctx, job)
}

// CheckTree runs job if the minimizer is a [Checker], and reports whether it is.
//
// Deprecated: Use ghtree.Verify.
func (o *Oracle[V]) CheckTree(ctx context.Context, job CheckJob[V]) (ran bool, faulty int, err error) {
	return o.handle().CheckTree(ctx, job)
}

// PairCutter returns a function that finds a minimum cut between two elements,
// in one SFM call on all the others. The cut's side may be that of either.
//
// Deprecated: Use [Oracle.Cut], or ghtree.MinCut.
func (o *Oracle[V]) PairCutter() (func(ctx context.Context, s, t int) (Cut[V], error), error) {
	return o.handle().PairCutter()
}

// Original returns the elements of the uncontracted function that s stands for.
//
// Deprecated: Only this module's own methods need it.
func (o *Oracle[V]) Original(s submodular.Set) submodular.Set {
	return o.handle().Original(s)
}
