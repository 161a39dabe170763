package sfm

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/submodular"
)

// Options configures an [Oracle]. The zero value works.
type Options[V submodular.Value] struct {
	// Minimizer answers cuts. The default is [MinimizerFor] the function.
	Minimizer Minimizer[V]
	// Meter receives the counts. The default is a new one without a budget.
	Meter *Meter
	// Workers is how many goroutines share a round of queries, if the function
	// is [submodular.Concurrent]. It changes no count. The default is 1.
	Workers int
	// Tolerance is how far an answer of a float64 function may be off, beyond the
	// rounding of float64 itself. If it is 0, breaches of the laws that look like
	// rounding widen it as they are met. It has no effect on int64.
	Tolerance float64
	// Journal, if not nil, receives every answer, and gives those of earlier runs.
	Journal Journal[V]
}

// Oracle is metered, guarded access to a function or to a contraction of it.
// An Oracle and those derived from it are for one goroutine at a time.
type Oracle[V submodular.Value] struct {
	door[*Oracle[V], handle[V]]

	asker  *asker[V]  // gets values
	judge  *judge[V]  // knows their noise
	solver *solver[V] // finds cuts
	spent  *spending

	view   *view[V]
	phase  string
	depth  int
	gap    float64            // see WithGap
	run    *func(step func()) // see InSteps; a pointer, so that an Oracle stays comparable
	search *search[V]         // see Together

	mayGoOn *func() bool // see WithinTurns
}

type spending struct{ queries, sfmElements atomic.Int64 }

// NewOracle returns an oracle for f. The options may be nil.
func NewOracle[V submodular.Value](f submodular.SymmetricSubmodular[V], options *Options[V]) *Oracle[V] {
	var o Options[V]
	if options != nil {
		o = *options
	}
	if o.Minimizer == nil {
		o.Minimizer = MinimizerFor(f)
	}
	if o.Meter == nil {
		o.Meter = new(Meter)
	}
	if sum, ok := f.(prepaid); ok {
		o.Meter.termEvaluations.Add(sum.TermEvaluations())
	}
	judge, spent := &judge[V]{meter: o.Meter}, new(spending)
	asker := newAsker(f, o, judge, spent)
	answersPerValue := 1.0
	if asker.connectivity != nil {
		answersPerValue = answersPerConnectivity
	}
	asker.invalid = judge.expect(o.Tolerance, asker.can.Tolerance(), answersPerValue)
	return &Oracle[V]{
		door:   hooks.NewDoor((*Oracle[V]).handle),
		asker:  asker,
		judge:  judge,
		solver: newSolver(o.Minimizer),
		spent:  spent,
		view:   whole(f),
		phase:  "main",
		run:    new(atOnce),
	}
}

// Size returns the number of elements.
func (o *Oracle[V]) Size() int { return o.view.size }

// Meter returns the meter that o charges.
func (o *Oracle[V]) Meter() *Meter { return o.asker.meter }

// Spent returns the queries and the total size of the SFM calls so far, of all oracles
// that derive from one [NewOracle]. Unlike a shared meter, they hold nothing of other runs.
// Each value is one query here, even if it comes from a journal or from two answers, so that a method chooses the same with one.
func (h handle[V]) Spent() (queries, sfmElements int64) {
	return h.o.spent.queries.Load(), h.o.spent.sfmElements.Load()
}

// At returns an oracle for the same function that books its costs under the
// given phase and recursion depth.
func (o *Oracle[V]) At(phase string, depth int) *Oracle[V] {
	at := *o
	at.phase, at.depth = phase, depth
	return &at
}

// Contract returns an oracle for the contraction that [submodular.Contract]
// describes. The groups must not change afterwards.
func (o *Oracle[V]) Contract(groups [][]int) *Oracle[V] {
	contracted := *o
	contracted.view = o.view.contract(groups)
	contracted.askDirectly()
	return &contracted
}

// InSteps returns an oracle whose evaluations, cuts and bounds advance by steps. It hands each
// step to run, which must see it done before returning. So several searches can take turns.
//
// A step is a round of queries, or a whole call of a minimizer other than [Wolfe]. Each call takes at least one.
// The function, the minimizer, the journal and the trace are called only within steps.
func (h handle[V]) InSteps(run func(step func())) *Oracle[V] {
	stepped := *h.o
	stepped.search = nil
	stepped.run = new(func(step func()) { run(func() { (*h.o.run)(step) }) })
	return &stepped
}

// WithGap returns an oracle whose cuts may end so far above the minimum, as their slack then says,
// and whose bounds end as soon as the known value is proved or refuted. [Wolfe] saves queries so. With a
// positive gap, slacks, lower bounds and ranges are given for int64 too. A gap of 0 asks for exact calls.
func (o *Oracle[V]) WithGap(gap float64) *Oracle[V] {
	loose := *o
	loose.gap = gap
	return &loose
}

func atOnce(step func()) { step() }

// account returns where the rounds of a call of some size are booked.
func (o *Oracle[V]) account(size int) *account[V] {
	return &account[V]{Call{Phase: o.phase, Depth: o.depth, Size: size}, *o.run, o.search}
}

// close records a call that has ended. That is a step if it has had no round, or if a trace is to see it.
func (o *Oracle[V]) close(a *account[V]) {
	if o.Meter().Trace == nil && a.Rounds > 0 {
		o.record(a.Call)
	} else {
		a.run(func() { o.record(a.Call) })
	}
}

func (o *Oracle[V]) record(c Call) {
	o.spent.sfmElements.Add(int64(c.Size))
	o.Meter().Record(c)
}

// Eval returns the values of set(0), …, set(count-1) as one round of count
// queries. It remembers nothing, so it can check earlier answers. Workers may
// call set concurrently.
func (o *Oracle[V]) Eval(ctx context.Context, count int, set func(i int) submodular.Set) ([]V, error) {
	return o.eval(ctx, count, set, false)
}

// EvalAfresh is [Oracle.Eval], but takes nothing from the journal.
func (h handle[V]) EvalAfresh(ctx context.Context, count int, set func(i int) submodular.Set) ([]V, error) {
	return h.o.eval(ctx, count, set, true)
}

func (o *Oracle[V]) eval(ctx context.Context, count int, set func(i int) submodular.Set, afresh bool) ([]V, error) {
	o.view.prepare()
	return o.asker.round(ctx, o.account(0), batch{count: count, set: func(i int) submodular.Set { return o.view.asked(set(i)) }, afresh: afresh})
}

// Prefetch evaluates distinct sets in one round and remembers their values, so that the
// calls that follow need no rounds of their own for them.
func (h handle[V]) Prefetch(ctx context.Context, sets [][]int) error {
	o := h.o
	originals := make([]submodular.Set, len(sets))
	for i, s := range sets {
		originals[i] = o.view.originalSet(s...)
	}
	_, err := o.asker.remembered(ctx, o.account(0), batchOf(originals...))
	return err
}

// Chain returns the values of a set and of its unions with more and more steps, in one round. It remembers them.
func (h handle[V]) Chain(ctx context.Context, start []int, steps [][]int) ([]V, error) {
	o := h.o
	originals := make([][]int, len(steps))
	for i, step := range steps {
		originals[i] = o.view.expand(step)
	}
	return o.asker.chains(ctx, o.account(0), []submodular.Set{o.view.originalSet(start...)}, originals)
}

// Original returns the elements of the uncontracted function that s stands for.
func (h handle[V]) Original(s submodular.Set) submodular.Set {
	for v := h.o.view; v != nil; v = v.standsFor {
		for s = v.asked(s); v.parent != nil; {
			v = v.parent
		}
	}
	return s
}

// Ties returns the groups of two or more elements that no finite cut separates, if
// the function is [submodular.Tied]. A contracted oracle has none.
func (o *Oracle[V]) Ties() ([][]int, error) {
	if o.view.parent != nil {
		return nil, nil
	}
	return o.asker.can.Ties()
}

func (o *Oracle[V]) problem(free [][]int, fixed ...[]int) *Problem[V] {
	return &Problem[V]{
		asker:   o.asker,
		judge:   o.judge,
		solver:  o.solver,
		view:    o.view.contract(slices.Concat(free, fixed)),
		account: o.account(len(free)),
		gap:     o.gap,
	}
}
