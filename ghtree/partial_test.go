package ghtree_test

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// drawSeen returns a function, and the same as it is given to a build: as it is, by its values, or as a sum of terms.
func drawSeen(t *rapid.T) (f, seen submodular.SymmetricSubmodular[int64]) {
	switch rapid.IntRange(0, 3).Draw(t, "kind") {
	case 0:
		f = proptest.OneOf(proptest.IntFunctions(), withInfiniteEdges).Between(2, 10).Draw(t, "f")
	case 1:
		f = proptest.OneOf(proptest.PatternedGraphs(), proptest.HypergraphCuts()).Between(10, 80).Draw(t, "f")
	case 2:
		f = proptest.GraphCuts()(130).Draw(t, "f") // large enough for proofs to lead
		return f, testkit.Opaque(f)
	default:
		var b sum.Builder[int64]
		for _, term := range proptest.ConcaveFunctions().Terms(40, 6).Draw(t, "terms") {
			b.Add(term.Factor, term.Function, term.Elements...)
		}
		f, _ = b.Build(t.Context(), 40)
	}
	return f, f
}

func TestTreesBelowAValueHaveAllLighterCuts(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		f, seen := drawSeen(t)
		whole, _ := testkit.Build(t, f, nil)
		below := min(rapid.SampledFrom(whole.Edges()).Draw(t, "edge").Weight, math.MaxInt64/2) + rapid.Int64Range(0, 1).Draw(t, "above")
		tree, _ := testkit.Build(t, seen, &ghtree.Options[int64]{Below: &below, Terminals: drawTerminals(t, f.Size())})
		var real *ghtree.Tree[float64]
		if f.Size() <= 10 && len(whole.Classes(math.MaxInt64)) == f.Size() {
			real, _ = testkit.Build(t, proptest.Scaled(f, 0.1), &ghtree.Options[float64]{Below: new(0.1*float64(below) - 0.05)})
			testkit.Verify(t, proptest.Scaled(f, 0.1), real)
		}
		terminals := tree.Terminals()
		for i, u := range terminals {
			for _, v := range terminals[:i] {
				want := min(whole.Value(u, v), below)
				if value, side := tree.MinCut(u, v); value != want || value < below && f.Eval(side) != value {
					t.Fatalf("%d and %d get %d with a side of %d, not %d", u, v, value, f.Eval(side), want)
				}
				if real != nil && math.Abs(real.Value(u, v)-0.1*min(float64(want), float64(below)-0.5)) > real.ErrorBound()+1e-9 || real != nil && real.ErrorBound() > 1e-6 {
					t.Fatalf("%d and %d get %v, give or take %v", u, v, real.Value(u, v), real.ErrorBound())
				}
			}
		}
		testkit.Verify(t, f, tree)
	})
}

func TestFewLightCutsCostLess(t *testing.T) {
	testkit.OnlyLong(t)
	g := testkit.Graph(t, "grid", 400)
	whole, cost := testkit.Build(t, testkit.Opaque(g), &ghtree.Options[int64]{SkipLearning: true})
	least, _ := whole.GlobalMinCut()
	tree, stats := testkit.Build(t, testkit.Opaque(g), &ghtree.Options[int64]{Below: new(least + 1)})
	large := testkit.Graph(t, "random", 20_000)
	_, byFlows := testkit.Build(t, large, nil)
	_, fewFlows := testkit.Build(t, large, &ghtree.Options[int64]{Below: new(int64(30))})
	if t.Log(stats.Queries, cost.Queries, fewFlows.SFMElements, byFlows.SFMElements); 3*stats.Queries > cost.Queries || 2*fewFlows.SFMElements > byFlows.SFMElements {
		t.Errorf("they take %d of %d queries, and reach %d of %d vertices", stats.Queries, cost.Queries, fewFlows.SFMElements, byFlows.SFMElements)
	}
	tooHigh := tree.Edges()
	for i, e := range tooHigh {
		if e.Weight > least {
			tooHigh[i].Weight = 1000
		}
	}
	wrong, _ := ghtree.NewTree(g.Size(), tooHigh, nil)
	_, err := ghtree.Verify(t.Context(), g, wrong.WithBelow(1000), nil)
	testkit.Is(t, err, ghtree.ErrNotMinimum)
}

// These are large enough for batches, climbs, and the merging of dominated vertices.
func TestLargeFlowsStopAtTheValue(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for _, name := range []string{"grid", "pairs", "rails", "clusters", "hypergraph"} {
		f := testkit.Function(t, name, 8500)
		whole, _ := testkit.Build(t, f, nil)
		edges := whole.Edges()
		slices.SortFunc(edges, func(a, b ghtree.Edge[int64]) int { return cmp.Compare(a.Weight, b.Weight) })
		for _, below := range []int64{edges[400].Weight, edges[4000].Weight, edges[8000].Weight} {
			tree, _ := testkit.Build(t, f, &ghtree.Options[int64]{Below: &below})
			for _, e := range slices.Concat(edges, tree.Edges()) {
				if tree.Value(e.U, e.V) != min(whole.Value(e.U, e.V), below) {
					t.Fatalf("on %s below %d, %d and %d get %d, not %d", name, below, e.U, e.V, tree.Value(e.U, e.V), whole.Value(e.U, e.V))
				}
			}
			for e, side := range tree.Sides() {
				if e.Weight < below && e.U%50 == 0 && f.Eval(submodular.NewSet(f.Size(), side...)) != e.Weight {
					t.Fatalf("on %s below %d, the edge %v has another side", name, below, e)
				}
			}
		}
	}
}

func TestAStoppedBuildKeepsWhatItKnows(t *testing.T) {
	t.Parallel()
	var partly testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		f, seen := drawSeen(t)
		options := &ghtree.Options[int64]{Minimizer: sfm.Wolfe[int64]{}, KeepUnfinished: true, Terminals: drawTerminals(t, f.Size())}
		if f.Size() <= 20 {
			options.Method = rapid.SampledFrom(methods).Draw(t, "method")
		} else if _, isSum := f.(interface{ TermEvaluations() int64 }); seen == f && !isSum {
			t.Skip("Wolfe is slow on some of these")
		}
		whole, cost := testkit.Build(t, seen, options)
		options.Meter = &sfm.Meter{Budget: max(cost.Queries*rapid.Int64Range(5, 9).Draw(t, "tenths")/10, 1)}
		tree, _, err := ghtree.Build(t.Context(), seen, options)
		stopped, ok := errors.AsType[*ghtree.StoppedError[int64]](err)
		if partly.Count(ok && stopped.Tree != nil); !ok {
			return
		}
		testkit.As[*sfm.BudgetError](t, err)
		testkit.Equal(t, "terminals", stopped.Tree.Terminals(), whole.Terminals())
		unproved, unfinished := stopped.Tree.Unproved()
		i := 0
		for e, side := range stopped.Tree.Sides() {
			if f.Eval(submodular.NewSet(f.Size(), side...)) != e.Weight || !unproved[i] && e.Weight != whole.Value(e.U, e.V) {
				t.Fatalf("the edge %v has a side of %d and a minimum of %d", e, f.Eval(submodular.NewSet(f.Size(), side...)), whole.Value(e.U, e.V))
			}
			i++
		}
		if _, err = ghtree.Verify(t.Context(), f, stopped.Tree, nil); tree != nil || !unfinished || err == nil {
			t.Fatal("the tree passes for a finished one")
		}
	})
	partly.AtLeast(t, 0.5, "gave a tree")
}

func TestACancelledBuildHasTheEdgesThatItReported(t *testing.T) {
	for _, method := range []ghtree.Method{ghtree.Sweep, ghtree.Gusfield, ghtree.Ordered} {
		ctx, cancel := context.WithCancel(t.Context())
		_, _, err := ghtree.Build(ctx, testkit.Opaque(testkit.Graph(t, "grid", 144)), &ghtree.Options[int64]{Method: method, KeepUnfinished: true, SkipLearning: true, Progress: func(done, _ int) {
			if done >= 50 {
				cancel()
			}
		}})
		cancel()
		testkit.Is(t, err, context.Canceled)
		unproved, _ := testkit.As[*ghtree.StoppedError[int64]](t, err).Tree.Unproved()
		if proved := len(slices.DeleteFunc(unproved, func(u bool) bool { return u })); proved < 50 || proved == 143 {
			t.Errorf("%v has proved %d edges", method, proved)
		}
	}
}
