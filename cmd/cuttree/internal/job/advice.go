package job

import (
	"errors"
	"fmt"
	"io/fs"
	"math"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/external"
)

// Again ends the advice after a run that a journal lets go on.
const Again = "run the command again"

// Close ends the oracle and the journal, if there are any. It returns the run's error, with the options that mend it.
func (r *Run) Close(err error) error {
	if r.f.Stop != nil {
		err = r.f.Stop(err)
	}
	if r.journal != nil && errors.Is(err, external.ErrOutOfStep) {
		err = errors.Join(fmt.Errorf("%w; the journal keeps no answer of this run", err), r.journal.Discard())
	}
	advice := r.advice(err)
	if r.journal != nil {
		if closing := r.journal.Close(); closing != nil {
			r.front.Warn(closing)
		}
	}
	err = r.withRemedies(err)
	if advice != nil {
		return &failure.StoppedError{Cause: err, Advice: advice}
	}
	return err
}

func (r *Run) withRemedies(err error) error {
	isServed := r.f.Server != nil
	breach, isBreach := errors.AsType[*submodular.LawError[float64]](err)
	switch {
	case errors.Is(err, external.ErrTooLarge):
		return textio.Advise(fmt.Errorf("%w; scale the values down to at most 2^61", err),
			textio.SetOption("or to round them to real numbers", "Tolerance", "0"))
	case isServed && isTooLarge(err):
		return textio.Advise(err, textio.SetOption("for that", "Tolerance", "0"))
	case errors.Is(err, sfm.ErrOtherFunction):
		return textio.Advise(err, textio.SetOption("to start another", "Journal", "FILE"))
	case isBreach && isServed && math.IsInf(breach.Values[0], 1):
		return fmt.Errorf("%w; to keep elements together, serve them as one element, or add to each set that splits them a constant above every other value", err)
	case isServed && errors.Is(err, submodular.ErrAsymmetric) && !r.f.Real.IsConnectivity:
		remedies := []textio.Remedy{textio.SetOption("for that", "Connectivity", "true")}
		if isBreach && breach.Tolerance > 0 {
			remedies = append(remedies, textio.SetOption("for noise", "Tolerance", fmt.Sprint(breach.Tolerance)))
		}
		return textio.Advise(err, remedies...)
	case isBreach && breach.Tolerance > 0:
		return textio.Advise(err, textio.SetOption("for that", "Tolerance", fmt.Sprint(breach.Tolerance)))
	}
	return err
}

// advice says how to go on after a run that was stopped before its end. A run that has
// found a fault has nowhere to go.
func (r *Run) advice(err error) *textio.Problem {
	keep := textio.SetOption("to keep the answers for the next run", "Journal", "FILE")
	raise := textio.SetOption("for a larger budget", "MaxQueries", "")
	switch {
	case !r.wasStopped(err):
		return nil
	case r.journal != nil && isOverBudget(err) && r.journal.Answers() == r.held:
		return textio.Advise(errors.New("this round checks answers, so the journal cannot help with it"), raise)
	case r.journal != nil:
		held := phrase.Counted(r.journal.Answers(), "answer")
		return textio.Advise(fmt.Errorf("the journal %s holds %s; to go on from there, %s", r.settings.Journal, held, Again))
	case isOverBudget(err):
		return textio.Advise(errors.New("the answers so far are not kept"), raise, keep)
	case r.f.Server != nil && r.f.Server.Answers() > 0:
		return textio.Advise(errors.New("the answers so far are not kept"), keep)
	}
	return nil
}

func (r *Run) wasStopped(err error) bool {
	if err == nil || errors.Is(err, external.ErrOutOfStep) {
		return false
	}
	isBroken := r.f.Server != nil && submodular.AbilitiesOf(r.f.Real.F).Err() != nil && !errors.Is(err, submodular.ErrNotFinite)
	_, isStale := errors.AsType[*sfm.StaleError](err)
	_, isUnwritten := errors.AsType[*fs.PathError](err)
	return isOverBudget(err) || isBroken || isStale || isUnwritten || r.ctx.Err() != nil
}
