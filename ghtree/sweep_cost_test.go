package ghtree_test

import (
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// queryTargets holds the most queries that sparse functions may take for each element.
var queryTargets = []struct {
	family        string
	n, perElement int
}{
	{"band", 2048, 73}, {"ring", 2048, 73}, {"hypergraph-band", 2048, 122}, {"unit-grid", 2048, 122},
	{"random", 2048, 170}, {"clusters", 1024, 488}, {"grid", 1024, 1024},
}

// byQueries builds the tree of a family's member from values alone, and checks its weight.
func byQueries(t testkit.Context, name string, n int) sfm.Stats {
	f := testkit.Shuffled(testkit.Function(t, name, n), int64(1))
	tree, stats := testkit.Build(t, f, nil)
	want, _ := testkit.Build(t, testkit.Function(t, name, n), nil)
	testkit.Equal(t, "total weight", testkit.Total(tree), testkit.Total(want))
	return stats
}

func TestSparseFunctionsTakeFewQueries(t *testing.T) {
	t.Parallel()
	for _, target := range queryTargets {
		n := 256
		if testkit.Long() {
			n = target.n
		}
		stats := byQueries(t, target.family, n)
		if stats.Queries > int64(n*target.perElement) || stats.ByPhase["sketch"].Queries == 0 || stats.ByPhase["local"].SFMCalls < int64(n-1) {
			t.Errorf("%s on %d takes %d queries: %v", target.family, n, stats.Queries, stats.ByPhase)
		}
	}
}

func TestProofsCostLittleWhereTheyDoNotHelp(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"concave", "hypergraph", "gnp", "hubs", "dense-power-law"} {
		_, stats := testkit.Build(t, testkit.Shuffled(testkit.Function(t, name, 256), int64(1)), nil)
		if wasted := stats.ByPhase["sketch"].Queries + stats.ByPhase["local"].Queries; 7*wasted > stats.Queries {
			t.Errorf("%s spends %d of %d queries on proofs", name, wasted, stats.Queries)
		}
	}
}

func BenchmarkQueryTargets(b *testing.B) {
	for _, target := range queryTargets {
		b.Run(fmt.Sprintf("%s/%d", target.family, target.n), func(b *testing.B) {
			for b.Loop() {
				queries := float64(byQueries(b, target.family, target.n).Queries)
				b.ReportMetric(queries, "queries")
				b.ReportMetric(queries/float64(target.n*target.perElement), "of-target")
			}
		})
	}
}

// BenchmarkLargeByQueries reports the library's share of the time, were each query to take
// 100 µs, and the memory that the process has taken from the system.
func BenchmarkLargeByQueries(b *testing.B) {
	const n = 20_000
	for _, name := range []string{"band", "random"} {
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
