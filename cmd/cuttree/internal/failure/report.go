package failure

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// Report is an error in parts, for a program. docs/cli.md lists its keys.
type Report struct {
	Kind     string   `json:"kind"`
	Message  string   `json:"message"`
	Cause    string   `json:"cause"`
	Remedies []Remedy `json:"remedies,omitempty"`
	Law      string   `json:"law,omitempty"`
	Sets     [][]int  `json:"sets,omitempty"`
	Values   []string `json:"values,omitempty"` // as text, since JSON has no NaN and rounds large integers
}

// Remedy is a setting that may help.
type Remedy struct {
	Case  string `json:"case,omitempty"`
	Flag  string `json:"flag"`
	Value string `json:"value,omitempty"`
	// Text is all that as a clause.
	Text string `json:"-"`
}

// Report describes the error of a run under some context.
func (s Style) Report(ctx context.Context, err error) *Report {
	stopped, isStopped := errors.AsType[*StoppedError](err)
	r := &Report{Kind: kindOf(err)}
	if ctx.Err() != nil {
		r.Kind = "interrupted"
		err = errors.New("interrupted")
	}
	r.Message = s.Text(err)
	r.Cause = err.Error()
	for _, p := range problemsIn(err) {
		r.Cause = strings.Replace(r.Cause, p.Error(), p.Cause.Error(), 1)
		r.addRemedies(s, p)
	}
	r.Cause = s.withOption(r.Cause, err)
	if isStopped {
		r.Message += "\n" + s.Text(stopped.Advice)
		r.Cause += "; " + stopped.Advice.Cause.Error()
		r.addRemedies(s, stopped.Advice)
	}
	addWitness[int64](r, err)
	addWitness[float64](r, err)
	return r
}

func kindOf(err error) string {
	if _, ok := errors.AsType[UsageError](err); ok {
		return "usage"
	}
	if _, ok := errors.AsType[*sfm.BudgetError](err); ok {
		return "budget"
	}
	return "failure"
}

func (r *Report) addRemedies(s Style, p *textio.Problem) {
	for _, remedy := range p.Remedies {
		text := strings.TrimPrefix(remedy.Case+", "+s.Remedy(remedy), ", ")
		r.Remedies = append(r.Remedies, Remedy{remedy.Case, s.Name(remedy.Option), remedy.Value, text})
	}
}

var laws = map[error]string{submodular.ErrNotFinite: "finite", submodular.ErrAsymmetric: "symmetric", submodular.ErrNotSubmodular: "submodular"}

func addWitness[V submodular.Value](r *Report, err error) {
	witness, ok := errors.AsType[*submodular.LawError[V]](err)
	if !ok {
		return
	}
	r.Kind = "law"
	r.Law = laws[witness.Law]
	for i, s := range witness.Sets {
		r.Sets = append(r.Sets, s.Elements())
		r.Values = append(r.Values, fmt.Sprint(witness.Values[i]))
	}
}
