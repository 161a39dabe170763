package piece

import (
	"cmp"
	"math"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/submodular"
)

// Grades is a fixed grid of intervals, in each of which the values differ by a factor of at most
// √(1+ε), measured above f(∅). A tree within 1+ε may treat the cuts of one grade as ties. In the
// zero Grades, each value is a grade of its own.
type Grades[V submodular.Value] struct {
	Empty V
	width float64 // the logarithm of a grade's ratio
}

const (
	// A value is cut to 30 bits before its logarithm is taken. That keeps the logarithms in order
	// whatever their rounding, and costs each grade less than margin of its width.
	droppedBits = 1<<22 - 1
	margin      = 0x1p-28
	// No round number lies on a boundary, where noise would decide its grade.
	offset = 0.382
)

// NewGrades returns the grades of an ε. One too small to be of use counts as 0.
func NewGrades[V submodular.Value](epsilon float64, empty V) Grades[V] {
	if width := math.Log1p(epsilon) / 2; width > 1024*margin {
		return Grades[V]{empty, width - margin}
	}
	return Grades[V]{}
}

// Width returns the logarithm of a grade's ratio.
func (g Grades[V]) Width() float64 { return g.width }

// Above returns how far a value is above f(∅).
func (g Grades[V]) Above(value V) float64 { return num.Excess(value, 0, g.Empty, 0) }

// Rank returns a number that rises with the grade of what lies so far above f(∅).
func (g Grades[V]) Rank(above float64) float64 {
	if g.width == 0 {
		return above
	}
	fraction, exponent := math.Frexp(max(above, 0))
	fraction = math.Float64frombits(math.Float64bits(fraction) &^ droppedBits)
	return math.Floor((math.Log(fraction)+float64(exponent)*math.Ln2)/g.width + offset)
}

// Compare compares the grades of two values.
func (g Grades[V]) Compare(a, b V) int {
	if g.width == 0 {
		return cmp.Compare(a, b)
	}
	return cmp.Compare(g.Rank(g.Above(a)), g.Rank(g.Above(b)))
}

// Lowest returns about the lower end of a value's grade, and never more than the value.
func (g Grades[V]) Lowest(value V) V {
	if g.width == 0 || value == submodular.Infinite[V]() {
		return value
	}
	above := math.Exp((g.Rank(g.Above(value)) - offset) * g.width)
	if num.Exact[V]() {
		above = min(math.Ceil(above), 1<<62)
	}
	return min(g.Empty+V(above), value)
}
