package ghtree_test

import (
	"math"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/submodular"
)

// least returns the least value of a set that is wanted.
func least(f submodular.SymmetricSubmodular[int64], wanted func(submodular.Set) bool) int64 {
	best := int64(math.MaxInt64)
	for mask := range 1 << f.Size() {
		if s := testkit.Subset(f.Size(), mask); wanted(s) {
			best = min(best, f.Eval(s))
		}
	}
	return best
}

func checkOnTrees(t *testing.T, functions proptest.Generator[int64], property func(*rapid.T, submodular.SymmetricSubmodular[int64], *ghtree.Tree[int64])) {
	testkit.Check(t, func(t *rapid.T) {
		f := functions(rapid.IntRange(2, 7).Draw(t, "n")).Draw(t, "f")
		tree, _ := testkit.Build(t, f, nil)
		property(t, f, tree)
	})
}

func checkCut(t *rapid.T, f submodular.SymmetricSubmodular[int64], value int64, side submodular.Set, wanted func(submodular.Set) bool) {
	if best := least(f, wanted); value != best || f.Eval(side) != best || !wanted(side) || 2*side.Len() > f.Size() {
		t.Fatalf("got %d at %v, want %d at the smaller side", value, side, best)
	}
}

func TestGlobalAndOddCuts(t *testing.T) {
	checkOnTrees(t, proptest.IntFunctions(), func(t *rapid.T, f submodular.SymmetricSubmodular[int64], tree *ghtree.Tree[int64]) {
		n := f.Size()
		value, side := tree.GlobalMinCut()
		checkCut(t, f, value, side, func(s submodular.Set) bool { return s.Len()%n != 0 })
		marked := rapid.Permutation(ints.Range(n)).Draw(t, "order")[:2*rapid.IntRange(1, n/2).Draw(t, "pairs")]
		value, side, err := tree.MinOddCut(marked)
		testkit.OK(t, err)
		checkCut(t, f, value, side, func(s submodular.Set) bool { return s.Intersect(submodular.NewSet(n, marked...)).Len()%2 == 1 })
		_, _, err = tree.MinOddCut(marked[1:])
		testkit.Fails(t, err, "even number")
	})
}

func TestMatrixClassesAndGonum(t *testing.T) {
	checkOnTrees(t, proptest.IntFunctions(), func(t *rapid.T, f submodular.SymmetricSubmodular[int64], tree *ghtree.Tree[int64]) {
		k := rapid.SampledFrom(tree.Edges()).Draw(t, "edge").Weight
		class := ints.NewLabels[int32](f.Size(), tree.Classes(k))
		for s, row := range tree.Matrix() {
			for u, value := range row {
				want := least(f, func(set submodular.Set) bool { return set.Has(s) && !set.Has(u) })
				if value != want || class[s] < 0 || (class[s] == class[u]) != (want >= k) {
					t.Fatalf("%d and %d: the value %d, want %d; the classes at %d are %v", s, u, value, want, k, class)
				}
			}
		}
		for _, e := range tree.Edges() {
			testkit.Equal(t, "gonum's weight", tree.Gonum().WeightedEdge(int64(e.U), int64(e.V)).Weight(), float64(e.Weight))
		}
	})
}

func TestPartitionIsWithinItsFactor(t *testing.T) {
	checkOnTrees(t, proptest.GraphCuts(), func(t *rapid.T, f submodular.SymmetricSubmodular[int64], tree *ghtree.Tree[int64]) {
		n, k := f.Size(), rapid.IntRange(2, min(f.Size(), 4)).Draw(t, "k")
		twiceCut := func(parts [][]int) (total int64) {
			for _, part := range parts {
				if len(part) == 0 {
					return math.MaxInt32
				}
				total += f.Eval(submodular.NewSet(n, part...))
			}
			return total
		}
		best := int64(math.MaxInt32)
		for code := range int(math.Pow(float64(k), float64(n-1))) {
			parts := make([][]int, k)
			for e := range n {
				parts[code%k], code = append(parts[code%k], e), code/k
			}
			best = min(best, twiceCut(parts))
		}
		parts, err := tree.Partition(k)
		testkit.OK(t, err)
		testkit.Equal(t, "elements", slices.Sorted(slices.Values(slices.Concat(parts...))), ints.Range(n))
		if len(parts) != k || int64(k)*twiceCut(parts) > int64(2*k-2)*best {
			t.Fatalf("%v cuts %d/2, and the best %d/2", parts, twiceCut(parts), best)
		}
	})
}

func unitPath(t rapid.TB, n int) *ghtree.Tree[int64] {
	edges := make([]ghtree.Edge[int64], n-1)
	for i := range edges {
		edges[i] = ghtree.Edge[int64]{U: i, V: i + 1, Weight: 1}
	}
	tree, err := ghtree.NewTree(n, edges, nil)
	testkit.OK(t, err)
	return tree
}

func TestTiesGoToTheLastEdge(t *testing.T) {
	_, side := unitPath(t, 5).MinCut(0, 3)
	testkit.Equal(t, "side", side.Elements(), []int{0, 1, 2})
}

func TestAllSidesOfALongPathShareOneArray(t *testing.T) {
	for e, side := range unitPath(t, 100_000).Sides() {
		if len(side) != e.U+1 {
			t.Fatalf("the side of %v has %d elements", e, len(side))
		}
	}
}

func TestConcurrentQueries(t *testing.T) {
	tree := unitPath(t, 1000)
	var group sync.WaitGroup
	for u := 1; u < 9; u++ {
		group.Go(func() {
			value, side := tree.MinCut(0, u)
			testkit.Equal(t, "value and size", []int{int(value), side.Len()}, []int{1, u})
		})
	}
	group.Wait()
}

// BenchmarkMillionPairs includes the index that the first query builds.
func BenchmarkMillionPairs(b *testing.B) {
	const n = 1_000_000
	random, edges := ints.Random(1), make([]ghtree.Edge[int64], n-1)
	for i := range edges {
		edges[i] = ghtree.Edge[int64]{U: i + 1, V: i - random.IntN(min(i+1, 100)), Weight: random.Int64N(n)}
	}
	for b.Loop() {
		tree, err := ghtree.NewTree(n, edges, nil)
		testkit.OK(b, err)
		for range n {
			tree.Value(random.IntN(n), random.IntN(n))
		}
	}
}
