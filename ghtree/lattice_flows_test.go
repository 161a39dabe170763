package ghtree_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/sum"
)

// nearlyTied returns a sparse graph or hypergraph whose weights are multiples of 1,000, give or take a jitter.
func nearlyTied(t *testing.T, random *rand.Rand, jitter int64) submodular.SymmetricSubmodular[int64] {
	n, widest := 2+random.IntN(9), 2+random.IntN(2)*random.IntN(5)
	var edges []graphcut.Edge
	var hyperedges []hypercut.SplitEdge
	for range random.IntN(2 * n) {
		ends := random.Perm(n)[:min(2+random.IntN(widest-1), n)]
		weight := 1000*random.Int64N(3) + random.Int64N(jitter+1)
		edges = append(edges, graphcut.Edge{U: ends[0], V: ends[1], Weight: weight})
		hyperedges = append(hyperedges, hypercut.SplitEdge{Vertices: ends, Weight: weight, Penalty: [][]int64{{1}, {1, 2}, {2, 3}}[random.IntN(3)]})
	}
	if widest == 2 {
		return testkit.NewGraph(t, n, edges...)
	}
	h, err := hypercut.NewSplit(n, hyperedges)
	testkit.OK(t, err)
	return h
}

func masksWithin(f submodular.SymmetricSubmodular[int64], slack int64, allows func(mask int) bool) (masks []int) {
	least, _ := leastMasks(f, allows)
	for mask := range 1 << f.Size() {
		if allows(mask) && f.Eval(testkit.Subset(f.Size(), mask)) <= least+slack {
			masks = append(masks, mask)
		}
	}
	return masks
}

func masksOf[V submodular.Value](lattices ...*ghtree.Lattice[V]) (masks []int) {
	for _, l := range lattices {
		for side := range l.Sides() {
			masks = append(masks, asMask(side))
		}
	}
	return slices.Sorted(slices.Values(masks))
}

func globalLattices[V submodular.Value](t *testing.T, f submodular.SymmetricSubmodular[V], o *ghtree.Options[V]) (all []*ghtree.Lattice[V], _ sfm.Stats) {
	stats, err := ghtree.GlobalMinCuts(t.Context(), f, o, func(l *ghtree.Lattice[V]) bool {
		all = append(all, l)
		return true
	})
	testkit.OK(t, err)
	return all, stats
}

// needsOf names each class by its first element.
func needsOf(l *ghtree.Lattice[int64]) (pairs []string) {
	for class, needs := range l.Needs {
		for _, other := range needs {
			pairs = append(pairs, fmt.Sprint(l.Classes[class][0], l.Classes[other][0]))
		}
	}
	return slices.Sorted(slices.Values(pairs))
}

func TestLatticesByFlowsAgreeWithAllSubsets(t *testing.T) {
	for seed := range uint64(testkit.QuickOrLong(200, 1500)) {
		random := ints.Random(seed)
		jitter := random.Int64N(2)
		f, slack := nearlyTied(t, random, jitter), 100*jitter
		n, name := f.Size(), fmt.Sprint("seed ", seed)
		s := random.IntN(n)
		u := (s + 1 + random.IntN(n-1)) % n
		want := masksWithin(f, slack, func(mask int) bool { return mask>>s&1 == 1 && mask>>u&1 == 0 })
		wantGlobal := masksWithin(f, slack, func(mask int) bool { return mask > 0 && mask&1 == 0 })
		var needs [][]string
		for _, m := range []sfm.Minimizer[int64]{nil, struct{ sfm.Minimizer[int64] }{sfm.MinimizerFor(f)}} {
			o := &ghtree.Options[int64]{Slack: slack, Minimizer: m}
			l, _, err := ghtree.MinCuts(t.Context(), f, []int{s}, []int{u}, o)
			testkit.OK(t, err)
			testkit.Equal(t, name, masksOf(l), want)
			needs = append(needs, needsOf(l))
			for side, mask := range map[ghtree.Side]int{ghtree.SmallestSide: want[0], ghtree.LargestSide: want[len(want)-1]} {
				cut, _, err := ghtree.MinCutBetween(t.Context(), f, []int{s}, []int{u}, side, o)
				testkit.OK(t, err)
				testkit.Equal(t, name+", an extreme side", asMask(cut.Side), mask)
			}
			all, _ := globalLattices(t, f, o)
			testkit.Equal(t, name+", global", masksOf(all...), wantGlobal)
		}
		testkit.Equal(t, name+", direct needs", needs[0], needs[1])
	}
}

func TestFlowsFindTheTiesOfARealSum(t *testing.T) {
	const n = 12
	var terms sum.Builder[float64]
	for v := range n {
		terms.Add([]float64{0.3, 0.1 + 0.2, 0.3 + 1e-10}[v%3], sum.Concave(2, func(k int) float64 { return float64(k) }), v, (v+1)%n)
	}
	f, err := terms.Build(t.Context(), n)
	testkit.OK(t, err)
	for tolerance, want := range map[float64]int{0: 8 * 7 / 2, 1e-9: n * (n - 1) / 2} {
		all, _ := globalLattices(t, f, &ghtree.Options[float64]{Tolerance: tolerance})
		testkit.Equal(t, fmt.Sprint("cuts within ", tolerance), len(masksOf(all...)), want)
	}
}

func TestLatticesByFlowsCostAboutTheirSize(t *testing.T) {
	const n = 4000
	label := ints.Random(1).Perm(n)
	graphOf := func(other func(v int) []int) *graphcut.Graph {
		var edges []graphcut.Edge
		for v := 1; v < n; v++ {
			for _, u := range other(v) {
				edges = append(edges, graphcut.Edge{U: label[v], V: label[u], Weight: 1})
			}
		}
		return testkit.NewGraph(t, n, edges...)
	}
	l, stats, err := ghtree.MinCuts(t.Context(), graphOf(func(v int) []int { return []int{v - 1} }), label[:1], label[n-1:], nil)
	testkit.OK(t, err)
	testkit.Equal(t, "classes and calls on a path", []int64{int64(len(l.Classes)), stats.SFMCalls}, []int64{n - 2, 2})

	for name, other := range map[string]func(v int) []int{
		"star":     func(int) []int { return []int{0} },
		"two hubs": func(v int) []int { return []int{0, 1}[:min(v, 2)] },
		"ladder": func(v int) []int {
			return slices.DeleteFunc([]int{v - 1, v - n/2, v - (n - 1)}, func(u int) bool { return u < 0 })
		},
		"heap": func(v int) []int { return []int{(v - 1) / 2} },
	} {
		all, stats := globalLattices(t, graphOf(other), nil)
		if size := stats.ByPhase["lattice"].SFMElements; len(all) < n/2 || size > 40*n {
			t.Errorf("%s: %d lattices take calls of the total size %d", name, len(all), size)
		}
	}
}
