package sfm_test

import (
	"context"
	"hash/crc32"
	"testing"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// leaningCut is a graph's cut: each element from 3 on is tied to 0 and to 1, and prefers one of
// them by 1. Element 2 is loose. The least cut between 0 and 1 is 10 for each of those.
func leaningCut(s submodular.Set) (total float64) {
	for e := 3; e < s.GroundSize(); e++ {
		for pole := range 2 {
			if s.Has(e) != s.Has(pole) {
				total += float64(10 + (e+pole)%2)
			}
		}
	}
	return total
}

func noisyOracle(n int, seed byte, m sfm.Minimizer[float64]) *sfm.Oracle[float64] {
	const tolerance = 2
	return sfm.NewOracle(submodular.Func(n, func(s submodular.Set) float64 {
		hash := crc32.ChecksumIEEE(append([]byte(s.Key()), seed)) * 2654435761
		return leaningCut(s) + tolerance*(float64(hash>>31)*2-1)
	}), &sfm.Options[float64]{Tolerance: tolerance, Minimizer: m})
}

func TestSlackCoversACallsOwnError(t *testing.T) {
	for n, m := range map[int]sfm.Minimizer[float64]{100: sfm.Wolfe[float64]{}, 11: sfm.BruteForce[float64]{}} {
		worst := 0.0
		for seed := range byte(40) {
			cut, slack, err := noisyOracle(n, seed, m).CutWithSlack(context.Background(), []int{0}, ints.Singletons(ints.Except(n, 0, 1)))
			testkit.OK(t, err)
			off := leaningCut(submodular.NewSet(n, cut.Side...)) - 10*float64(n-3)
			if worst = max(worst, off); off > slack() {
				t.Errorf("%T is off by %g, and its slack is %g", m, off, slack())
			}
		}
		if worst == 0 {
			t.Errorf("%T is never off, which tests nothing", m)
		}
	}
}

func TestTheFloorOfABoundIsBelowEveryCut(t *testing.T) {
	const n = 100
	for seed := range byte(10) {
		bound, err := noisyOracle(n, seed, nil).Bound(t.Context(), []int{0}, ints.Singletons(ints.Except(n, 0, 1, 2)), []int{1}, 1e9)
		testkit.OK(t, err)
		if bound.Floor() > 10*(n-3) {
			t.Errorf("the floor is %g, above a cut of %d", bound.Floor(), 10*(n-3))
		}
	}
}

func TestACallThatEndsAtAGapSaysHowFarOffItIs(t *testing.T) {
	const n = 60
	g := testkit.Opaque(testkit.Function(t, "rails", n))
	call := func(gap float64, s int) (value int64, slack float64, queries int64) {
		meter := new(sfm.Meter)
		cut, later, err := sfm.NewOracle(g, &sfm.Options[int64]{Meter: meter}).WithGap(gap).CutWithSlack(t.Context(), []int{s}, ints.Singletons(ints.Except(n, s, n-1)))
		if testkit.OK(t, err); later != nil {
			slack = later()
		}
		return cut.Value, slack, meter.Stats().Queries
	}
	var saved, lost int64
	for s := range n - 1 {
		least, _, exactQueries := call(0, s)
		for _, gap := range []float64{3, 100} {
			value, slack, queries := call(gap, s)
			if float64(value-least) > slack || slack > gap {
				t.Errorf("with a gap of %g, the cut of %d is off by %d, and its slack is %g", gap, s, value-least, slack)
			}
			saved, lost = saved+exactQueries-queries, lost+value-least
		}
	}
	if saved <= 0 || lost == 0 {
		t.Errorf("the gaps save %d queries and lose %d, which tests nothing", saved, lost)
	}
}
