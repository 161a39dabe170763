package sfm_test

import (
	"math"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
)

// tilted is a function plus a modular one, so its connectivity function is twice the first.
type tilted struct {
	f                    submodular.SymmetricSubmodular[int64]
	evaluations, chained *atomic.Int64
}

func tilt(f submodular.SymmetricSubmodular[int64]) tilted {
	return tilted{f, new(atomic.Int64), new(atomic.Int64)}
}

func (g tilted) Size() int       { return g.f.Size() }
func (g tilted) ConcurrentSafe() {}

func (g tilted) Eval(s submodular.Set) int64 {
	g.evaluations.Add(1)
	total := g.f.Eval(s)
	for e := range s.All() {
		total += int64(1000*e - 7)
	}
	return total
}

func (g tilted) EvalChain(start submodular.Set, steps [][]int, values []int64) {
	g.chained.Add(int64(len(steps)))
	for i, step := range steps {
		start = start.With(step...)
		values[i] = g.Eval(start)
	}
}

func TestEachEvaluationOfGIsOneQuery(t *testing.T) {
	for name, n := range map[string]int{"random": 130, "concave": 40, "grid": 100, "star": 2} {
		f := testkit.Function(t, name, n)
		g := tilt(f)
		connectivity := submodular.Connectivity[int64](g)
		reference, _ := testkit.Build(t, f, nil)
		for _, workers := range []int{1, 3} {
			g.evaluations.Store(0)
			var inCalls int64
			meter := &sfm.Meter{Trace: func(c sfm.Call) { inCalls += c.Queries }}
			tree, stats := testkit.Build(t, connectivity, &ghtree.Options[int64]{Workers: workers, Meter: meter})
			testkit.Equal(t, name, stats.Queries, g.evaluations.Load())
			testkit.Equal(t, "total weight", testkit.Total(tree), 2*testkit.Total(reference))
			testkit.Equal(t, "the calls' queries are even", inCalls%2, 0)
		}
		if name == "concave" && g.chained.Load() < g.evaluations.Load() {
			t.Errorf("two runs of %d evaluations had %d in chains", g.evaluations.Load(), g.chained.Load())
		}
	}
}

func TestABudgetAndQCountEvaluationsOfG(t *testing.T) {
	g := tilt(testkit.Function(t, "random", 12))
	f := submodular.Connectivity[int64](g)
	_, _, err := ghtree.Build(t.Context(), f, &ghtree.Options[int64]{Meter: &sfm.Meter{Budget: 200}})
	testkit.Equal(t, "spent", testkit.As[*sfm.BudgetError](t, err).Spent.Queries, g.evaluations.Load())
	q, err := sfm.MeasureQ(t.Context(), f, sfm.BruteForce[int64]{}, 1, 1)
	testkit.OK(t, err)
	testkit.Equal(t, "Q", q, 2<<10)
}

func TestAJournalOfAConnectivityKeepsG(t *testing.T) {
	g, path := tilt(testkit.Function(t, "random", 12)), filepath.Join(t.TempDir(), "journal")
	file, err := journal.Open(path, 12)
	testkit.OK(t, err)
	testkit.Build(t, submodular.Connectivity[int64](g), &ghtree.Options[int64]{Journal: journal.For[int64](file)})
	testkit.OK(t, file.Close())

	file, err = journal.Open(path, 12)
	testkit.OK(t, err)
	defer file.Close()
	alone := submodular.NewSet(12, 5)
	kept, _ := journal.For[int64](file).Recall(alone)
	testkit.Equal(t, "the answer kept", kept, g.Eval(alone))
	_, stats := testkit.Build(t, submodular.Connectivity[int64](g), &ghtree.Options[int64]{Journal: journal.For[int64](file)})
	testkit.Equal(t, "new queries", stats.Queries, stats.ByPhase["journal"].Queries)
}

// The values are small differences of large answers, and carry the rounding of those.
func TestTheBoundOfAConnectivityCoversWhatCancels(t *testing.T) {
	exact := proptest.Scaled(testkit.Function(t, "random", 10), 0.1)
	g := submodular.Func(10, func(s submodular.Set) float64 { return exact.Eval(s)/2 + 1e9*float64(s.Len()) })
	tree, stats := testkit.Build(t, submodular.Connectivity(g), nil)
	testkit.OK(t, proptest.CheckTree(exact, tree))
	testkit.Equal(t, "tolerance", stats.Tolerance, 0)
	_, stats = testkit.Build(t, submodular.Connectivity(g), &ghtree.Options[float64]{Tolerance: 0.25})
	testkit.Equal(t, "tolerance", stats.Tolerance, 0.75)
}

func TestAConnectivityThatOverflowsIsRefused(t *testing.T) {
	g := submodular.Func(3, func(s submodular.Set) int64 { return int64(min(s.Len()%3, 1)) * (math.MaxInt64 - 1) })
	_, _, err := ghtree.Build(t.Context(), submodular.Connectivity(g), nil)
	testkit.As[*sfm.PrecisionError](t, err)
}
