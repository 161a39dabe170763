// Package cholesky factors a positive definite matrix in any order of some of its variables, and keeps the work on
// the prefix that an order shares with the one before.
//
// The factor is stored in panels of eight rows, each column by column, so that a column of a panel fills two
// vector registers. The diagonal holds reciprocals. An entry is computed by the same steps whatever was kept, so
// a result depends only on its own order.
package cholesky

import (
	"math"
	"slices"
)

const (
	panelRows   = 8
	tileColumns = 4
	// Entries this small change no sum, and their products are slow to compute with.
	negligible = 1e-100
)

// Factor is the lower triangle L with L·Lᵀ equal to a part of the matrix. It serves one goroutine.
type Factor struct {
	matrix    [][]float64
	order     []int
	cells     []float64
	variances []float64
}

// New returns an empty factor of a symmetric matrix, which must not change.
func New(matrix [][]float64) *Factor { return &Factor{matrix: matrix} }

// Variances factors the matrix in an order, and returns each variable's variance given those before it. They
// mean nothing after one that is not positive. The next call overwrites them.
func (f *Factor) Variances(order []int) []float64 {
	shared := 0
	for shared < min(len(order), len(f.order)) && order[shared] == f.order[shared] {
		shared++
	}
	if shared == len(order) {
		return f.variances[:shared]
	}
	f.order = append(f.order[:0], order...)
	panels := (len(order) + panelRows - 1) / panelRows
	f.cells = resized(f.cells, startOf(panels))
	f.variances = resized(f.variances, len(order))
	for p := shared / panelRows; p < panels; p++ {
		f.gather(p)
		f.solve(p)
		f.factorDiagonal(p)
	}
	return f.variances
}

// Row returns row i of the last factor, up to the diagonal.
func (f *Factor) Row(i int) []float64 {
	panel := f.panel(i / panelRows)
	row := make([]float64, i+1)
	for j := range i {
		row[j] = panel[j*panelRows+i%panelRows]
	}
	row[i] = math.Sqrt(f.variances[i])
	return row
}

func resized(s []float64, size int) []float64 { return slices.Grow(s, max(size-len(s), 0))[:size] }

func startOf(panel int) int { return panelRows * panelRows * panel * (panel + 1) / 2 }

func (f *Factor) panel(p int) []float64 { return f.cells[startOf(p):startOf(p+1)] }

// variablesOf returns those of a panel's rows, and those of its columns.
func (f *Factor) variablesOf(p int) (rows, columns []int) {
	columns = f.order[:min((p+1)*panelRows, len(f.order))]
	return columns[p*panelRows:], columns
}

// gather fills a panel with the entries of the matrix.
func (f *Factor) gather(p int) {
	panel := f.panel(p)
	rows, columns := f.variablesOf(p)
	row := func(i int) []float64 { return f.matrix[rows[min(i, len(rows)-1)]] } // spare rows repeat the last
	// Reading the rows together lets their cache misses overlap.
	r0, r1, r2, r3, r4, r5, r6, r7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
	for j, v := range columns {
		c := (*[panelRows]float64)(panel[j*panelRows:])
		c[0], c[1], c[2], c[3] = r0[v], r1[v], r2[v], r3[v]
		c[4], c[5], c[6], c[7] = r4[v], r5[v], r6[v], r7[v]
	}
	clear(panel[len(columns)*panelRows:])
}

// solve finishes a panel's columns to the left of its diagonal block, and subtracts their part from that block.
func (f *Factor) solve(p int) {
	panel, diagonal := f.panel(p), p*panelRows
	for j := 0; j < diagonal; j += tileColumns {
		above := f.panel(j / panelRows)[j%panelRows:]
		solveTile(panel[j*panelRows:], panel[:j*panelRows], above, above[j*panelRows:])
	}
	for j := 0; j < panelRows && p > 0; j += tileColumns {
		solveTile(panel[(diagonal+j)*panelRows:], panel[:diagonal*panelRows], panel[j:], identity[:])
	}
}

// identity is the triangle that leaves a tile as it is.
var identity = [tileColumns * panelRows]float64{0: 1, panelRows + 1: 1, 2*panelRows + 2: 1, 3*panelRows + 3: 1}

func (f *Factor) factorDiagonal(p int) {
	block := f.panel(p)[p*panelRows*panelRows:]
	rows, _ := f.variablesOf(p)
	for j := range rows {
		column := block[j*panelRows:][:len(rows)]
		for k := range j {
			earlier := block[k*panelRows:][:len(rows)]
			for i := j; i < len(rows); i++ {
				column[i] -= earlier[i] * earlier[j]
			}
		}
		f.variances[p*panelRows+j] = column[j]
		column[j] = 1 / math.Sqrt(column[j])
		for i := j + 1; i < len(rows); i++ {
			column[i] = flushed(column[i] * column[j])
		}
	}
}

func flushed(entry float64) float64 {
	if math.Abs(entry) > negligible {
		return entry
	}
	return 0
}
