package sum_test

import (
	"fmt"
	"math"
	"runtime"
	"testing"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// onGrid returns a closure for each block of two rows and so many columns in a grid. Each takes the lesser
// of its sides' weights, up to a cap, with weights of its own.
func onGrid[V submodular.Value](t testkit.Context, n, columns int, factor V) submodular.SymmetricSubmodular[V] {
	var b sum.Builder[V]
	random, width := ints.Random(1), int(math.Sqrt(float64(n)))
	for corner := range n - width - columns + 1 {
		if corner%width+columns > width {
			continue
		}
		var elements, weights []int
		all := 0
		for i := range 2 * columns {
			elements, weights = append(elements, corner+i/2+i%2*width), append(weights, 1+random.IntN(20))
			all += weights[i]
		}
		b.AddFunc(factor, func(s submodular.Set) V {
			inside := 0
			for e := range s.All() {
				inside += weights[e]
			}
			return V(min(inside, all-inside, 25))
		}, elements...)
	}
	f, err := b.Build(t.Context(), n)
	testkit.OK(t, err)
	return f
}

// BenchmarkGrid times the sum and its tree. Terms of four have flows, those of six are tables, and those of ten closures.
func BenchmarkGrid(b *testing.B) {
	for _, columns := range []int{2, 3, 5} {
		for _, n := range []int{1_000, 10_000, 100_000} {
			b.Run(fmt.Sprintf("%d/%d", 2*columns, n), func(b *testing.B) {
				for b.Loop() {
					_, stats := testkit.Build(b, onGrid(b, n, columns, int64(1)), nil)
					var memory runtime.MemStats
					runtime.ReadMemStats(&memory)
					b.ReportMetric(float64(stats.Queries), "queries")
					b.ReportMetric(float64(stats.TermEvaluations), "evaluations")
					b.ReportMetric(float64(memory.Sys>>20), "MiB-so-far")
				}
			})
		}
	}
}
