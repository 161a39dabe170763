package proptest_test

import (
	"context"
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

var epsilons = rapid.SampledFrom([]float64{0, 0.01, 0.1, 1, 50})

func TestOrderedPassObeysItsLemmas(t *testing.T) {
	testkit.OnlyLong(t)
	for name, functions := range map[string]*rapid.Generator[submodular.SymmetricSubmodular[int64]]{
		"all orders": proptest.IntFunctions().UpTo(5), "small": proptest.IntFunctions().Between(7, 12), "large": proptest.PatternedGraphs().Between(33, 128),
	} {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				f, epsilon, seed := functions.Draw(t, "f"), epsilons.Draw(t, "epsilon"), rapid.Uint64().Draw(t, "seed")
				testkit.OK(t, proptest.CheckPassSize(t.Context(), f, ghtree.OrderedPass, epsilon, seed))
				testkit.OK(t, proptest.CheckPassProgress(t.Context(), f, ghtree.OrderedPass, epsilon, seed))
			})
		})
	}
}

// gusfieldRound takes so many steps of Gusfield's algorithm at most.
func gusfieldRound(f submodular.SymmetricSubmodular[int64], steps int) proptest.Pass[int64] {
	return func(ctx context.Context, o *sfm.Oracle[int64], order []int, _ float64) (*ghtree.Tree[int64], error) {
		terminals := order[:min(steps+1, len(order))]
		for _, s := range terminals[1:] { // the calls that it makes, on the meter
			if _, err := o.Cut(ctx, []int{s}, ints.Except(o.Size(), s, order[0])); err != nil {
				return nil, err
			}
		}
		tree, _, err := ghtree.Build(ctx, f, &ghtree.Options[int64]{Method: ghtree.Gusfield, Terminals: terminals})
		return tree, err
	}
}

// However Gusfield's algorithm is divided into rounds, they are too dear or part too few.
func TestNoRoundOfGusfieldObeysBothLemmas(t *testing.T) {
	const n = 1024
	var spokes []graphcut.Edge
	for v := 1; v < n; v++ {
		spokes = append(spokes, graphcut.Edge{U: 0, V: v, Weight: 1})
	}
	star := testkit.NewGraph(t, n, spokes...)
	testkit.Fails(t, proptest.CheckPassProgress(t.Context(), star, gusfieldRound(star, 1), 0, 1), "under an eighth")
	testkit.Fails(t, proptest.CheckPassSize(t.Context(), star, gusfieldRound(star, 80), 0, 1), "above the bound")
}

func TestOrderedKeepsToTheHardCap(t *testing.T) {
	var binds testkit.Share
	bands := func(n int) *rapid.Generator[submodular.SymmetricSubmodular[int64]] {
		return rapid.Just(testkit.Function(t, "band", n))
	}
	testkit.Check(t, func(t *rapid.T) {
		options := ghtree.Options[int64]{Method: ghtree.Ordered, Epsilon: epsilons.Draw(t, "epsilon"), Seed: rapid.Uint64().Draw(t, "seed")}
		small := proptest.IntFunctions().UpTo(24).Draw(t, "small")
		_, stats := testkit.Build(t, testkit.Opaque(small), &options)
		testkit.OK(t, proptest.CheckHardCap(stats, small.Size()))

		large := proptest.OneOf(proptest.PatternedGraphs(), bands).Between(16, 160).Draw(t, "large")
		options.Minimizer = graphcut.MaxFlow{}
		_, stats = testkit.Build(t, large, &options)
		testkit.OK(t, proptest.CheckHardCap(stats, large.Size()))
		binds.Count(stats.SFMElements > int64(large.Size()*large.Size()))
	})
	binds.AtLeast(t, 0.05, "came near the cap")
}

// Gusfield's algorithm is under the cap by construction.
func TestHardCapBindsOnABand(t *testing.T) {
	const n = 256
	for method, holds := range map[ghtree.Method]bool{ghtree.Ordered: true, ghtree.GKYY: false} {
		_, stats := testkit.Build(t, testkit.Function(t, "band", n), &ghtree.Options[int64]{Method: method, Minimizer: graphcut.MaxFlow{}})
		if err := proptest.CheckHardCap(stats, n); (err == nil) != holds || stats.SFMElements < n*n {
			t.Errorf("%v has a total size of %d: %v", method, stats.SFMElements, err)
		}
	}
}
