package testkit

import (
	"math"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/cuttree/cuttree/family"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/shapes"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

// RealMember is [Member] for real values. It returns nil if there is no such kind.
func RealMember(t rapid.TB, name string, n int, seed uint64) submodular.SymmetricSubmodular[float64] {
	switch name {
	case "series-formula":
		return SeriesByFormula(n)
	case "gaussian-factors":
		return gaussianFactors(t, n, seed)
	}
	for _, kind := range shapes.Covariances() {
		if kind.Name == name {
			f, err := mutualinfo.Gaussian(kind.New(n, seed))
			OK(t, err)
			return f
		}
	}
	if f, err := family.Named(family.Real(), name); err == nil {
		return f.New(n, seed)
	}
	return nil
}

// gaussianFactors is the mutual information of sampled channels, each of which follows one of four factors.
func gaussianFactors(t rapid.TB, n int, seed uint64) submodular.SymmetricSubmodular[float64] {
	random := ints.Random(seed)
	table := mat.NewDense(8*n, n, nil)
	for row := range 8 * n {
		var factors [4]float64
		for i := range factors {
			factors[i] = random.NormFloat64()
		}
		for channel := range n {
			table.Set(row, channel, factors[channel%len(factors)]+random.NormFloat64())
		}
	}
	f, err := mutualinfo.GaussianFromTable(table)
	OK(t, err)
	return f
}

// SeriesByFormula is gaussian-series in linear time for a query, where the family's determinants take cubic time.
func SeriesByFormula(n int) submodular.SymmetricSubmodular[float64] {
	entropy := make([]float64, n+1) // given the value so many steps before
	for gap := 1; gap <= n; gap++ {
		entropy[gap] = math.Log1p(-math.Pow(0.64, float64(gap))) / 2
	}
	return submodular.Func(n, func(s submodular.Set) (total float64) {
		last := [2]int{-1, -1}
		for e := range n {
			side := 0
			if s.Has(e) {
				side = 1
			}
			switch {
			case e > 0 && last[side] < 0:
				total -= entropy[1]
			case e > 0:
				total += entropy[e-last[side]] - entropy[1]
			}
			last[side] = e
		}
		return total
	})
}
