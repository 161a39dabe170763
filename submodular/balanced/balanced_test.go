package balanced_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/balanced"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
	"github.com/cuttree/cuttree/submodular/sum"
)

func exactly[V submodular.Value](value V) *big.Rat {
	if V(1)/2 == 0 {
		return big.NewRat(int64(value), 1)
	}
	return new(big.Rat).SetFloat64(float64(value))
}

// ratioOf works from the definition. It returns nil for a side without weight whose value is not f(∅).
func ratioOf[V submodular.Value](f submodular.SymmetricSubmodular[V], side []int, byVolume bool) *big.Rat {
	n := f.Size()
	above := func(elements ...int) *big.Rat {
		value := exactly(f.Eval(submodular.NewSet(n, elements...)))
		value.Sub(value, exactly(f.Eval(submodular.NewSet(n))))
		if real, _ := value.Float64(); real <= 2*submodular.AbilitiesOf(f).Tolerance() {
			return new(big.Rat)
		}
		return value
	}
	weights := [2]*big.Rat{new(big.Rat), new(big.Rat)}
	for e := range n {
		weight, total := big.NewRat(1, 1), weights[min(slices.Index(side, e)+1, 1)]
		if byVolume {
			weight = above(e)
		}
		total.Add(total, weight)
	}
	value, weight := above(side...), slices.MinFunc(weights[:], (*big.Rat).Cmp)
	if value.Sign() == 0 {
		return value
	}
	if weight.Sign() == 0 {
		return nil
	}
	return value.Quo(value, weight)
}

// holdsItsGuarantee tries all subsets of the side, and the start.
func holdsItsGuarantee[V submodular.Value](t testkit.Context, f submodular.SymmetricSubmodular[V], o balanced.Options[V]) balanced.Cut[V] {
	cut, _, err := balanced.Find(t.Context(), f, &o)
	testkit.OK(t, err)
	if value := f.Eval(submodular.NewSet(f.Size(), cut.Side...)); math.Abs(float64(value-cut.Value)) > 1e-9*math.Abs(float64(value))+1e-9 {
		t.Fatalf("the side %v has the value %v, not %v", cut.Side, value, cut.Value)
	}
	ratio := ratioOf(f, cut.Side, o.ByVolume)
	if want, _ := ratio.Float64(); math.Abs(cut.Ratio-want) > 1e-7*want+1e-9 || cut.RatioErrorBound > 1e-4*want+1e-4 {
		t.Fatalf("the side %v has the ratio %v, not %v ± %v", cut.Side, want, cut.Ratio, cut.RatioErrorBound)
	}
	rivals := [][]int{o.Start}
	for mask := 1; mask < 1<<len(cut.Side); mask++ {
		rivals = append(rivals, ints.Pick(cut.Side, ints.Bits(mask)))
	}
	ratio.Sub(ratio, exactly(cut.RatioErrorBound))
	for _, rival := range rivals {
		if other := ratioOf(f, rival, o.ByVolume); rival != nil && other != nil && other.Cmp(ratio) < 0 {
			t.Fatalf("%v has the ratio %s, and %v has %v ± %v", rival, other.FloatString(20), cut.Side, cut.Ratio, cut.RatioErrorBound)
		}
	}
	return cut
}

func checkGuarantee[V submodular.Value](t *testing.T, functions *rapid.Generator[submodular.SymmetricSubmodular[V]]) {
	testkit.Check(t, func(t *rapid.T) {
		f := functions.Draw(t, "f")
		for seed := range uint64(8) {
			o := balanced.Options[V]{Seed: seed, ByVolume: seed%2 == 1}
			if random := ints.Random(seed); seed > 1 {
				o.Start = random.Perm(f.Size())[:1+random.IntN(f.Size()-1)]
			}
			holdsItsGuarantee(t, f, o)
		}
	})
}

func TestNoSubsetHasALowerRatio(t *testing.T) {
	t.Run("integers", func(t *testing.T) { checkGuarantee(t, proptest.IntFunctions().Between(2, 12)) })
	t.Run("reals", func(t *testing.T) { checkGuarantee(t, proptest.FloatFunctions().Between(2, 12)) })
}

// sumOf has terms on random elements. Those of up to four have flows.
func sumOf[V submodular.Value](t *testing.T, n, width int, unit V, seed uint64) submodular.SymmetricSubmodular[V] {
	random := ints.Random(seed)
	var b sum.Builder[V]
	for range n {
		b.AddFunc(unit*V(1+random.IntN(9)), func(s submodular.Set) V { return 3 + V(min(s.Without(0).Len(), s.Complement().Without(0).Len(), 2)) }, random.Perm(n)[:width]...)
	}
	f, err := b.Build(t.Context(), n)
	testkit.OK(t, err)
	return f
}

func TestTheGuaranteeHoldsForEachKindOfFunction(t *testing.T) {
	const n = 16
	for seed := range uint64(testkit.QuickOrLong(4, 10)) {
		var start []int
		if seed%4 > 1 {
			start = ints.Random(seed).Perm(n)[:n/2]
		}
		whole, real := balanced.Options[int64]{ByVolume: seed%2 == 1, Start: start}, balanced.Options[float64]{ByVolume: seed%2 == 1, Start: start}
		for _, name := range []string{"random", "unit-grid", "hypergraph", "concave"} {
			f := testkit.Member(t, name, n, seed)
			for _, same := range []submodular.SymmetricSubmodular[int64]{f, testkit.Opaque(f)} {
				testkit.Equal(t, "error bound", holdsItsGuarantee(t, same, whole).RatioErrorBound, 0)
			}
		}
		huge := slices.Collect(testkit.Member(t, "random", n, seed).(*graphcut.Graph).Edges())
		for i := range huge {
			huge[i].Weight = 1<<52 + huge[i].Weight<<45 + int64(i)
		}
		holdsItsGuarantee(t, testkit.NewGraph(t, n, huge...), whole)
		holdsItsGuarantee(t, testkit.Opaque(testkit.NewGraph(t, n, huge...)), whole)
		for _, width := range []int{4, 7} {
			holdsItsGuarantee(t, sumOf(t, n, width, int64(1), seed), whole)
			holdsItsGuarantee(t, sumOf(t, n, width, 0.1, seed), real)
		}
	}
}

func TestADisconnectedFunctionSplitsBetweenItsComponents(t *testing.T) {
	const n = 61 // three interleaved paths, and an isolated vertex
	var edges []graphcut.Edge
	for v := 3; v < n-1; v++ {
		edges = append(edges, graphcut.Edge{U: v - 3, V: v, Weight: 1})
	}
	g := testkit.NewGraph(t, n, edges...)
	for _, f := range []submodular.SymmetricSubmodular[int64]{g, testkit.Opaque(g)} {
		for _, byVolume := range []bool{false, true} {
			cut, _, err := balanced.Find(t.Context(), f, &balanced.Options[int64]{ByVolume: byVolume})
			testkit.OK(t, err)
			if cut.Value != 0 || cut.Ratio != 0 || len(cut.Side) < 20 {
				t.Errorf("the cut is %+v", cut)
			}
			parts, _, err := balanced.Parts(t.Context(), f, 4, &balanced.Options[int64]{ByVolume: byVolume})
			testkit.OK(t, err)
			testkit.Equal(t, "sizes", []int{len(parts[0]), len(parts[1]), len(parts[2]), len(parts[3])}, []int{20, 20, 20, 1})
		}
	}
}

func TestFlowsAndQueriesAgreeWithinAPart(t *testing.T) {
	for _, name := range []string{"random", "hypergraph", "concave"} {
		f := testkit.Member(t, name, 14, 1)
		testkit.Equal(t, name, balanced.ValuesWithin(t, f, []int{1, 2, 4, 5, 7, 8, 9, 13}), balanced.ValuesWithin(t, testkit.Opaque(f), []int{1, 2, 4, 5, 7, 8, 9, 13}))
	}
}

// modules is a vector autoregression, in which each channel hears three of its own module, and faintly one other.
func modules(n, rows int, seed uint64) *mat.Dense {
	random, table := ints.Random(seed), mat.NewDense(rows, n, nil)
	inputs := make([][4]int, n)
	for v := range inputs {
		inputs[v] = [4]int{4*random.IntN(n/4) + v%4, 4*random.IntN(n/4) + v%4, 4*random.IntN(n/4) + v%4, random.IntN(n)}
	}
	before := make([]float64, n)
	for i := range rows {
		row := table.RawRowView(i)
		for v, from := range inputs {
			row[v] = 0.4*before[v] + 0.15*(before[from[0]]+before[from[1]]+before[from[2]]) + 0.03*before[from[3]] + random.NormFloat64()
		}
		before = row
	}
	return table
}

func TestFourModulesAreFound(t *testing.T) {
	sizes, seeds := []int{100}, uint64(2)
	if testkit.Long() {
		sizes, seeds = []int{100, 200, 400}, 5
	}
	for _, n := range sizes {
		for seed := range seeds {
			f, err := mutualinfo.GaussianFromTable(modules(n, 5000, seed))
			testkit.OK(t, err)
			functions := []submodular.SymmetricSubmodular[float64]{f}
			if n == 100 {
				functions = append(functions, testkit.Opaque(f))
			}
			for _, same := range functions {
				parts, stats, err := balanced.Parts(t.Context(), same, 4, &balanced.Options[float64]{Seed: seed})
				testkit.OK(t, err)
				t.Logf("%d channels take %d queries", n, stats.Queries)
				for module, part := range parts {
					if len(part) != n/4 || slices.ContainsFunc(part, func(v int) bool { return v%4 != module }) {
						t.Errorf("%d channels, seed %d: module %d is %v", n, seed, module, part)
					}
				}
			}
		}
	}
}

func TestPublicGraphsHaveTheKnownRatios(t *testing.T) {
	for name, ratio := range map[string]float64{"power": 10.0 / 2264, "PGPgiantcompo": 24.0 / 735, "fe_4elt2": 130.0 / 5571} {
		content, err := os.Open(testkit.Data(t, "graphs/"+name+".graph"))
		testkit.OK(t, err)
		defer content.Close()
		file, err := graphio.Read(content, nil)
		testkit.OK(t, err)
		for seed := range uint64(10) {
			cut, stats, err := balanced.Find(t.Context(), testkit.Renamed(file.Graph, seed), &balanced.Options[int64]{Seed: seed})
			testkit.OK(t, err)
			if cut.Ratio > ratio || stats.Queries > 0 {
				t.Errorf("%s, seed %d: %d for %d vertices, in %d queries", name, seed, cut.Value, len(cut.Side), stats.Queries)
			}
		}
	}
}

func TestAGridIsCutInHalf(t *testing.T) {
	const width, length = 10, 40
	var edges []graphcut.Edge
	for v := range width * length {
		if v%width > 0 {
			edges = append(edges, graphcut.Edge{U: v - 1, V: v, Weight: 1})
		}
		if v >= width {
			edges = append(edges, graphcut.Edge{U: v - width, V: v, Weight: 1})
		}
	}
	for seed := range uint64(testkit.QuickOrLong(2, 10)) {
		g := testkit.Renamed(testkit.NewGraph(t, width*length, edges...), seed)
		for _, f := range []submodular.SymmetricSubmodular[int64]{g, testkit.Opaque(g)} {
			cut, _, err := balanced.Find(t.Context(), f, &balanced.Options[int64]{Seed: seed})
			testkit.OK(t, err)
			testkit.Equal(t, "ratio", cut.Ratio, 0.05)
		}
	}
}

func TestEveryQueryIsCountedAndFaultsAreNamed(t *testing.T) {
	g, asked := testkit.Graph(t, "grid", 36), int64(0)
	counted := submodular.Func(36, func(s submodular.Set) int64 { asked++; return g.Eval(s) })
	_, stats, err := balanced.Parts(t.Context(), counted, 3, nil)
	testkit.OK(t, err)
	testkit.Equal(t, "queries", stats.Queries, asked)
	for budget := int64(1); budget < stats.Queries; budget += 37 {
		_, _, err = balanced.Parts(t.Context(), counted, 3, &balanced.Options[int64]{Meter: &sfm.Meter{Budget: budget}})
		testkit.As[*sfm.BudgetError](t, err)
	}
	for phrase, start := range map[string][]int{"not all": ints.Range(36), "hold some": {}, "the start": {1, 1}, "36": {36}} {
		_, _, err := balanced.Find(t.Context(), g, &balanced.Options[int64]{Start: start})
		testkit.Fails(t, err, phrase)
	}
	_, _, err = balanced.Parts(t.Context(), g, 37, nil)
	testkit.Fails(t, err, "37 parts")
	_, _, err = balanced.Find(t.Context(), testkit.NewGraph(t, 1), nil)
	testkit.Fails(t, err, "two elements")
}

func TestABreachInAnImprovementHasTheFunctionsOwnValues(t *testing.T) {
	const n = 24
	g, witnesses := testkit.Graph(t, "random", n), 0
	f := submodular.Func(n, func(s submodular.Set) int64 { return g.Eval(s) + 500*int64(min(s.Len(), n-s.Len())%3) })
	for seed := range uint64(10) {
		_, _, err := balanced.Find(t.Context(), f, &balanced.Options[int64]{SkipChecks: true, Start: ints.Random(seed).Perm(n)[:n/2]})
		witness, ok := errors.AsType[*submodular.LawError[int64]](err)
		if !ok {
			testkit.OK(t, err)
			continue
		}
		witnesses++
		for i, s := range witness.Sets {
			testkit.Equal(t, "value", witness.Values[i], f.Eval(s))
		}
	}
	if witnesses == 0 {
		t.Error("no breach was met")
	}
}

// BenchmarkLarge has about a million edges in each graph.
func BenchmarkLarge(b *testing.B) {
	for _, kind := range []struct {
		name string
		n    int
	}{{"grid", 500_000}, {"unit-grid", 500_000}, {"random", 250_000}, {"power-law", 200_000}, {"band", 200_000}} {
		b.Run(kind.name, func(b *testing.B) {
			g := testkit.Graph(b, kind.name, kind.n)
			for seed := uint64(1); b.Loop(); seed++ {
				cut, _, err := balanced.Find(b.Context(), g, &balanced.Options[int64]{Seed: seed})
				testkit.OK(b, err)
				b.ReportMetric(float64(len(cut.Side)), "side")
			}
			b.ReportMetric(float64(g.EdgeCount()), "edges")
		})
	}
}

// The least cut of all takes off the vertex 6. The balanced one parts the two triangles.
func ExampleFind() {
	g, _ := graphcut.New(7, []graphcut.Edge{
		{U: 0, V: 1, Weight: 5}, {U: 1, V: 2, Weight: 5}, {U: 0, V: 2, Weight: 5},
		{U: 3, V: 4, Weight: 5}, {U: 4, V: 5, Weight: 5}, {U: 3, V: 5, Weight: 5},
		{U: 2, V: 3, Weight: 3}, {U: 5, V: 6, Weight: 2},
	})
	cut, _, _ := balanced.Find(context.Background(), g, nil)
	fmt.Println(cut.Value, cut.Side, cut.Ratio)
	// Output: 3 [0 1 2] 1
}
