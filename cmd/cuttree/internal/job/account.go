package job

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Costs is the account of a run, as it is stored. A nil field does not apply to the run.
type Costs struct {
	Elements     int     `json:"elements"`
	BuildSeconds float64 `json:"build_seconds"`
	ReadSeconds  float64 `json:"read_seconds,omitzero"`
	Shrinkage    float64 `json:"shrinkage,omitzero"`
	sfm.Stats
	Ratio             *float64 `json:"ratio,omitempty"`
	RatioErrorBound   float64  `json:"ratio_error_bound,omitzero"`
	SparsifierEdges   *int     `json:"sparsifier_edges,omitempty"`
	Passes            *int     `json:"passes,omitempty"`
	StoredBytes       *int64   `json:"stored_bytes,omitempty"`
	Bits              *int64   `json:"bits,omitempty"`
	Updates           *int64   `json:"updates,omitempty"`
	MeanUpdateSeconds *float64 `json:"mean_update_seconds,omitempty"`
	MaxUpdateSeconds  *float64 `json:"max_update_seconds,omitempty"`
	// A run that failed or was interrupted has these, and the counts so far.
	Incomplete bool   `json:"incomplete,omitempty"`
	Error      string `json:"error,omitempty"`

	// Messages are those between two parties, which count as rounds.
	Messages int64 `json:"-"`
}

// Totals returns the costs that are single numbers, by their keys.
func (spent Costs) Totals() (map[string]float64, error) {
	spent.ByPhase, spent.ByDepth, spent.CallSizes = nil, nil, nil
	text, err := json.Marshal(spent)
	if err != nil {
		return nil, err
	}
	var totals map[string]float64
	err = json.Unmarshal(text, &totals)
	for _, breakdown := range []string{"by_phase", "by_depth", "call_sizes"} {
		delete(totals, breakdown)
	}
	return totals, err
}

// Account keeps what a run costs, however it ends.
type Account struct {
	Meter   sfm.Meter
	Costs   Costs
	started time.Time
}

// StartClock does nothing for a second attempt, on real values.
func (a *Account) StartClock(elements int) {
	if a.started.IsZero() {
		a.started = time.Now()
		a.Costs.Elements = elements
	}
}

// HasStarted reports whether the clock has.
func (a *Account) HasStarted() bool { return !a.started.IsZero() }

func (a *Account) stopClock() {
	a.Costs.BuildSeconds = time.Since(a.started).Seconds()
	a.Costs.Stats = a.Meter.Stats()
	a.Costs.Rounds += a.Costs.Messages
	if a.Costs.Tolerance <= 3*strict {
		a.Costs.Tolerance = 0
	}
}

// MarkIncomplete stops the clock on work that has failed.
func (a *Account) MarkIncomplete(reason string) {
	a.stopClock()
	a.Costs.Incomplete = true
	a.Costs.Error = reason
}

// summarize stops the clock on finished work, and says what it cost.
func summarize[V submodular.Value](r *Run, s *source.Subject[V], done string) {
	r.stopClock()
	warnOfNoise(r, s, r.Meter.Stats().Tolerance)
	r.Costs.ErrorBound = withRounding(r.Costs.ErrorBound, s.Rounding)
	spent := r.Costs
	summary := fmt.Sprintf("%s in %s: ", done, Duration(spent.BuildSeconds))
	if spent.Queries > 0 || spent.JournalAnswers > 0 {
		summary += phrase.Counted(spent.Queries, "query") + ", "
	}
	if spent.JournalAnswers > 0 {
		summary += phrase.Counted(spent.JournalAnswers, "answer") + " from the journal, "
	}
	summary += phrase.Counted(spent.SFMCalls, "minimization")
	switch {
	case spent.Epsilon > 0 && spent.ErrorBound > 0:
		summary += fmt.Sprintf("; each value is %s, give or take %g", Within(spent.Epsilon), spent.ErrorBound)
	case spent.Epsilon > 0:
		summary += "; each value is " + Within(spent.Epsilon)
	case spent.ErrorBound > 0:
		summary += fmt.Sprintf("; no value is off by more than %g", spent.ErrorBound)
	}
	r.front.Note(summary)
}

// withRounding widens an error bound by that of a graph's weights.
func withRounding(bound, rounding float64) float64 {
	if rounding == 0 {
		return bound
	}
	return noise.RoundUp(bound + rounding)
}

// Duration spells seconds for a person.
func Duration(seconds float64) string {
	switch {
	case seconds < 0.01:
		return fmt.Sprintf("%.1f ms", max(1000*seconds, 0.1))
	case seconds < 1:
		return fmt.Sprintf("%.0f ms", 1000*seconds)
	case seconds < 100:
		return fmt.Sprintf("%.1f s", seconds)
	}
	return (time.Duration(seconds) * time.Second).String()
}
