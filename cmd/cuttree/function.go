package main

import (
	"errors"
	"fmt"
	"io/fs"
	"math"

	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/external"
)

// function is a loaded input. A graph has exact values and a table real ones. An oracle
// has both, because only its answers tell which it is.
type function struct {
	exact  *subject[int64]
	real   *subject[float64]
	oracle *oracle
	held   int64 // by the journal, when it was opened
	*solving
}

func (f *function) size() int {
	if f.exact != nil {
		return f.exact.f.Size()
	}
	return f.real.f.Size()
}

func (f *function) labels() *labels {
	if f.exact != nil {
		return &f.exact.labels
	}
	return &f.real.labels
}

func (f *function) openJournal() (err error) {
	if f.journal, err = journal.Open(f.journalPath, f.size()); err != nil {
		return err
	}
	f.held = f.journal.Answers()
	if f.real != nil && f.journal.HasReals() {
		f.exact = nil // an earlier run has paid for finding that out
	}
	return nil
}

// close ends the oracle and the journal, if there are any, and adds to the run's error the flag that mends it.
func (f *function) close(c *console, err *error) {
	if f.oracle != nil {
		*err = f.oracle.close(c, *err)
	}
	if f.journal != nil && errors.Is(*err, external.ErrOutOfStep) {
		*err = errors.Join(fmt.Errorf("%w; the journal keeps no answer of this run", *err), f.journal.Discard())
	}
	if c.advice = f.advice(c, *err); f.journal != nil {
		if closing := f.journal.Close(); closing != nil {
			c.warn(closing.Error())
		}
		f.journal = nil
	}
	breach, isBreach := errors.AsType[*submodular.LawError[float64]](*err)
	switch {
	case errors.Is(*err, external.ErrTooLarge):
		*err = textio.Advise(fmt.Errorf("%w; scale the values down to at most 2^61", *err), textio.Set("or to round them to real numbers", "Tolerance", "0"))
	case f.oracle != nil && isTooLarge(*err):
		*err = textio.Advise(*err, textio.Set("for that", "Tolerance", "0"))
	case errors.Is(*err, sfm.ErrOtherFunction):
		*err = textio.Advise(*err, textio.Set("to start another", "Journal", "FILE"))
	case isBreach && f.oracle != nil && math.IsInf(breach.Values[0], 1):
		*err = fmt.Errorf("%w; to keep elements together, serve them as one element, or add to each set that splits them a constant above every other value", *err)
	case f.oracle != nil && errors.Is(*err, submodular.ErrAsymmetric) && !f.real.isConnectivity:
		remedies := []textio.Remedy{textio.Set("for that", "Connectivity", "true")}
		if isBreach && breach.Tolerance > 0 {
			remedies = append(remedies, textio.Set("for noise", "Tolerance", fmt.Sprint(breach.Tolerance)))
		}
		*err = textio.Advise(*err, remedies...)
	case isBreach && breach.Tolerance > 0:
		*err = textio.Advise(*err, textio.Set("for that", "Tolerance", fmt.Sprint(breach.Tolerance)))
	}
}

// advice says how to go on after a run that was stopped before its end. A run that has
// found a fault has nowhere to go.
func (f *function) advice(c *console, err error) *textio.Problem {
	keep := textio.Set("to keep the answers for the next run", "Journal", "FILE")
	_, overBudget := errors.AsType[*sfm.BudgetError](err)
	broken := f.oracle != nil && submodular.AbilitiesOf(f.real.f).Err() != nil && !errors.Is(err, submodular.ErrNotFinite)
	_, stale := errors.AsType[*sfm.StaleError](err)
	_, unwritten := errors.AsType[*fs.PathError](err)
	switch {
	case err == nil || errors.Is(err, external.ErrOutOfStep) || !overBudget && !broken && !unwritten && !stale && c.ctx.Err() == nil:
		return nil
	case f.journal != nil && overBudget && f.journal.Answers() == f.held:
		return textio.Advise(errors.New("this round checks answers, so the journal cannot help with it"), textio.Set("for a larger budget", "MaxQueries", ""))
	case f.journal != nil:
		return textio.Advise(fmt.Errorf("the journal %s holds %s; to go on from there, run the command again", f.journalPath, textio.Counted(f.journal.Answers(), "answer")))
	case overBudget:
		return textio.Advise(errors.New("the answers so far are not kept"), textio.Set("for a larger budget", "MaxQueries", ""), keep)
	case f.oracle != nil && f.oracle.Answers() > 0:
		return textio.Advise(errors.New("the answers so far are not kept"), keep)
	}
	return nil
}
