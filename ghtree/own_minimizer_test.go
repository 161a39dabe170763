package ghtree_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// own is a user's minimizer. It counts its calls, and notices if two overlap.
type own[V submodular.Value] struct {
	solve  func(context.Context, *sfm.Problem[V]) (sfm.Cut[V], error)
	calls  int64
	isBusy bool
}

func (m *own[V]) Minimize(ctx context.Context, p *sfm.Problem[V]) (sfm.Cut[V], error) {
	if m.isBusy || p.LeavesOut() {
		return sfm.Cut[V]{}, errors.New("this is no ordinary call")
	}
	m.calls++
	m.isBusy = true
	defer func() { m.isBusy = false }()
	return m.solve(ctx, p)
}

func wrap[V submodular.Value](m sfm.Minimizer[V]) *own[V] { return &own[V]{solve: m.Minimize} }

// costOfWrapping returns the stats with a minimizer, and with a wrapper of it.
func costOfWrapping[V submodular.Value](t testkit.Context, f submodular.SymmetricSubmodular[V], m sfm.Minimizer[V], options ghtree.Options[V]) (bare, wrapped sfm.Stats) {
	wrapper := wrap(m)
	options.Minimizer = m
	reference, bare := testkit.Build(t, f, &options)
	options.Minimizer = wrapper
	tree, wrapped := testkit.Build(t, f, &options)
	testkit.Equal(t, "calls that reached it", wrapper.calls, wrapped.SFMCalls)
	for s := 1; s < f.Size(); s++ {
		value, side := tree.MinCut(s-1, s)
		least := float64(reference.Value(s-1, s))
		allowed := tree.ErrorBound() + reference.ErrorBound() + options.Epsilon*least
		if math.Abs(float64(value)-least) > allowed || math.Abs(float64(f.Eval(side)-value)) > tree.ErrorBound() {
			t.Fatalf("between %d and %d it gives %v, whose side costs %v, and the least is %v", s-1, s, value, f.Eval(side), least)
		}
	}
	return bare, wrapped
}

func checkWrappedWolfe[V submodular.Value](t *testing.T, what string, f submodular.SymmetricSubmodular[V], options ghtree.Options[V]) {
	bare, wrapped := costOfWrapping(t, f, sfm.Wolfe[V]{}, options)
	if 2*wrapped.Queries > 3*bare.Queries {
		t.Errorf("%s: the wrapper takes %d queries, and Wolfe %d", what, wrapped.Queries, bare.Queries)
	}
}

func TestAWrapperOfWolfeTakesAsManyQueries(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for name, n := range map[string]int{"graphic-matroid": 128, "band": 200, "grid": 100, "wheel": 60, "capped-band": 48} {
		f := testkit.Function(t, name, n)
		checkWrappedWolfe(t, name, testkit.Shuffled(f, int64(1)), ghtree.Options[int64]{})
		checkWrappedWolfe(t, name+" as it is", f, ghtree.Options[int64]{SkipLearning: true})
	}
	rails := testkit.Function(t, "rails", 100)
	checkWrappedWolfe(t, "real", testkit.Shuffled(rails, math.Ln2), ghtree.Options[float64]{})
	checkWrappedWolfe(t, "ordered", rails, ghtree.Options[int64]{Method: ghtree.Ordered, Epsilon: 0.1})
}

func TestAWrapperOfAFlowMakesTheSameCalls(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for name, m := range map[string]sfm.Minimizer[int64]{"band": graphcut.MaxFlow{}, "hypergraph-band": hypercut.Flow{}} {
		bare, wrapped := costOfWrapping(t, testkit.Function(t, name, 256), m, ghtree.Options[int64]{})
		testkit.Equal(t, name, wrapped.SFMElements-wrapped.ByPhase["probe"].SFMElements, bare.SFMElements)
		testkit.Equal(t, "local proofs", wrapped.ByPhase["local"].SFMCalls > 0, true)
	}
}

// kind is a user's function that contracts to its own type.
type kind struct{ graph *graphcut.Graph }

func (k kind) Size() int                   { return k.graph.Size() }
func (k kind) Eval(s submodular.Set) int64 { return k.graph.Eval(s) }
func (k kind) Contract(groups [][]int) submodular.SymmetricSubmodular[int64] {
	return kind{k.graph.Contract(groups).(*graphcut.Graph)}
}

// byKind reads the structure of each problem from some size on.
func byKind(fewest int) *own[int64] {
	return &own[int64]{solve: func(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
		k := p.Size()
		if k < fewest {
			return sfm.BruteForce[int64]{}.Minimize(ctx, p)
		}
		g := p.Function().(kind).graph
		if g.Size() != k+2 {
			return sfm.Cut[int64]{}, fmt.Errorf("%d elements for a call of size %d", g.Size(), k)
		}
		cut, _, err := ghtree.MinCut(ctx, g, k, k+1, nil)
		if err == nil {
			cut.Side = cut.Side[:len(cut.Side)-1]
		}
		return cut, err
	}}
}

func TestAMinimizerIsShownOnlyTheKindOfItsFunction(t *testing.T) {
	t.Parallel()
	testkit.OK(t, proptest.CheckMinimizer(t.Context(), kind{testkit.Graph(t, "random", 10)}, byKind(0), 1))
	for _, name := range []string{"grid", "random", "band"} {
		g := testkit.Graph(t, name, 144)
		tree, stats := testkit.Build(t, kind{g}, &ghtree.Options[int64]{Minimizer: byKind(0)})
		testkit.Verify(t, g, tree)
		testkit.Equal(t, "local proofs", stats.ByPhase["local"].SFMCalls, 0)

		// This one seems to work by queries.
		for _, skipLearning := range []bool{false, true} {
			tree, stats = testkit.Build(t, kind{g}, &ghtree.Options[int64]{Minimizer: byKind(3), SkipLearning: skipLearning})
			testkit.Verify(t, g, tree)
			testkit.Equal(t, "proofs or learning", stats.ByPhase["sketch"].Queries > 0, true)
		}
	}
}

// byFunction evaluates the problem's function, past the meter.
func byFunction[V submodular.Value](_ context.Context, p *sfm.Problem[V]) (sfm.Cut[V], error) {
	f, best := p.Function(), sfm.Cut[V]{Value: submodular.Infinite[V]()}
	for mask := range 1 << p.Size() {
		side := testkit.Subset(f.Size(), mask)
		if value := f.Eval(side.With(p.Size())); value < best.Value {
			best = sfm.Cut[V]{Side: side.Elements(), Value: value}
		}
	}
	return best, nil
}

func TestALocalProofIsAnOrdinaryFunction(t *testing.T) {
	for _, name := range []string{"random", "hypergraph"} {
		f := testkit.Function(t, name, 8)
		for _, shown := range []submodular.SymmetricSubmodular[int64]{f, submodular.Func(8, f.Eval)} {
			m := &own[int64]{solve: func(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
				testkit.OK(t, proptest.CheckLaws(ctx, p.Function(), 0, 0))
				cut, _ := byFunction(ctx, p)
				value, err := p.Eval(ctx, cut.Side)
				testkit.Equal(t, "the value by queries", value, cut.Value)
				return cut, err
			}}
			testkit.OK(t, proptest.CheckMinimizer(t.Context(), shown, m, 1))
		}
		testkit.OK(t, proptest.CheckMinimizer(t.Context(), proptest.Scaled(f, 0.1), &own[float64]{solve: byFunction[float64]}, 1))
	}
}

func TestValuesTooLargeForProofsDoNotFailAMinimizer(t *testing.T) {
	t.Parallel()
	g := testkit.Graph(t, "band", 128)
	f := submodular.Func(128, func(s submodular.Set) int64 { return g.Eval(s) + 3<<59 })
	m := &own[int64]{solve: func(ctx context.Context, p *sfm.Problem[int64]) (sfm.Cut[int64], error) {
		cut, err := sfm.Wolfe[int64]{}.Minimize(ctx, p)
		if err != nil {
			return cut, errors.New("the cause is lost")
		}
		return cut, nil
	}}
	_, _, err := ghtree.MinCut(t.Context(), f, 0, 1, &ghtree.Options[int64]{Minimizer: m, SkipLearning: true})
	testkit.OK(t, err)
}

// BenchmarkWrapper reports the worst ratio of ten shuffles, with learning and without.
func BenchmarkWrapper(b *testing.B) {
	names := []string{"graphic-matroid"}
	for _, f := range family.All() {
		names = append(names, f.Name)
	}
	for _, name := range names {
		for _, n := range []int{48, 136} {
			if name == "nested-rails" && n > 48 {
				continue
			}
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				worst := 0.0
				for seed := range uint64(20) {
					f := testkit.ShuffledBy(testkit.Member(b, name, n, seed/2), int64(1), ^seed/2)
					bare, wrapped := costOfWrapping(b, f, sfm.Wolfe[int64]{}, ghtree.Options[int64]{Seed: seed / 2, SkipLearning: seed%2 == 1})
					worst = max(worst, float64(wrapped.Queries)/float64(bare.Queries))
				}
				b.ReportMetric(worst, "worst")
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}
