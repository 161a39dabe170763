package ghtree_test

import (
	"context"
	"math"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/internal/modelled"
	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/shapes"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/submodular"
)

func byModelAlone[V submodular.Value](ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	return byModelWith[V](modelled.Default())(ctx, p)
}

// byModelWith never gives up.
func byModelWith[V submodular.Value](settings modelled.Settings) piece.Solver[V] {
	settings.Patience = math.Inf(1)
	return func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		solve, err := modelled.New[V](p.Size(), hooks.Of(p.Oracle).Model(), settings)
		if err != nil {
			return nil, err
		}
		if p, err = p.WithSlack(ctx); err != nil {
			return nil, err
		}
		return solve(ctx, p)
	}
}

// withModel is a function that offers a model, and its values alone.
type withModel[V submodular.Value] struct {
	submodular.SymmetricSubmodular[V]
	model *submodular.Model
}

func (f withModel[V]) Model() *submodular.Model { return f.model }

// modelOf returns a graph's own edges, with some more, and a floor of so many times the cut.
func modelOf(g *graphcut.Graph, factor float64, more ...graphcut.Edge) *submodular.Model {
	edges := func(add func(u, v int, weight float64)) {
		for e := range g.Edges() {
			add(e.U, e.V, float64(e.Weight))
		}
		for _, e := range more {
			add(e.U, e.V, float64(e.Weight))
		}
	}
	return &submodular.Model{Edges: edges, Floor: func(cut float64) float64 { return factor * cut }}
}

func TestTreesByAGaussianModelAgreeWithAllSubsets(t *testing.T) {
	t.Parallel()
	for _, kind := range shapes.Covariances() {
		for seed := range uint64(12) {
			f, options := testkit.RealMember(t, kind.Name, 11, seed), &ghtree.Options[float64]{Seed: seed}
			switch seed % 4 {
			case 1:
				options.Terminals = []int{0, 3, 4, 7, 9}
			case 2:
				options.Epsilon = 0.1
			case 3:
				f = submodular.Contract(f, [][]int{{0, 1}, {2}, {3, 4, 5}, {6}, {7}, {8}, {9}})
			}
			tree, _, err := ghtree.BuildBy(t.Context(), f, options, byModelAlone)
			testkit.OK(t, err)
			testkit.OK(t, proptest.CheckTree(f, tree))
			if tree.ErrorBound() > 1e-11 {
				t.Errorf("%s has the error bound %v", kind.Name, tree.ErrorBound())
			}
		}
	}
}

func TestALooseModelOfIntegersChangesNoAnswer(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"random", "unit-grid", "nested-pairs", "cycle", "rails", "gnp-half"} {
		for seed := range uint64(12) {
			g, random := testkit.Member(t, name, 12, seed).(*graphcut.Graph), ints.Random(seed)
			negative := graphcut.Edge{U: random.IntN(g.Size()), V: random.IntN(g.Size()), Weight: -int64(seed % 3)}
			f := withModel[int64]{testkit.Opaque(g), modelOf(g, []float64{1, 0.99, 0.7, 0}[seed%4], negative)}
			tree, _, err := ghtree.BuildBy(t.Context(), f, &ghtree.Options[int64]{Seed: seed}, byModelAlone)
			testkit.OK(t, err)
			testkit.OK(t, proptest.CheckTree(f, tree))
		}
	}
}

// The floors are within the noise of the values, so the cuts are taken as they are. The error bound must say so.
func TestTheErrorBoundCoversWhatAModelLeavesOpen(t *testing.T) {
	const tolerance = 0.01
	g := testkit.NewGraph(t, 4, graphcut.Edge{U: 0, V: 1, Weight: 1000}, graphcut.Edge{U: 1, V: 2, Weight: 999}, graphcut.Edge{U: 2, V: 3, Weight: 1000})
	f := withModel[float64]{proptest.Scaled(g, 0.001), modelOf(g, 0.00097)}
	tree, stats, err := ghtree.BuildBy(t.Context(), f, &ghtree.Options[float64]{Tolerance: tolerance}, byModelAlone)
	testkit.OK(t, err)
	testkit.Equal(t, "calls", stats.SFMCalls, 0)
	if tree.ErrorBound() < 0.03+2*tolerance {
		t.Errorf("the error bound is %v", tree.ErrorBound())
	}
}

func TestAModelProvesMostKindsInFewQueries(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	const n = 160
	for _, name := range []string{"series", "noisy-series", "ring-var", "factor", "var"} {
		for seed := range uint64(3) {
			f := testkit.RealMember(t, name, n, seed)
			_, stats := testkit.Build(t, f, &ghtree.Options[float64]{Seed: seed})
			if stats.Queries > 10*n {
				t.Errorf("%s takes %d queries", name, stats.Queries)
			}
		}
	}
}

func TestAModelGivesTheValuesOfTheReductions(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	const n = 64
	for _, kind := range shapes.Covariances() {
		f := testkit.RealMember(t, kind.Name, n, 1)
		got, _, err := ghtree.BuildBy(t.Context(), f, nil, byModelAlone)
		testkit.OK(t, err)
		want, stats := testkit.Build(t, f, &ghtree.Options[float64]{SkipLearning: true})
		testkit.Equal(t, "queries by the model", stats.ByPhase["model"].Queries, 0)
		for s := range n {
			for u := range s {
				if math.Abs(got.Value(s, u)-want.Value(s, u)) > got.ErrorBound()+want.ErrorBound() {
					t.Fatalf("%s: %d and %d have the value %v, not %v", kind.Name, s, u, got.Value(s, u), want.Value(s, u))
				}
			}
		}
	}
}

func TestAUselessModelCostsNextToNothing(t *testing.T) {
	t.Parallel()
	g := testkit.Graph(t, "gnp-half", 96)
	want, plain := testkit.Build(t, testkit.Opaque(g), nil)
	tree, stats := testkit.Build(t, withModel[int64]{testkit.Opaque(g), modelOf(g, 0.01)}, nil)
	testkit.Equal(t, "total weight", testkit.Total(tree), testkit.Total(want))
	if 10*stats.Queries > 11*plain.Queries {
		t.Errorf("it takes %d queries, and %d without the model", stats.Queries, plain.Queries)
	}
}

func TestFaultyModelsAreNamed(t *testing.T) {
	g := testkit.Graph(t, "grid", 36)
	notFinite := &submodular.Model{Edges: func(add func(u, v int, weight float64)) { add(0, 1, math.NaN()) }, Floor: math.Abs}
	panics := &submodular.Model{Edges: func(func(u, v int, weight float64)) { panic("no edges") }, Floor: math.Abs}
	noNumber := &submodular.Model{Edges: modelOf(g, 1).Edges, Floor: func(float64) float64 { return math.NaN() }}
	for phrase, model := range map[string]*submodular.Model{
		"no lower bound":             modelOf(g, 2),
		"an edge between 0 and 36":   modelOf(g, 1, graphcut.Edge{U: 0, V: 36, Weight: 1}),
		"add up to NaN":              notFinite,
		"both Edges and Floor":       {},
		"model panicked: no edges":   panics,
		"the floor NaN at the cut 0": noNumber,
	} {
		_, _, err := ghtree.Build(t.Context(), withModel[int64]{testkit.Opaque(g), model}, nil)
		testkit.Fails(t, err, phrase)
	}
}

// halved overrides the values of a function that has a model.
type halved struct{ withModel[float64] }

func (h halved) Eval(s submodular.Set) float64 { return h.withModel.Eval(s) / 2 }

func TestAnEmbeddedModelDoesNotSpeakForOtherValues(t *testing.T) {
	g := testkit.Graph(t, "grid", 36)
	f := halved{withModel[float64]{proptest.Scaled(g, 1), modelOf(g, 1)}}
	tree, _ := testkit.Build(t, f, nil)
	testkit.Verify(t, f, tree)
}
