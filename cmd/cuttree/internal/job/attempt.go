package job

// A job runs on exact values if there are any, on real ones if it must, and once more after
// its journal is mended.

import (
	"errors"
	"math"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/external"
)

type (
	request interface {
		BuildRequest | CutRequest | BalancedRequest | VerifyRequest | CheckRequest | CompareRequest | struct{}
	}
	result interface {
		*treeio.File | *Cuts | *Balanced | *Learned | Comparison | int | bool
	}
	// work is a job on values of one type.
	work[V submodular.Value, Q request, R result] func(*Run, *source.Subject[V], Q) (R, error)
)

// solve is attempt, after which an oracle has no more to do. A result may be shown only without an error.
func solve[Q request, R result](r *Run, q Q, exact work[int64, Q, R], real work[float64, Q, R]) (R, error) {
	found, err := attempt(r, q, exact, real)
	return found, r.Finish(err)
}

// Finish makes sure that the oracle of a run that went well has stayed in step.
func (r *Run) Finish(failure error) error {
	if failure == nil && r.f.Server != nil {
		return r.f.Server.Finish()
	}
	return failure
}

func attempt[Q request, R result](r *Run, q Q, exact work[int64, Q, R], real work[float64, Q, R]) (found R, err error) {
	const mostMendings = 3 // more suggest that the function has changed
	for mendings := 0; ; mendings++ {
		if r.f.Exact != nil {
			found, err = exact(r, r.f.Exact, q)
		}
		if r.needsReals(err) {
			r.f.Exact = nil
			err = r.keepAsReal(err)
			if err == nil {
				found, err = real(r, r.f.Real, q)
			}
		}
		stale, isStale := errors.AsType[*sfm.StaleError](err)
		if !isStale || !stale.Earlier || mendings == mostMendings {
			return found, err
		}
		r.front.Warn(stale)
		if err = r.journal.Reload(); err != nil {
			return found, err
		}
	}
}

// keepAsReal puts into the journal the answer that has ended an exact run, so that the next
// run does not spend its budget on finding that out again.
func (r *Run) keepAsReal(exactRun error) error {
	if r.journal == nil {
		return nil
	}
	if answer, ok := errors.AsType[*external.NotIntegerError](exactRun); ok {
		return journal.For[float64](r.journal).Record(answer.Set, answer.Value)
	}
	if witness, ok := errors.AsType[*submodular.LawError[int64]](exactRun); ok && !r.f.Real.IsConnectivity {
		return journal.For[float64](r.journal).Record(witness.Sets[0], float64(witness.Values[0]))
	}
	return nil
}

// needsReals reports whether the run on real values is due, given how the exact run ended.
func (r *Run) needsReals(exactRun error) bool {
	if r.f.Exact == nil || r.f.Real == nil {
		return r.f.Real != nil
	}
	_, lawless := errors.AsType[*submodular.LawError[int64]](exactRun)
	allowed := r.settings.Tolerance != nil
	reason := ""
	switch {
	case isTooLarge(exactRun) && allowed:
		reason = "the values are too large for exact integers"
	case isTooLarge(exactRun):
	case errors.Is(exactRun, external.ErrNotInteger) || errors.Is(exactRun, treeio.ErrInexact):
		reason = "the values are not all integers"
	case lawless && (allowed || r.f.Server.SawReal()):
		reason = "the values are whole, but break a law if taken as exact"
	}
	if reason != "" {
		r.front.Note(reason + ", so they are taken as real numbers, with an error bound")
	}
	return reason != ""
}

func isTooLarge(err error) bool {
	precision, ok := errors.AsType[*sfm.PrecisionError](err)
	return ok && math.IsInf(precision.Gap, 1) && precision.Scale <= 1<<63 || errors.Is(err, external.ErrTooLarge)
}
