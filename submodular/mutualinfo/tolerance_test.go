package mutualinfo_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

func wide(x float64) *big.Float { return big.NewFloat(x).SetPrec(256) }

// wideCovariances returns a multiple of a table's covariances, with next to no rounding.
func wideCovariances(table *mat.Dense) [][]*big.Float {
	rows, n := table.Dims()
	sum := func(term func(row int) *big.Float) *big.Float {
		total := wide(0)
		for row := range rows {
			total.Add(total, term(row))
		}
		return total
	}
	totals, c := make([]*big.Float, n), make([][]*big.Float, n)
	for i := range c {
		totals[i], c[i] = sum(func(row int) *big.Float { return wide(table.At(row, i)) }), make([]*big.Float, n)
		for j := range i + 1 {
			products := sum(func(row int) *big.Float { return wide(0).Mul(wide(table.At(row, i)), wide(table.At(row, j))) })
			c[i][j] = products.Sub(products.Mul(products, wide(float64(rows))), wide(0).Mul(totals[i], totals[j]))
			c[j][i] = c[i][j]
		}
	}
	return c
}

func wideDeterminant(c [][]*big.Float, s submodular.Set) *big.Float {
	var part [][]*big.Float
	for _, i := range s.Elements() {
		var row []*big.Float
		for _, j := range s.Elements() {
			row = append(row, c[i][j])
		}
		part = append(part, row)
	}
	product := wide(1)
	for k, pivot := range part {
		product.Mul(product, pivot[k])
		for _, row := range part[k+1:] {
			factor := wide(0).Quo(row[k], pivot[k])
			for j := k; j < len(row); j++ {
				row[j] = wide(0).Sub(row[j], wide(0).Mul(factor, pivot[j]))
			}
		}
	}
	return product
}

// floorOf returns the bound that a function's model gives a set.
func floorOf(f submodular.SymmetricSubmodular[float64], s submodular.Set) float64 {
	model, cut := submodular.AbilitiesOf(f).Model(), wide(0)
	model.Edges(func(u, v int, weight float64) {
		if s.Has(u) != s.Has(v) {
			cut.Add(cut, wide(weight))
		}
	})
	rounded, _ := cut.Float64()
	return model.Floor(max(rounded, 0))
}

// holdsItsTolerance checks the values, and the bounds of the model.
func holdsItsTolerance(t *testing.T, name string, f submodular.SymmetricSubmodular[float64], c [][]*big.Float) {
	n, random, worst := f.Size(), ints.Random(1), 0.0
	whole := wideDeterminant(c, submodular.NewSet(n).Complement())
	for i := range 30 {
		s := submodular.NewSet(n, random.Perm(n)[:[]int{1, random.IntN(n), random.IntN(n)}[i%3]]...)
		ratio := wide(0).Mul(wideDeterminant(c, s), wideDeterminant(c, s.Complement()))
		want, _ := ratio.Quo(ratio, whole).Float64()
		worst = max(worst, math.Abs(f.Eval(s)-math.Log(want)/2), floorOf(f, s)-math.Log(want)/2)
	}
	// The tolerance is a first-order estimate, so it must have room to spare.
	tolerance := submodular.AbilitiesOf(f).Tolerance()
	if t.Logf("%s: %.2g of the tolerance %.2g", name, worst/tolerance, tolerance); worst > tolerance/2 || tolerance > 1e-6 {
		t.Errorf("%s: a value is off by %g, and the tolerance is %g", name, worst, tolerance)
	}
}

func TestToleranceCoversAnIllConditionedTable(t *testing.T) {
	testkit.OnlyLong(t)
	// Each shape makes a column nearly a combination of others.
	for name, shared := range map[string]func(earlier []float64, n int) float64{
		"copies": func(earlier []float64, _ int) float64 { return earlier[0] },
		"walk":   func(earlier []float64, _ int) float64 { return earlier[len(earlier)-1] },
		"total": func(earlier []float64, n int) (total float64) {
			if len(earlier) < n-1 {
				return math.NaN()
			}
			return mat.Sum(mat.NewVecDense(n-1, earlier))
		},
	} {
		for seed := range uint64(10) {
			n, rows, random := 3+3*int(seed%5), 100+int(seed/5)*5000, ints.Random(seed)
			table := mat.NewDense(rows, n, nil)
			for r := range rows {
				row := table.RawRowView(r)
				for j := range row {
					row[j] = random.NormFloat64()
					if j > 0 && !math.IsNaN(shared(row[:j], n)) {
						row[j] = shared(row[:j], n) + 0.01*row[j]
					}
				}
			}
			f, err := mutualinfo.GaussianFromTable(table)
			testkit.OK(t, err)
			holdsItsTolerance(t, fmt.Sprint(name, ", ", rows, " by ", n), f, wideCovariances(table))
		}
	}
}

// A smooth Gaussian process with little noise has many small eigenvalues.
func TestToleranceCoversASmoothKernel(t *testing.T) {
	testkit.OnlyLong(t)
	const n = 60
	for _, width := range []float64{3, 10, 100} {
		covariance, c := mat.NewSymDense(n, nil), make([][]*big.Float, n)
		for i := range c {
			for j := range n {
				value := math.Exp(-math.Pow(float64(i-j)/width, 2))
				if i == j {
					value += 2e-6
				}
				covariance.SetSym(i, j, value)
				c[i] = append(c[i], wide(value))
			}
		}
		f, err := mutualinfo.Gaussian(covariance)
		testkit.OK(t, err)
		holdsItsTolerance(t, fmt.Sprint("width ", width), f, c)
	}
}
