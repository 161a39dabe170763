// Package noise is the module's one model of error in real values.
//
// Each answer of a function is taken to lie near that of some function that obeys
// the laws exactly: within an absolute tolerance, plus a relative rounding. Three
// questions follow from that, and each has its own answer here:
//
//   - May these values break a law by so much? [Model.Admit] says, and learns.
//   - Do two values tie? [Model.Less] looks at those two alone.
//   - How far can a result be off? A computation notes in an [Error] which answers
//     it relied on, and [Model.Bound] turns that into a number.
package noise

import (
	"math"
	"strconv"
	"strings"
)

const (
	// halfUnit is the relative error of one rounding in float64.
	halfUnit = 0x1p-53
	// singleUnit is that of rounding to float32, and of printing the result.
	singleUnit = 0x1p-23
	// A breach up to doubleRounding of its values is what sums in float64 leave.
	doubleRounding = 1e-13
	// A breach up to coarseRounding of its values is what float32 or printing leaves.
	coarseRounding = 1e-5
	// Typed is the relative error of a weight given to about ten digits.
	Typed = 1e-9
	// dust is what remains where terms of ordinary size cancel.
	dust = 1e-12
)

// Model holds what is known of one function's noise. The zero Model is that of an
// exact function, which admits no breach.
type Model struct {
	absolute, relative float64
	stated             bool // so absolute may not grow
	// Coarse rounding seen in large values says little of small ones. Their noise
	// is estimated as this share of the value, but no less than initial.
	share, initial float64
	largest        float64 // the largest magnitude of an answer
	// deepest is how far below 0 an answer has been. An answer near 0 may then be the
	// difference of two such numbers, and carry their rounding.
	deepest float64
	// Whether some answer is no float32, and whether some answer needs all the digits of one.
	sawDouble, fillsSingle bool
}

// Real returns the model of a float64 function. A tolerance that is stated is never
// widened. If it is 0, the model starts from the expected one.
func Real(stated, expected float64) Model {
	if stated > 0 {
		expected = stated
	}
	return Model{absolute: expected, initial: expected, relative: halfUnit, stated: stated > 0}
}

// Tolerance returns the absolute part of the noise.
func (m *Model) Tolerance() float64 { return m.absolute }

// Observe notes an answer.
func (m *Model) Observe(value float64) {
	m.largest, m.deepest = max(m.largest, math.Abs(value)), max(m.deepest, -value)
}

// ObservePrecision notes the answers of a round. While all fit a float32, and some need its
// last digits, each is taken to have been rounded to one. That may break no law.
func ObservePrecision[V int64 | float64](m *Model, values []V) {
	for i := 0; i < len(values) && !m.sawDouble && !m.stated; i++ {
		fits, fills := asSingle(float64(values[i]))
		m.sawDouble, m.fillsSingle = !fits, m.fillsSingle || fills
	}
	if m.fillsSingle && !m.sawDouble {
		m.absolute = max(m.absolute, RoundUp(singleUnit*m.largest))
		m.share = max(m.share, singleUnit)
	}
}

// asSingle takes a float32 in either of the ways that one arrives: exactly, or printed.
// A short decimal such as 1.1e9 fits by luck, so to fill a float32 a value must also be
// written to a finer digit than the gap between two of them.
func asSingle(value float64) (fits, fills bool) {
	const lastBits = 0xf
	value = math.Abs(value)
	single := float32(value)
	text := strconv.FormatFloat(value, 'e', -1, 64)
	if float64(single) != value && text != strconv.FormatFloat(float64(single), 'e', -1, 32) {
		return false, false
	}
	digits, power, _ := strings.Cut(strings.Replace(text, ".", "", 1), "e")
	exponent, _ := strconv.Atoi(power)
	gap := math.Nextafter32(single, math.MaxFloat32) - single
	return true, math.Float32bits(single)&lastBits != 0 && math.Pow10(exponent+1-len(digits)) < float64(gap)
}

// Stated reports whether the user has given the tolerance.
func (m *Model) Stated() bool { return m.stated }

// Largest returns the largest magnitude observed.
func (m *Model) Largest() float64 { return m.largest }

// Of estimates how far an answer of this size is off.
func (m *Model) Of(value float64) float64 {
	value = math.Abs(value)
	return min(m.absolute, max(m.initial, m.share*value)) + m.relative*(value+m.deepest)
}

// Less reports whether a is below b by more than their noise explains.
func (m *Model) Less(a, b float64) bool {
	return a < b && (math.IsInf(a, -1) || math.IsInf(b, 1) || b-a > m.Of(a)+m.Of(b))
}

// Explains reports whether the values' noise can add up to the breach of a law.
func (m *Model) Explains(breach float64, values ...float64) bool {
	for _, v := range values {
		breach -= m.Of(v)
	}
	return breach <= 0
}

// Admit reports whether the breach of a law by some values is noise, and widens the
// model if it takes that. Otherwise it returns a tolerance that would admit it.
func (m *Model) Admit(breach float64, values ...float64) (needed float64, ok bool) {
	if m.Explains(breach, values...) {
		return 0, true
	}
	size := math.SmallestNonzeroFloat64
	for _, v := range values {
		size = max(size, math.Abs(v))
	}
	each := breach / float64(len(values))
	switch {
	case m.relative == 0:
		return 0, false
	case breach <= doubleRounding*size:
		m.relative = max(m.relative, breach/size/2)
	case !m.stated && (each <= m.absolute || breach <= max(Rounding(size), doubleRounding*m.largest)):
		// The errors in one breach seldom all pull one way, so leave room for more.
		m.absolute, m.share = max(m.absolute, RoundUp(breach)), max(m.share, breach/size)
	default:
		return RoundUp(each), false
	}
	return 0, true
}

// Rounding returns the largest error that passes for rounding in a value of this size.
func Rounding(value float64) float64 { return max(coarseRounding*math.Abs(value), dust) }

// Unstated returns the error allowed to a cut that comes without a bound, and may have
// been typed or saved with few digits: little beside itself, and beside the lightest cut.
// Both are measured from f(∅).
func Unstated(cut, lightest float64) float64 { return min(Typed*math.Abs(cut), lightest/1000) }

// RoundUp returns a number of two digits that is at least x, for people to read.
func RoundUp(x float64) float64 {
	for above := x; ; above = math.Nextafter(above*1.01, math.Inf(1)) {
		if short, _ := strconv.ParseFloat(strconv.FormatFloat(above, 'e', 1, 64), 64); !(short < x) {
			return short
		}
	}
}

// Error is what a result's accuracy depends on. It becomes a number only at the end
// of a run, since the model may widen until then.
type Error struct {
	Gap      float64 // what the result is off by even if the answers are exact
	answers  float64 // how many answers it relies on
	rounding float64 // one rounding of each, added up
}

// Answers returns the error of a sum or difference of these answers.
func Answers[V int64 | float64](values ...V) (e Error) {
	for _, v := range values {
		e.rounding += halfUnit * math.Abs(float64(v))
	}
	e.answers = float64(len(values))
	return e
}

// Arithmetic returns what float64 loses in adding up these values.
func Arithmetic[V int64 | float64](values ...V) Error {
	return Error{Gap: float64(len(values)) * Answers(values...).rounding}
}

// Plus returns e + times·other.
func (e Error) Plus(times float64, other Error) Error {
	return Error{e.Gap + times*other.Gap, e.answers + times*other.answers, e.rounding + times*other.rounding}
}

// Max returns an error that covers both.
func (e Error) Max(other Error) Error {
	return Error{max(e.Gap, other.Gap), max(e.answers, other.answers), max(e.rounding, other.rounding)}
}

// Bound returns the most that e can amount to.
func (m *Model) Bound(e Error) float64 {
	return e.Gap + e.answers*(m.absolute+m.relative*m.deepest) + e.rounding*(m.relative/halfUnit)
}

// Estimate is Bound by [Model.Of], so it is less for small answers.
func (m *Model) Estimate(e Error) float64 {
	if e.answers == 0 {
		return e.Gap
	}
	return e.Gap + e.answers*m.Of(e.rounding/e.answers/halfUnit)
}
