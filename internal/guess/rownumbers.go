package guess

import (
	"fmt"

	"github.com/cuttree/cuttree/internal/textio"
)

// RowNumbers returns the columns of a table that number its rows and are no variables.
func RowNumbers(notes *[]*textio.Problem, names []string, rows []textio.Row, columns []int, discrete bool) (numbering []int) {
	data := table(rows)
	for _, j := range columns {
		named := IsIndex(names[j]) && names[j] != "index" || keyName.MatchString(names[j])
		counted := CountsUp(data, j)
		if len(data) < 4 || !named && !counted && !discrete || !data.isDistinct(j) || data.hasFractions(j, j) {
			continue
		}
		fate := "is kept as a variable"
		if named || counted && IsIndex(names[j]) {
			fate, numbering = "is taken for the rows' ids and left out", append(numbering, j)
		}
		*notes = append(*notes, textio.Advise(fmt.Errorf("column %.40q differs in every row, and %s", names[j], fate), textio.See("Columns")))
	}
	return numbering
}
