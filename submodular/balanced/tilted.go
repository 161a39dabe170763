package balanced

import (
	"context"
	"errors"
	"fmt"

	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/learning"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// tilted works in integers where they fit, since Wolfe's algorithm then stops sooner, and with a proof.
func (q *queries[V]) tilted(ctx context.Context, side []int, rate ratio, weights []float64) (subset []int, slack float64, _ error) {
	alone, _ := q.alone(ctx)
	most := 2 * weightOf(side, alone) // no subset costs more
	if rate.fitsIntegers(most) {
		exact := &tilt[V, int64]{queries: q, ctx: ctx, side: side, weights: weights}
		exact.factor, exact.rate = int64(rate.weight), rate.value.whole
		return exact.minimize()
	}
	ofAnswers := q.noiseOf(V(min(most, q.oracle.Scale())))
	ofTilting := 0x1p-50 * (min(most, 2*q.oracle.Scale()) + rate.value.real)
	rounded := &tilt[V, float64]{queries: q, ctx: ctx, side: side, weights: weights}
	rounded.factor, rounded.rate, rounded.noise = 1, rate.number(), ofAnswers+ofTilting
	return rounded.minimize()
}

// tilt is the function factor·g(S) - rate·w(S) on the subsets of a side.
type tilt[V, T submodular.Value] struct {
	queries      *queries[V]
	ctx          context.Context
	side         []int
	weights      []float64
	factor, rate T
	noise        float64
	err          error
}

func (t *tilt[V, T]) Size() int          { return len(t.side) }
func (t *tilt[V, T]) Err() error         { return t.err }
func (t *tilt[V, T]) Tolerance() float64 { return t.noise }

func (t *tilt[V, T]) Eval(s submodular.Set) T {
	var value [1]T
	t.EvalChain(s, [][]int{nil}, value[:])
	return value[0]
}

func (t *tilt[V, T]) EvalChain(start submodular.Set, steps [][]int, values []T) {
	inSide := make([][]int, len(steps))
	for i, step := range steps {
		inSide[i] = ints.Pick(t.side, step)
	}
	first := append(ints.Pick(t.side, start.Elements()), inSide[0]...)
	above, err := t.queries.chain(t.ctx, improvePhase, first, inSide[1:])
	if err != nil {
		t.err = err
		return
	}
	inSide[0] = first
	weight := 0.0
	for i, value := range above {
		weight += weightOf(inSide[i], t.weights)
		values[i] = t.factor*T(value) - t.rate*T(weight)
	}
}

func (t *tilt[V, T]) minimize() (subset []int, slack float64, _ error) {
	t.queries.oracle.Meter().Record(sfm.Call{Phase: improvePhase, Size: len(t.side)})
	cut, stats, err := sfm.Minimize[T](t.ctx, t, nil)
	if witness, ok := errors.AsType[*submodular.LawError[T]](err); ok && t.err == nil {
		return nil, 0, t.blame(witness)
	}
	return ints.Pick(t.side, cut.Side), (stats.ErrorBound - float64(min(cut.Value, 0))) / float64(t.factor), err
}

// blame finds a breach of the tilted function in the user's own: on the same sets, or on their complements in the part.
func (t *tilt[V, T]) blame(witness *submodular.LawError[T]) error {
	q := t.queries
	n := q.oracle.Size()
	if len(witness.Sets) == 4 {
		original := func(s submodular.Set) submodular.Set {
			return submodular.NewSet(n, ints.Pick(q.part, ints.Pick(t.side, s.Elements()))...)
		}
		a, b, part := original(witness.Sets[0]), original(witness.Sets[1]), submodular.NewSet(n, q.part...)
		for _, pair := range [][2]submodular.Set{{a, b}, {part.Without(a.Elements()...), part.Without(b.Elements()...)}} {
			if err := q.testPair(t.ctx, pair[0], pair[1]); err != nil {
				return err
			}
		}
	}
	return fmt.Errorf("the function's values break a law by about their noise, so no cut can be proved; state a tolerance of %g or more", witness.Tolerance)
}

func (q *queries[V]) testPair(ctx context.Context, a, b submodular.Set) error {
	sets := []submodular.Set{a, b, a.Union(b), a.Intersect(b)}
	values, err := q.oracle.At("check", 0).Eval(ctx, len(sets), func(i int) submodular.Set { return sets[i] })
	if err != nil {
		return err
	}
	return hooks.Of(q.oracle).Source().Test(ctx, []learning.Instance[V]{{Values: values, Sets: func() (_, _ submodular.Set) { return a, b }}})
}
