// Package job does the work of each command, from a typed request to a typed result. The command line and
// the engine of the Python package are two fronts over it.
//
// A front makes a [Run], lets it Open a function, asks it for one job, and lets it Close. A [Tree] needs no run.
package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
)

// Settings say how cuts are found. The zero value works.
type Settings struct {
	Method       string  `json:"method"`
	Minimizer    string  `json:"minimizer"`
	Seed         uint64  `json:"seed"`
	Workers      int     `json:"workers"`
	Budget       int     `json:"budget"`
	Epsilon      float64 `json:"epsilon"`
	SkipChecks   bool    `json:"skip_checks"`
	SkipLearning bool    `json:"skip_learning"`
	Journal      string  `json:"journal"`
	// Tolerance is nil if none is stated.
	Tolerance *float64 `json:"tolerance"`
}

// strict stands for a stated tolerance of 0, which the library takes for none stated.
const strict = math.SmallestNonzeroFloat64

func (s *Settings) tolerance() float64 {
	if s.Tolerance == nil {
		return 0
	}
	return max(*s.Tolerance, strict)
}

// StatedTolerance returns 0 if there is none.
func (s *Settings) StatedTolerance() float64 { return *cmp.Or(s.Tolerance, new(float64)) }

func (s *Settings) method() string    { return cmp.Or(s.Method, "sweep") }
func (s *Settings) minimizer() string { return cmp.Or(s.Minimizer, "auto") }

// Run is the work on one function, with its meter and its journal.
type Run struct {
	Account

	ctx      context.Context
	front    source.Front
	settings Settings
	f        *source.Function
	journal  *journal.File
	held     int64 // by the journal, when it was opened
}

// NewRun returns one that has no function yet.
func NewRun(ctx context.Context, front source.Front, settings Settings) *Run {
	r := &Run{ctx: ctx, front: front, settings: settings}
	r.Meter.Budget = int64(settings.Budget)
	return r
}

// Open gives the run its function, and opens the journal. Close must follow, even after an error.
func (r *Run) Open(f *source.Function) (err error) {
	r.f = f
	r.Costs.ReadSeconds += f.ReadSeconds
	r.Costs.Shrinkage = f.About().Shrinkage
	if r.settings.Tolerance != nil && f.About().Kind == "cut-rank" {
		r.front.Warn(failure.About("Tolerance", "has no effect on a cut-rank, whose values are exact"))
	}
	if f.Server != nil && r.settings.tolerance() >= 0.5 { // with so much noise, a whole answer is not exact
		f.Exact = nil
	}
	if r.settings.Journal == "" {
		return nil
	}
	r.journal, err = journal.Open(r.settings.Journal, f.Size())
	if err != nil {
		return err
	}
	r.held = r.journal.Answers()
	if f.Real != nil && r.journal.HasReals() {
		f.Exact = nil // an earlier run has paid for finding that out
	}
	return nil
}

// Settings returns those that the run was made with.
func (r *Run) Settings() *Settings { return &r.settings }

// OptionsFor turns a run's settings into options.
func OptionsFor[V submodular.Value](r *Run, s *source.Subject[V]) (*ghtree.Options[V], error) {
	method, err := ghtree.ParseMethod(r.settings.method())
	if err != nil {
		return nil, failure.UsageError{Cause: err}
	}
	minimizer, err := s.Minimizer(r.settings.minimizer())
	if err != nil {
		return nil, err
	}
	o := oracleOptions[V](r)
	return &ghtree.Options[V]{
		Method:       method,
		Minimizer:    minimizer,
		Meter:        o.Meter,
		Workers:      o.Workers,
		Tolerance:    o.Tolerance,
		Slack:        slackOf(r, s),
		Journal:      o.Journal,
		Seed:         r.settings.Seed,
		Epsilon:      r.settings.Epsilon,
		SkipChecks:   r.settings.SkipChecks,
		SkipLearning: r.settings.SkipLearning,
		Progress:     r.front.Progress("edges"),
	}, nil
}

// slackOf returns how far two cuts of a graph or a hypergraph may differ, and tie. Each may be off by the tolerance.
func slackOf[V submodular.Value](r *Run, s *source.Subject[V]) V {
	if !num.Exact[V]() || !source.HasWeights(s.Kind) {
		return V(s.Rounding)
	}
	slack := 2*r.settings.StatedTolerance() + s.Rounding
	return V(wholeUnits(strconv.FormatFloat(slack, 'g', -1, 64), slack, s.Decimals, false))
}

func oracleOptions[V submodular.Value](r *Run) *sfm.Options[V] {
	o := &sfm.Options[V]{Meter: &r.Meter, Workers: r.settings.Workers, Tolerance: r.settings.tolerance()}
	if r.journal != nil {
		o.Journal = journal.For[V](r.journal)
	}
	return o
}

// warnOfNoise says if a run has had to widen the tolerance.
func warnOfNoise[V submodular.Value](r *Run, s *source.Subject[V], reached float64) {
	stated := r.settings.tolerance()
	if s.IsConnectivity {
		stated *= 3
	}
	if reached > 0 && reached > max(stated, submodular.AbilitiesOf(s.F).Tolerance()) {
		seen := fmt.Sprintf("the function's answers show what looks like rounding, so each answer is taken to be off by up to %g", reached)
		r.front.Warn(&failure.OptionError{Before: seen + "; state that with ", Option: "Tolerance"})
	}
}

// Within words what an ε allows.
func Within(epsilon float64) string {
	return fmt.Sprintf("within 1+ε of its minimum, for ε = %v", epsilon)
}

func isOverBudget(err error) bool {
	_, is := errors.AsType[*sfm.BudgetError](err)
	return is
}
