package textio

import (
	"errors"
	"strconv"

	"github.com/cuttree/cuttree/internal/decimal"
)

// Negatives takes the weights that lie just below 0 for 0, as those from the solver of a linear program may.
type Negatives struct {
	Tolerance float64
	// Total is how far they are below it together.
	Total float64
}

// Admit is told of a weight that could not be read. It returns nil if that is to be 0, and otherwise the error to report.
func (n *Negatives) Admit(text string, err error) error {
	if !errors.Is(err, decimal.ErrNegative) {
		return err
	}
	weight, _ := strconv.ParseFloat(text, 64) // out of range gives the nearest too
	if -weight > n.Tolerance || n.Tolerance == 0 {
		return Advise(err, SetOption("to take a weight so near 0 for 0", "Tolerance", ""))
	}
	n.Total -= weight
	return nil
}
