package ghtree_test

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

func TestProofsCostLittleWhereTheyDoNotHelp(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for _, name := range []string{"concave", "hypergraph", "gnp", "hubs", "dense-power-law"} {
		_, stats := testkit.Build(t, testkit.Shuffled(testkit.Function(t, name, 256), int64(1)), nil)
		if wasted := stats.ByPhase["sketch"].Queries + stats.ByPhase["local"].Queries; 7*wasted > stats.Queries {
			t.Errorf("%s spends %d of %d queries on proofs", name, wasted, stats.Queries)
		}
	}
}

// BenchmarkSparse reports the median and the worst of five seeds and shuffles, at sizes beyond those of the ledger.
func BenchmarkSparse(b *testing.B) {
	const n = 2048
	for _, name := range []string{"band", "ring", "hypergraph-band", "unit-grid", "random", "clusters"} {
		b.Run(name, func(b *testing.B) {
			var queries []float64
			for seed := range uint64(5) {
				_, stats := testkit.Build(b, testkit.ShuffledBy(testkit.Function(b, name, n), int64(1), seed), &ghtree.Options[int64]{Seed: seed})
				queries = append(queries, float64(stats.Queries)/n)
			}
			slices.Sort(queries)
			b.ReportMetric(queries[2], "median/n")
			b.ReportMetric(queries[4], "worst/n")
		})
	}
}

// BenchmarkLargeByQueries reports the library's share of the time, were each query to take
// 100 µs, and the memory that the process has taken from the system.
func BenchmarkLargeByQueries(b *testing.B) {
	const n = 20_000
	for _, name := range []string{"grid", "band", "random"} {
		b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
			for g := testkit.Shuffled(testkit.Function(b, name, n), int64(1)); b.Loop(); {
				var inFunction time.Duration
				f := submodular.Func(n, func(s submodular.Set) int64 {
					defer func(start time.Time) { inFunction += time.Since(start) }(time.Now())
					return g.Eval(s)
				})
				var stats sfm.Stats
				own := testkit.Seconds(func() { _, stats = testkit.Build(b, f, &ghtree.Options[int64]{}) }) - inFunction.Seconds()
				var memory runtime.MemStats
				runtime.ReadMemStats(&memory)
				b.ReportMetric(float64(stats.Queries)/float64(n), "queries/n")
				b.ReportMetric(own/(own+100e-6*float64(stats.Queries)), "own-share")
				b.ReportMetric(float64(memory.Sys)/1e6, "MB")
			}
		})
	}
}
