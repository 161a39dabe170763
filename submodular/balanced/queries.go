package balanced

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// The phases under which queries and calls are booked.
const orderPhase, improvePhase = "order", "improve"

// queries is a [function] that is known by its values.
type queries[V submodular.Value] struct {
	oracle *sfm.Oracle[V]
	empty  V
	// part lists the oracle's elements. Unless it has all, a set's value is that of f(A) + f(P∖A), less that of ∅.
	part    []int
	ofPart  V
	singles []V // by the oracle's element
}

func newQueries[V submodular.Value](ctx context.Context, o *sfm.Oracle[V]) (*queries[V], error) {
	n := o.Size()
	all := ints.Range(n)
	values, err := hooks.Of(o.At(orderPhase, 0)).EvalLists(ctx, n+1, func(e int) []int { return all[e:min(e+1, n)] })
	if err != nil {
		return nil, err
	}
	return &queries[V]{oracle: o, empty: values[n], part: all, singles: values[:n]}, nil
}

func (q *queries[V]) isWhole() bool { return len(q.part) == q.oracle.Size() }

// answer returns the function's own value.
func (q *queries[V]) answer(ctx context.Context, elements []int) (V, error) {
	values, err := hooks.Of(q.oracle.At(improvePhase, 0)).Chain(ctx, elements, nil)
	if err != nil {
		return 0, err
	}
	return values[0], nil
}

// chain returns the values of a set, and of its unions with more and more steps.
func (q *queries[V]) chain(ctx context.Context, phase string, start []int, steps [][]int) ([]V, error) {
	handle := hooks.Of(q.oracle.At(phase, 0))
	inPart := make([][]int, len(steps))
	for i, step := range steps {
		inPart[i] = ints.Pick(q.part, step)
	}
	values, err := handle.Chain(ctx, ints.Pick(q.part, start), inPart)
	for i := range values {
		values[i] -= q.empty
	}
	if err != nil || q.isWhole() {
		return values, err
	}
	rest := ints.Except(len(q.part), slices.Concat(start, slices.Concat(steps...))...)
	slices.Reverse(inPart)
	ofRest, err := handle.Chain(ctx, ints.Pick(q.part, rest), inPart)
	for i, value := range ofRest {
		values[len(steps)-i] += value - q.ofPart
	}
	return values, err
}

func (q *queries[V]) amountOf(above V) amount {
	if num.Exact[V]() {
		return wholeAmount(int64(above))
	}
	return realAmount(float64(above), q.noiseOf(above))
}

// noiseOf returns that of the two or four answers in a value.
func (q *queries[V]) noiseOf(above V) float64 {
	if q.isWhole() {
		return q.oracle.Noise(q.empty+above) + q.oracle.Noise(q.empty)
	}
	return 4 * q.oracle.Noise(V(num.Magnitude(q.empty)+num.Magnitude(q.ofPart)+num.Magnitude(above)))
}

func (q *queries[V]) alone(context.Context) ([]float64, error) {
	values := make([]float64, len(q.part))
	for i, e := range q.part {
		values[i] = max(q.amountOf(q.singles[e]-q.empty).real, 0)
	}
	return values, nil
}

func (q *queries[V]) prefixes(ctx context.Context, order []int) ([]amount, error) {
	values, err := q.chain(ctx, orderPhase, nil, ints.Singletons(order))
	amounts := make([]amount, len(values))
	for i, value := range values {
		amounts[i] = q.amountOf(value)
	}
	return amounts, err
}

func (q *queries[V]) value(ctx context.Context, side []int) (amount, error) {
	values, err := q.chain(ctx, improvePhase, side, nil)
	if err != nil {
		return amount{}, err
	}
	return q.amountOf(values[0]), nil
}

func (q *queries[V]) within(ctx context.Context, part []int) (_ function, err error) {
	inner := *q
	inner.part = part
	inner.ofPart, err = q.answer(ctx, part)
	return &inner, err
}
