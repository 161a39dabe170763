package table

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/internal/textio"
)

// Symmetric reads the table as a square matrix, perhaps with a first column of
// row names, and returns the rows and columns that are chosen.
func (t *Table) Symmetric() (*mat.SymDense, error) {
	names := len(t.Names) - len(t.Rows)
	if names == 0 && len(t.Rows) > 0 && !textio.IsNumber(t.Rows[0].At(0)) && !textio.IsNumber(t.Rows[len(t.Rows)-1].At(0)) {
		return nil, fmt.Errorf("a covariance matrix is square, but this has %d rows and %d columns after their names", len(t.Rows), len(t.Names)-1)
	}
	if names != 0 && names != 1 {
		return nil, fmt.Errorf("a covariance matrix is square, but this has %d rows and %d columns", len(t.Rows), len(t.Names))
	}
	t.Columns = slices.DeleteFunc(t.Columns, func(j int) bool { return j < names })
	t.mirror(names)
	numbers, err := t.Numbers()
	if err != nil {
		return nil, err
	}
	return Symmetric(t.Labels(), func(i, j int) float64 { return numbers.At(t.Columns[i]-names, j) })
}

// Symmetric returns the covariance matrix of some named variables, unless its two triangles differ.
func Symmetric(names []string, at func(i, j int) float64) (*mat.SymDense, error) {
	matrix := mat.NewSymDense(len(names), nil)
	for i := range names {
		for j := range i + 1 {
			const printing = 1e-6 // the rounding of a file's digits
			if math.Abs(at(i, j)-at(j, i)) > printing*math.Sqrt(math.Abs(at(i, i)*at(j, j))) {
				return nil, fmt.Errorf("a covariance matrix is symmetric, but %q and %q have both %v and %v", names[j], names[i], at(j, i), at(i, j))
			}
			matrix.SetSym(j, i, at(i, j))
		}
	}
	return matrix, nil
}

// mirror fills one triangle from the other, if it is wholly missing.
func (t *Table) mirror(first int) {
	for _, ofMissing := range []func(i, j int) (row, column int){
		func(i, j int) (int, int) { return j, i },
		func(i, j int) (int, int) { return i, j },
	} {
		missing := true
		for i := 0; i < len(t.Rows) && missing; i++ {
			for j := range i {
				row, column := ofMissing(i, j)
				missing = missing && isMissing(t.Rows[row].At(first+column))
			}
		}
		for i := 0; i < len(t.Rows) && missing; i++ {
			t.Rows[i].Fields = append(t.Rows[i].Fields, make([]string, len(t.Names)-len(t.Rows[i].Fields))...)
			for j := range i {
				row, column := ofMissing(i, j)
				t.Rows[row].Fields[first+column] = t.Rows[column].Fields[first+row]
			}
		}
	}
}
