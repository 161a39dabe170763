package ghtree_test

// Functions with many tied cuts are where Wolfe's algorithm is slow to finish a proof.

import (
	"fmt"
	"math"
	"testing"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

// realOverInteger returns the queries of a function times 0.1 over those of the function.
func realOverInteger(t testkit.Context, f submodular.SymmetricSubmodular[int64]) float64 {
	exact, exactCost := testkit.Build(t, testkit.Shuffled(f, int64(1)), nil)
	tenth, tenthCost := testkit.Build(t, testkit.Shuffled(f, 0.1), nil)
	if want := 0.1 * float64(testkit.Total(exact)); math.Abs(testkit.Total(tenth)-want) > 1e-12*want {
		t.Errorf("the real tree weighs %v, want %v", testkit.Total(tenth), want)
	}
	return float64(tenthCost.Queries) / float64(exactCost.Queries)
}

func BenchmarkRealOverInteger(b *testing.B) {
	for _, f := range family.All() {
		for _, n := range []int{256, 1024} {
			if n == 256 || f.Name == "unit-grid" {
				b.Run(fmt.Sprintf("%s/%d", f.Name, n), func(b *testing.B) {
					for b.Loop() {
						b.ReportMetric(realOverInteger(b, f.New(n, 1)), "ratio")
					}
				})
			}
		}
	}
}

func TestLargeNearlyEqualIntegers(t *testing.T) {
	t.Parallel()
	g := testkit.Function(t, "large-grid", 144)
	tree, _ := testkit.Build(t, testkit.Opaque(g), nil)
	testkit.Verify(t, g, tree)
}

// seriesQueries returns the queries over n² without the model, and checks that every cut is one step's information.
func seriesQueries(t testkit.Context, n int) float64 {
	series, err := family.Named(family.Real(), "gaussian-series")
	testkit.OK(t, err)
	tree, stats := testkit.Build(t, series.New(n, 1), &ghtree.Options[float64]{SkipLearning: true})
	for _, e := range tree.Edges() {
		if off := math.Abs(e.Weight + math.Log(0.36)/2); off > tree.ErrorBound() || tree.ErrorBound() > 1e-6 {
			t.Fatalf("an edge is off by %g, and the bound is %g", off, tree.ErrorBound())
		}
	}
	return float64(stats.Queries) / float64(n*n)
}

func TestEachCutOfAGaussianSeriesIsOneStep(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	seriesQueries(t, 200)
}

func BenchmarkGaussianSeries(b *testing.B) {
	for _, n := range []int{200, 400} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(seriesQueries(b, n), "queries/n²")
			}
		})
	}
}
