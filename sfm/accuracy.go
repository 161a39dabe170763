package sfm

import (
	"fmt"
	"math"

	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// accuracy is what a run knows of its function's noise, and of the error of its calls.
type accuracy struct {
	noise  noise.Model
	errors noise.Error
}

// Noise estimates how far an answer of about this value is from that of a function
// that obeys the laws exactly. It is 0 for int64.
func (o *Oracle[V]) Noise(value V) float64 { return o.evaluator.noise.Of(float64(value)) }

// Less reports whether a is below b by more than the noise of the two explains. For
// int64 it is a < b.
func (o *Oracle[V]) Less(a, b V) bool { return o.evaluator.less(a, b) }

// ErrorBound returns the sum, over the calls so far, of how far each one's set and
// value can be from a true minimum. It covers the calls of all oracles derived from
// the same one, and holds if the noise is within [Stats].Tolerance. It is 0 for int64.
func (o *Oracle[V]) ErrorBound() float64 { return o.evaluator.noise.Bound(o.evaluator.errors) }

func noiseOf[V submodular.Value](f submodular.SymmetricSubmodular[V], stated float64) (noise.Model, error) {
	expected := 0.0
	if rounded, ok := f.(submodular.Rounded); ok {
		expected = rounded.Tolerance()
	}
	for _, tolerance := range [...]float64{stated, expected} {
		if !(tolerance >= 0) || math.IsInf(tolerance, 1) {
			return noise.Model{}, fmt.Errorf("the tolerance must be a finite number that is not negative, not %v", tolerance)
		}
	}
	if num.Exact[V]() {
		return noise.Model{}, nil
	}
	return noise.Real(stated, expected), nil
}

func (e *evaluator[V]) less(a, b V) bool {
	if num.Exact[V]() {
		return a < b
	}
	return e.noise.Less(float64(a), float64(b))
}

// addError books a finished call whose minimizer proved the value to within inCall.
// The value's own noise counts four times: for the value and its side, and for the
// two values of a tie on which a method may have based the call.
func (e *evaluator[V]) addError(value V, inCall noise.Error) {
	if !num.Exact[V]() {
		e.errors = e.errors.Plus(1, inCall).Plus(4, noise.Answers(value))
		e.publishNoise()
	}
}

func (e *evaluator[V]) publishNoise() {
	e.meter.raise(e.noise.Tolerance(), e.noise.Bound(e.errors))
}
