package mutualinfo_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

func wideTable() *mat.Dense {
	return mat.NewDense(4, 6, []float64{1, 2, 0, 1, 7, 3, 2, 3, 5, 4, 6, 3, 4, 7, 4, 6, 1, 3, 3, 3, 9, 8, 2, 3})
}

// The figure is that of scikit-learn for the first five columns, standardized. The last is constant.
func TestLedoitWolfIgnoresUnitsAndConstantColumns(t *testing.T) {
	table := wideTable()
	table.Apply(func(_, j int, v float64) float64 { return (v + 10) * math.Pow(1e50, float64(j-2)) }, table)
	got, err := mutualinfo.LedoitWolf(table)
	testkit.OK(t, err)
	near(t, float64(got), 0.362337135698)
}

func TestBadShrinkagesAndGroupsAreRefused(t *testing.T) {
	for _, s := range []mutualinfo.Shrinkage{-0.1, 1.1, mutualinfo.Shrinkage(math.NaN())} {
		_, err := s.GaussianFromTable(wideTable())
		testkit.Fails(t, err, "from 0 to 1")
	}
	_, err := mutualinfo.GaussianFromTable(wideTable())
	testkit.Fails(t, err, "or shrinkage")
	_, err = mutualinfo.Shrinkage(0.5).GaussianFromTable(mat.NewDense(1, 2, nil))
	testkit.Fails(t, err, "two rows")

	f, err := mutualinfo.Shrinkage(1).GaussianFromTable(wideTable())
	testkit.OK(t, err)
	near(t, f.Eval(submodular.NewSet(6, 0, 1)), 0)
	_, err = submodular.Grouped(f, [][]int{{0, 1, 2}, {3, 4}})
	testkit.Fails(t, err, "element 5 is in no group")
	_, err = submodular.Grouped(f, [][]int{{0, 1, 2}, {2, 3, 4, 5}})
	testkit.Fails(t, err, "the groups", "2")
}

// Three channels have two columns each, and there are fewer rows than columns.
func ExampleLedoitWolf() {
	table := mat.NewDense(4, 6, []float64{
		1, 2, 0, 1, 7, 3,
		2, 3, 5, 4, 6, 1,
		4, 7, 4, 6, 1, 4,
		3, 3, 9, 8, 2, 2,
	})
	shrinkage, _ := mutualinfo.LedoitWolf(table)
	columns, _ := shrinkage.GaussianFromTable(table)
	channels, _ := submodular.Grouped(columns, [][]int{{0, 1}, {2, 3}, {4, 5}})
	tree, _, _ := ghtree.Build(context.Background(), channels, nil)
	fmt.Printf("%.2f %.2f\n", shrinkage, tree.Value(0, 1))
	// Output: 0.44 0.27
}
