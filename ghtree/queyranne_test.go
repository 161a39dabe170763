package ghtree_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// checkQueyranne holds the cut against a tree, and the count against the formula.
func checkQueyranne[V submodular.Value](t testkit.Context, f submodular.SymmetricSubmodular[V], options *ghtree.Options[V]) sfm.Stats {
	cut, stats, err := ghtree.Queyranne(t.Context(), f, options)
	testkit.OK(t, err)
	tree, _ := testkit.Build(t, f, nil)
	least, _ := tree.GlobalMinCut()
	cost := f.Eval(submodular.NewSet(f.Size(), cut.Side...))
	off := max(math.Abs(float64(cost-cut.Value)), math.Abs(float64(cost-least)))
	if off > stats.ErrorBound+tree.ErrorBound() || len(cut.Side) == 0 || 2*len(cut.Side) > f.Size() {
		t.Fatalf("got %v, whose side costs %v, want %v", cut, cost, least)
	}
	n := int64(f.Size())
	testkit.Equal(t, "queries", stats.ByPhase["queyranne"].Queries, n*(n-1)*(n+1)/6+n-1)
	testkit.Equal(t, "calls", stats.SFMCalls, 0)
	return stats
}

func TestQueyranneFindsALeastCut(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		checkQueyranne(t, proptest.IntFunctions().Between(2, 24).Draw(t, "f"), nil)
		checkQueyranne(t, proptest.FloatFunctions().Between(2, 10).Draw(t, "real"), nil)
	})
	for _, name := range []string{"clusters", "pairs", "planted", "matched-cliques"} {
		checkQueyranne(t, testkit.Function(t, name, 48), &ghtree.Options[int64]{Minimizer: graphcut.Sparsifier{}})
	}
}

func TestQueyranneBoundsItsError(t *testing.T) {
	const n, tolerance = 12, 0.3
	for seed := range uint64(20) {
		exact := proptest.Scaled(testkit.Member(t, "ring", n, seed), 5)
		noisy := submodular.Func(n, func(s submodular.Set) float64 {
			key := seed
			for e := range s.All() {
				key = key*31 + uint64(e) + 1
			}
			return exact.Eval(s) + 0.99*tolerance*float64(2*ints.Random(key).IntN(2)-1)
		})
		cut, stats, err := ghtree.Queyranne(t.Context(), noisy, &ghtree.Options[float64]{Tolerance: tolerance})
		testkit.OK(t, err)
		least, _, err := ghtree.GlobalMinCut(t.Context(), exact, nil)
		testkit.OK(t, err)
		off := exact.Eval(submodular.NewSet(n, cut.Side...)) - least.Value
		// The proof allows two answers for each of the first phase's choices, and two for the cut.
		if off > stats.ErrorBound || stats.ErrorBound < (n-2)*tolerance || stats.ErrorBound > 2.2*n*tolerance {
			t.Errorf("seed %d: the side is off by %v, with a bound of %v", seed, off, stats.ErrorBound)
		}
	}
}

func TestQueyranneKeepsTiesAndTakesNoTerminals(t *testing.T) {
	g := testkit.NewGraph(t, 4, graphcut.Edge{U: 0, V: 1, Weight: math.MaxInt64}, graphcut.Edge{U: 1, V: 2, Weight: 1 << 61}, graphcut.Edge{U: 2, V: 3, Weight: 1<<61 + 1})
	cut, _, err := ghtree.Queyranne(t.Context(), g, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "value", cut.Value, 1<<61)
	_, _, err = ghtree.Queyranne(t.Context(), g, &ghtree.Options[int64]{Terminals: []int{0, 2}})
	testkit.Fails(t, err, "all elements")
}
