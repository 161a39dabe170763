package source

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular/mutualinfo"
)

// Shrinkage is a number from 0 to 1 as text, or auto. Empty is 0.
type Shrinkage string

func (s Shrinkage) isAuto() bool { return strings.EqualFold(string(s), "auto") }

// number is 0 for auto.
func (s Shrinkage) number() (mutualinfo.Shrinkage, error) {
	if s == "" || s.isAuto() {
		return 0, nil
	}
	x, err := strconv.ParseFloat(string(s), 64)
	if err != nil || !(0 <= x && x <= 1) {
		return 0, failure.Misuse("Shrinkage", fmt.Sprintf("takes auto or a number from 0 to 1, not %q", s))
	}
	return mutualinfo.Shrinkage(max(x, 0)), nil // not -0
}

func (s Shrinkage) ofCovariance(covariance *mat.SymDense) (information, error) {
	if s.isAuto() {
		return information{}, failure.Misuse("Shrinkage", "needs a number for a covariance matrix, since auto is estimated from the observations")
	}
	x, err := s.number()
	if err != nil {
		return information{}, err
	}
	f, err := x.Gaussian(covariance)
	return information{f, "gaussian-mi", x}, withShrinking(err, x, "0.01")
}

func (s Shrinkage) ofObservations(numbers *mat.Dense) (information, error) {
	x, err := s.number()
	remedy := "auto"
	if s.isAuto() {
		x, err = mutualinfo.LedoitWolf(numbers)
		remedy = "0.01"
	}
	if err != nil {
		return information{}, err
	}
	if err := checkShape(numbers, x, remedy); err != nil {
		return information{}, err
	}
	f, err := x.GaussianFromTable(numbers)
	return information{f, "gaussian-mi", x}, withShrinking(err, x, remedy)
}

func checkShape(numbers *mat.Dense, x mutualinfo.Shrinkage, remedy string) error {
	rows, columns := numbers.Dims()
	asCovariance := textio.SetOption("if it is a covariance matrix", "Covariance", "true")
	shrunk := textio.SetOption(toShrink, "Shrinkage", remedy)
	fewRows := errors.New("the table needs more rows than columns")
	switch {
	case rows == columns && x > 0 && mat.EqualApprox(numbers, numbers.T(), 1e-6):
		return textio.Advise(errors.New("the table is square and symmetric, so its rows are hardly observations"), asCovariance)
	case rows > columns || x > 0:
		return nil
	case rows == columns:
		return textio.Advise(fewRows, asCovariance, shrunk)
	}
	cause := fmt.Errorf("%w, and has %s and %s", fewRows, phrase.Counted(rows, "row"), phrase.Counted(columns, "column"))
	return textio.Advise(cause, shrunk)
}

const toShrink = "to shrink the correlations"

// withShrinking adds a remedy to the errors that a larger shrinkage mends.
func withShrinking(err error, x mutualinfo.Shrinkage, remedy string) error {
	if !errors.Is(err, mutualinfo.ErrCollinear) && !errors.Is(err, mutualinfo.ErrVariance) {
		return err
	}
	if x >= 0.01 {
		remedy = ""
	}
	return textio.Advise(err, textio.SetOption(toShrink, "Shrinkage", remedy))
}
