package sfm

import (
	"context"
	"iter"

	"github.com/cuttree/cuttree/submodular"
)

// termSum is a function of package submodular/sum, whose work depends only on the terms that a query
// reaches. Its contractions are such sums too. The interface is not exported, so that it may change.
type termSum[V submodular.Value] interface {
	submodular.Contractor[V]
	// EvalLists sets values[i] to the value of steps[0] ∪ … ∪ steps[i], which are disjoint.
	EvalLists(steps [][]int, values []V) (evaluations int, err error)
	// Blame returns an error that names the term at fault in a witness.
	Blame(witness *submodular.LawError[V]) error
	Supports() iter.Seq2[[]int, []float64]
}

// prepaid is a sum whose terms were evaluated so many times when it was made.
type prepaid interface{ TermEvaluations() int64 }

// Supports returns nil unless the function is a sum of package submodular/sum that is solved by queries.
// For each term, it yields the elements that it depends on, and about what each costs alone in it, above
// f(∅). The slices are reused.
func (h handle[V]) Supports() iter.Seq2[[]int, []float64] {
	if h.o.asker.sum == nil {
		return nil
	}
	return h.o.view.contracted().(termSum[V]).Supports()
}

// EvalLists is [Oracle.Eval] for sets that are listed. For a sum of terms, its time does not grow with
// the number of elements.
func (h handle[V]) EvalLists(ctx context.Context, count int, list func(i int) []int) ([]V, error) {
	o := h.o
	o.view.prepare()
	b := batch{count: count, list: func(i int) []int { return o.view.expand(list(i)) }}
	b.set = func(i int) submodular.Set { return submodular.NewSet(o.view.ground, b.list(i)...) }
	return o.asker.round(ctx, o.account(0), b)
}

// askDirectly lets a contracted oracle ask the contracted sum, whose sets are small. A journal needs
// the sets of the whole function.
func (o *Oracle[V]) askDirectly() {
	if a := o.asker; a.sum != nil && a.journal == nil {
		f := o.view.contracted()
		o.asker = &asker[V]{f: f, sum: f.(termSum[V]), workers: a.workers, cache: map[string]V{}, invalid: a.invalid, vetted: true, meter: a.meter, spent: a.spent, judge: a.judge}
		o.view = &view[V]{size: f.Size(), ground: f.Size(), function: f, standsFor: o.view}
	}
}

// shareTerms is [runningRound.share] for a sum of terms.
func (r *runningRound[V]) shareTerms(from, end int) (err error) {
	for from < end && err == nil {
		var steps [][]int
		switch {
		case r.list != nil:
			steps = [][]int{r.list(from)}
		case r.strides != nil:
			steps = append([][]int{r.set(from).Elements()}, r.strides[from+1:r.chainEnd(from, end)]...)
		default:
			steps = [][]int{r.set(from).Elements()}
		}
		if err = r.ctx.Err(); err != nil {
			break
		}
		evaluations, next := 0, from+len(steps)
		r.asked.Add(int64(len(steps)))
		if evaluations, err = r.sum.EvalLists(steps, r.values[from:next]); err == nil {
			err = r.keepIfSound(from, next)
		}
		r.meter.termEvaluations.Add(int64(evaluations))
		from = next
	}
	return err
}
