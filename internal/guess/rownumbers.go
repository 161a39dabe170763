package guess

import (
	"fmt"
	"math"
	"regexp"

	"github.com/cuttree/cuttree/internal/textio"
)

// RowNumbers returns the columns of a table that number its rows and are no variables.
func RowNumbers(notes *[]*textio.Problem, names []string, rows []textio.Row, columns []int, discrete bool) (numbering []int) {
	data := table(rows)
	for _, j := range columns {
		named := IsIndex(names[j]) && names[j] != "index" || keyName.MatchString(names[j])
		counted := CountsUp(data, j)
		if isTime := timeName.MatchString(names[j]) || clockName.MatchString(names[j]); isTime && len(data) >= 4 && data.isEvenlySpaced(j) {
			numbering = append(numbering, j)
			*notes = append(*notes, textio.Advise(fmt.Errorf("column %.40q holds evenly spaced times, and is left out", names[j]),
				textio.SeeOption("Columns")))
			continue
		}
		if len(data) < 4 || !named && !counted && !discrete || !data.isDistinct(j) || data.hasFractions(j, j) {
			continue
		}
		fate := "is kept as a variable"
		if named || counted && IsIndex(names[j]) {
			fate, numbering = "is taken for the rows' ids and left out", append(numbering, j)
		}
		*notes = append(*notes, textio.Advise(fmt.Errorf("column %.40q differs in every row, and %s", names[j], fate),
			textio.SeeOption("Columns")))
	}
	return numbering
}

var clockName = regexp.MustCompile(`(?i)^(t|time|seconds?|minutes?|hours?|days?)([ _.(\[].*)?$`)

// isEvenlySpaced allows for rounding by a twentieth of a step.
func (t table) isEvenlySpaced(column int) bool {
	first := cell(t[0], column)
	step := (cell(t[len(t)-1], column) - first) / float64(len(t)-1)
	for i, row := range t {
		if !(math.Abs(cell(row, column)-first-float64(i)*step) < math.Abs(step)/20) {
			return false
		}
	}
	return true
}
