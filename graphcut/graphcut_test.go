package graphcut_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
)

func TestWeightsAreExactDecimals(t *testing.T) {
	for text, want := range map[string]string{
		"3": "3", "+0.50": "0.5", ".5": "0.5", "5.": "5", "1e3": "1000", "2.5E-3": "0.0025", "-0": "0", "Infinity": "inf",
		"0.9999999999999999": "0.9999999999999999", "9007199254740993": "9007199254740993", "1e-40": "1e-40",
	} {
		w, err := graphcut.ParseWeight(text)
		testkit.OK(t, err)
		testkit.Equal(t, text, w.String(), want)
	}
	for text, phrase := range map[string]string{"-1": "negative", "-inf": "negative", "NaN": "not a number", "": "not a number", "1.2.3": "not a number", "0x10": "not a number", "1e999": "out of range"} {
		_, err := graphcut.ParseWeight(text)
		testkit.Fails(t, err, phrase)
	}
}

func TestFloatsSurviveAsWeights(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		x := rapid.Float64Min(0).Draw(t, "x")
		w, err := graphcut.FloatWeight(x)
		testkit.OK(t, err)
		testkit.Equal(t, w.String(), w.Float(), x)
	})
}

func TestMirroredArcs(t *testing.T) {
	for rule, want := range map[graphcut.Mirrored]int64{graphcut.MirroredDefault: 105, graphcut.MirroredMax: 105, graphcut.MirroredMin: 104, graphcut.MirroredSum: 109} {
		b := graphcut.Builder{Mirrored: rule}
		b.AddArc(0, 1, graphcut.IntWeight(2))
		b.AddArc(0, 1, graphcut.IntWeight(3))
		b.AddArc(1, 0, graphcut.IntWeight(4))
		b.AddEdge(1, 0, graphcut.IntWeight(100))
		b.AddEdge(1, 1, graphcut.IntWeight(7))
		g, summary, err := b.Build(3)
		testkit.OK(t, err)
		testkit.Equal(t, "edges", slices.Collect(g.Edges()), []graphcut.Edge{{U: 0, V: 1, Weight: want}})
		testkit.Equal(t, "summary", summary, graphcut.Summary{Edges: 1, Loops: 1, Repeated: 1, Mirrored: 1, Unequal: 1})
	}
}

func TestRoundingIsReported(t *testing.T) {
	var b graphcut.Builder
	for v, x := range []float64{1e12, 1e-12} {
		w, err := graphcut.FloatWeight(x)
		testkit.OK(t, err)
		b.AddEdge(v, v+1, w)
	}
	g, summary, err := b.Build(3)
	testkit.OK(t, err)
	if g.Decimals() != 6 || summary.Rounding != 5e-7 {
		t.Errorf("%d decimals, and a rounding of %v", g.Decimals(), summary.Rounding)
	}
}

func TestBadEdges(t *testing.T) {
	for phrase, edges := range map[string][]graphcut.Edge{
		"negative": {{U: 0, V: 1, Weight: -1}}, "outside": {{U: -1, V: 1, Weight: 1}}, "has 3 vertices": {{U: 0, V: 3, Weight: 1}},
		"overflows": {{U: 0, V: 1, Weight: 1 << 62}, {U: 1, V: 2, Weight: 1 << 62}},
	} {
		_, err := graphcut.New(3, edges)
		testkit.Fails(t, err, phrase)
	}
}

func TestWeightsUpToTheLimit(t *testing.T) {
	const third = math.MaxInt64/3 - 1
	g := testkit.NewGraph(t, 3, graphcut.Edge{U: 0, V: 1, Weight: third}, graphcut.Edge{U: 1, V: 2, Weight: third}, graphcut.Edge{U: 0, V: 2, Weight: third})
	tree, _ := testkit.Build(t, g, nil)
	testkit.OK(t, proptest.CheckTree(g, tree))
}

// Only pieces of thousands of vertices are solved in batches.
func TestWorkersChangeNothingOnLargeGraphs(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3)) // no more workers run than that
	names := []string{"power-law", "cycle", "pairs", "grid", "clusters", "staircase"}
	if !testkit.Long() {
		names = names[:3]
	}
	for _, name := range names {
		g := testkit.Graph(t, name, 9000)
		for _, terminals := range [][]int{nil, ints.Random(1).Perm(9000)[:3000]} {
			one, oneStats := testkit.Build(t, g, &ghtree.Options[int64]{Terminals: terminals})
			many, manyStats := testkit.Build(t, g, &ghtree.Options[int64]{Terminals: terminals, Workers: 3})
			if testkit.Equal(t, name, manyStats, oneStats); !slices.Equal(many.Edges(), one.Edges()) {
				t.Errorf("%s: the trees differ", name)
			}
			testkit.Verify(t, g, many)
		}
	}
}

// Wolfe shares no code with the flows.
func TestFlowsAgreeWithWolfe(t *testing.T) {
	for _, family := range proptest.Families() {
		f := family.New(48, 2)
		tree, _ := testkit.Build(t, f, nil)
		_, err := ghtree.Verify(t.Context(), testkit.Opaque(f), tree, nil)
		testkit.OK(t, err)
	}
}

func TestGonumMultigraphCountsItsLines(t *testing.T) {
	source := multi.NewUndirectedGraph()
	for range 3 {
		source.SetLine(source.NewLine(multi.Node(math.MinInt64), multi.Node(math.MaxInt64-1)))
	}
	source.AddNode(multi.Node(0))
	g, ids, _, err := graphcut.FromGonum(source)
	testkit.OK(t, err)
	testkit.Equal(t, "ids", ids, []int64{math.MinInt64, 0, math.MaxInt64 - 1})
	testkit.Equal(t, "edges", slices.Collect(g.Edges()), []graphcut.Edge{{U: 0, V: 2, Weight: 3}})
}

func TestGonumMultigraphAddsItsWeightsExactly(t *testing.T) {
	source := multi.NewWeightedUndirectedGraph()
	for _, weight := range []float64{0.1, 0.2, 0.3, 0.7, 1e-9} {
		source.SetWeightedLine(source.NewWeightedLine(multi.Node(0), multi.Node(1), weight))
	}
	for range 50 { // gonum yields the lines in random order
		g, _, _, err := graphcut.FromGonum(source)
		testkit.OK(t, err)
		testkit.Equal(t, "weight", g.Weight(slices.Collect(g.Edges())[0].Weight).String(), "1.300000001")
	}
}

func ExampleFromGonum() {
	source := simple.NewWeightedUndirectedGraph(0, 0)
	source.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(70), T: simple.Node(-5), W: 0.1})
	source.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(70), T: simple.Node(12), W: 0.2})
	source.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(12), T: simple.Node(-5), W: 0.2})
	g, ids, _, err := graphcut.FromGonum(source)
	if err != nil {
		log.Fatal(err)
	}
	tree, _, _ := ghtree.Build(context.Background(), g, nil)
	fmt.Println(ids[0], ids[2], g.Weight(tree.Value(0, 2)))
	// Output: -5 70 0.3
}
