package ghtree_test

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
)

var (
	epsilons      = rapid.SampledFrom([]float64{0.5, 0.1, 2, 50, 0.01, 1e-9, 1e300})
	approximators = rapid.SampledFrom([]ghtree.Method{ghtree.Ordered, ghtree.Sweep})
)

func drawApproximation[V submodular.Value](t *rapid.T, n int) *ghtree.Options[V] {
	return &ghtree.Options[V]{
		Method: approximators.Draw(t, "method"), Epsilon: epsilons.Draw(t, "epsilon"), Terminals: drawTerminals(t, n),
		SkipChecks: rapid.Bool().Draw(t, "skip"), Seed: rapid.Uint64().Draw(t, "seed"),
	}
}

// withinEpsilon also wants so large a share of the trees to be inexact, lest it pass on exact ones alone.
func withinEpsilon[V submodular.Value](t *testing.T, name string, functions proptest.Generator[V], m sfm.Minimizer[V], share float64) {
	t.Run(name, func(t *testing.T) {
		var inexact testkit.Share
		testkit.Check(t, func(t *rapid.T) {
			f := functions.Between(4, 11).Draw(t, "f")
			options := drawApproximation[V](t, f.Size())
			options.Minimizer = m
			tree, stats := testkit.Build(t, f, options)
			testkit.Equal(t, "epsilons", []float64{tree.Epsilon(), stats.Epsilon}, []float64{options.Epsilon, options.Epsilon})
			testkit.OK(t, proptest.CheckTree(f, tree))
			testkit.Verify(t, f, tree)
			isExact := proptest.CheckTree(f, tree.WithEpsilon(0)) == nil
			inexact.Count(!isExact)
		})
		inexact.AtLeast(t, share, "were inexact")
	})
}

// shifted draws integer functions near the end of the range, where float64 cannot tell their values apart.
func shifted(n int) *rapid.Generator[submodular.SymmetricSubmodular[int64]] {
	return rapid.Custom(func(t *rapid.T) submodular.SymmetricSubmodular[int64] {
		heavy, light := proptest.GraphCuts()(n).Draw(t, "heavy"), proptest.IntFunctions()(n).Draw(t, "light")
		constant := rapid.SampledFrom([]int64{0, -1 << 59, 1 << 59}).Draw(t, "constant")
		return submodular.Func(n, func(s submodular.Set) int64 { return constant + heavy.Eval(s)<<44 + light.Eval(s) })
	})
}

func TestTreesAreWithinEpsilonOfAllSubsets(t *testing.T) {
	t.Parallel()
	withinEpsilon(t, "wolfe", proptest.IntFunctions(), sfm.Wolfe[int64]{}, 0.05)
	withinEpsilon(t, "any-minimum", proptest.IntFunctions(), anyMinimum{}, 0.02)
	withinEpsilon(t, "real-wolfe", proptest.FloatFunctions(), sfm.Wolfe[float64]{}, 0.05)
	withinEpsilon(t, "real-brute", proptest.FloatFunctions(), sfm.BruteForce[float64]{}, 0.02)
	withinEpsilon(t, "max-flow", proptest.PatternedGraphs(), graphcut.MaxFlow{}, 0.02)
	withinEpsilon(t, "auto", proptest.GraphCuts(), nil, 0)
	withinEpsilon(t, "ties", withInfiniteEdges, sfm.Wolfe[int64]{}, 0.01)
	withinEpsilon(t, "large values", shifted, nil, 0.02)
}

// Proofs, folds and the reserve start only on functions too large for brute force.
func TestLargerTreesAreWithinEpsilonOfTheExactOne(t *testing.T) {
	t.Parallel()
	var inexact testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		g := proptest.PatternedGraphs().Between(32, 64).Draw(t, "g")
		exact, _ := testkit.Build(t, g, nil)
		options := drawApproximation[int64](t, g.Size())
		options.Minimizer = rapid.SampledFrom([]sfm.Minimizer[int64]{sfm.Wolfe[int64]{}, graphcut.MaxFlow{}}).Draw(t, "minimizer")
		tree, _ := testkit.Build(t, g, options)
		real, _ := testkit.Build(t, proptest.Scaled(g, 0.25), &ghtree.Options[float64]{Method: options.Method, Epsilon: options.Epsilon, Terminals: options.Terminals})
		terminals, isExact := tree.Terminals(), true
		for i, u := range terminals {
			for _, v := range terminals[:i] {
				least := float64(exact.Value(u, v))
				value, side := tree.MinCut(u, v)
				if g.Eval(side) != value || float64(value) > (1+options.Epsilon)*least || 4*(real.Value(u, v)-real.ErrorBound()) > (1+options.Epsilon)*least {
					t.Fatalf("%d and %d have a minimum cut of %v, and get %d, with a side of %d, and %v", u, v, least, value, g.Eval(side), 4*real.Value(u, v))
				}
				isExact = isExact && float64(value) == least
			}
		}
		inexact.Count(!isExact)
	})
	inexact.AtLeast(t, 0.2, "were inexact")
}

func TestSingleCutsAreWithinEpsilon(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		g := proptest.OneOf(proptest.IntFunctions(), proptest.PatternedGraphs()).Between(2, 40).Draw(t, "g")
		exact, _ := testkit.Build(t, g, nil)
		options, empty := drawApproximation[int64](t, 0), g.Eval(submodular.NewSet(g.Size()))
		pair, _, err := ghtree.MinCut(t.Context(), testkit.Opaque(g), 0, 1, options)
		testkit.OK(t, err)
		global, _, err := ghtree.GlobalMinCut(t.Context(), testkit.Opaque(g), options)
		testkit.OK(t, err)
		lightest := int64(math.MaxInt64)
		for _, e := range exact.Edges() {
			lightest = min(lightest, e.Weight)
		}
		for cut, least := range map[*sfm.Cut[int64]]int64{&pair: exact.Value(0, 1), &global: lightest} {
			if side := submodular.NewSet(g.Size(), cut.Side...); g.Eval(side) != cut.Value || cut.Value < least || float64(cut.Value-empty) > (1+options.Epsilon)*float64(least-empty) {
				t.Fatalf("the cut %v is not within 1+ε of %d", *cut, least)
			}
		}
	})
}

func TestWorkersBudgetsAndJournalsChangeNoApproximateTree(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	g := testkit.Function(t, "rails", 64)
	f := submodular.ConcurrentFunc(g.Size(), g.Eval)
	for _, method := range []ghtree.Method{ghtree.Sweep, ghtree.Ordered} {
		want, cost := testkit.Build(t, f, &ghtree.Options[int64]{Method: method, Epsilon: 0.1})
		tree, stats := testkit.Build(t, f, &ghtree.Options[int64]{Method: method, Epsilon: 0.1, Workers: 3})
		testkit.Equal(t, "edges", tree.Edges(), want.Edges())
		testkit.Equal(t, "stats", stats, cost)

		path := filepath.Join(t.TempDir(), "journal")
		for _, budget := range []int64{cost.Queries / 2, 0} {
			kept, err := journal.Open(path, f.Size())
			testkit.OK(t, err)
			tree, stats, err = ghtree.Build(t.Context(), f, &ghtree.Options[int64]{Method: method, Epsilon: 0.1, Journal: journal.For[int64](kept), Meter: &sfm.Meter{Budget: budget}})
			if testkit.OK(t, kept.Close()); budget > 0 {
				testkit.As[*sfm.BudgetError](t, err)
				continue
			}
			testkit.OK(t, err)
			testkit.Equal(t, "resumed edges", tree.Edges(), want.Edges())
			if 4*stats.Queries > 3*cost.Queries {
				t.Errorf("%v asks %d of its %d queries after half were kept", method, stats.Queries, cost.Queries)
			}
		}
	}
}

func TestEpsilonShrinksTheTotalSizeOnRails(t *testing.T) {
	t.Parallel()
	testkit.OnlyLong(t)
	const n = 4096
	for method, limit := range map[ghtree.Method]float64{ghtree.Ordered: 450, ghtree.Sweep: 700} {
		_, stats := testkit.Build(t, testkit.Function(t, "rails", n), &ghtree.Options[int64]{Method: method, Epsilon: 0.1, Minimizer: graphcut.MaxFlow{}})
		testkit.OK(t, proptest.CheckQueryBound(stats, n, linear, limit))
	}
	testkit.Fails(t, proptest.CheckQueryBound(blackBox(t, ghtree.Gusfield, "rails", 1024), 1024, linear, 700), "1023 calls")
}

func TestTinyFunctionsTakeAnEpsilon(t *testing.T) {
	for n := range 4 {
		f := submodular.Func(n, func(s submodular.Set) int64 { return int64(s.Len() * (n - s.Len())) })
		for _, method := range methods {
			for _, skip := range []bool{false, true} {
				tree, _ := testkit.Build(t, f, &ghtree.Options[int64]{Method: method, Epsilon: 0.5, SkipChecks: skip})
				testkit.OK(t, proptest.CheckTree(f, tree))
			}
		}
	}
}

func TestEpsilonMustBeANumberThatIsNotNegative(t *testing.T) {
	for _, epsilon := range []float64{-0.1, math.NaN(), math.Inf(1)} {
		_, _, err := ghtree.Build(t.Context(), twoTriangles(), &ghtree.Options[int64]{Epsilon: epsilon})
		testkit.Fails(t, err, "epsilon", fmt.Sprint(epsilon))
	}
}

func TestSkippedChecksCostNothing(t *testing.T) {
	f := testkit.Opaque(testkit.Function(t, "random", 40))
	for _, method := range methods {
		tree, stats := testkit.Build(t, f, &ghtree.Options[int64]{Method: method, SkipChecks: true})
		testkit.Verify(t, f, tree)
		testkit.Equal(t, "queries of checks", stats.ByPhase["check"].Queries, 0)
	}
}

// BenchmarkEpsilon counts the queries of functions whose exact trees are out of reach.
func BenchmarkEpsilon(b *testing.B) {
	b.Run("facility-location/1000", func(b *testing.B) { queriesAtATenth(b, family.Real()[1].New(1000, 1)) })
	b.Run("gaussian-series/1000", func(b *testing.B) { queriesAtATenth(b, testkit.SeriesByFormula(1000)) })
}

func TestTheFormulaIsThatOfTheSeries(t *testing.T) {
	for mask := range 1 << 7 {
		s := testkit.Subset(7, mask)
		if got, want := testkit.SeriesByFormula(7).Eval(s), family.Real()[0].New(7, 1).Eval(s); math.Abs(got-want) > 1e-12 {
			t.Errorf("%v costs %v, not %v", s, got, want)
		}
	}
}

func queriesAtATenth[V submodular.Value](b *testing.B, f submodular.SymmetricSubmodular[V]) {
	for seed := uint64(0); b.Loop(); seed++ {
		_, stats := testkit.Build(b, testkit.Opaque(f), &ghtree.Options[V]{Epsilon: 0.1, Seed: seed})
		b.Logf("seed %d: %d queries", seed, stats.Queries)
	}
}
