package main

// A command runs on exact values if there are any, on real ones if it must, and once more after
// its journal is mended.

import (
	"errors"
	"math"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/external"
)

type result interface {
	*treeio.File | printer | int | bool | struct{}
}

// solve is attempt, after which the oracle has no more to do. A result may be shown only if
// it returns nil.
func solve[R result](c *console, f *function, exact func(subject[int64]) (R, error), real func(subject[float64]) (R, error)) (R, error) {
	found, err := attempt(c, f, exact, real)
	return found, f.finish(err)
}

// finish makes sure that the oracle of a run that went well has stayed in step.
func (f *function) finish(run error) error {
	if run == nil && f.oracle != nil {
		return f.oracle.Finish()
	}
	return run
}

func attempt[R result](c *console, f *function, exact func(subject[int64]) (R, error), real func(subject[float64]) (R, error)) (found R, err error) {
	const mostMendings = 3 // more suggest that the function has changed
	for mendings := 0; ; mendings++ {
		if f.exact != nil {
			found, err = exact(*f.exact)
		}
		if f.needsReals(c, err) {
			f.exact = nil
			if err = f.keepAsReal(err); err == nil {
				found, err = real(*f.real)
			}
		}
		stale, isStale := errors.AsType[*sfm.StaleError](err)
		if !isStale || !stale.Earlier || mendings == mostMendings {
			return found, err
		}
		c.warn(stale.Error())
		if err = f.journal.Reload(); err != nil {
			return found, err
		}
	}
}

// keepAsReal puts into the journal the answer that has ended an exact run, so that the next
// run does not spend its budget on finding that out again.
func (f *function) keepAsReal(exactRun error) error {
	if f.journal == nil {
		return nil
	}
	if answer, ok := errors.AsType[*external.NotIntegerError](exactRun); ok {
		return journal.For[float64](f.journal).Record(answer.Set, answer.Value)
	}
	if witness, ok := errors.AsType[*submodular.LawError[int64]](exactRun); ok && !f.real.isConnectivity {
		return journal.For[float64](f.journal).Record(witness.Sets[0], float64(witness.Values[0]))
	}
	return nil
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
