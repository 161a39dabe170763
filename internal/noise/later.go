package noise

import (
	"math"
	"slices"
	"sync"
)

// Later is a bound that is worked out once, when the run has ended, since the model may widen
// until then. It is nil in an exact run, and the functions here leave out what is nil.
type Later func() float64

func combine(terms []Later, op func(a, b float64) float64) Later {
	terms = slices.DeleteFunc(slices.Clone(terms), func(term Later) bool { return term == nil })
	switch len(terms) {
	case 0:
		return nil
	case 1:
		return terms[0]
	}
	return sync.OnceValue(func() float64 {
		result := terms[0]()
		for _, term := range terms[1:] {
			result = op(result, term())
		}
		return result
	})
}

// Sum returns an upper bound on the sum.
func Sum(terms ...Later) Later { return combine(terms, Add) }

// Min returns the least.
func Min(terms ...Later) Later { return combine(terms, math.Min) }

// Max returns the greatest.
func Max(terms ...Later) Later { return combine(terms, math.Max) }

// Lowered returns a lower bound on floor - loss.
func Lowered(floor, loss Later) Later {
	if floor == nil {
		return nil
	}
	return combine([]Later{floor, loss}, func(a, b float64) float64 { return -Add(-a, b) })
}

// Excess returns an upper bound on how far a is above b, which is never negative.
func Excess(a, b Later) Later {
	return combine([]Later{a, b}, func(a, b float64) float64 { return max(Add(a, -b), 0) })
}

// Add returns a + b, rounded up.
func Add(a, b float64) float64 {
	sum := a + b
	absorbed := sum - a
	if lost := (a - (sum - absorbed)) + (b - absorbed); lost > 0 {
		return math.Nextafter(sum, math.Inf(1))
	}
	return sum
}

// Above returns an upper bound on a value that some answers are part of, given its error.
func (m *Model) Above(value float64, e Error) Later {
	if m.relative == 0 {
		return nil
	}
	return func() float64 { return Add(value, m.Bound(e)) }
}

// Below is the lower bound that goes with [Model.Above].
func (m *Model) Below(value float64, e Error) Later {
	if m.relative == 0 {
		return nil
	}
	return func() float64 { return -Add(-value, m.Bound(e)) }
}

// Fixed returns a bound that no noise changes.
func Fixed(value float64) Later { return func() float64 { return value } }

// Around returns bounds on an integer, which float64 may not hold.
func Around(value int64) (lower, upper Later) {
	x := float64(value)
	if math.Abs(x) < 1<<53 {
		return Fixed(x), Fixed(x)
	}
	return Fixed(math.Nextafter(x, math.Inf(-1))), Fixed(math.Nextafter(x, math.Inf(1)))
}
