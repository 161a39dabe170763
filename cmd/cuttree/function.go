package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/external"
)

// function is a loaded input. A graph has exact values and a table real ones. An oracle
// has both, because only its answers tell which it is, so a command runs on exact values
// if there are any, and then on real ones if needsReals says so.
type function struct {
	exact  *subject[int64]
	real   *subject[float64]
	oracle *oracle
}

// needsReals reports whether the run on real values is due, given how the exact run ended.
func (f *function) needsReals(c *console, exactRun error) bool {
	if f.exact == nil || f.real == nil {
		return f.real != nil
	}
	_, lawless := errors.AsType[*submodular.LawError[int64]](exactRun)
	allowed := c.given("tolerance")
	reason := ""
	switch {
	case isTooLarge(exactRun) && allowed:
		reason = "the values are too large for exact integers"
	case isTooLarge(exactRun):
	case errors.Is(exactRun, external.ErrNotInteger) || errors.Is(exactRun, treeio.ErrInexact):
		reason = "the values are not all integers"
	case lawless && (allowed || f.oracle.SawReal()):
		reason = "the values are whole, but break a law if taken as exact"
	}
	if reason != "" {
		c.note(reason + ", so they are taken as real numbers, with an error bound")
	}
	return reason != ""
}

func isTooLarge(err error) bool {
	precision, ok := errors.AsType[*sfm.PrecisionError](err)
	return ok && math.IsInf(precision.Gap, 1) && precision.Scale <= 1<<63 || errors.Is(err, external.ErrTooLarge)
}

// close ends the oracle, if there is one, and adds to the run's error the flag that mends it.
func (f *function) close(c *console, err *error) {
	if f.oracle != nil {
		f.oracle.close(c, *err)
	}
	breach, isBreach := errors.AsType[*submodular.LawError[float64]](*err)
	switch {
	case errors.Is(*err, external.ErrTooLarge):
		*err = fmt.Errorf("%w; scale the values down to at most 2^61, or pass --tolerance 0 to round them to real numbers", *err)
	case f.oracle != nil && isTooLarge(*err):
		*err = fmt.Errorf("%w (--tolerance 0 does that)", *err)
	case isBreach && breach.Tolerance > 0:
		*err = fmt.Errorf("%w (--tolerance %g)", *err, breach.Tolerance)
	}
}
