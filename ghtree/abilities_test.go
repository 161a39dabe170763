package ghtree_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

func smallerSide(s submodular.Set) int64 { return int64(min(s.Len(), s.GroundSize()-s.Len())) }

type (
	penalizedGraph      struct{ *graphcut.Graph }
	penalizedHypergraph struct{ *hypercut.Hypergraph }
	penalizedBatcher    struct{ *timed }
	// Graph hides the name of what it embeds, and penalizedDeeply has its methods from further down.
	Graph           struct{ *graphcut.Graph }
	penalizedDeeply struct{ Graph }
	// overlapping notices calls at the same time, which its embedded graph would allow.
	overlapping struct {
		*graphcut.Graph
		active, overlaps atomic.Int64
	}
	capped struct{ *graphcut.Graph }
)

func (p penalizedGraph) Eval(s submodular.Set) int64 { return p.Graph.Eval(s) + smallerSide(s) }
func (p penalizedHypergraph) Eval(s submodular.Set) int64 {
	return p.Hypergraph.Eval(s) + smallerSide(s)
}
func (p penalizedBatcher) Eval(s submodular.Set) int64 { return p.timed.Eval(s) + smallerSide(s) }
func (p *penalizedDeeply) Eval(s submodular.Set) int64 { return p.Graph.Eval(s) + smallerSide(s) }
func (c capped) Eval(s submodular.Set) int64           { return min(c.Graph.Eval(s), 1000) }

func (o *overlapping) Eval(s submodular.Set) int64 {
	o.overlaps.Add(o.active.Add(1) - 1)
	defer o.active.Add(-1)
	runtime.Gosched()
	return o.Graph.Eval(s)
}

func TestOverridingEvalDropsInheritedShortcuts(t *testing.T) {
	g := testkit.Graph(t, "random", 12)
	for _, f := range []submodular.SymmetricSubmodular[int64]{
		penalizedGraph{g}, &penalizedGraph{g}, &penalizedDeeply{Graph{g}}, penalizedBatcher{&timed{SymmetricSubmodular: g}},
		penalizedHypergraph{testkit.Function(t, "hypergraph", 12).(*hypercut.Hypergraph)},
	} {
		plain := submodular.Func(12, f.Eval)
		for _, method := range methods {
			for _, m := range []sfm.Minimizer[int64]{nil, sfm.Wolfe[int64]{}} {
				tree, _ := testkit.Build(t, f, &ghtree.Options[int64]{Method: method, Minimizer: m})
				testkit.OK(t, proptest.CheckTree(plain, tree))
				testkit.Verify(t, f, tree)
			}
			for _, m := range []sfm.Minimizer[int64]{graphcut.MaxFlow{}, graphcut.LocalFlow{}, graphcut.Sparsifier{}, hypercut.Flow{}, hypercut.LocalFlow{}} {
				_, err := failure(t, t.Context(), f, &ghtree.Options[int64]{Method: method, Minimizer: m})
				testkit.Fails(t, err, "needs a *")
			}
		}
		testkit.Equal(t, "contracted", submodular.Contract(f, [][]int{{0, 1}}).Eval(submodular.NewSet(2, 0)), f.Eval(submodular.NewSet(12, 0, 1)))
	}
}

func TestOverridingEvalDropsInheritedConcurrency(t *testing.T) {
	f := &overlapping{Graph: testkit.Graph(t, "random", 40)}
	testkit.Build(t, f, &ghtree.Options[int64]{Workers: 8})
	testkit.Equal(t, "overlaps", f.overlaps.Load(), 0)
}

func TestInheritedTiesMustHold(t *testing.T) {
	g := testkit.NewGraph(t, 4, graphcut.Edge{U: 0, V: 1, Weight: math.MaxInt64}, graphcut.Edge{U: 1, V: 2, Weight: 3}, graphcut.Edge{U: 2, V: 3, Weight: 2})
	tree, _ := testkit.Build(t, &overlapping{Graph: g}, nil)
	testkit.Equal(t, "values", []int64{tree.Value(0, 1), tree.Value(0, 2)}, []int64{math.MaxInt64, 3})
	_, err := failure(t, t.Context(), capped{g}, nil)
	testkit.Fails(t, err, "Ties", "splits one")
}

func TestEmbeddingAloneKeepsTheFlows(t *testing.T) {
	g, h := testkit.Graph(t, "grid", 100), testkit.Function(t, "hypergraph", 100).(*hypercut.Hypergraph)
	for _, f := range []submodular.SymmetricSubmodular[int64]{Graph{g}, struct{ *hypercut.Hypergraph }{h}} {
		tree, stats := testkit.Build(t, f, nil)
		testkit.Verify(t, f, tree)
		testkit.Equal(t, "queries", stats.Queries, 0)
	}
}

func TestAMinimizerCostsTheSameHoweverItIsHeld(t *testing.T) {
	g := testkit.Graph(t, "band", 200)
	for _, same := range [][]sfm.Minimizer[int64]{
		{sfm.Wolfe[int64]{}, &sfm.Wolfe[int64]{}, struct{ sfm.Wolfe[int64] }{}, struct{ *sfm.Wolfe[int64] }{new(sfm.Wolfe[int64])}},
		{graphcut.MaxFlow{}, &graphcut.MaxFlow{}},
		{graphcut.LocalFlow{}, &graphcut.LocalFlow{}, struct{ graphcut.LocalFlow }{}},
	} {
		_, want := testkit.Build(t, g, &ghtree.Options[int64]{Minimizer: same[0]})
		for _, m := range same[1:] {
			_, got := testkit.Build(t, g, &ghtree.Options[int64]{Minimizer: m})
			testkit.Equal(t, "counts", got.Counts, want.Counts)
		}
	}
}

type (
	countedFlow struct {
		graphcut.LocalFlow
		calls *int64
	}
	countedSparsifier struct {
		graphcut.Sparsifier
		calls *int64
	}
)

func (c countedFlow) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	*c.calls++
	return c.LocalFlow.Minimize(ctx, p)
}

func (c *countedSparsifier) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	*c.calls++
	return c.Sparsifier.Minimize(ctx, p)
}

func TestEveryCallReachesAnOverridingMinimize(t *testing.T) {
	g, calls := testkit.Graph(t, "gnp", 40), new(int64)
	for _, m := range []sfm.Minimizer[int64]{countedFlow{calls: calls}, &countedSparsifier{calls: calls}} {
		for _, method := range methods {
			*calls = 0
			tree, stats := testkit.Build(t, g, &ghtree.Options[int64]{Method: method, Minimizer: m})
			_, err := ghtree.Verify(t.Context(), g, tree, &ghtree.VerifyOptions[int64]{Minimizer: m})
			testkit.OK(t, err)
			testkit.Equal(t, "calls", *calls, stats.SFMCalls+39)
		}
	}
}

// The strategies of the sweep have goroutines of their own, which must run none of the user's code.
func TestUserCodeRunsOnTheCallersGoroutine(t *testing.T) {
	onCaller := func() {
		stack := make([]byte, 1<<14)
		if !bytes.Contains(stack[:runtime.Stack(stack, false)], []byte("testing.tRunner")) {
			t.Error("called from another goroutine")
		}
	}
	g := testkit.Graph(t, "ring", 128)
	f := submodular.Func(128, func(s submodular.Set) int64 { onCaller(); return g.Eval(s) })
	meter := &sfm.Meter{Trace: func(sfm.Call) { onCaller() }}
	testkit.Build(t, f, &ghtree.Options[int64]{Meter: meter, Progress: func(int, int) { onCaller() }})
}

func TestAPanicInATraceLeavesNoGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	defer func() {
		testkit.Equal(t, "panic", recover(), "stop")
		for i := 0; runtime.NumGoroutine() > before; i++ {
			if runtime.Gosched(); i > 1e6 {
				t.Fatal("a strategy is still waiting")
			}
		}
	}()
	testkit.Build(t, testkit.Opaque(testkit.Function(t, "ring", 128)), &ghtree.Options[int64]{Meter: &sfm.Meter{Trace: func(sfm.Call) { panic("stop") }}})
}

// stateless has its method on a pointer, which may be nil.
type stateless struct{}

func (*stateless) Minimize(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
	return sfm.Wolfe[int64]{}.Minimize(ctx, p)
}

func TestAStatelessMinimizerMayBeANilPointer(t *testing.T) {
	g := testkit.Graph(t, "random", 12)
	for _, m := range []sfm.Minimizer[int64]{(*stateless)(nil), struct{ *stateless }{}, struct{ sfm.Minimizer[int64] }{(*stateless)(nil)}} {
		tree, _ := testkit.Build(t, g, &ghtree.Options[int64]{Minimizer: m})
		_, err := ghtree.Verify(t.Context(), g, tree, &ghtree.VerifyOptions[int64]{Minimizer: m})
		testkit.OK(t, err)
		_, _, err = ghtree.MinCutBetween(t.Context(), g, []int{0}, []int{1}, ghtree.SmallestSide, &ghtree.Options[int64]{Minimizer: m})
		testkit.OK(t, err)
		_, _, err = sfm.Minimize(t.Context(), g, &sfm.Options[int64]{Minimizer: m})
		testkit.OK(t, err)
	}
}

// A minimizer that gives the smallest set needs one call for it, and any other needs more.
func TestOnlyOurMinimizersAreTrustedToGiveTheSmallestSet(t *testing.T) {
	g, calls := testkit.Graph(t, "pairs", 8), new(int64)
	ours := []sfm.Minimizer[int64]{sfm.Wolfe[int64]{}, sfm.BruteForce[int64]{}, &graphcut.MaxFlow{}, graphcut.LocalFlow{}, graphcut.Sparsifier{}, struct{ sfm.Wolfe[int64] }{}}
	for i, m := range append(ours, (*stateless)(nil), countedFlow{calls: calls}) {
		o := sfm.NewOracle(g, &sfm.Options[int64]{Minimizer: m})
		side, err := o.SmallestCut(t.Context(), []int{0}, []int{1, 2, 3, 4, 5, 6, 7}, 0)
		testkit.OK(t, err)
		testkit.Equal(t, "size", len(side), 8)
		testkit.Equal(t, fmt.Sprintf("one call by %T", m), o.Meter().Stats().SFMCalls == 1, i < len(ours))
	}
}
