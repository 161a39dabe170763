package sum_test

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

func build[V submodular.Value](t testkit.Context, n int, terms ...proptest.Term[V]) submodular.SymmetricSubmodular[V] {
	var b sum.Builder[V]
	for _, term := range terms {
		b.Add(term.Factor, term.Function, term.Elements...)
	}
	f, err := b.Build(t.Context(), n)
	testkit.OK(t, err)
	return f
}

func hasFlows[V submodular.Value](f submodular.SymmetricSubmodular[V]) bool {
	return hooks.Of(sfm.NewOracle(f, nil)).IsLocal()
}

func agreesWithTheBlackBox[V submodular.Value](t *testing.T, name string, functions proptest.Generator[V], least, most, widest int, flows bool) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		var asExpected testkit.Share
		testkit.Check(t, func(t *rapid.T) {
			n := rapid.IntRange(least, most).Draw(t, "n")
			terms := functions.Terms(n, widest).Draw(t, "terms")
			options := &ghtree.Options[V]{Seed: rapid.Uint64().Draw(t, "seed"), Epsilon: rapid.SampledFrom([]float64{0, 0, 0.2}).Draw(t, "epsilon")}
			if n <= 12 {
				options.Method = ghtree.Method(rapid.IntRange(0, 3).Draw(t, "method"))
			}
			if n > 2 && rapid.Bool().Draw(t, "some terminals") {
				options.Terminals = rapid.Permutation(ints.Range(n)).Draw(t, "order")[:rapid.IntRange(2, n).Draw(t, "terminals")]
			}
			testkit.OK(t, proptest.CheckSum(t.Context(), n, terms, options))
			f := build(t, n, terms...)
			asExpected.Count(hasFlows(f) == flows)
			if n >= 2 {
				tree, _ := testkit.Build(t, f, nil)
				testkit.Verify(t, f, tree)
				pair, stats, err := ghtree.MinCut(t.Context(), f, 0, n-1, nil)
				testkit.OK(t, err)
				global, more, err := ghtree.GlobalMinCut(t.Context(), f, nil)
				testkit.OK(t, err)
				least, _ := tree.GlobalMinCut()
				if math.Abs(float64(pair.Value-tree.Value(0, n-1))) > stats.ErrorBound+tree.ErrorBound() || math.Abs(float64(global.Value-least)) > more.ErrorBound+tree.ErrorBound() {
					t.Fatalf("the single cuts are %v and %v, and the tree has %v and %v", pair.Value, global.Value, tree.Value(0, n-1), least)
				}
			}
		})
		asExpected.AtLeast(t, 0.4, fmt.Sprint("had flows: ", flows))
	})
}

func TestSumsAgreeWithTheBlackBox(t *testing.T) {
	t.Parallel()
	whole, real := proptest.IntFunctions(), proptest.OneOf(proptest.MutualInformations(), func(n int) *rapid.Generator[submodular.SymmetricSubmodular[float64]] {
		return rapid.Map(proptest.IntFunctions()(n), sum.Real)
	})
	agreesWithTheBlackBox(t, "flows", whole, 0, 10, 4, true)
	agreesWithTheBlackBox(t, "real flows", real, 0, 10, 4, true)
	agreesWithTheBlackBox(t, "queries", whole, 7, 11, 11, false)
	agreesWithTheBlackBox(t, "real queries", real, 7, 10, 10, false)
	agreesWithTheBlackBox(t, "local proofs", whole, 32, 33, 6, false)
	agreesWithTheBlackBox(t, "real local proofs", real, 32, 34, 5, false)
}

func TestChainsAndContractionsAgreeWithEval(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		const n = 12
		f := build(t, n, proptest.IntFunctions().Terms(n, rapid.SampledFrom([]int{4, 12}).Draw(t, "widest")).Draw(t, "terms")...)
		o := rapid.Permutation(ints.Range(n)).Draw(t, "order")
		groups := [][]int{o[:2], nil, o[2:3], o[3:7], o[7:9]}
		testkit.CheckChain(t, f, append(groups, o[9:]))
		twice := submodular.Contract(submodular.Contract(f, groups), [][]int{{5}, {0, 2}, {3}})
		want := submodular.Contract(testkit.Opaque(f), [][]int{o[9:], o[:3], o[3:7]})
		for mask := range 16 {
			testkit.Equal(t, "value", twice.Eval(testkit.Subset(4, mask)), want.Eval(testkit.Subset(4, mask)))
		}
		inner := sfm.NewOracle(f, nil).Contract(groups).Contract([][]int{{0, 2}})
		testkit.Equal(t, "original", hooks.Of(inner).Original(submodular.NewSet(2, 0)).String(), submodular.NewSet(n, o[:3]...).String())
	})
}

// weighted is a closure that no table by size describes.
func weighted(s submodular.Set) int64 {
	n, inside := s.GroundSize(), 0
	for e := range s.All() {
		inside += e + 1
	}
	return int64(min(inside, n*(n+1)/2-inside, n+2))
}

func TestWhichSumsHaveFlows(t *testing.T) {
	capped := func(s submodular.Set) int64 { return int64(min(s.Len(), s.GroundSize()-s.Len(), 3)) }
	graph := testkit.Graph(t, "grid", 30)
	for name, c := range map[string]struct {
		f    submodular.SymmetricSubmodular[int64]
		want bool
	}{
		"a graph":           {graph, true},
		"a hypergraph":      {testkit.Function(t, "hypergraph", 30), true},
		"concave":           {sum.Concave(30, func(k int) int64 { return int64(7 + k*(30-k)) }), true},
		"four":              {submodular.Func(4, weighted), true},
		"five":              {submodular.Func(5, weighted), false},
		"eight by its size": {submodular.Func(8, capped), true},
		"nine by its size":  {submodular.Func(9, capped), false},
		"a sum":             {build(t, 30, proptest.Term[int64]{Factor: 2, Function: graph}), true},
	} {
		terms := []proptest.Term[int64]{{Factor: 3, Function: graph}, {Factor: 5, Function: c.f}}
		testkit.Equal(t, name, hasFlows(build(t, 30, terms...)), c.want)
		testkit.OK(t, proptest.CheckSum(t.Context(), 30, terms, nil))
	}
}

func TestRealSumsKeepTheirLightCuts(t *testing.T) {
	var b graphcut.Builder
	quarter, _ := graphcut.ParseWeight("0.25")
	b.AddEdge(0, 1, quarter)
	g, _, _ := b.Build(2)
	for heavy, flows := range map[float64]bool{1e3: true, 1e18: false} {
		f := build(t, 4, proptest.Term[float64]{Factor: 14.1, Function: sum.Real(g), Elements: []int{1, 2}},
			proptest.Term[float64]{Factor: heavy, Function: sum.Table(0.0, 1, 1, 0)}, proptest.Term[float64]{Factor: heavy, Function: sum.Real(g), Elements: []int{2, 3}})
		tree, _ := testkit.Build(t, f, nil)
		if off := math.Abs(tree.Value(0, 3) - 3.525); hasFlows(f) != flows || off > tree.PairErrorBound(0, 3) || tree.PairErrorBound(0, 3) > 1e-9 {
			t.Errorf("beside %g the cut is off by %g, with a bound of %g", heavy, off, tree.PairErrorBound(0, 3))
		}
	}
}

func TestAQueryEvaluatesOnlyTheTermsThatItSplits(t *testing.T) {
	testkit.OnlyLong(t)
	const n, width = 600, 10
	var b sum.Builder[int64]
	var calls int64
	for first := 0; first+width <= n; first += width / 2 {
		b.AddFunc(1, func(s submodular.Set) int64 { calls++; return weighted(s) }, ints.Range(first + width)[first:]...)
	}
	f, err := b.Build(t.Context(), n)
	testkit.OK(t, err)
	_, stats := testkit.Build(t, f, nil)
	testkit.Equal(t, "evaluations", stats.TermEvaluations, calls)
	testkit.Equal(t, "queries for a sketch", stats.ByPhase["sketch"].Queries, 0)
	if calls > 8*stats.Queries {
		t.Errorf("%d queries evaluate %d terms", stats.Queries, calls)
	}
	calls = 0
	f.Eval(submodular.NewSet(n, ints.Range(302)...))
	testkit.Equal(t, "terms at the border", calls, 2)
}

func TestTheWorkOfAQueryDoesNotGrowWithTheSum(t *testing.T) {
	testkit.OnlyLong(t)
	bytesPerQuery := func(n int) float64 {
		var b sum.Builder[int64]
		for first := range n - 5 {
			b.AddFunc(int64(n+first), weighted, first, first+1, first+2, first+3, first+5)
		}
		f, err := b.Build(t.Context(), n)
		testkit.OK(t, err)
		var stats sfm.Stats
		return float64(testkit.Allocated(func() { _, stats = testkit.Build(t, f, nil) })) / float64(stats.Queries)
	}
	if small, large := bytesPerQuery(300), bytesPerQuery(6000); large > 1.5*small {
		t.Errorf("a query allocates %.0f bytes, and in a sum of twenty times the size %.0f", small, large)
	}
}

func TestWorkersAndJournalsChangeNoTree(t *testing.T) {
	t.Parallel()
	f := testkit.TermsOnGrid(t, 100, 3, int64(1), 1)
	want, cost := testkit.Build(t, f, nil)
	_, stats := testkit.Build(t, f, &ghtree.Options[int64]{Workers: 3})
	testkit.Equal(t, "stats", stats, cost)
	path := filepath.Join(t.TempDir(), "journal")
	for run := range 2 {
		kept, err := journal.Open(path, f.Size())
		testkit.OK(t, err)
		tree, stats := testkit.Build(t, f, &ghtree.Options[int64]{Journal: journal.For[int64](kept)})
		testkit.OK(t, kept.Close())
		if testkit.Equal(t, "weight", testkit.Total(tree), testkit.Total(want)); run == 1 && stats.Queries > 100 {
			t.Errorf("a second run asks %d queries", stats.Queries)
		}
	}
}

func TestAFaultyTermIsNamedWithItsSets(t *testing.T) {
	const n = 40
	own := ints.Range(32)[20:]
	convex := func(s submodular.Set) int64 { k := min(s.Len(), s.GroundSize()-s.Len()); return int64(k * k) }
	var isLater bool
	later := func(fault func(submodular.Set) int64) func(submodular.Set) int64 {
		return func(s submodular.Set) int64 {
			if isLater {
				return fault(s)
			}
			return 0
		}
	}
	for name, c := range map[string]struct {
		eval   func(submodular.Set) int64
		width  int
		phrase string
	}{
		"convex":       {convex, 4, "not submodular: f({2"},
		"asymmetric":   {func(s submodular.Set) int64 { return int64(s.Len()) }, 3, "not symmetric"},
		"wide":         {convex, 12, "not submodular"},
		"in a run":     {later(convex), 12, "not submodular"},
		"panic":        {func(submodular.Set) int64 { panic("oh") }, 3, "panicked"},
		"panic, later": {later(func(submodular.Set) int64 { panic("oh") }), 12, "panicked on {2"},
	} {
		var b sum.Builder[int64]
		b.Add(1, testkit.Graph(t, "grid", n))
		b.AddFunc(1000, c.eval, own[:c.width]...)
		b.AddFunc(1, weighted, ints.Range(30)[18:]...)
		isLater = false
		f, err := b.Build(t.Context(), n)
		if isLater = true; err == nil {
			_, _, err = ghtree.Build(t.Context(), f, nil)
		}
		testkit.Fails(t, err, "term 1, on the elements [20 21 22", c.phrase)
		if witness, ok := testkit.As[*sum.TermError](t, err).Err.(*submodular.LawError[int64]); ok {
			for i, s := range witness.Sets {
				positions := s.Elements()
				for j := range positions {
					positions[j] -= own[0]
				}
				testkit.Equal(t, name, witness.Values[i], c.eval(submodular.NewSet(c.width, positions...)))
			}
		}
	}
}

func TestBadTermsAreRefused(t *testing.T) {
	edge := sum.Table(0.0, 1, 1, 0)
	for phrase, term := range map[string]proptest.Term[float64]{
		"not negative, not -1":  {Factor: -1, Function: edge},
		"not NaN":               {Factor: math.NaN(), Function: edge},
		"is nil":                {Factor: 1},
		"and 3 are listed":      {Factor: 1, Function: edge, Elements: []int{0, 1, 2}},
		"1 is listed twice":     {Factor: 1, Function: edge, Elements: []int{1, 1}},
		"9 is outside":          {Factor: 1, Function: edge, Elements: []int{1, 9}},
		"not a finite number":   {Factor: 1, Function: sum.Table(0, math.NaN(), 1, 0)},
		"not concave at k = 1":  {Factor: 1, Function: sum.Concave(6, func(k int) float64 { return float64(k * k) })},
		"not concave at k = 2":  {Factor: 1, Function: sum.Concave(5, func(k int) float64 { return []float64{0, 2, 1}[k] })},
		"overflows":             {Factor: 1e308, Function: sum.Table(0.0, 9, 9, 0)},
		"it has infinite weigh": {Factor: 1, Function: sum.Real(testkit.NewGraph(t, 2, graphcut.Edge{V: 1, Weight: math.MaxInt64}))},
	} {
		testkit.Fails(t, proptest.CheckSum(t.Context(), 6, []proptest.Term[float64]{term}, nil), phrase)
	}
	testkit.Fails(t, proptest.CheckSum(t.Context(), 2, []proptest.Term[int64]{{Factor: 1 << 40, Function: sum.Table[int64](0, 1<<40, 1<<40, 0)}}, nil), "overflows")
}

func Example() {
	var b sum.Builder[int64]
	for _, team := range [][]int{{0, 1, 2}, {1, 2, 3}, {3, 4, 5}, {4, 5}} {
		b.Add(1, sum.Concave(len(team), func(k int) int64 { return int64(k) }), team...)
	}
	// The set that a closure gets holds positions in its list, so here 0 and 1 stand for 0 and 5.
	b.AddFunc(2, func(s submodular.Set) int64 {
		if s.Has(0) != s.Has(1) {
			return 1
		}
		return 0
	}, 0, 5)
	f, _ := b.Build(context.Background(), 6)
	tree, stats, _ := ghtree.Build(context.Background(), f, nil)
	value, side := tree.MinCut(1, 4)
	fmt.Println(value, side, stats.Queries, stats.TermEvaluations)
	// Output: 2 {0 1 2 3 5} 0 4
}
