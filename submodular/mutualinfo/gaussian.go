// Package mutualinfo measures how much a set of random variables says about the
// others: f(S) = I(X_S; X_rest), in nats. That function is symmetric and
// submodular, and its minimum cuts split the variables where they depend least.
//
// The functions evaluate a chain of sets for the price of one, and are safe for
// concurrent use.
package mutualinfo

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/submodular"
)

// leastOwnVariance is the share of a variable's variance that the others must
// leave unexplained. Below it, rounding would pass 1e-9.
const leastOwnVariance = 1e-6

// The faults of a [ColumnError]. Test for them with [errors.Is].
var (
	ErrCollinear = errors.New("is a linear combination of other columns, to within a millionth of its variance, so its mutual information is unbounded; leave it out")
	ErrMissing   = errors.New("has a missing or infinite value")
	ErrVariance  = errors.New("does not fit a covariance matrix, which must be positive semidefinite")
)

// ColumnError names the variable that keeps a function from being defined.
type ColumnError struct {
	Column int // counted from 0
	Fault  error
}

// Error names the column and its fault.
func (e *ColumnError) Error() string { return fmt.Sprintf("column %d %v", e.Column, e.Fault) }

// Unwrap returns e.Fault.
func (e *ColumnError) Unwrap() error { return e.Fault }

// Gaussian returns the mutual information of jointly normal variables with the
// given covariances. A constant variable is independent of the others. A
// collinear one gives a [ColumnError], which a [Shrinkage] avoids.
func Gaussian(covariance mat.Symmetric) (submodular.SymmetricSubmodular[float64], error) {
	return Shrinkage(0).Gaussian(covariance)
}

func (s Shrinkage) gaussian(covariance mat.Symmetric) (*gaussian, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	n := covariance.SymmetricDim()
	c := make(matrix, n)
	for i := range c {
		c[i] = make([]float64, n)
		for j := range i + 1 {
			value := covariance.At(i, j)
			if math.IsNaN(value) || math.IsInf(value, 0) {
				return nil, &ColumnError{i, ErrMissing}
			}
			if value != 0 {
				c[i][j] = value / math.Sqrt(covariance.At(i, i)) / math.Sqrt(covariance.At(j, j))
			}
			if !(math.Abs(c[i][j]) <= 1+leastOwnVariance) {
				return nil, &ColumnError{i, ErrVariance}
			}
			c[i][j] *= 1 - float64(s)
			c[j][i] = c[i][j]
		}
		c[i][i] = 1
	}
	return newGaussian(c)
}

// GaussianFromTable is [Gaussian] on the sample covariances of a table with one
// row for each observation. It needs more rows than columns, and no NaN.
func GaussianFromTable(table mat.Matrix) (submodular.SymmetricSubmodular[float64], error) {
	return Shrinkage(0).GaussianFromTable(table)
}

// scaledColumns returns a copy in which a constant column is exactly 0, and no square overflows.
func scaledColumns(table mat.Matrix) (*mat.Dense, error) {
	rows, columns := table.Dims()
	if rows < 2 || columns == 0 {
		return nil, errors.New("a table needs two rows and a column to have correlations")
	}
	scaled := mat.NewDense(rows, columns, nil)
	for j := range columns {
		column := mat.Col(nil, j, table)
		if slices.ContainsFunc(column, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
			return nil, &ColumnError{j, ErrMissing}
		}
		floats.AddConst(-column[0], column)
		if spread := floats.Norm(column, math.Inf(1)); spread > 0 {
			floats.Scale(1/spread, column)
		}
		scaled.SetCol(j, column)
	}
	return scaled, nil
}
