package ghtree_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// unitGraphs are sparse, so that very many cuts tie.
func unitGraphs(n int) *rapid.Generator[submodular.SymmetricSubmodular[int64]] {
	return rapid.Custom(func(t *rapid.T) submodular.SymmetricSubmodular[int64] {
		var edges []graphcut.Edge
		for v := range n {
			for _, step := range rapid.SliceOfN(rapid.IntRange(1, 2), 0, 2).Draw(t, "steps") {
				edges = append(edges, graphcut.Edge{U: v, V: (v + step) % n, Weight: 1})
			}
		}
		return testkit.NewGraph(t, n, edges...)
	})
}

// leastMasks returns the least value of the sets that a filter allows, and those that have it.
func leastMasks(f submodular.SymmetricSubmodular[int64], allows func(mask int) bool) (least int64, masks []int) {
	least = math.MaxInt64
	for mask := range 1 << f.Size() {
		if value := f.Eval(testkit.Subset(f.Size(), mask)); allows(mask) && value <= least {
			if value < least {
				least, masks = value, nil
			}
			masks = append(masks, mask)
		}
	}
	return least, masks
}

func asMask(elements []int) (mask int) {
	for _, e := range elements {
		mask |= 1 << e
	}
	return mask
}

func kindsOfCutAgree[V submodular.Value](t *testing.T, name string, functions proptest.Generator[int64], unit V, m sfm.Minimizer[V]) {
	t.Run(name, func(t *testing.T) {
		var several testkit.Share
		testkit.Check(t, func(t *rapid.T) {
			exact := functions.Between(2, 9).Draw(t, "f")
			n, options := exact.Size(), &ghtree.Options[V]{Minimizer: m}
			f, ok := exact.(submodular.SymmetricSubmodular[V])
			if !ok {
				f = submodular.Func(n, func(s submodular.Set) V { // with another rounding for each set
					return unit*V(exact.Eval(s)+int64(s.Len())) - unit*V(s.Len())
				})
				options.Tolerance = 1e-12
			}
			order := rapid.Permutation(ints.Range(n)).Draw(t, "order")
			middle := rapid.IntRange(1, min(n-1, 2)).Draw(t, "sources")
			from, to := order[:middle], order[middle:rapid.IntRange(middle+1, min(n, middle+2)).Draw(t, "end")]
			least, want := leastMasks(exact, func(mask int) bool { return mask&asMask(from) == asMask(from) && mask&asMask(to) == 0 })
			l, _, err := ghtree.MinCuts(t.Context(), f, from, to, options)
			if least == math.MaxInt64 {
				testkit.Fails(t, err, "infinite")
				return
			}
			testkit.OK(t, err)
			var got []int
			for side := range l.Sides() {
				got = append(got, asMask(side))
			}
			testkit.Equal(t, "sides", slices.Sorted(slices.Values(got)), want)
			several.Count(len(want) > 2)
			for side, masks := range map[ghtree.Side][]int{ghtree.AnySide: want, ghtree.SmallestSide: want[:1], ghtree.LargestSide: want[len(want)-1:]} {
				cut, _, err := ghtree.MinCutBetween(t.Context(), f, from, to, side, options)
				if testkit.OK(t, err); !slices.Contains(masks, asMask(cut.Side)) || math.Abs(float64(cut.Value-unit*V(least))) > 1e-9 {
					t.Fatalf("side %d gives %v", side, cut)
				}
			}

			_, want = leastMasks(exact, func(mask int) bool { return mask&1 == 0 && mask > 0 })
			got = nil
			_, err = ghtree.GlobalMinCuts(t.Context(), f, options, func(l *ghtree.Lattice[V]) bool {
				for side := range l.Sides() {
					got = append(got, asMask(side))
				}
				return true
			})
			testkit.OK(t, err)
			testkit.Equal(t, "global sides", slices.Sorted(slices.Values(got)), want)
		})
		several.AtLeast(t, 0.05, "had over two cuts")
	})
}

func TestKindsOfCutAgreeWithAllSubsets(t *testing.T) {
	t.Parallel()
	all := proptest.OneOf(unitGraphs, proptest.IntFunctions())
	kindsOfCutAgree[int64](t, "flows", proptest.OneOf(unitGraphs, proptest.HypergraphCuts()), 1, nil)
	kindsOfCutAgree[int64](t, "wolfe", all, 1, sfm.Wolfe[int64]{})
	kindsOfCutAgree[int64](t, "any minimum", all, 1, anyMinimum{})
	kindsOfCutAgree[int64](t, "ties", proptest.OneOf(unitGraphs, withInfiniteEdges), 1, nil)
	kindsOfCutAgree(t, "real", all, 0.1, nil)
}

func TestARingHasACutForEachPairOfEdges(t *testing.T) {
	const n = 150
	var edges []graphcut.Edge
	for v := range n {
		edges = append(edges, graphcut.Edge{U: v, V: (v + 1) % n, Weight: 1})
	}
	cuts := 0
	stats, err := ghtree.GlobalMinCuts(t.Context(), testkit.NewGraph(t, n, edges...), nil, func(l *ghtree.Lattice[int64]) bool {
		for range l.Sides() {
			cuts++
		}
		return true
	})
	testkit.OK(t, err)
	if testkit.Equal(t, "cuts", cuts, 11_175); stats.SFMCalls > 2*11_175 {
		t.Errorf("they take %d calls", stats.SFMCalls)
	}
}

func TestALargeClassTakesFewCalls(t *testing.T) {
	const n = 2000
	edges := []graphcut.Edge{{U: n, V: 0, Weight: 1}, {U: n + 1, V: 7, Weight: 1}}
	for e := range testkit.Graph(t, "unit-grid", n).Edges() {
		edges = append(edges, e)
	}
	l, stats, err := ghtree.MinCuts(t.Context(), testkit.NewGraph(t, n+2, edges...), []int{n}, []int{n + 1}, &ghtree.Options[int64]{Minimizer: graphcut.MaxFlow{}})
	testkit.OK(t, err)
	testkit.Equal(t, "classes and calls", []int{len(l.Classes), len(l.Classes[0]), int(stats.SFMCalls)}, []int{1, n, 6})
}

func TestSetsMustNotOverlap(t *testing.T) {
	_, _, err := ghtree.MinCutBetween(t.Context(), twoTriangles(), []int{0, 4}, []int{2, 4}, ghtree.AnySide, nil)
	testkit.Fails(t, err, "element 4 is in both")
}

func TestASearchEndsAtTheValueOfTheEmptySet(t *testing.T) {
	const n = 300
	g := testkit.Graph(t, "grid", n)
	loose := submodular.Func(n+1, func(s submodular.Set) int64 { return 5 + g.Eval(submodular.NewSet(n, s.Without(n).Elements()...)) })
	cut, stats, err := ghtree.GlobalMinCut(t.Context(), loose, nil)
	testkit.OK(t, err)
	if testkit.Equal(t, "cut", cut, sfm.Cut[int64]{Side: []int{n}, Value: 5}); stats.Queries > n+100 {
		t.Errorf("it takes %d queries", stats.Queries)
	}
}
