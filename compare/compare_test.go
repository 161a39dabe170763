package compare_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/compare"
	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

func Example_growthOfACost() {
	random, err := family.Named(family.All(), "random")
	if err != nil {
		log.Fatal(err)
	}
	methods := []compare.Method[int64]{{Name: "gusfield", Options: ghtree.Options[int64]{Method: ghtree.Gusfield, Minimizer: graphcut.MaxFlow{}}}}
	var report compare.Report
	for _, n := range []int{64, 128, 256} {
		runs, err := compare.Function(context.Background(), random.New(n, 1), methods)
		if err != nil {
			log.Fatal(err)
		}
		report.Runs = append(report.Runs, runs...)
	}
	cost, curves := report.Curves()
	fmt.Printf("%s of %s grow as n^%.1f\n", cost, curves[0].Method, curves[0].Exponent())
	// Output: sfm_elements of gusfield grow as n^2.0
}

func TestEachMinimizerHasItsOwnQ(t *testing.T) {
	runs, err := compare.Function(t.Context(), testkit.Graph(t, "random", 8), []compare.Method[int64]{
		{Name: "brute", Options: ghtree.Options[int64]{Minimizer: sfm.BruteForce[int64]{}}},
		{Name: "flow"},
		{Name: "poor", Options: ghtree.Options[int64]{Minimizer: sfm.BruteForce[int64]{}, Meter: &sfm.Meter{Budget: 3}}},
	})
	testkit.OK(t, err)
	testkit.Equal(t, "Q", []float64{runs[0].Q, runs[1].Q, runs[2].Q}, []float64{64, 0, 64})
	testkit.Equal(t, "over budget", []bool{runs[0].OverBudget, runs[2].OverBudget}, []bool{false, true})
}

func TestFamilyGivesMediansAndRanges(t *testing.T) {
	random, err := family.Named(family.All(), "random")
	testkit.OK(t, err)
	report, err := compare.Family(t.Context(), random.New, []int{8, 16}, []uint64{1, 2, 3}, []compare.Method[int64]{
		{Name: "mine", Options: ghtree.Options[int64]{Method: ghtree.Gusfield, Minimizer: sfm.Wolfe[int64]{}}},
	})
	testkit.OK(t, err)
	var queries []float64
	for _, run := range report.Runs[3:] {
		queries = append(queries, float64(run.Queries))
	}
	slices.Sort(queries)
	_, curves := report.Curves()
	testkit.Equal(t, "least, median and most", []float64{curves[0].Low[1], curves[0].Cost[1], curves[0].High[1]}, slices.Compact(queries))
	var table strings.Builder
	testkit.OK(t, report.WriteCSV(&table))
	testkit.Equal(t, "rows", strings.Count(table.String(), "\n"), 3)
	testkit.Equal(t, "the range is given", strings.HasSuffix(table.String(), fmt.Sprintf(",3,%v,%v\n", queries[0], queries[2])), true)
}

func TestTreesMustAgree(t *testing.T) {
	wrong := func(context.Context, *sfm.Oracle[int64], []int) (*ghtree.Tree[int64], error) {
		return ghtree.NewTree(2, []ghtree.Edge[int64]{{U: 0, V: 1, Weight: 1000}}, nil)
	}
	_, err := compare.Function(t.Context(), testkit.Graph(t, "star", 2), []compare.Method[int64]{{Name: "sweep"}, {Name: "mine", Options: ghtree.Options[int64]{Custom: wrong}}})
	testkit.Fails(t, err, "the tree by mine has other weights")
}

func TestGlobalCutsMustAgreeWithTrees(t *testing.T) {
	heavy := func(context.Context, submodular.SymmetricSubmodular[int64], *ghtree.Options[int64]) (sfm.Cut[int64], sfm.Stats, error) {
		return sfm.Cut[int64]{Value: 1000}, sfm.Stats{}, nil
	}
	methods := []compare.Method[int64]{{Name: "tree"}, {Name: "queyranne", GlobalCut: ghtree.Queyranne[int64]}, {Name: "mine", GlobalCut: heavy}}
	_, err := compare.Function(t.Context(), testkit.Graph(t, "random", 8), methods)
	testkit.Fails(t, err, "the least cut by mine has another value than that by queyranne")
}

func TestTheTableSaysWhereStrategiesDiffer(t *testing.T) {
	learning := compare.Method[int64]{Name: "wolfe", Options: ghtree.Options[int64]{Minimizer: sfm.Wolfe[int64]{}}}
	table := func(methods ...compare.Method[int64]) string {
		runs, err := compare.Function(t.Context(), testkit.Graph(t, "grid", 144), methods)
		testkit.OK(t, err)
		var text strings.Builder
		testkit.OK(t, (&compare.Report{Runs: runs}).WriteTable(&text))
		return text.String()
	}
	different := table(learning, compare.Method[int64]{Name: "flows"})
	for _, phrase := range []string{"strategies\n", "learning\n", "local-flows\n", "different strategies"} {
		testkit.Equal(t, phrase, strings.Contains(different, phrase), true)
	}
	same := table(learning, learning, compare.Method[int64]{Name: "gusfield", Options: ghtree.Options[int64]{Method: ghtree.Gusfield}})
	testkit.Equal(t, "a column for the same", strings.Contains(same, "strategies"), false)
}
