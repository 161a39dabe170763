package piece

import (
	"cmp"
	"math"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// Buckets is a fixed grid of intervals, in each of which the values differ by a factor of at most
// √(1+ε), measured above f(∅). A tree within 1+ε may treat the cuts of one bucket as ties. In the
// zero Buckets, each value is a bucket of its own.
type Buckets[V submodular.Value] struct {
	Empty V
	width float64 // the logarithm of a bucket's ratio
}

const (
	// A value is cut to 30 bits before its logarithm is taken. That keeps the logarithms in order
	// whatever their rounding, and costs each bucket less than margin of its width.
	droppedBits = 1<<22 - 1
	margin      = 0x1p-28
	// No round number lies on a boundary, where noise would decide its bucket.
	offset = 0.382
)

// NewBuckets returns the buckets of an ε. One too small to be of use counts as 0.
func NewBuckets[V submodular.Value](epsilon float64, empty V) Buckets[V] {
	if width := math.Log1p(epsilon) / 2; width > 1024*margin {
		return Buckets[V]{empty, width - margin}
	}
	return Buckets[V]{}
}

// Width returns the logarithm of a bucket's ratio.
func (g Buckets[V]) Width() float64 { return g.width }

// Above returns how far a value is above f(∅).
func (g Buckets[V]) Above(value V) float64 { return num.Excess(value, 0, g.Empty, 0) }

// Rank returns a number that rises with the bucket of what lies so far above f(∅).
func (g Buckets[V]) Rank(above float64) float64 {
	if g.width == 0 {
		return above
	}
	fraction, exponent := math.Frexp(max(above, 0))
	fraction = math.Float64frombits(math.Float64bits(fraction) &^ droppedBits)
	return math.Floor((math.Log(fraction)+float64(exponent)*math.Ln2)/g.width + offset)
}

// Compare compares the buckets of two values.
func (g Buckets[V]) Compare(a, b V) int {
	if g.width == 0 {
		return cmp.Compare(a, b)
	}
	return cmp.Compare(g.Rank(g.Above(a)), g.Rank(g.Above(b)))
}

// Lowest returns about the lower end of a value's bucket, and never more than the value.
func (g Buckets[V]) Lowest(value V) V {
	if g.width == 0 || value == submodular.Infinite[V]() {
		return value
	}
	above := math.Exp((g.Rank(g.Above(value)) - offset) * g.width)
	if num.Exact[V]() {
		above = min(math.Ceil(above), 1<<62)
	}
	return min(g.Empty+V(above), value)
}
