package sfm

// Wolfe's algorithm (1976) finds the point of a polytope nearest the origin.
// Fujishige showed that on the base polytope of a submodular function g, that
// point's negative coordinates are the smallest minimizer of g.
//
// Any order of the elements gives a vertex of the polytope, called a base: the gain
// of each element as it joins those before it. Any weighted mean x of bases has
// x(S) ≤ g(S) - g(∅) for every set S, so the sum of its negative coordinates bounds
// the minimum from below. The best prefix seen bounds it from above.
//
// For example, let g(∅) = 0, g(a) = g(b) = 3 and g(ab) = 2. The order a, b gives the
// base (3, -1), and b, a gives (-1, 3). Their mean (1, 1) has no negative coordinate,
// so no set is cheaper than ∅.
//
// Each step sorts the elements by x, asks for that order's base, and moves x as near
// the origin as the bases at hand allow. The search stops when the gap between the two
// bounds is below 1 for integers, or down to the noise for reals (gap.go). Where that
// is slow to come, it passes to smaller problems (reduce.go).

import (
	"context"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/traits"
	"github.com/cuttree/cuttree/submodular"
)

// Wolfe is the minimum-norm-point [Minimizer]. It works on any submodular
// function, through queries alone: one chain a step.
//
// On int64 its answer is proved, with rounding accounted for, and values must
// lie within ±2^61. On float64 it is as accurate as the noise in the values of the
// call allows, and [Oracle.ErrorBound] says how accurate that is. Where float64
// arithmetic does not suffice it goes on in 512 bits, and if those do not either it
// returns a [PrecisionError].
type Wolfe[V submodular.Value] struct{}

func init() {
	traits.Declare[Wolfe[int64]](traits.GivesSmallest | traits.Reentrant | traits.YieldsToLearning)
}

// These limits keep sums of gains from overflowing.
const (
	maxExact = 1 << 61
	maxReal  = 1e300
)

// Minimize returns the smallest set of least value.
func (Wolfe[V]) Minimize(ctx context.Context, p *Problem[V]) (Cut[V], error) {
	found, err := minimize(ctx, interval[V]{problem: p, free: ints.Range(p.Size()), smallest: !p.isBound(), share: 1})
	slices.Sort(found.Side)
	p.inexact, p.slack = found.inexact, &found.slack
	return found.Cut, err
}

// TakesBounds implements [Bounding].
func (w Wolfe[V]) TakesBounds(m Minimizer[V]) (takes, byQueries bool) { return m == w, true }

// interval stands for the sets of a problem that hold all of inside and any of free.
type interval[V submodular.Value] struct {
	problem      *Problem[V]
	inside, free []int
	smallest     bool    // whether a minimizer must be the smallest one
	share        float64 // of the problem's allowed gap
}

// minimum is an interval's best set, and how far that can be from the least.
type minimum[V submodular.Value] struct {
	Cut[V]
	inexact noise.Error // for its answer
	slack   noise.Later // for its exact value
	start   V           // the answer with no free element
}

// base is a vertex of the base polytope.
type base[V submodular.Value] struct {
	order   []int
	gain    []V // by element
	answers noise.Error
}

// wolfeRun is the search of one interval. It numbers elements by their place in free.
type wolfeRun[V submodular.Value] struct {
	interval[V]
	empty  V // the value with no free element
	best   Cut[V]
	corral corral[V]
	steps  int
	stuck  int // steps in a row that brought x no nearer
	ties   ties
}

func minimize[V submodular.Value](ctx context.Context, in interval[V]) (none minimum[V], _ error) {
	w := wolfeRun[V]{interval: in, best: Cut[V]{Value: submodular.Infinite[V]()}}
	order := ints.Range(len(in.free))
	first, err := w.greedy(ctx, order)
	if err != nil {
		return none, err
	}
	w.corral = newCorral(first, newFloatHull(first.gain))
	// Halfway between opposite orders, the free elements' pull on each other cancels.
	// Gain: 1.6 on half.
	order = slices.Clone(order)
	slices.Reverse(order)
	for ; ; order = w.corral.order() {
		if found, done, err := w.conclude(ctx); done || err != nil {
			return found, err
		}
		before := w.best.Value
		next, err := w.greedy(ctx, order)
		if err != nil {
			return none, err
		}
		nearer, err := w.corral.improve(ctx, next)
		if err != nil {
			return none, err
		}
		w.steps++
		w.stuck++
		if nearer || w.steps == 1 || w.best.Value < before {
			w.stuck = 0
		}
	}
}

// conclude returns the minimum if the run can end here.
func (w *wolfeRun[V]) conclude(ctx context.Context) (found minimum[V], done bool, err error) {
	if found, done, err = w.endEarly(ctx); done || err != nil {
		return found, true, err
	}
	stalled := w.stuck > maxStuck
	if stalled || w.roughGap() <= 2*w.aim() {
		proof, err := w.prove(ctx)
		if err != nil {
			return found, true, err
		}
		if w.suffices(proof, stalled || w.roughGap() <= w.aim()/2) {
			found, err = w.result(ctx, proof)
			return found, true, err
		}
	}
	if found, done, err = w.reduce(ctx, stalled); done || err != nil || !stalled {
		return found, done, err
	}
	w.stuck = 0
	if w.corral.precise {
		proof, _ := w.prove(ctx)
		return found, true, &PrecisionError{w.problem.Size(), proof.gap, w.problem.judge.noise.Largest()}
	}
	return found, false, w.corral.raisePrecision(ctx)
}

// endEarly returns the best set if the problem allows a gap, and the search is within it.
func (w *wolfeRun[V]) endEarly(ctx context.Context) (found minimum[V], done bool, _ error) {
	allowed := w.share * w.problem.allowedGap(w.best.Value)
	if allowed <= w.aim() || w.roughGap() > allowed {
		return found, false, nil
	}
	p, err := w.prove(ctx)
	if err != nil || p.gap > allowed {
		return found, false, err
	}
	w.problem.early = true
	found = minimum[V]{Cut: Cut[V]{w.set(w.best.Side), w.best.Value}, inexact: w.answers(), start: w.empty}
	found.slack = w.problem.judge.noise.Above(0, p.inexact.Plus(1, noise.Answers(w.best.Value)))
	if num.Exact[V]() {
		found.slack = noise.Fixed(math.Floor(p.gap))
	}
	return found, true, nil
}

// maxStuck allows for steps whose progress is too small to show in the norm of x.
const maxStuck = 2

// result returns the best set. A stated tolerance is coarse as a rule, and counts once for each
// free element. So the few that it leaves undecided then get a search of their own.
func (w *wolfeRun[V]) result(ctx context.Context, p proof) (minimum[V], error) {
	model := &w.problem.judge.noise
	if model.Stated() {
		if found, done, err := w.searchUndecided(ctx, len(w.free)/2); done || err != nil {
			return found, err
		}
	}
	found := minimum[V]{Cut: Cut[V]{w.set(w.best.Side), w.best.Value}, inexact: p.inexact, start: w.empty}
	if len(w.free) > 0 {
		found.slack = model.Above(0, p.inexact.Plus(1, noise.Answers(w.best.Value)))
	}
	return found, nil
}

// set returns the problem's elements in the set that some free elements make.
func (w *wolfeRun[V]) set(chosen []int) []int {
	return slices.Concat(w.inside, ints.Pick(w.free, chosen))
}

func (w *wolfeRun[V]) chain(ctx context.Context, order []int) ([]V, error) {
	return w.problem.Chain(ctx, w.inside, ints.Pick(w.free, order))
}

// greedy evaluates the chain of an order, keeps its best prefix and returns its base.
func (w *wolfeRun[V]) greedy(ctx context.Context, order []int) (base[V], error) {
	values, err := w.chain(ctx, order)
	if err != nil {
		return base[V]{}, err
	}
	w.empty = values[0]
	b := base[V]{order, make([]V, len(order)), noise.Answers(values...)}
	bestLen := 0
	for i, value := range values {
		if size := num.Magnitude(value); size > maxExact && num.Exact[V]() || size > maxReal {
			return b, &PrecisionError{len(order), math.Inf(1), size}
		}
		if i > 0 {
			b.gain[order[i-1]] = value - values[i-1]
		}
		if value < values[bestLen] {
			bestLen = i
		}
	}
	if v := values[bestLen]; v < w.best.Value || v == w.best.Value && bestLen < len(w.best.Side) {
		if w.problem.judge.less(v, w.best.Value) {
			w.ties = ties{since: w.steps, failures: w.ties.failures}
		}
		w.best = Cut[V]{slices.Clone(order[:bestLen]), v}
	}
	w.noteTies(order, values)
	return b, w.checkChain(ctx, order, values)
}
