package ghtree_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
)

// Each bound is also asserted to fail for Gusfield's algorithm.

func linear(size int) float64 { return float64(size) }

func squaredLog(n int) float64 { return math.Pow(math.Log2(float64(n)), 2) }

// blackBox returns the cost of a tree when each call is one plain flow.
func blackBox(t *testing.T, method ghtree.Method, name string, n int) sfm.Stats {
	f, options := testkit.Function(t, name, n), &ghtree.Options[int64]{Method: method}
	if _, isGraph := f.(*graphcut.Graph); isGraph {
		options.Minimizer = graphcut.MaxFlow{}
	} else if _, isHypergraph := f.(*hypercut.Hypergraph); isHypergraph {
		options.Minimizer = hypercut.Flow{}
	}
	_, stats := testkit.Build(t, f, options)
	return stats
}

func TestSweepHasTotalSizeWithinTwiceNLogSquared(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for _, family := range proptest.Families() {
		largest := 2048
		switch {
		case family.Name == "rails" || family.Name == "nested-rails":
			continue
		case family.Name == "concave":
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

// If these fail because a method has improved, docs/query-complexity.md is out of date.
func TestKnownCounterexamplesAreQuadratic(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for name, method := range map[string]ghtree.Method{"rails": ghtree.Sweep, "nested-rails": ghtree.Sweep, "band": ghtree.GKYY} {
		n := 512
		if name == "nested-rails" {
			n = 256 // its hyperedges have n²/2 members
		}
		if size := blackBox(t, method, name, n).SFMElements; size < int64(n*n/2) {
			t.Errorf("%v on %s has a total size of only %d", method, name, size)
		}
	}
}

// Its constant is large, so what sets it apart from Gusfield's algorithm is its growth.
func TestGKYYHasASmallTotalSize(t *testing.T) {
	t.Parallel()
	testkit.OnlyLong(t)
	const n, most = 2048, 1500
	const mostGrowth = 12 // for four times the elements
	for _, name := range []string{"random", "grid", "pairs", "clusters"} {
		stats := blackBox(t, ghtree.GKYY, name, n)
		if depth := len(stats.ByDepth) - 1; stats.SFMElements > int64(n*most) || float64(depth) > 2*math.Log2(float64(n)) {
			t.Errorf("%s has a total size of %d n, to the depth %d", name, stats.SFMElements/int64(n), depth)
		}
		if small := blackBox(t, ghtree.GKYY, name, n/4); stats.SFMElements > mostGrowth*small.SFMElements {
			t.Errorf("the total size on %s grows from %d to %d", name, small.SFMElements, stats.SFMElements)
		}
	}
	if blackBox(t, ghtree.Gusfield, "random", n).SFMElements <= mostGrowth*blackBox(t, ghtree.Gusfield, "random", n/4).SFMElements {
		t.Error("Gusfield's algorithm passes")
	}
}

func TestQueriesStayWithinLogSquaredTimesQ(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	const n = 256
	for _, name := range []string{"random", "hypergraph"} {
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

// BenchmarkOverQ reports the queries and the total size of each family side by side, and the
// queries over Q(n) as a share of the limit ½·log₂²n. It skips what takes too long.
func BenchmarkOverQ(b *testing.B) {
	for _, n := range []int{256, 1024} {
		for _, kind := range family.All() {
			b.Run(fmt.Sprint(n, "/", kind.Name), func(b *testing.B) {
				if kind.Name == "nested-rails" {
					b.Skip("too slow")
				}
				f := testkit.Opaque(kind.New(n, 1))
				ctx, cancel := context.WithTimeout(b.Context(), time.Duration(40*1024/n)*time.Second)
				defer cancel()
				q, err := sfm.MeasureQ(ctx, f, nil, 8, 1)
				_, stats, buildErr := ghtree.Build(ctx, f, &ghtree.Options[int64]{SkipLearning: true})
				if ctx.Err() != nil {
					b.Skip("too slow")
				}
				testkit.OK(b, errors.Join(err, buildErr))
				b.ReportMetric(float64(stats.Queries), "queries")
				b.ReportMetric(float64(stats.SFMElements)/float64(n), "size/n")
				b.ReportMetric(float64(stats.Queries)/q, "Q(n)")
				b.ReportMetric(2*float64(stats.Queries)/q/squaredLog(n), "of-limit")
			})
		}
	}
}
