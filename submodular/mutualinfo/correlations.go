package mutualinfo

// With correlations C, the mutual information of a set S and the rest is
//
//	½ (ln det C[S] + ln det C[V∖S] - ln det C)  =  ½ (ln det C[S] + ln det C⁻¹[S]),
//
// by Jacobi's identity. The second form needs only the rows and columns of S, so a set
// costs the cube of its smaller side, and a chain of sets no more than its middle one.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// matrix is symmetric and positive definite.
type matrix [][]float64

type gaussian struct {
	correlations, inverse matrix
	tolerance             float64
}

func (g *gaussian) Size() int          { return len(g.correlations) }
func (*gaussian) ConcurrentSafe()      {}
func (g *gaussian) Tolerance() float64 { return g.tolerance }

func (g *gaussian) Eval(s submodular.Set) float64 {
	var value [1]float64
	g.EvalChain(s, [][]int{nil}, value[:])
	return value[0]
}

// EvalChain follows the chain up to half the variables, and its complements from the end.
func (g *gaussian) EvalChain(start submodular.Set, steps [][]int, values []float64) {
	added := slices.Concat(steps...)
	order := slices.Concat(start.Elements(), added, start.With(added...).Complement().Elements())
	n, sizes := len(order), make([]int, len(steps))
	longest, longestRest := 0, 0
	for i, size := 0, start.Len(); i < len(steps); i++ {
		if size += len(steps[i]); 2*size <= n {
			longest = size
		} else {
			longestRest = max(longestRest, n-size)
		}
		sizes[i] = size
	}
	forward := g.prefixes(order[:longest])
	slices.Reverse(order)
	backward := g.prefixes(order[:longestRest])
	for i, size := range sizes {
		if 2*size <= n {
			values[i] = forward[size]
		} else {
			values[i] = backward[n-size]
		}
	}
}

// prefixes returns the value of order[:i] for i from 0 to len(order).
func (g *gaussian) prefixes(order []int) []float64 {
	_, variances := g.correlations.factor(order)
	_, precisions := g.inverse.factor(order)
	values := make([]float64, len(order)+1)
	for i := range order {
		values[i+1] = values[i] + math.Log(variances[i]*precisions[i])/2
	}
	return values
}

// factor extends a Cholesky factor by one variable at a time. It also returns
// each variable's variance given those before it.
func (m matrix) factor(order []int) (rows [][]float64, variances []float64) {
	// Entries this small change no sum, and their products are slow to compute with.
	const negligible = 1e-100
	cells := make([]float64, len(order)*(len(order)+1)/2)
	for i, v := range order {
		row := cells[:i+1]
		cells = cells[i+1:]
		for j, earlier := range rows {
			if entry := (m[v][order[j]] - floats.Dot(row[:j], earlier[:j])) / earlier[j]; math.Abs(entry) > negligible {
				row[j] = entry
			}
		}
		variance := m[v][v] - floats.Dot(row[:i], row[:i])
		row[i] = math.Sqrt(variance)
		rows, variances = append(rows, row), append(variances, variance)
	}
	return rows, variances
}

// newGaussian inverts the correlations. It blames the last of a collinear group.
func newGaussian(c matrix) (*gaussian, error) {
	n := len(c)
	rows, variances := c.factor(ints.Range(n))
	for i, variance := range variances {
		if variance < -leastOwnVariance {
			return nil, &ColumnError{i, ErrVariance}
		}
		if variance < leastOwnVariance {
			return nil, &ColumnError{i, ErrCollinear}
		}
	}
	g := &gaussian{correlations: c, inverse: make(matrix, n)}
	columns := make([][]float64, n) // of the factor's inverse
	for i := range slices.Backward(rows) {
		column := make([]float64, n)
		column[i] = 1 / rows[i][i]
		for j := i + 1; j < n; j++ {
			column[j] = -floats.Dot(rows[j][i:j], column[i:j]) / rows[j][j]
		}
		columns[i], g.inverse[i] = column, make([]float64, n)
		for j := i; j < n; j++ {
			g.inverse[i][j] = floats.Dot(column[j:], columns[j][j:])
			g.inverse[j][i] = g.inverse[i][j]
		}
		// This entry is 1 over the variable's variance given all others.
		if g.inverse[i][i] > 1/leastOwnVariance {
			return nil, &ColumnError{i, ErrCollinear}
		}
	}
	// Moving each correlation by e moves ln det C by up to e·Σ|C⁻¹ᵢⱼ|, to first order. A part of
	// C is conditioned no worse than the whole.
	for _, row := range g.inverse {
		g.tolerance += 0x1p-51 * floats.Norm(row, 1)
	}
	return g, nil
}
