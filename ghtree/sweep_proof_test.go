package ghtree_test

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/proofs"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/ghtree/internal/sweep"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// drawSketch returns nil for the true sketch, or one with random ties of any weight.
func drawSketch(t *rapid.T, n int) *sketch.Graph {
	if n < 2 || rapid.Bool().Draw(t, "true sketch") {
		return nil
	}
	lie, random := sketch.New(n), ints.Random(rapid.Uint64().Draw(t, "ties"))
	for range random.IntN(4 * n) {
		if u, v := random.IntN(n), random.IntN(n); u != v {
			lie.Add(u, v, math.Pow(10, float64(random.IntN(7)-2)))
		}
	}
	return lie
}

// byProofsAlone is the strategy for sparse functions, without learning.
func byProofsAlone[V submodular.Value](s sweep.Settings) piece.Solver[V] {
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		p.Learns = false
		return sweep.Method[V](s).ForSparse().Solve(ctx, p)
	}
}

func byProofs[V submodular.Value](t *rapid.T, f submodular.SymmetricSubmodular[V], m sfm.Minimizer[V], epsilon float64) *ghtree.Tree[V] {
	strategy, lie := proofs.Strategy[V](proofs.Default()), drawSketch(t, f.Size())
	options := &ghtree.Options[V]{Minimizer: m, Terminals: drawTerminals(t, f.Size()), Epsilon: epsilon, Seed: rapid.Uint64().Draw(t, "seed")}
	tree, _, err := ghtree.BuildBy(t.Context(), f, options, func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		p, err := p.WithSlack(ctx)
		if err != nil {
			return nil, err
		}
		if lie != nil && lie.Size() == p.Size() {
			return strategy.Along(ctx, p, proofs.Below(p.Ceiling()), lie, f.Eval(submodular.NewSet(f.Size())))
		}
		return byProofsAlone[V](sweep.Default())(ctx, p)
	})
	testkit.OK(t, err)
	return tree
}

func proofsAgreeWithBruteForce[V submodular.Value](t *testing.T, name string, functions proptest.Generator[V], m sfm.Minimizer[V]) {
	t.Run(name, func(t *testing.T) {
		testkit.Check(t, func(t *rapid.T) {
			f := functions.UpTo(10).Draw(t, "f")
			testkit.OK(t, proptest.CheckTree(f, byProofs(t, f, m, 0)))
			testkit.OK(t, proptest.CheckTree(f, byProofs(t, f, m, epsilons.Draw(t, "epsilon"))))
		})
	})
}

func TestProofsAreRightWhateverTheSketchSays(t *testing.T) {
	t.Parallel()
	proofsAgreeWithBruteForce(t, "wolfe", proptest.IntFunctions(), sfm.Wolfe[int64]{})
	proofsAgreeWithBruteForce(t, "real-wolfe", proptest.FloatFunctions(), sfm.Wolfe[float64]{})
	proofsAgreeWithBruteForce(t, "max-flow", proptest.GraphCuts(), graphcut.MaxFlow{})
	proofsAgreeWithBruteForce(t, "hypergraph-flow", proptest.HypergraphCuts(), hypercut.Flow{})
}

// Merging kept classes and splitting chains start only in larger proofs.
func TestLargerProofsAreRightWhateverTheSketchSays(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		kind := rapid.SampledFrom(family.All()).Filter(func(f family.Family[int64]) bool { return f.Name != "concave" }).Draw(t, "family")
		f := kind.New(rapid.IntRange(12, testkit.QuickOrLong(40, 70)).Draw(t, "n"), rapid.Uint64().Draw(t, "member"))
		exact := byProofs(t, testkit.Opaque(f), nil, 0)
		testkit.Verify(t, f, exact)
		testkit.Verify(t, f, byProofs(t, testkit.Opaque(f), nil, epsilons.Draw(t, "epsilon")))

		offset := rapid.SampledFrom([]float64{0, -3, 1e6}).Draw(t, "offset")
		real := byProofs(t, submodular.Func(f.Size(), func(s submodular.Set) float64 { return offset + 0.1*float64(f.Eval(s)) }), nil, 0)
		whole, _ := testkit.Build(t, f, nil)
		for _, e := range real.Edges() {
			want := offset + 0.1*float64(whole.Value(e.U, e.V))
			if off := math.Abs(e.Weight - want); off > real.ErrorBound() || real.ErrorBound() > 0.01 {
				t.Fatalf("the cut of %d and %d is off by %g, and the bound is %g", e.U, e.V, off, real.ErrorBound())
			}
		}
	})
}

// A bound adds two values, so it has less room than halving.
func TestValuesTooLargeForProofsAreLeftToHalving(t *testing.T) {
	t.Parallel()
	g := testkit.Graph(t, "star", 128)
	const offset = 3 << 59
	f := submodular.Func(g.Size(), func(s submodular.Set) int64 { return offset + g.Eval(s) })
	tree, stats := testkit.Build(t, f, nil)
	want, _ := testkit.Build(t, g, nil)
	for _, e := range tree.Edges() {
		testkit.Equal(t, "cut", e.Weight-offset, want.Value(e.U, e.V))
	}
	if stats.ByPhase["local"].Queries == 0 || stats.ByPhase["sweep"].SFMCalls == 0 {
		t.Errorf("proofs and halving should both have run: %v", stats.ByPhase)
	}
}

// A flow takes weights that add up to nearly 2^63, which leaves no room to add two values.
func TestWeightsTooLargeForProofsAreLeftToFlows(t *testing.T) {
	t.Parallel()
	const n = 256
	var edges []hypercut.Edge
	for e := range testkit.Graph(t, "band", n).Edges() {
		edges = append(edges, hypercut.Edge{Vertices: []int{e.U, e.V}, Weight: e.Weight * (math.MaxInt64 / (10 * n * n))})
	}
	h, err := hypercut.New(n, edges)
	testkit.OK(t, err)
	tree, stats := testkit.Build(t, h, &ghtree.Options[int64]{Minimizer: hypercut.Flow{}})
	testkit.Verify(t, h, tree)
	testkit.Equal(t, "local proofs", stats.ByPhase["local"], sfm.Counts{})
}

func TestProgressRisesToTheEndWhenBothTakeTurns(t *testing.T) {
	t.Parallel()
	last := 0
	_, stats := testkit.Build(t, testkit.Shuffled(testkit.Function(t, "band", 100), int64(1)), &ghtree.Options[int64]{Progress: func(done, total int) {
		if done <= last || done > total {
			t.Errorf("progress goes from %d to %d of %d", last, done, total)
		}
		last = done
	}})
	testkit.Equal(t, "progress", last, 99)
	if stats.ByPhase["local"].SFMCalls == 0 || stats.ByPhase["fold"].SFMCalls == 0 {
		t.Errorf("proofs and halving should both have run: %v", stats.ByPhase)
	}
}
