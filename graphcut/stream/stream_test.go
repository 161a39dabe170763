package stream_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/stream"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
)

// churn streams g's edges between the insertion and the deletion of others.
func churn(g *graphcut.Graph, others int) stream.Source {
	return func(yield func(stream.Update) bool) error {
		going := true
		passing := func(remove bool) {
			for i, random := 0, ints.Random(5); i < others && g.Size() > 0 && going; i++ {
				going = yield(stream.Update{U: random.IntN(g.Size()), V: random.IntN(g.Size()), Delete: remove})
			}
		}
		passing(false)
		for e := range g.Edges() {
			going = going && yield(stream.Update{U: e.V, V: e.U})
		}
		passing(true)
		return nil
	}
}

func build(t testkit.Context, g *graphcut.Graph, others int, seed uint64) (*ghtree.Tree[int64], stream.Stats) {
	source, reads := churn(g, others), 0
	tree, stats, err := stream.Build(t.Context(), g.Size(), func(yield func(stream.Update) bool) error { reads++; return source(yield) }, &ghtree.Options[int64]{Seed: seed})
	testkit.OK(t, err)
	testkit.Equal(t, "passes", stats.Passes, reads)
	return tree, stats
}

func TestTreesAreExact(t *testing.T) {
	testkit.CheckModel(t, 30, 160, func(t testkit.Context, g *graphcut.Graph, seed uint64) (*ghtree.Tree[int64], int) {
		tree, stats := build(t, g, 500, seed)
		return tree, stats.SparsifierEdges
	})
}

func TestDenseFamiliesTakeTwoPasses(t *testing.T) {
	for _, family := range proptest.Families() {
		if family.Dense {
			g := testkit.Graph(t, family.Name, 1024)
			tree, stats := build(t, g, 1000, 0)
			testkit.Verify(t, g, tree)
			testkit.Equal(t, family.Name, stats.Passes, 2)
		}
	}
}

func TestMemoryIgnoresTheLengthAndGrowsSlowly(t *testing.T) {
	small := testkit.Graph(t, "gnp-half", 512)
	_, short := build(t, small, 0, 0)
	_, long := build(t, small, 300_000, 0)
	testkit.Equal(t, "bytes", long.StoredBytes, short.StoredBytes)
	_, large := build(t, testkit.Graph(t, "gnp-half", 2048), 0, 0)
	if exponent := math.Log2(float64(large.StoredBytes)/float64(short.StoredBytes)) / 2; exponent > 1.6 {
		t.Errorf("memory grows as n^%.2f", exponent)
	}
}

func listed(passes ...[]stream.Update) stream.Source {
	pass := -1
	return func(yield func(stream.Update) bool) error {
		pass = min(pass+1, len(passes)-1)
		slices.Values(passes[pass])(yield)
		return nil
	}
}

func TestFaultyStreams(t *testing.T) {
	path, failure := []stream.Update{{U: 0, V: 1}, {U: 1, V: 2}}, errors.New("the disk is gone")
	for _, c := range []struct {
		source stream.Source
		want   error
	}{
		{listed(path, nil), stream.ErrChanged},
		{listed(path, []stream.Update{{U: 0, V: 1}, {U: 0, V: 2}}), stream.ErrChanged},
		{listed(append(path, stream.Update{U: 1, V: 0})), stream.ErrNotSimple},
		{listed(append(path, stream.Update{U: 3, V: 0, Delete: true})), stream.ErrNotSimple},
		{func(func(stream.Update) bool) error { return failure }, failure},
	} {
		_, _, err := stream.Build(t.Context(), 5, c.source, nil)
		testkit.Is(t, err, c.want)
	}
	_, _, err := stream.Build(t.Context(), 2, listed(path), nil)
	testkit.Fails(t, err, "update 2", "outside 0 to 1")
}

// BenchmarkCost holds the count of bytes against the heap at the end of each pass.
func BenchmarkCost(b *testing.B) {
	heap := func() float64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return float64(m.HeapAlloc)
	}
	testkit.Grow(b, []string{"planted", "gnp-half", "hubs"}, 8192, func(b *testing.B, g *graphcut.Graph) {
		for n := float64(g.Size()); b.Loop(); {
			before, most := heap(), 0.0
			_, stats, err := stream.Build(b.Context(), g.Size(), func(yield func(stream.Update) bool) error {
				defer func() { most = max(most, heap()-before) }()
				return churn(g, 0)(yield)
			}, nil)
			testkit.OK(b, err)
			b.ReportMetric(float64(stats.StoredBytes), "stored-bytes")
			b.ReportMetric(most, "heap-bytes")
			b.ReportMetric(float64(stats.Passes), "passes")
			b.ReportMetric(float64(stats.StoredBytes)/float64(8*g.EdgeCount()), "of-edge-list")
			b.ReportMetric(float64(stats.StoredBytes)/(n*n/16), "of-matrix")
		}
	})
}

func Example() {
	updates := []stream.Update{{U: 0, V: 1}, {U: 1, V: 2}, {U: 0, V: 2}, {U: 2, V: 3}, {U: 0, V: 2, Delete: true}}
	tree, stats, err := stream.Build(context.Background(), 4, func(yield func(stream.Update) bool) error {
		slices.Values(updates)(yield)
		return nil
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Value(0, 2), stats.Passes)
	// Output: 1 2
}
