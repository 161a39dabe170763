package ghtree_test

import (
	"fmt"
	"sync/atomic"
	"testing"
	"time"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

const manyWorkers = 32

// timed counts how many queries long a run would be on many workers.
type timed struct {
	submodular.SymmetricSubmodular[int64]
	span int64
}

func (f *timed) EvalBatch(count int, set func(int) submodular.Set, answered func(int, int64) bool) int {
	f.span += int64(count+manyWorkers-1) / manyWorkers
	for i := range count {
		answered(i, f.Eval(set(i)))
	}
	return count
}

func TestRoundsOccupyManyWorkers(t *testing.T) {
	for _, name := range []string{"random", "ring", "clusters", "power-law", "hypergraph", "gnp", "concave"} {
		f := &timed{SymmetricSubmodular: testkit.Shuffled(testkit.Function(t, name, 96), int64(1))}
		_, unlearned := testkit.Build(t, f, &ghtree.Options[int64]{SkipLearning: true})
		span := f.span
		if unlearned.Queries < 16*span {
			t.Errorf("%s: %d queries take the time of %d", name, unlearned.Queries, span)
		}
		f.span = 0
		want, one := testkit.Build[int64](t, f, nil)
		if f.span > span+50 { // the sample of a function that is not learned has short rounds
			t.Errorf("%s: learning takes the time from %d to %d", name, span, f.span)
		}
		tree, many := testkit.Build(t, submodular.ConcurrentFunc(96, f.Eval), &ghtree.Options[int64]{Workers: manyWorkers})
		testkit.Equal(t, "edges and stats", []any{tree.Edges(), many}, []any{want.Edges(), one})
	}
}

func TestLearningOccupiesManyWorkers(t *testing.T) {
	f := &timed{SymmetricSubmodular: testkit.Shuffled(testkit.Function(t, "grid", 1024), int64(1))}
	want, one := testkit.Build[int64](t, f, nil)
	if one.Queries < 24*f.span {
		t.Errorf("%d queries take the time of %d", one.Queries, f.span)
	}
	tree, many := testkit.Build(t, submodular.ConcurrentFunc(1024, f.Eval), &ghtree.Options[int64]{Workers: manyWorkers})
	testkit.Equal(t, "edges and stats", []any{tree.Edges(), many}, []any{want.Edges(), one})
}

func TestProofsShareTheirRounds(t *testing.T) {
	testkit.OnlyLong(t)
	for _, name := range []string{"random", "grid", "clusters", "power-law"} {
		f := &timed{SymmetricSubmodular: testkit.Shuffled(testkit.Function(t, name, 256), int64(1))}
		want, one := testkit.Build(t, f, &ghtree.Options[int64]{SkipLearning: true})
		if local := one.ByPhase["local"]; local.Queries < 24*local.Rounds || local.Queries == 0 {
			t.Errorf("%s: the proofs take %d queries in %d rounds", name, local.Queries, local.Rounds)
		}
		tree, many := testkit.Build(t, submodular.ConcurrentFunc(256, f.Eval), &ghtree.Options[int64]{Workers: manyWorkers, SkipLearning: true})
		testkit.Equal(t, "edges and stats", []any{tree.Edges(), many}, []any{want.Edges(), one})
	}
}

// BenchmarkManyWorkers reports how many times as fast they are as one, which takes at least
// the sum of the queries' own times.
func BenchmarkManyWorkers(b *testing.B) {
	const sleep = 5 * time.Millisecond
	for _, n := range []int{96, 1024} {
		for _, name := range []string{"random", "ring", "clusters", "grid"} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				f, start := testkit.Shuffled(testkit.Function(b, name, n), int64(1)), time.Now()
				var busy atomic.Int64
				testkit.Build(b, submodular.ConcurrentFunc(n, func(s submodular.Set) int64 {
					defer func(from time.Time) { busy.Add(int64(time.Since(from))) }(time.Now())
					time.Sleep(sleep)
					return f.Eval(s)
				}), &ghtree.Options[int64]{Workers: manyWorkers})
				b.ReportMetric(float64(busy.Load())/float64(time.Since(start)), "speedup")
			})
		}
	}
}
