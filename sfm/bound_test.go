package sfm_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// tabulate returns f's value by bit mask, and how far rounding may move a sum of a few.
func tabulate[V submodular.Value](f submodular.SymmetricSubmodular[V]) (values []float64, rounding float64) {
	for mask := range 1 << f.Size() {
		values = append(values, float64(f.Eval(testkit.Subset(f.Size(), mask))))
		rounding = max(rounding, 1e-9*math.Abs(values[mask]))
	}
	return values, rounding
}

// h is the bound on the sets A, with R left out.
func h(f []float64, a, r int) float64 { return (f[a] + f[a|r] - f[r] + f[0]) / 2 }

func checkInequality[V submodular.Value](t *testing.T, name string, functions proptest.Generator[V], dust float64) {
	t.Run(name, func(t *testing.T) {
		testkit.Check(t, func(t *rapid.T) {
			f, rounding := tabulate(functions.UpTo(7).Draw(t, "f"))
			for r := range f {
				for x := range f {
					if bound := h(f, x&^r, r); f[x] < bound-rounding-dust {
						t.Fatalf("the set %b costs %v, below its bound of %v with %b left out", x, f[x], bound, r)
					}
				}
			}
		})
	})
}

func TestNoSetIsBelowItsBound(t *testing.T) {
	checkInequality(t, "graphs", proptest.GraphCuts(), 0)
	checkInequality(t, "hypergraphs", proptest.HypergraphCuts(), 0)
	checkInequality(t, "matroids", proptest.MatroidConnectivities(), 0)
	checkInequality(t, "concave", proptest.ConcaveFunctions(), 0)
	checkInequality(t, "sums and contractions", proptest.IntFunctions(), 0)
	checkInequality(t, "informations", proptest.MutualInformations(), 1e-12)
	checkInequality(t, "real sums and contractions", proptest.FloatFunctions(), 1e-12)
}

func checkBound(t *testing.T, name string, functions proptest.Generator[int64], m sfm.Minimizer[int64]) {
	t.Run(name, func(t *testing.T) {
		var proved, failed testkit.Share
		testkit.Check(t, func(t *rapid.T) {
			n := rapid.IntRange(3, 8).Draw(t, "n")
			function := functions(n).Draw(t, "f")
			f, _ := tabulate(function)
			// Element 0 is inside and element 1 outside.
			leftOut := rapid.IntRange(1, 1<<(n-2)-1).Draw(t, "left out") << 2
			free := (1<<n - 1) &^ 3 &^ leftOut
			bound, err := sfm.NewOracle(function, &sfm.Options[int64]{Minimizer: m}).Bound(t.Context(), []int{0}, ints.Singletons(ints.Bits(free)), []int{1}, int64(f[1]))
			testkit.OK(t, err)
			side, leastH := 0, math.Inf(1)
			for _, e := range bound.Side {
				side |= 1 << e
			}
			for x := 1; x < len(f); x += 4 {
				leastH = min(leastH, h(f, x&^leftOut, leftOut))
			}
			testkit.Equal(t, "h of the side", h(f, side, leftOut), leastH)
			testkit.Equal(t, "values", []int64{bound.Value, bound.WithLeftOut}, []int64{int64(f[side]), int64(f[side|leftOut])})
			testkit.Equal(t, "proved", bound.Proved, math.Ceil(leastH) >= min(f[1], f[side], f[side|leftOut]))
			proved.Count(bound.Proved)
			failed.Count(!bound.Proved)
		})
		proved.AtLeast(t, 0.1, "proved")
		failed.AtLeast(t, 0.05, "not proved")
	})
}

func TestBoundAgreesWithAllSubsets(t *testing.T) {
	checkBound(t, "wolfe", proptest.IntFunctions(), sfm.Wolfe[int64]{})
	checkBound(t, "max-flow", proptest.GraphCuts(), graphcut.MaxFlow{})
	checkBound(t, "hypergraph flow", proptest.HypergraphCuts(), hypercut.Flow{})
}

func TestAnyMinimizerTakesABound(t *testing.T) {
	g := testkit.Graph(t, "random", 8)
	var values []int64
	for _, m := range []sfm.Minimizer[int64]{sfm.Wolfe[int64]{}, sfm.BruteForce[int64]{}, graphcut.Sparsifier{}} {
		bound, err := sfm.NewOracle(g, &sfm.Options[int64]{Minimizer: m}).Bound(t.Context(), []int{0}, [][]int{{1}, {2}, {3, 4}}, []int{5}, 1000)
		testkit.OK(t, err)
		values = append(values, bound.Value+bound.WithLeftOut)
	}
	testkit.Equal(t, "the least sum", values[1:], []int64{values[0], values[0]})
}
