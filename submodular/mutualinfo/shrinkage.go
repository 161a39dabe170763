package mutualinfo

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/cuttree/cuttree/submodular"
)

// Shrinkage is a number from 0 to 1, the share by which each correlation is moved towards 0. That is as if each
// variable had a noise of its own. From about 1e-6 on, no variables are collinear, and a table may have any number of rows.
type Shrinkage float64

func (s Shrinkage) check() error {
	if !(0 <= s && s <= 1) {
		return fmt.Errorf("the shrinkage must be from 0 to 1, not %v", float64(s))
	}
	return nil
}

// Gaussian is the function [Gaussian], with shrunk correlations.
func (s Shrinkage) Gaussian(covariance mat.Symmetric) (submodular.SymmetricSubmodular[float64], error) {
	g, err := s.gaussian(covariance)
	if err != nil {
		return nil, err
	}
	return g, nil
}

// GaussianFromTable is the function [GaussianFromTable], with shrunk correlations.
func (s Shrinkage) GaussianFromTable(table mat.Matrix) (submodular.SymmetricSubmodular[float64], error) {
	rows, columns := table.Dims()
	if s == 0 && rows <= columns || columns == 0 {
		return nil, fmt.Errorf("a table of %d rows and %d columns determines no Gaussian: it needs more rows than columns, or shrinkage", rows, columns)
	}
	scaled, err := scaledColumns(table)
	if err != nil {
		return nil, err
	}
	var covariance mat.SymDense
	stat.CovarianceMatrix(&covariance, scaled, nil)
	g, err := s.gaussian(&covariance)
	if err != nil {
		return nil, err
	}
	g.tolerance *= 1 + math.Sqrt(float64(rows))/64 // each covariance is a sum, whose rounding grows so
	return g, nil
}

// LedoitWolf returns the shrinkage of Ledoit and Wolf (2004) for a table's standardized columns. It estimates the
// one with the least squared error in the correlations. Constant columns do not count.
func LedoitWolf(table mat.Matrix) (Shrinkage, error) {
	z, err := scaledColumns(table)
	if err != nil {
		return 0, err
	}
	rows, columns := z.Dims()
	for j := range columns {
		column := mat.Col(nil, j, z)
		if mean, deviation := stat.PopMeanStdDev(column, nil); deviation > 0 {
			floats.AddConst(-mean, column)
			floats.Scale(1/deviation, column)
			z.SetCol(j, column)
		}
	}
	var correlations mat.SymDense
	correlations.SymOuterK(1/float64(rows), z.T())
	var onDiagonal, offDiagonal, ofRows float64 // sums of squares
	for i := range columns {
		onDiagonal += math.Pow(correlations.At(i, i), 2)
		for j := i + 1; j < columns; j++ {
			offDiagonal += 2 * math.Pow(correlations.At(i, j), 2)
		}
	}
	for i := range rows {
		ofRows += math.Pow(floats.Dot(z.RawRowView(i), z.RawRowView(i)), 2)
	}
	if offDiagonal == 0 {
		return 0, nil
	}
	samplingError := (ofRows/float64(rows) - onDiagonal - offDiagonal) / float64(rows)
	return Shrinkage(min(max(samplingError/offDiagonal, 0), 1)), nil
}
