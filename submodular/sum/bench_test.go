package sum_test

import (
	"fmt"
	"math"
	"runtime"
	"testing"

	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// BenchmarkGrid times the sum and its tree. Terms of four have flows, those of six are tables, and those of ten closures.
func BenchmarkGrid(b *testing.B) {
	for _, columns := range []int{2, 3, 5} {
		for _, n := range []int{1_000, 10_000, 100_000} {
			b.Run(fmt.Sprintf("%d/%d", 2*columns, n), func(b *testing.B) {
				for b.Loop() {
					_, stats := testkit.Build(b, testkit.TermsOnGrid(b, n, columns, int64(1), 1), nil)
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

// BenchmarkGroups gives groups that cost min(k, r-k, 3) in three ways.
func BenchmarkGroups(b *testing.B) {
	const n = 1026
	capped := func(s submodular.Set) int64 { return int64(min(s.Len(), s.GroundSize()-s.Len(), 3)) }
	var concave, closures sum.Builder[int64]
	for _, e := range testkit.TeamsUnderGroups(n, 1) {
		concave.Add(e.Weight, sum.Concave(len(e.Vertices), func(k int) int64 { return int64(min(k, 3)) }), e.Vertices...)
		closures.AddFunc(e.Weight, capped, e.Vertices...)
	}
	for name, terms := range map[string]sum.Builder[int64]{"concave": concave, "closures": closures, "black box": concave} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				f, err := terms.Build(b.Context(), n)
				if testkit.OK(b, err); name == "black box" {
					f = testkit.Opaque(f)
				}
				_, stats := testkit.Build(b, f, nil)
				b.ReportMetric(float64(stats.Queries), "queries")
				b.ReportMetric(float64(stats.TermEvaluations), "evaluations")
			}
		})
	}
}

// BenchmarkCapOverAll reports how much longer a cap of 3 takes than one of 1, as the least of three runs each.
func BenchmarkCapOverAll(b *testing.B) {
	const n = 24_000
	h, err := hypercut.New(n, testkit.TeamsUnderGroups(n, 1))
	testkit.OK(b, err)
	seconds := map[int]float64{1: math.Inf(1), 3: math.Inf(1)}
	for i := range 6 {
		most := 1 + i%2*2
		capped, err := h.Split(func(k, _ int) int64 { return int64(min(k, most)) })
		testkit.OK(b, err)
		seconds[most] = min(seconds[most], testkit.Seconds(func() { testkit.Build(b, capped, nil) }))
	}
	b.ReportMetric(seconds[3], "s")
	b.ReportMetric(seconds[3]/seconds[1], "times-all")
}
