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
	"gonum.org/v1/gonum/stat"

	"github.com/cuttree/cuttree/internal/connectivity"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// leastOwnVariance is the share of a variable's variance that the others must
// leave unexplained. Below it, rounding would exceed [submodular.Tolerance].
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
// collinear one gives a [ColumnError].
func Gaussian(covariance mat.Symmetric) (submodular.SymmetricSubmodular[float64], error) {
	n := covariance.SymmetricDim()
	c := make(correlations, n)
	for i := range c {
		c[i] = make([]float64, n)
		for j := range i + 1 {
			value := covariance.At(i, j)
			if math.IsNaN(value) || math.IsInf(value, 0) {
				return nil, &ColumnError{i, ErrMissing}
			}
			if value != 0 {
				c[i][j] = value / math.Sqrt(covariance.At(i, i)) / math.Sqrt(covariance.At(j, j))
				c[j][i] = c[i][j]
			}
			if !(math.Abs(c[i][j]) <= 1+leastOwnVariance) {
				return nil, &ColumnError{i, ErrVariance}
			}
		}
		c[i][i] = 1
	}
	if err := c.check(); err != nil {
		return nil, err
	}
	return connectivity.Concurrent[float64]{Function: connectivity.Function[float64]{N: n, Prefixes: c.entropies}}, nil
}

// GaussianFromTable is [Gaussian] on the sample covariances of a table with one
// row for each observation. It needs more rows than columns, and no NaN.
func GaussianFromTable(table mat.Matrix) (submodular.SymmetricSubmodular[float64], error) {
	rows, columns := table.Dims()
	if rows <= columns || columns == 0 {
		return nil, fmt.Errorf("a table of %d rows and %d columns determines no Gaussian: it needs more rows than columns", rows, columns)
	}
	scaled := mat.NewDense(rows, columns, nil)
	for j := range columns {
		column := mat.Col(nil, j, table)
		if slices.ContainsFunc(column, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
			return nil, &ColumnError{j, ErrMissing}
		}
		// A constant column becomes exactly 0, and no square overflows.
		floats.AddConst(-column[0], column)
		if spread := floats.Norm(column, math.Inf(1)); spread > 0 {
			floats.Scale(1/spread, column)
		}
		scaled.SetCol(j, column)
	}
	var covariance mat.SymDense
	stat.CovarianceMatrix(&covariance, scaled, nil)
	return Gaussian(&covariance)
}

type correlations [][]float64

// factor extends a Cholesky factor by one variable at a time. It also returns
// each variable's variance given those before it.
func (c correlations) factor(order []int) (rows [][]float64, variances []float64) {
	cells := make([]float64, len(order)*(len(order)+1)/2)
	for i, v := range order {
		row := cells[:i+1]
		cells = cells[i+1:]
		for j, earlier := range rows {
			row[j] = (c[v][order[j]] - floats.Dot(row[:j], earlier[:j])) / earlier[j]
		}
		variance := 1 - floats.Dot(row[:i], row[:i])
		row[i] = math.Sqrt(variance)
		rows, variances = append(rows, row), append(variances, variance)
	}
	return rows, variances
}

// entropies leaves out a term for each variable, which cancels.
func (c correlations) entropies(order []int) []float64 {
	_, variances := c.factor(order)
	entropy := make([]float64, len(order)+1)
	for i, variance := range variances {
		entropy[i+1] = entropy[i] + math.Log(variance)/2
	}
	return entropy
}

// check finds each variable's variance given all the others. It blames the last
// of a collinear group.
func (c correlations) check() error {
	rows, variances := c.factor(ints.Range(len(c)))
	for i, variance := range variances {
		if variance < -leastOwnVariance {
			return &ColumnError{i, ErrVariance}
		}
		if variance < leastOwnVariance {
			return &ColumnError{i, ErrCollinear}
		}
	}
	for i := range slices.Backward(rows) {
		inverse := make([]float64, len(c)) // column i of the factor's inverse
		inverse[i] = 1 / rows[i][i]
		for j := i + 1; j < len(c); j++ {
			inverse[j] = -floats.Dot(rows[j][i:j], inverse[i:j]) / rows[j][j]
		}
		if floats.Dot(inverse, inverse) > 1/leastOwnVariance {
			return &ColumnError{i, ErrCollinear}
		}
	}
	return nil
}
