package sfm

import (
	"fmt"
	"math"

	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// judge knows a function's noise, tells it from a breach of the laws, and adds up the error
// of the calls.
type judge[V submodular.Value] struct {
	noise      noise.Model
	errors     noise.Error
	meter      *Meter
	reported   bool // whether the error bound is the caller's business
	asymmetric bool // whether symmetry is no law
}

// Noise estimates how far an answer of about this value is from that of a function
// that obeys the laws exactly. It is 0 for int64.
func (o *Oracle[V]) Noise(value V) float64 { return o.judge.noise.Of(float64(value)) }

// Less reports whether a is below b by more than the noise of the two explains. For
// int64 it is a < b.
func (o *Oracle[V]) Less(a, b V) bool { return o.judge.less(a, b) }

// Range returns bounds on the exact value of a set that was given this answer. They are
// functions, to be called when the run has ended, since the tolerance may widen until then. For
// int64 they are nil, unless the oracle has a gap.
func (o *Oracle[V]) Range(answer V) (lower, upper func() float64) {
	if num.Exact[V]() && o.gap > 0 {
		return noise.Around(int64(answer))
	}
	e := noise.Answers(answer)
	return o.judge.noise.Below(float64(answer), e), o.judge.noise.Above(float64(answer), e)
}

// ReportErrorBound gives the meter a bound that the caller has proved. From then on the
// meter is not given [Oracle.ErrorBound].
func (h handle[V]) ReportErrorBound(bound float64) {
	o := h.o
	o.judge.reported = true
	o.Meter().raise(o.judge.noise.Tolerance(), bound)
}

// Scale returns the largest magnitude of any finite value seen so far.
func (o *Oracle[V]) Scale() float64 { return o.judge.noise.Largest() }

// ErrorBound returns the sum, over the calls so far, of how far each one's set and
// value can be from a true minimum. It covers the calls of all oracles derived from
// the same one, and holds if the noise is within [Stats].Tolerance. It is 0 for int64.
//
// That the sum bounds a tree made of those cuts is not proved.
func (o *Oracle[V]) ErrorBound() float64 { return o.judge.noise.Bound(o.judge.errors) }

// expect takes the tolerance that the user states, and the one that the function expects. Both are those of one answer.
func (j *judge[V]) expect(stated, expected, answersPerValue float64) error {
	for _, tolerance := range [...]float64{stated, expected} {
		if !(tolerance >= 0) || math.IsInf(tolerance, 1) {
			return fmt.Errorf("the tolerance must be a finite number that is not negative, not %v", tolerance)
		}
	}
	if !num.Exact[V]() {
		j.noise = noise.Real(answersPerValue*stated, answersPerValue*expected)
		j.publish()
	}
	return nil
}

func (j *judge[V]) observe(values []V) {
	for _, value := range values {
		if value != submodular.Infinite[V]() {
			j.noise.Observe(float64(value))
		}
	}
	if !num.Exact[V]() {
		noise.ObservePrecision(&j.noise, values)
		j.publish()
	}
}

func (j *judge[V]) less(a, b V) bool {
	if num.Exact[V]() {
		return a < b
	}
	return j.noise.Less(float64(a), float64(b))
}

// agree reports whether two answers for one set are within some slack and their noise.
func (j *judge[V]) agree(a, b V, slack float64) bool {
	defer j.publish()
	_, ok := j.noise.Admit(difference(a, b)-slack, float64(a), float64(b))
	return ok && isFinite(a) && isFinite(b)
}

// addError books a finished call whose minimizer proved the value to within inCall.
// The value's own noise counts four times: for the value and its side, and for the
// two values of a tie on which a method may have based the call.
func (j *judge[V]) addError(value V, inCall noise.Error) {
	if !num.Exact[V]() {
		j.errors = j.errors.Plus(1, inCall).Plus(4, noise.Answers(value))
		j.publish()
	}
}

func (j *judge[V]) publish() {
	bound := 0.0
	if !j.reported {
		bound = j.noise.Bound(j.errors)
	}
	j.meter.raise(j.noise.Tolerance(), bound)
}

// trial holds values against the laws, and keeps the worst breach that is no noise.
// It takes sets as functions, because only a witness needs them.
type trial[V submodular.Value] struct {
	*judge[V]
	witness *submodular.LawError[V]
}

// try runs some tests, and returns a witness if they find one. It runs them again
// before it does, since a late breach may show that an early one was noise.
func (j *judge[V]) try(tests func(*trial[V])) *submodular.LawError[V] {
	defer j.publish()
	t := trial[V]{judge: j}
	for range 2 {
		t.witness = nil
		tests(&t)
		if t.witness == nil {
			return nil
		}
	}
	return t.witness
}

func (t *trial[V]) symmetric(value, ofComplement V, set func() submodular.Set) {
	if t.asymmetric {
		return
	}
	needed, ok := t.noise.Admit(difference(value, ofComplement), float64(value), float64(ofComplement))
	if !ok && t.isWorst(needed) {
		sets := []submodular.Set{set(), set().Complement()}
		t.witness = &submodular.LawError[V]{Law: submodular.ErrAsymmetric, Sets: sets, Values: []V{value, ofComplement}, Tolerance: needed}
	}
}

// submodular takes the values of a [square].
func (t *trial[V]) submodular(v [4]V, sets func() (a, b submodular.Set)) {
	breach := num.Excess(v[2], v[3], v[0], v[1])
	if breach <= 0 {
		return
	}
	needed, ok := t.noise.Admit(breach, float64(v[0]), float64(v[1]), float64(v[2]), float64(v[3]))
	if !ok && t.isWorst(needed) {
		t.witness = &submodular.LawError[V]{Law: submodular.ErrNotSubmodular, Sets: square(sets()), Values: []V{v[0], v[1], v[2], v[3]}, Tolerance: needed}
	}
}

func (t *trial[V]) isWorst(needed float64) bool {
	return t.witness == nil || needed > t.witness.Tolerance
}
