package ghtree_test

import (
	"math"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
)

// Each bound is asserted for the method that should meet it, and asserted to fail
// for Gusfield's algorithm.

func linear(size int) float64 { return float64(size) }

func squaredLog(n int) float64 { return math.Pow(math.Log2(float64(n)), 2) }

// blackBox returns the cost of a tree when each call is one plain flow.
func blackBox(t *testing.T, method ghtree.Method, name string, n int) sfm.Stats {
	f, options := testkit.Function(t, name, n), &ghtree.Options[int64]{Method: method}
	if _, isGraph := f.(*graphcut.Graph); isGraph {
		options.Minimizer = graphcut.MaxFlow{}
	}
	_, stats := testkit.Build(t, f, options)
	return stats
}

func TestSweepHasTotalSizeWithinTwiceNLogSquared(t *testing.T) {
	t.Parallel()
	for _, family := range proptest.Families() {
		largest := 2048
		if family.Name == "concave" {
			largest = 256 // it has no flow, and Wolfe is slow
		}
		for n := 64; n <= largest; n *= 2 {
			if err := proptest.CheckQueryBound(blackBox(t, ghtree.Sweep, family.Name, n), n, linear, 2*squaredLog(n)); err != nil {
				t.Errorf("%s on %d: %v", family.Name, n, err)
			}
		}
	}
	testkit.Fails(t, proptest.CheckQueryBound(blackBox(t, ghtree.Gusfield, "random", 512), 512, linear, 2*squaredLog(512)), "511 calls of size 510")
}

// Single runs of gkyy differ by a fifth, so each size is the sum over two seeds.
func TestGKYYGrowsAtMostTwelvefold(t *testing.T) {
	t.Parallel()
	for method, meets := range map[ghtree.Method]bool{ghtree.GKYY: true, ghtree.Gusfield: false} {
		var small, large sfm.Meter
		for seed := range uint64(2) {
			for n, meter := range map[int]*sfm.Meter{256: &small, 1024: &large} {
				testkit.Build(t, testkit.Function(t, "random", n), &ghtree.Options[int64]{Method: method, Minimizer: graphcut.MaxFlow{}, Meter: meter, Seed: seed})
			}
		}
		growth, depth := float64(large.Stats().SFMElements)/float64(small.Stats().SFMElements), len(large.Stats().ByDepth)-1
		if t.Logf("%v grows %.1f-fold, to the depth %d", method, growth, depth); (growth <= 12) != meets {
			t.Errorf("%v grows %.1f-fold", method, growth)
		}
		if meets && (depth < 5 || depth > 20) {
			t.Errorf("%v recurses to the depth %d, not within a factor of 2 of log n", method, depth)
		}
	}
}

func TestQueriesStayWithinLogSquaredTimesQ(t *testing.T) {
	t.Parallel()
	for name, n := range map[string]int{"random": 256, "hypergraph": 256} {
		f := testkit.Opaque(testkit.Function(t, name, n))
		q, err := sfm.MeasureQ(t.Context(), f, nil, 16, 1)
		testkit.OK(t, err)
		for method, meets := range map[ghtree.Method]bool{ghtree.Sweep: true, ghtree.Gusfield: false} {
			_, stats := testkit.Build(t, f, &ghtree.Options[int64]{Method: method})
			multiple := float64(stats.Queries) / q
			if t.Logf("%v on %s: %.1f Q(n)", method, name, multiple); (multiple <= squaredLog(n)/2) != meets {
				t.Errorf("%v on %s takes %.1f times Q(n), and the bound is %.1f", method, name, multiple, squaredLog(n)/2)
			}
		}
	}
}

func TestQueriesOnHardFamilies(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"grid", "clusters", "pairs"} {
		g := testkit.Graph(t, name, 256)
		tree, stats := testkit.Build(t, testkit.Opaque(g), nil)
		if testkit.Verify(t, g, tree); stats.Queries > 200_000 {
			t.Errorf("%s takes %d queries", name, stats.Queries)
		}
	}
}

func TestQueriesOnThePublicPowerLaw(t *testing.T) {
	file, err := graphio.ReadFile(testkit.Data(t, "generated/powerlaw300.txt"), nil)
	testkit.OK(t, err)
	for seed := range uint64(4) {
		tree, stats := testkit.Build(t, testkit.Opaque(file.Graph), &ghtree.Options[int64]{Seed: seed})
		if testkit.Verify(t, file.Graph, tree); stats.Queries > 88_000 {
			t.Errorf("seed %d takes %d queries", seed, stats.Queries)
		}
	}
}

// BenchmarkQueries counts the value queries of both exact methods on 256 elements.
func BenchmarkQueries(b *testing.B) {
	for _, family := range proptest.Families() {
		b.Run(family.Name, func(b *testing.B) {
			for f := testkit.Opaque(family.New(256, 1)); b.Loop(); {
				for _, method := range []ghtree.Method{ghtree.Sweep, ghtree.Gusfield} {
					_, stats := testkit.Build(b, f, &ghtree.Options[int64]{Method: method})
					b.ReportMetric(float64(stats.Queries), method.String())
				}
			}
		})
	}
}
