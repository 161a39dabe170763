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
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/mutualinfo/internal/cholesky"
)

// matrix is symmetric and positive definite.
type matrix [][]float64

type gaussian struct {
	correlations, inverse matrix
	tolerance             float64
	workspaces            sync.Pool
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
	w, ok := g.workspaces.Get().(*workspace)
	if !ok {
		w = &workspace{g.newHalf(), g.newHalf()}
	}
	defer g.workspaces.Put(w)
	forward := w.forward.prefixes(order[:longest])
	slices.Reverse(order)
	backward := w.backward.prefixes(order[:longestRest])
	for i, size := range sizes {
		if 2*size <= n {
			values[i] = forward[size]
		} else {
			values[i] = backward[n-size]
		}
	}
}

// half factors the sets on one side of a chain's middle. The chains of one minimization begin alike on each side.
type half struct{ correlations, inverse *cholesky.Factor }

type workspace struct{ forward, backward half }

func (g *gaussian) newHalf() half { return half{cholesky.New(g.correlations), cholesky.New(g.inverse)} }

// prefixes returns the value of order[:i] for i from 0 to len(order).
func (h half) prefixes(order []int) []float64 {
	variances, precisions := h.correlations.Variances(order), h.inverse.Variances(order)
	values := make([]float64, len(order)+1)
	for i := range order {
		values[i+1] = values[i] + math.Log(variances[i]*precisions[i])/2
	}
	return values
}

// newGaussian inverts the correlations. It blames the last of a collinear group.
func newGaussian(c matrix) (*gaussian, error) {
	n := len(c)
	factor, rows := cholesky.New(c), make([][]float64, n)
	for i, variance := range factor.Variances(ints.Range(n)) {
		rows[i] = factor.Row(i)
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
