package balanced

import (
	"testing"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

// ValuesWithin returns those of all subsets of a part, over the largest.
func ValuesWithin(t *testing.T, f submodular.SymmetricSubmodular[int64], part []int) (values []float64) {
	w, err := prepare(t.Context(), f, copyOf[int64](nil))
	testkit.OK(t, err)
	inner, err := w.function.within(t.Context(), part)
	testkit.OK(t, err)
	largest := 0.0
	for mask := range 1 << len(part) {
		value, err := inner.value(t.Context(), ints.Bits(mask))
		testkit.OK(t, err)
		values, largest = append(values, value.real), max(largest, value.real)
	}
	for i := range values {
		values[i] /= largest
	}
	return values
}
