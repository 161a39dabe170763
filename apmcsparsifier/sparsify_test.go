package apmcsparsifier_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/expander"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

func sparsify(t testkit.Context, g *graphcut.Graph, rule apmcsparsifier.Rule) *apmcsparsifier.Contraction {
	t.Helper()
	c, err := apmcsparsifier.Sparsify(t.Context(), g.Source(), rule, apmcsparsifier.InMemory)
	testkit.OK(t, err)
	return c
}

// drawGraph gives some graphs small integer weights.
func drawGraph(t *rapid.T, least, most int) *graphcut.Graph {
	g := testkit.Clustered(t, least, most)
	edges, heaviest := slices.Collect(g.Edges()), rapid.SampledFrom([]int{1, 1, 1, 2, 3}).Draw(t, "heaviest")
	for i := range edges {
		edges[i].Weight = int64(heaviest - min(i%4, 1)*(i%heaviest)%2)
	}
	return testkit.NewGraph(t, g.Size(), edges...)
}

// friendlyCuts returns the proper cuts of at most w in which each vertex keeps the
// share 1/parts of its degree on its own side.
func friendlyCuts(g *graphcut.Graph, parts, w int64) (cuts []submodular.Set) {
	n, edges := g.Size(), slices.Collect(g.Edges())
	for mask := 1; mask < 1<<(n-1); mask++ {
		surplus, value := make([]int64, n), int64(0)
		for _, e := range edges {
			gain := (parts - 1) * e.Weight
			if mask>>e.U&1 != mask>>e.V&1 {
				gain, value = -e.Weight, value+e.Weight
			}
			surplus[e.U], surplus[e.V] = surplus[e.U]+gain, surplus[e.V]+gain
		}
		if value <= w && slices.Min(surplus) >= 0 {
			cuts = append(cuts, testkit.Subset(n, mask))
		}
	}
	return cuts
}

func splitsACore(cuts []submodular.Set, c *apmcsparsifier.Contraction) bool {
	return slices.ContainsFunc(cuts, func(s submodular.Set) bool { return splitsAny(s, c.Cores) })
}

// uncertified claims a huge expansion for the whole graph.
func uncertified(t *rapid.T, g *graphcut.Graph, rule apmcsparsifier.Rule) *apmcsparsifier.Contraction {
	c, err := apmcsparsifier.Contract(t.Context(), g.Source(), rule, []apmcsparsifier.Cluster{{Vertices: ints.Range(g.Size()), Expansion: 1e6}})
	testkit.OK(t, err)
	return c
}

func TestNoFriendlyCutIsSplit(t *testing.T) {
	var contracted, telling, caught testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		g, parts := drawGraph(t, 9, 14), rapid.SampledFrom([]int64{2, 3, 6}).Draw(t, "1/alpha")
		w := rapid.SampledFrom([]int64{2, 4, 8, 2 * int64(g.Size())}).Draw(t, "w")
		rule, cuts := apmcsparsifier.Friendly(1/float64(parts), w), friendlyCuts(g, parts, w)
		c := sparsify(t, g, rule)
		if splitsACore(cuts, c) {
			t.Fatalf("a friendly cut splits one of %v", c.Cores)
		}
		var edges []graphcut.Edge
		for _, e := range c.Contracted() {
			edges = append(edges, graphcut.Edge(e))
		}
		for _, s := range cuts {
			testkit.Equal(t, "a cut of the contracted graph", testkit.NewGraph(t, g.Size(), edges...).Eval(s), g.Eval(s))
		}
		contracted.Count(len(c.Cores) > 0)
		telling.Count(len(c.Cores) > 0 && len(cuts) > 0)
		caught.Count(splitsACore(cuts, uncertified(t, g, rule)))
	})
	contracted.AtLeast(t, 0.5, "contracted")
	telling.AtLeast(t, 0.3, "contracted and had friendly cuts")
	caught.AtLeast(t, 0.3, "caught an uncertified core")
}

// starTree builds the tree on the star graph, and leaves out that graph's extra vertices.
func starTree(t testkit.Context, c *apmcsparsifier.Contraction) (tree *ghtree.Tree[int64], starEdges int) {
	n, star := len(c.Degrees), graphcut.StarGraph(c)
	tree, _ = testkit.Build(t, star, &ghtree.Options[int64]{Terminals: ints.Range(n)})
	tree, err := ghtree.NewTree(n, tree.Edges(), ints.Range(n))
	testkit.OK(t, err)
	return tree, star.EdgeCount()
}

// starFault builds the tree on the star graph, and verifies it on the original.
func starFault(t *rapid.T, g *graphcut.Graph, c *apmcsparsifier.Contraction) (*ghtree.Tree[int64], error) {
	tree, _ := starTree(t, c)
	_, err := ghtree.Verify(t.Context(), g, tree, nil)
	return tree, err
}

func TestStarGraphKeepsEveryPair(t *testing.T) {
	var contracted, telling, caught testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		g := drawGraph(t, 10, 90)
		n, c := g.Size(), sparsify(t, g, apmcsparsifier.AllPairs())
		tree, err := starFault(t, g, c)
		testkit.OK(t, err)
		star, random := graphcut.StarGraph(c), ints.Random(1)
		for range 50 {
			side := random.Perm(star.Size())[:random.IntN(star.Size())]
			inStar := star.Eval(submodular.NewSet(star.Size(), side...))
			if s := submodular.NewSet(n, slices.DeleteFunc(side, func(v int) bool { return v >= n })...); inStar < g.Eval(s) {
				t.Fatalf("the cut %v shrinks from %d to %d", s, g.Eval(s), inStar)
			}
		}
		hasLargeCut := false
		for _, side := range tree.Sides() {
			hasLargeCut = hasLargeCut || min(len(side), n-len(side)) > 2
		}
		contracted.Count(len(c.Cores) > 0)
		telling.Count(len(c.Cores) > 0 && hasLargeCut)
		_, err = starFault(t, g, uncertified(t, g, apmcsparsifier.AllPairs()))
		caught.Count(err != nil)
	})
	contracted.AtLeast(t, 0.6, "contracted")
	telling.AtLeast(t, 0.3, "contracted and had large cuts")
	caught.AtLeast(t, 0.3, "caught an uncertified core")
}

func TestEveryMethodRunsOnTheStarGraph(t *testing.T) {
	var shrank testkit.Share
	testkit.Check(t, func(t *rapid.T) {
		g, method := drawGraph(t, 8, 30), ghtree.Method(rapid.IntRange(0, 2).Draw(t, "method"))
		pipeline := graphcut.Sparsifier{Report: func(_ *apmcsparsifier.Contraction, star *graphcut.Graph) {
			shrank.Count(star.EdgeCount() < g.EdgeCount())
		}}
		tree, _ := testkit.Build(t, g, &ghtree.Options[int64]{Method: method, Minimizer: pipeline})
		testkit.Verify(t, g, tree)
	})
	shrank.AtLeast(t, 0.4, "shrank")
}

func TestAnySmallGraph(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		f := proptest.GraphCuts().UpTo(9).Draw(t, "f")
		tree, _ := testkit.Build(t, f, &ghtree.Options[int64]{Minimizer: graphcut.Sparsifier{}})
		testkit.OK(t, proptest.CheckTree(f, tree))
	})
}

func TestSetsAreCutInTheGraphItself(t *testing.T) {
	k8 := testkit.ByChance(t, 8, ints.Random(0), func(_, _ int) float64 { return 1 })
	for g, want := range map[*graphcut.Graph]int64{k8: 12, graphcut.StarGraph(sparsify(t, k8, apmcsparsifier.AllPairs())): 14} {
		cut, err := sfm.NewOracle(g, &sfm.Options[int64]{Minimizer: graphcut.Sparsifier{}}).Cut(t.Context(), []int{0, 1}, ints.Except(g.Size(), 0, 1, 2, 3))
		testkit.OK(t, err)
		testkit.Equal(t, "the cut between two pairs", cut.Value, want)
	}
}

func TestDenseFamiliesShrinkToFourEdgesAVertex(t *testing.T) {
	testkit.OnlyLong(t)
	for _, name := range []string{"gnp", "planted", "circulant", "dense-power-law", "geometric"} {
		g := testkit.Graph(t, name, 1024)
		tree, edges := starTree(t, sparsify(t, g, apmcsparsifier.AllPairs()))
		if testkit.Verify(t, g, tree); edges > 4*1024 {
			t.Errorf("the star graph of %s has %d edges", name, edges)
		}
	}
}

func TestAFewLargeDegreesDoNotStopContraction(t *testing.T) {
	const n = expander.MaxFactored + 76
	for _, name := range []string{"two-hubs", "half"} {
		g := testkit.Graph(t, name, n)
		tree, edges := starTree(t, sparsify(t, g, apmcsparsifier.AllPairs()))
		if testkit.Verify(t, g, tree); edges > 4*n {
			t.Errorf("the star graph of %s has %d edges", name, edges)
		}
	}
}

func TestThePapersRuleContractsAtASmallSize(t *testing.T) {
	c := sparsify(t, testkit.Graph(t, "gnp-half", 512), apmcsparsifier.Friendly(1.0/6, 2*512))
	testkit.Equal(t, "cores", c.Cores, [][]int{ints.Range(512)})
	_, err := apmcsparsifier.Sparsify(t.Context(), testkit.Graph(t, "gnp", 8).Source(), apmcsparsifier.Friendly(2, 1), apmcsparsifier.InMemory)
	testkit.Fails(t, err, "α from 0 to 1")
}

func TestThePapersRuleContractsAClusterTooLargeToFactor(t *testing.T) {
	testkit.OnlyLong(t)
	const n = expander.MaxFactored + 76
	c := sparsify(t, testkit.Graph(t, "gnp", n), apmcsparsifier.Friendly(1.0/6, 2*n))
	testkit.Equal(t, "cores", c.Cores, [][]int{ints.Range(n)})
}

func Example() {
	planted, _ := proptest.FamilyNamed("planted")
	g := planted.New(512, 1).(*graphcut.Graph)
	c, err := apmcsparsifier.Sparsify(context.Background(), g.Source(), apmcsparsifier.AllPairs(), apmcsparsifier.InMemory)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.EdgeCount(), "edges become", graphcut.StarGraph(c).EdgeCount(), "around", len(c.Cores), "cores")
	// Output: 8222 edges become 637 around 8 cores
}

func splitsAny(s submodular.Set, groups [][]int) bool {
	return slices.ContainsFunc(groups, func(group []int) bool {
		return slices.ContainsFunc(group, func(v int) bool { return s.Has(v) != s.Has(group[0]) })
	})
}
