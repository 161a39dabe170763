package guess

import (
	"math"
	"regexp"
)

// Totals tells whether the last of some rows of numbers is the sum of the others.
type Totals struct {
	above, last []float64
	rows        int
}

// Add takes the next row, and keeps it.
func (t *Totals) Add(row []float64) {
	t.above = append(t.above, make([]float64, max(len(row)-len(t.above), 0))...)
	for j, x := range t.last {
		t.above[j] += x
	}
	t.last, t.rows = row, t.rows+1
}

// InLastRow looks at the first columns, and needs so many rows that the sums are no accident.
func (t *Totals) InLastRow(columns, fewestRows int) bool {
	const printing = 1e-3 // a total may have been summed before its terms were rounded
	nonzero := 0
	for j, x := range t.last[:min(columns, len(t.last))] {
		if !(math.Abs(x-t.above[j]) <= printing*math.Abs(x)) {
			return false
		}
		if x != 0 {
			nonzero++
		}
	}
	return nonzero > 1 && t.rows >= fewestRows
}

// TotalName matches the label of a row or column of totals.
var TotalName = regexp.MustCompile(`(?i)^(all|sum|(grand |row |column )?totals?)$`)
