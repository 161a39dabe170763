package main

// The library says what is wrong, and this file says it in the terms of the command line.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

type (
	usageError struct{ error }
	runError   struct {
		error
		advice *textio.Problem // on how to go on
	}
)

func (e runError) Unwrap() error { return e.error }

func misuse(message string) error { return usageError{errors.New(message)} }

var innerCapital = regexp.MustCompile(`\B[A-Z]`)

// flagOf returns the flag of an option, such as --no-comments for NoComments.
func flagOf(r textio.Remedy) string {
	return "--" + strings.ToLower(innerCapital.ReplaceAllString(r.Option, "-$0"))
}

func asFlag(r textio.Remedy) string {
	switch {
	case r.Value == "":
		return "see " + flagOf(r)
	case r.Value == "true":
		return "pass " + flagOf(r)
	case r.Value == "false":
		return "pass " + flagOf(r) + "=false"
	case strings.ContainsAny(r.Value, " \t\"$&()*;<>?[]`#"):
		return "pass " + flagOf(r) + " '" + r.Value + "'"
	}
	return "pass " + flagOf(r) + " " + r.Value
}

// worded returns an error's text with each remedy in it put into words by word.
func worded(err error, word func(textio.Remedy) string) string {
	text := err.Error()
	for p, ok := errors.AsType[*textio.Problem](err); ok; p, ok = errors.AsType[*textio.Problem](p.Cause) {
		text = strings.Replace(text, p.Error(), p.Worded(word), 1)
	}
	return text
}

// failure is what --json-errors prints. docs/cli.md lists its keys.
type failure struct {
	Kind     string   `json:"kind"`
	Message  string   `json:"message"`
	Cause    string   `json:"cause"`
	Remedies []remedy `json:"remedies,omitempty"`
	Law      string   `json:"law,omitempty"`
	Sets     [][]int  `json:"sets,omitempty"`
	Values   []string `json:"values,omitempty"` // as text, since JSON has no NaN and rounds large integers
}

type remedy struct {
	Case  string `json:"case,omitempty"`
	Flag  string `json:"flag"`
	Value string `json:"value,omitempty"`
}

// failureOf describes an error. Those that cobra finds before a command runs are wrong usage.
func failureOf(ctx context.Context, err error) *failure {
	run, ran := errors.AsType[runError](err)
	_, misused := errors.AsType[usageError](err)
	kind := "failure"
	if _, overBudget := errors.AsType[*sfm.BudgetError](err); overBudget {
		kind = "budget"
	}
	if ctx.Err() != nil {
		kind, err = "interrupted", errors.New("interrupted")
	} else if misused || !ran {
		kind = "usage"
	}
	f := &failure{Kind: kind, Message: worded(err, asFlag), Cause: err.Error()}
	if run.advice != nil {
		f.Message += "\n" + run.advice.Worded(asFlag)
	}
	f.describe(err, run.advice)
	return f
}

// report prints an error and returns the exit code.
func report(ctx context.Context, command *cobra.Command, err error, asJSON bool) int {
	if err == nil {
		return 0
	}
	f := failureOf(ctx, err)
	if asJSON {
		json.NewEncoder(os.Stderr).Encode(f)
	} else {
		fmt.Fprintln(os.Stderr, "cuttree:", f.Message)
	}
	if f.Kind != "usage" {
		return exitFailure
	}
	if !asJSON {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", command.CommandPath())
	}
	return exitUsage
}

// describe fills in the parts that a program may want to word for itself.
func (f *failure) describe(err error, advice *textio.Problem) {
	for p, ok := errors.AsType[*textio.Problem](err); ok; p, ok = errors.AsType[*textio.Problem](p.Cause) {
		f.Cause = strings.Replace(f.Cause, p.Error(), p.Cause.Error(), 1)
		f.addRemedies(p)
	}
	if advice != nil {
		f.Cause += "; " + advice.Cause.Error()
		f.addRemedies(advice)
	}
	addWitness[int64](f, err)
	addWitness[float64](f, err)
}

func (f *failure) addRemedies(p *textio.Problem) {
	for _, r := range p.Remedies {
		f.Remedies = append(f.Remedies, remedy{r.Case, flagOf(r), r.Value})
	}
}

func addWitness[V submodular.Value](f *failure, err error) {
	witness, ok := errors.AsType[*submodular.LawError[V]](err)
	if !ok {
		return
	}
	f.Kind = "law"
	f.Law = map[error]string{submodular.ErrNotFinite: "finite", submodular.ErrAsymmetric: "symmetric", submodular.ErrNotSubmodular: "submodular"}[witness.Law]
	for i, s := range witness.Sets {
		f.Sets = append(f.Sets, s.Elements())
		f.Values = append(f.Values, fmt.Sprint(witness.Values[i]))
	}
}
