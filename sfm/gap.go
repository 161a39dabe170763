package sfm

// Wolfe's algorithm ends on a proof. Let S be the best set seen, and x a weighted mean of
// bases. No set is cheaper than g(∅) plus the sum of x's negative coordinates. The gap
// between that and g(S) is the sum of three parts, none of which is negative: by how much
// g(S) - g(∅) exceeds x(S), the positive coordinates inside S, and the size of the negative
// ones outside it. This file adds them up, with a bound on the rounding of each.

import (
	"context"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
)

// proof is what a corral's point shows of the best set.
type proof struct {
	x, rounding []float64
	// gap bounds how far the best set is above the minimum, if the answers are exact.
	gap     float64
	inexact noise.Error // the gap and the noise
}

// roughGap is cheap, and says when a proof is worth trying.
func (w *wolfeRun[V]) roughGap() float64 {
	above := float64(w.best.Value - w.empty)
	gap := above
	for _, x := range w.corral.x {
		gap -= min(x, 0)
	}
	return gap - float64(len(w.free))*epsilon*math.Abs(above)
}

// aim returns the gap at which the search may stop.
func (w *wolfeRun[V]) aim() float64 {
	if num.Exact[V]() {
		return 1
	}
	// The noise of a base's answers may add up, but as a rule most of it cancels.
	return w.problem.judge.noise.Estimate(w.answers()) / math.Sqrt(float64(len(w.free)+1))
}

// answers returns the error that the noise in the bases gives x(S), for any set S.
func (w *wolfeRun[V]) answers() (mean noise.Error) {
	for j, b := range w.corral.bases {
		mean = mean.Plus(w.corral.weights[j], b.answers)
	}
	return mean
}

// prove works out the gap as a sum of terms that the laws keep from being negative, so
// that large values do not cancel.
func (w *wolfeRun[V]) prove(ctx context.Context) (p proof, _ error) {
	p.x, p.rounding = w.corral.mix()
	for j, b := range w.corral.bases {
		slack, err := w.slack(ctx, b, w.best)
		if err != nil {
			return p, err
		}
		p.gap += w.corral.weights[j] * float64(slack)
	}
	inBest := ints.Mask(len(p.x), w.best.Side)
	for e, x := range p.x {
		if !inBest[e] {
			x = -x
		}
		p.gap += max(x+p.rounding[e], 0)
	}
	p.gap = max(p.gap, 0) * (1 + 1e-9) // for the rounding in this sum
	p.inexact = w.answers().Plus(1, noise.Error{Gap: p.gap})
	return p, nil
}

// suffices reports whether a proof ends the search. Once x has converged, a somewhat
// larger gap does, since no more steps would close it.
func (w *wolfeRun[V]) suffices(p proof, converged bool) bool {
	if num.Exact[V]() {
		return p.gap < 1 && !(w.smallest && slices.ContainsFunc(w.best.Side, func(e int) bool { return !p.holds(e) }))
	}
	floor := w.aim()
	for _, rounding := range p.rounding {
		floor += rounding
	}
	if converged {
		floor *= 64 // what solving for the weights loses
	}
	return p.gap <= floor
}

// holds reports whether every minimizer holds e: a set without it is dearer than the
// lower bound by more than the gap.
func (p proof) holds(e int) bool { return p.x[e]+p.rounding[e] < -p.gap }

// avoids reports whether no minimizer holds e.
func (p proof) avoids(e int) bool { return p.x[e]-p.rounding[e] > p.gap }
