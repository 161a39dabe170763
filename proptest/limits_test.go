package proptest_test

import (
	"testing"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/isolating"
	"github.com/cuttree/cuttree/proptest"
	"github.com/cuttree/cuttree/sfm"
)

func totalSize(k int) float64 { return float64(k) }

func TestNamedLimitsHoldAndCanFail(t *testing.T) {
	testkit.OnlyLong(t)
	t.Parallel()
	for _, c := range []struct {
		family string
		n      int
		method ghtree.Method
		limit  func(int) float64
		holds  bool
	}{
		{"random", 256, ghtree.GKYY, proptest.PaperLimit, true},
		{"pairs", 128, ghtree.GKYY, proptest.PaperLimit, true},
		{"band", 512, ghtree.GKYY, proptest.PaperLimit, false},
		{"band", 64, ghtree.Ordered, proptest.HardCapLimit, true},
		{"band", 64, ghtree.GKYY, proptest.HardCapLimit, false},
		{"band", 64, ghtree.Gusfield, proptest.GusfieldLimit, true},
		{"band", 64, ghtree.Ordered, proptest.GusfieldLimit, false},
		{"ring", 64, ghtree.Ordered, func(n int) float64 { return proptest.ExpectedLimit(n, 1) }, true},
	} {
		_, stats := testkit.Build(t, testkit.Function(t, c.family, c.n), &ghtree.Options[int64]{Method: c.method, Minimizer: graphcut.MaxFlow{}})
		if err := proptest.CheckQueryBound(stats, c.n, totalSize, c.limit(c.n)); (err == nil) != c.holds {
			t.Errorf("%v on %s of %d gives %v", c.method, c.family, c.n, err)
		}
	}
	testkit.Equal(t, "part C", proptest.ExpectedLimit(1000, 2), 5*97*1000)
}

func TestIsolatingCutsKeepTheirLimit(t *testing.T) {
	o := sfm.NewOracle(testkit.Function(t, "band", 200), nil)
	_, err := isolating.Cuts(t.Context(), o, ints.Range(5))
	testkit.OK(t, err)
	testkit.OK(t, proptest.CheckQueryBound(o.Meter().Stats(), 200, totalSize, proptest.IsolatingLimit(5)))
	testkit.Fails(t, proptest.CheckQueryBound(o.Meter().Stats(), 200, totalSize, proptest.IsolatingLimit(2)), "above the limit")
}
