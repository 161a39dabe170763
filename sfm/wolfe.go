package sfm

// Wolfe's algorithm (1976) finds the point of a polytope nearest the origin.
// Fujishige showed that on the base polytope of a submodular function g, that
// point's negative coordinates are the smallest minimizer of g.
//
// Any order of the elements gives a vertex of the polytope, a base: the gains
// of g along the chain of prefixes. Any mix x of bases has x(S) ≤ g(S) - g(∅)
// for every S, so the sum of its negative coordinates bounds the minimum from
// below. The best prefix seen bounds it from above. The search stops when the
// gap between them proves that prefix minimal, never on a count of steps.

import (
	"context"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// Wolfe is the minimum-norm-point [Minimizer]. It works on any submodular
// function, through queries alone: one chain a step.
//
// On int64 its answer is proved, with rounding accounted for, and values must
// lie within ±2^61. On float64 the answer is within [submodular.Tolerance].
// Where float64 arithmetic stalls it goes on in 512 bits, and if that stalls
// too it returns a [PrecisionError].
type Wolfe[V submodular.Value] struct{}

// maxExact keeps sums of gains within int64.
const maxExact = 1 << 61

// Minimize returns the smallest set of least value.
func (Wolfe[V]) Minimize(ctx context.Context, p *Problem[V]) (Cut[V], error) {
	w := wolfeRun[V]{problem: p, best: Cut[V]{Value: submodular.Infinite[V]()}}
	err := w.solve(ctx)
	slices.Sort(w.best.Side)
	return w.best, err
}

// base is a vertex of the base polytope.
type base[V submodular.Value] struct {
	order []int
	gain  []V // by element
}

type wolfeRun[V submodular.Value] struct {
	problem *Problem[V]
	empty   V // g(∅)
	best    Cut[V]
	corral  corral[V]
}

func (w *wolfeRun[V]) solve(ctx context.Context) error {
	first, err := w.greedy(ctx, ints.Range(w.problem.Size()))
	if err != nil {
		return err
	}
	w.corral = newCorral(first)
	for step := 0; ; step++ {
		gap, err := w.gap(ctx)
		if err != nil || w.proved(gap) {
			return err
		}
		order := w.corral.order()
		if step == 0 {
			// Halfway between opposite orders, the free elements' pull on each other cancels.
			order = slices.Clone(first.order)
			slices.Reverse(order)
		}
		next, err := w.greedy(ctx, order)
		if err != nil {
			return err
		}
		if gap, err = w.gap(ctx); err != nil || w.proved(gap) {
			return err
		}
		if w.corral.improve(next) || step == 0 {
			continue
		}
		scale := w.problem.evaluator.scale
		if !num.Exact[V]() && gap <= submodular.Tolerance*scale {
			return nil
		}
		if !w.corral.sharpen(next) {
			return &PrecisionError{w.problem.Size(), gap, scale}
		}
	}
}

// greedy evaluates the chain of an order, keeps its best prefix and returns its base.
func (w *wolfeRun[V]) greedy(ctx context.Context, order []int) (base[V], error) {
	values, err := w.problem.Chain(ctx, nil, order)
	if err != nil {
		return base[V]{}, err
	}
	w.empty = values[0]
	b := base[V]{order, make([]V, len(order))}
	bestLen := 0
	for i, value := range values {
		if num.Exact[V]() && num.Magnitude(value) > maxExact {
			return b, &PrecisionError{len(order), math.Inf(1), num.Magnitude(value)}
		}
		if i > 0 {
			b.gain[order[i-1]] = value - values[i-1]
		}
		if value < values[bestLen] {
			bestLen = i
		}
	}
	if v := values[bestLen]; v < w.best.Value || v == w.best.Value && bestLen < len(w.best.Side) {
		w.best = Cut[V]{slices.Clone(order[:bestLen]), v}
	}
	return b, w.checkChain(ctx, order, values)
}

// gap returns an upper bound on how far the best set is above the minimum. It
// is a sum of terms that are never negative, so large values do not cancel.
func (w *wolfeRun[V]) gap(ctx context.Context) (float64, error) {
	c := &w.corral
	gap := 0.0
	for j, b := range c.bases {
		slack, err := w.slack(ctx, b, w.best)
		if err != nil {
			return 0, err
		}
		gap += c.weights[j] * max(float64(slack), 0)
	}
	inBest := ints.Mask(len(c.x), w.best.Side)
	for e, x := range c.x {
		if !inBest[e] {
			x = -x
		}
		gap += max(x+c.rounding[e], 0)
	}
	return gap * (1 + 1e-9), nil // for the rounding in this sum
}

func (w *wolfeRun[V]) proved(gap float64) bool {
	if !num.Exact[V]() {
		// Aim well below the tolerance, so that small cuts stay accurate beside large ones.
		const noise = 1e-5
		return gap <= submodular.Tolerance*max(num.Magnitude(w.best.Value), noise*w.problem.evaluator.scale)
	}
	// An element further below zero than the gap is in every minimizer.
	return gap < 1 && !slices.ContainsFunc(w.best.Side, func(e int) bool {
		return w.corral.x[e]+w.corral.rounding[e] >= -gap
	})
}
