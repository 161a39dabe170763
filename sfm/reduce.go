package sfm

// Wolfe's algorithm finds a minimizer long before it has proved it. The last digits of
// the gap come slowly, above all where many sets tie. Two reductions avoid them.
//
// An element whose coordinate in x is further from 0 than the gap is decided: it lies in
// every minimizer or in none. Once most are, the search starts again on the others.
//
// If nested sets S₁ ⊂ … ⊂ Sₘ all have the best value, they divide the elements into
// stretches. Submodularity gives, for any set X,
//
//	g(X) + g(S₁) + … + g(Sₘ) ≥ Σ g(Sᵢ ∪ (X ∩ Sᵢ₊₁)), for i from 0 to m,
//
// where S₀ is empty and Sₘ₊₁ is everything. So if no stretch holds a better set, there
// is none, and each stretch is a small problem of its own.

import (
	"context"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
)

const (
	// The search starts again once this share of the elements is decided. Gain: 1.6 on hub-path.
	decidedShare = 0.75
	// Stretches are tried once the best value has stood for stepsBeforeStretches steps,
	// unless the longest holds over longestShare of the elements. After each failure
	// the wait is four times as long. Gain: 16 on gaussian-series.
	stepsBeforeStretches = 16
	longestShare         = 0.9
)

// ties is the chain with the most prefixes of the best value.
type ties struct {
	order    []int
	lengths  []int
	since    int // the step that found the best value
	failures int // of the attempts to prove the best value by stretches
}

func (t ties) longestStretch() int {
	longest, from := 0, 0
	for _, end := range t.lengths {
		longest, from = max(longest, end-from), end
	}
	return max(longest, len(t.order)-from)
}

func (w *wolfeRun[V]) noteTies(order []int, values []V) {
	var lengths []int
	for i, value := range values {
		if !w.problem.judge.less(w.best.Value, value) {
			lengths = append(lengths, i)
		}
	}
	if len(lengths) >= len(w.ties.lengths) {
		w.ties.order, w.ties.lengths = order, lengths
	}
}

// reduce finishes the run through smaller problems, if that promises to be cheaper.
func (w *wolfeRun[V]) reduce(ctx context.Context, stalled bool) (found minimum[V], done bool, err error) {
	gap, decided := w.roughGap(), 0
	for _, x := range w.corral.x {
		if math.Abs(x) > gap {
			decided++
		}
	}
	if w.steps > 1 && float64(decided) >= decidedShare*float64(len(w.free)) || stalled {
		if found, done, err = w.searchUndecided(ctx, len(w.free)); done || err != nil {
			return found, done, err
		}
	}
	longest := w.ties.longestStretch()
	areShort := float64(longest) <= longestShare*float64(len(w.free))
	haveLasted := w.steps-w.ties.since >= stepsBeforeStretches<<(2*w.ties.failures)
	if stalled && longest < len(w.free) || areShort && haveLasted {
		return w.searchStretches(ctx)
	}
	return found, false, nil
}

// searchUndecided starts again on the undecided elements, unless they are all, or more than most.
func (w *wolfeRun[V]) searchUndecided(ctx context.Context, most int) (found minimum[V], done bool, _ error) {
	p, err := w.prove(ctx)
	if err != nil {
		return found, false, err
	}
	// An element that is decided by a margin above the noise adds no error.
	model := &w.problem.judge.noise
	margin := 2 * model.Estimate(w.answers())
	p.gap += margin
	var held, undecided []int
	for _, e := range w.corral.order() {
		if p.holds(e) {
			held = append(held, e)
		} else if !p.avoids(e) {
			undecided = append(undecided, e)
		}
	}
	if len(undecided) == len(w.free) || len(undecided) > most {
		return found, false, nil
	}
	found, err = minimize(ctx, interval[V]{w.problem, w.set(held), ints.Pick(w.free, undecided), w.smallest, w.share})
	found.inexact, found.start = found.inexact.Max(w.answers()), w.empty
	// A set that goes against a decision costs the margin more than the best, but for the noise in x.
	lead := noise.Add(float64(found.Value-w.best.Value), -margin)
	found.slack = noise.Max(found.slack, model.Above(lead, w.answers().Plus(1, noise.Answers(found.Value))), model.Above(0, noise.Error{}))
	return found, true, err
}

func (w *wolfeRun[V]) searchStretches(ctx context.Context) (found minimum[V], done bool, _ error) {
	order, from := w.ties.order, 0
	var total noise.Error
	var slacks []noise.Later
	var better []int
	for i, end := range append(slices.Clip(w.ties.lengths), len(order)) {
		if end == from && i > 0 {
			continue
		}
		share := w.share * float64(end-from) / float64(len(order))
		part, err := minimize(ctx, interval[V]{w.problem, w.set(order[:from]), ints.Pick(w.free, order[from:end]), w.smallest && i == 0, share})
		if err != nil {
			return found, false, err
		}
		if w.problem.judge.less(part.Value, w.best.Value) {
			better = part.Side
			break
		}
		if i == 0 {
			found = part
		}
		slacks = append(slacks, part.slack)
		if i > 0 && len(part.Side) > len(w.inside)+from { // it is not the start of its stretch
			slacks = append(slacks, w.problem.judge.noise.Above(float64(part.start-part.Value), noise.Answers(part.start, part.Value)))
		}
		// Both the stretch's minimum and the value of its ends may differ from the best by a tie.
		total = total.Plus(1, part.inexact).Plus(4, noise.Answers(w.best.Value))
		from = end
	}
	if better == nil {
		found.inexact, found.slack = total, noise.Sum(slacks...)
		return found, true, nil
	}
	inBetter := ints.Mask(w.problem.Size(), better)
	first := slices.DeleteFunc(slices.Clone(order), func(e int) bool { return !inBetter[w.free[e]] })
	b, err := w.greedy(ctx, append(first, slices.DeleteFunc(slices.Clone(order), func(e int) bool { return inBetter[w.free[e]] })...))
	if err == nil {
		_, err = w.corral.improve(ctx, b)
	}
	w.ties.failures++
	return found, false, err
}
