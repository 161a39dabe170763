package sfm

// A small minimization can prove a cut in a large function. Leave out a set R, and
// define on the sets A of the other elements
//
//	h(A) = ( f(A) + f(A ∪ R) - f(R) + f(∅) ) / 2.
//
// Then f(A ∪ Y) ≥ h(A) for every Y ⊆ R. To see it, add these two inequalities:
//
//	f(A ∪ Y) + f(R) ≥ f(A ∪ R) + f(Y)    (submodularity)
//	f(A ∪ Y) + f(Y) ≥ f(A) + f(∅)        (submodularity of A ∪ Y and the complement of Y)
//
// So the least h bounds every cut from below, whatever the cut does with R. The function
// h is submodular, and costs two queries. For a graph, it is the cut function of the
// graph without the vertices R.

import (
	"context"
	"math"
	"slices"

	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// Bounding is a minimizer that takes the problems of [Oracle.Bound] with the elements that they leave
// out: see [Problem.LeavesOut]. Any other gets them as ordinary problems. So only one that
// reads the structure of a [submodular.Contractor] of your own needs this, to get the sweep's local proofs.
type Bounding[V submodular.Value] interface {
	// TakesBounds reports whether m takes such problems, and whether it solves them by
	// queries. The minimizer m is the receiver, or else a type that embeds the receiver,
	// whose own Minimize may know nothing of them. It is enough to accept the receiver by
	// value: a pointer to it, or a type that leaves its Minimize alone, then counts too.
	TakesBounds(m Minimizer[V]) (takes, byQueries bool)
}

// Bound is the outcome of [Oracle.Bound].
type Bound[V submodular.Value] struct {
	// Cut is a set A of least h, and f(A).
	Cut[V]
	// WithLeftOut is f(A ∪ R).
	WithLeftOut V
	// Proved reports that no cut is cheaper than all of Value, WithLeftOut and the
	// value that was known.
	Proved bool
	// Floor is a lower bound on the exact value of every cut, in the form that [Oracle.Range] has.
	Floor func() float64
}

// Bound tries to prove that no set that holds inside and avoids outside is cheaper than
// a known value. It leaves out the elements R that are not listed, and minimizes
//
//	h(A) = ( f(A) + f(A ∪ R) - f(R) + f(∅) ) / 2
//
// over the sets A made of inside and any of the free groups. No set whose listed
// elements are A is cheaper than h(A).
//
// It is one SFM call of size len(free), and int64 values must lie within ±2^60. If the minimizer
// reads the structure of a function that h cannot have, [Wolfe] solves the call after it.
func (o *Oracle[V]) Bound(ctx context.Context, inside []int, free [][]int, outside []int, known V) (Bound[V], error) {
	if err := ctx.Err(); err != nil {
		return Bound[V]{}, err
	}
	p := o.problem(free, inside, outside)
	defer o.close(p.account)
	if err := p.aimAt(ctx, known); err != nil {
		return Bound[V]{}, err
	}
	chosen, err := o.solve(ctx, p)
	if p.tooLarge != nil {
		err = p.tooLarge
	}
	if err != nil {
		return Bound[V]{}, err
	}
	leftOut, side := p.view.originalSet(p.Size()+2), p.view.originalSet(append(slices.Clip(chosen.Side), p.Size())...)
	v, err := o.asker.remembered(ctx, p.account, batchOf(side, side.Union(leftOut), leftOut, p.view.originalSet()))
	if err != nil {
		return Bound[V]{}, err
	}
	if tooLarge := p.outOfRange(v...); tooLarge != nil {
		return Bound[V]{}, tooLarge
	}

	best := min(known, v[0], v[1])
	if p.early { // the search has told only whether h reaches the known value
		best = known
	}
	shortfall := (best - v[0]) + (best - v[3]) - (v[1] - v[2]) // twice best - h(A)
	b := Bound[V]{Cut: Cut[V]{joined(inside, free, chosen.Side), v[0]}, WithLeftOut: v[1]}
	if num.Exact[V]() {
		b.Proved = shortfall <= 1 // no integer lies in a gap of a half
		if o.gap > 0 {
			if slack := p.slackOf(0); slack != nil {
				shortfall += V(slack())
			}
			b.Floor, _ = noise.Around(int64(best) - int64(shortfall)>>1)
		}
		return b, nil
	}
	inH := noise.Error{}.Plus(0.5, noise.Answers(v...)).Plus(1, noise.Arithmetic(append(v, best, best)...))
	b.Floor = noise.Lowered(o.judge.noise.Below(float64(best-shortfall/2), inH), p.slackOf(max(v[0], v[1])))
	// The subtractions round too, which is as if each value were given twice.
	values := slices.Concat(v, v, []V{best, best})
	b.Proved = float64(shortfall) <= o.judge.noise.Estimate(noise.Answers(values...))
	if b.Proved {
		o.judge.addError(best, p.inexact.Plus(1, p.inexact).Plus(0.5, noise.Answers(values...)).Plus(0.5, noise.Error{Gap: max(float64(shortfall), 0)}))
	}
	return b, nil
}

// aimAt lets the search end once it is known whether h reaches a value, if the oracle has a gap.
func (p *Problem[V]) aimAt(ctx context.Context, h V) error {
	if p.gap == 0 {
		return nil
	}
	p.gap = 0
	v, err := p.asker.remembered(ctx, p.account, batchOf(p.view.originalSet(p.Size()+2), p.view.originalSet()))
	if err != nil || p.outOfRange(h, v[0], v[1]) != nil {
		return err
	}
	p.level = new(h + (v[0]-v[1])/2)
	if num.Exact[V]() {
		p.level = new(2*h - 1 + v[0] - v[1])
	}
	return nil
}

// LeavesOut reports whether the problem comes from [Oracle.Bound], and the minimizer is [Bounding].
// [Problem.Function] then has one more element, Size()+2, for the set R that is left out, and g(A) is
// f(A) + f(A ∪ R), or half of that for float64. The value that the minimizer returns
// is not used, so it may minimize h instead.
func (p *Problem[V]) LeavesOut() bool { return p.isBound() && p.solver.isBounding }

func (p *Problem[V]) isBound() bool { return p.view.size == p.Size()+3 }

// combine turns values of f(A) into g(A). A real g is the mean of its two answers, so
// that it is as large and as noisy as one of them.
func (p *Problem[V]) combine(values, withLeftOut []V) error {
	for i, other := range withLeftOut {
		if p.tooLarge = p.outOfRange(values[i], other); p.tooLarge != nil {
			return p.tooLarge
		}
		values[i] += other
		if !num.Exact[V]() {
			values[i] /= 2
		}
	}
	return nil
}

func (p *Problem[V]) outOfRange(values ...V) *PrecisionError {
	for _, v := range values {
		if size := num.Magnitude(v); size > maxExact/2 && num.Exact[V]() || size > maxReal {
			return &PrecisionError{p.Size(), math.Inf(1), size}
		}
	}
	return nil
}
