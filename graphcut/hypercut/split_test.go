package hypercut_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// drawSplit returns a hypergraph with any concave tables and repeated vertices, and its definition.
func drawSplit(t *rapid.T, n int) (*hypercut.Hypergraph, submodular.SymmetricSubmodular[int64]) {
	edges := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) hypercut.SplitEdge {
		steps := rapid.SliceOfN(rapid.Int64Range(0, 4), 1, 6).Draw(t, "steps")
		slices.Sort(steps)
		slices.Reverse(steps)
		for k := 1; k < len(steps); k++ {
			steps[k] += steps[k-1]
		}
		return hypercut.SplitEdge{Vertices: rapid.SliceOfN(rapid.IntRange(0, n-1), 2, 12).Draw(t, "vertices"), Weight: rapid.Int64Range(0, 9).Draw(t, "weight"), Penalty: steps}
	}), n/2, 2*n).Draw(t, "edges")
	h, err := hypercut.NewSplit(n, edges)
	testkit.OK(t, err)
	return h, submodular.Func(n, func(s submodular.Set) (total int64) {
		for _, e := range edges {
			inside := len(slices.DeleteFunc(slices.Clone(e.Vertices), s.Has))
			if k := min(inside, len(e.Vertices)-inside, len(e.Penalty)); k > 0 {
				total += e.Weight * e.Penalty[k-1]
			}
		}
		return total
	})
}

func TestPenaltiesAgreeWithAllSubsets(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		h, want := drawSplit(t, rapid.IntRange(2, 10).Draw(t, "n"))
		for _, m := range []sfm.Minimizer[int64]{nil, sfm.Wolfe[int64]{}, hypercut.Flow{}} {
			tree, _ := testkit.Build(t, h, &ghtree.Options[int64]{Minimizer: m})
			testkit.OK(t, proptest.CheckTree(want, tree))
			testkit.Verify(t, h, tree)
		}
		testkit.OK(t, proptest.CheckMinimizer(t.Context(), h, hypercut.Flow{}, 1))
		side, total := testkit.Subset(h.Size(), rapid.IntRange(0, 1023).Draw(t, "side")), int64(0)
		for _, cost := range h.Crossing(side) {
			total += cost
		}
		again, err := hypercut.NewSplit(h.Size(), slices.Collect(h.Edges()))
		testkit.OK(t, err)
		testkit.Equal(t, "values", []int64{total, again.Eval(side)}, []int64{want.Eval(side), want.Eval(side)})
	})
}

func TestTotalsOfThePublicGroups(t *testing.T) {
	file, err := graphio.ReadFile(testkit.Data(t, "hypergraphs/groups1000.hgr"), nil)
	testkit.OK(t, err)
	for want, penalty := range map[int64]func(k, r int) int64{
		134289: func(_, _ int) int64 { return 1 },
		140570: func(k, _ int) int64 { return int64(min(k, 3)) },
		142857: func(k, _ int) int64 { return int64(k) },
		609282: func(k, r int) int64 { return int64(k * (r - k)) },
	} {
		h, err := file.Hypergraph.Split(penalty)
		testkit.OK(t, err)
		tree, _ := testkit.Build(t, h, nil)
		testkit.Verify(t, h, tree)
		testkit.Equal(t, "total", testkit.Total(tree), want)
	}
}

func TestBadPenalties(t *testing.T) {
	for phrase, penalty := range map[string][]int64{
		"not concave: entry 2, for k = 3": {2, 3, 5},
		"not concave: entry 1":            {0, 1, 2},
		"falls from 3 to 2 at entry 2":    {2, 3, 2},
		"falls from 0 to -1":              {-1},
		"overflows":                       {math.MaxInt64 / 2},
	} {
		_, err := hypercut.NewSplit(6, []hypercut.SplitEdge{{Vertices: ints.Range(6), Weight: 3, Penalty: penalty}})
		testkit.Fails(t, err, phrase)
	}
}

func TestTooManyArcsAreRefusedWithTheFigures(t *testing.T) {
	h, _ := hypercut.New(6000, []hypercut.Edge{{Vertices: ints.Range(6000), Weight: 1}})
	h, err := h.Split(func(k, r int) int64 { return int64(k * (r - k)) })
	testkit.OK(t, err)
	_, _, err = ghtree.Build(t.Context(), h, nil)
	testkit.Fails(t, err, "35988000 arcs", "33554432", "6000 vertices")
}
