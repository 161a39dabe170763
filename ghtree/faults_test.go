package ghtree_test

import (
	"context"
	"errors"
	"hash/crc32"
	"math"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// failure returns the error of a build that must fail and give no tree.
func failure[V submodular.Value](t *testing.T, ctx context.Context, f submodular.SymmetricSubmodular[V], options *ghtree.Options[V]) (sfm.Stats, error) {
	t.Helper()
	tree, stats, err := ghtree.Build(ctx, f, options)
	if tree != nil || err == nil {
		t.Fatalf("got a tree, or no error: %v", err)
	}
	return stats, err
}

func TestLawlessFunctionsAreNamed(t *testing.T) {
	const n = 10
	smaller := func(s submodular.Set) float64 { return float64(min(s.Len(), n-s.Len())) }
	for _, c := range []struct {
		law  error
		eval func(submodular.Set) float64
	}{
		{submodular.ErrNotFinite, func(s submodular.Set) float64 { return math.Sqrt(smaller(s) - 1) }},
		{submodular.ErrNotFinite, func(s submodular.Set) float64 { return 1 / smaller(s) }},
		{submodular.ErrAsymmetric, func(s submodular.Set) float64 { return math.Sqrt(float64(s.Len())) }},
		{submodular.ErrNotSubmodular, func(s submodular.Set) float64 { return smaller(s) * smaller(s) }},
		{submodular.ErrNotSubmodular, func(s submodular.Set) float64 { return -smaller(s) }},
	} {
		for _, method := range methods {
			_, err := failure(t, t.Context(), submodular.Func(n, c.eval), &ghtree.Options[float64]{Method: method})
			testkit.Is(t, testkit.As[*submodular.LawError[float64]](t, err), c.law)
		}
	}
}

// Whatever a symmetric function does, a build ends, and any tree has true sides.
func TestArbitraryValuesNeverHangOrCrash(t *testing.T) {
	var caught testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		n, seed, spoiled := rapid.IntRange(3, 40).Draw(t, "n"), rapid.Uint32().Draw(t, "seed"), rapid.SampledFrom([]uint32{1, 30, 1000}).Draw(t, "one in")
		g := testkit.Graph(t, "random", n)
		f := submodular.Func(n, func(s submodular.Set) int64 {
			if s.Has(0) {
				s = s.Complement()
			}
			if hash := crc32.Update(seed, crc32.IEEETable, []byte(s.Key())); hash%spoiled == 0 {
				return int64(hash >> 22)
			}
			return g.Eval(s)
		})
		method := rapid.SampledFrom(methods).Draw(t, "method")
		tree, _, err := ghtree.Build(t.Context(), f, &ghtree.Options[int64]{Method: method})
		if caught.Count(errors.Is(err, submodular.ErrNotSubmodular)); err == nil {
			for e, side := range tree.Sides() {
				testkit.Equal(t, "a side's value", f.Eval(submodular.NewSet(n, side...)), e.Weight)
			}
		}
	})
	caught.AtLeast(t, 0.4, "were caught")
}

func TestPanicBecomesAnError(t *testing.T) {
	for workers := 1; workers <= 3; workers++ {
		var calls atomic.Int64
		inner := testkit.Function(t, "concave", 12)
		stats, err := failure(t, t.Context(), submodular.ConcurrentFunc(12, func(s submodular.Set) int64 {
			if calls.Add(1) > 100 {
				panic("out of cheese")
			}
			return inner.Eval(s)
		}), &ghtree.Options[int64]{Workers: workers})
		testkit.Fails(t, testkit.As[*sfm.PanicError](t, err), "out of cheese")
		testkit.Equal(t, "queries", stats.Queries, calls.Load())
	}
}

func TestBudgetIsNeverExceeded(t *testing.T) {
	f := testkit.Function(t, "concave", 12)
	_, needed := testkit.Build(t, f, nil)
	testkit.Build(t, f, &ghtree.Options[int64]{Meter: &sfm.Meter{Budget: needed.Queries}})
	for _, budget := range []int64{1, needed.Queries / 2, needed.Queries - 1} {
		stats, err := failure(t, t.Context(), f, &ghtree.Options[int64]{Meter: &sfm.Meter{Budget: budget}})
		if spent := testkit.As[*sfm.BudgetError](t, err); stats.Queries > budget || spent.Spent.Queries != stats.Queries || stats.Queries+spent.Needed <= budget {
			t.Errorf("%d queries: %v", stats.Queries, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	for _, method := range methods {
		for _, f := range []submodular.SymmetricSubmodular[int64]{testkit.Function(t, "concave", 20), testkit.Function(t, "cycle", 3000)} {
			ctx, cancel := context.WithCancel(t.Context())
			stats, err := failure(t, ctx, f, &ghtree.Options[int64]{Method: method, Meter: &sfm.Meter{Trace: func(sfm.Call) { cancel() }}})
			if testkit.Is(t, err, context.Canceled); stats.SFMCalls >= int64(f.Size()-1) {
				t.Errorf("%v went on for %d calls", method, stats.SFMCalls)
			}
			cancel()
		}
	}
}

func TestBadOptions(t *testing.T) {
	for phrase, options := range map[string]ghtree.Options[int64]{
		"unknown method": {Method: 7}, "listed twice": {Terminals: []int{1, 1}}, "not among": {Terminals: []int{5}},
		"is empty": {Terminals: []int{}}, "between 0 and 1": {FailureProbability: 1}, "workers": {Workers: -1},
		"returned no tree": {Custom: func(context.Context, *sfm.Oracle[int64], []int) (*ghtree.Tree[int64], error) { return nil, nil }},
	} {
		_, err := failure(t, t.Context(), testkit.Function(t, "cycle", 5), &options)
		testkit.Fails(t, err, phrase)
	}
}

func TestNewTreeRefusesWhatIsNoTree(t *testing.T) {
	for phrase, edges := range map[string][]ghtree.Edge[float64]{
		"has 2 edges, not 1": {{U: 0, V: 1}}, "cycle": {{U: 0, V: 1}, {U: 1, V: 0}},
		"two terminals": {{U: 0, V: 1}, {U: 1, V: 3}}, "not a number": {{U: 0, V: 1}, {U: 1, V: 2, Weight: math.NaN()}},
	} {
		_, err := ghtree.NewTree(3, edges, nil)
		testkit.Fails(t, err, phrase)
	}
}

// Any tree whose weights are its sides' values is judged as brute force judges it.
func TestVerifyAgreesWithBruteForce(t *testing.T) {
	var refused, passed testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 6).Draw(t, "n")
		f, edges := proptest.IntFunctions()(n).Draw(t, "f"), make([]ghtree.Edge[int64], n-1)
		for i := range edges {
			edges[i] = ghtree.Edge[int64]{U: i + 1, V: rapid.IntRange(0, i).Draw(t, "parent")}
		}
		shape, err := ghtree.NewTree(n, edges, nil)
		testkit.OK(t, err)
		for e, side := range shape.Sides() {
			edges[e.U-1].Weight = f.Eval(submodular.NewSet(n, side...))
		}
		tree, err := ghtree.NewTree(n, edges, nil)
		testkit.OK(t, err)
		_, err = ghtree.Verify(t.Context(), f, tree, nil)
		refused.Count(err != nil)
		if passed.Count(err == nil); proptest.CheckTree(f, tree) == nil {
			testkit.OK(t, err)
		} else {
			testkit.Is(t, err, ghtree.ErrNotMinimum)
		}
	})
	refused.AtLeast(t, 0.2, "were refused")
	passed.AtLeast(t, 0.2, "passed")
}
