package engine

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/learn"
	"github.com/cuttree/cuttree/submodular/sum"
)

// keywords is the style of Python.
var keywords = failure.Style{Name: keywordOf, Setting: settingOf}

func keywordOf(option string) string {
	renamed := map[string]string{"MaxQueries": "budget", "Classes": "k", "Global": "global_min_cut"}
	return cmp.Or(renamed[option], failure.Joined(option, "_"))
}

func settingOf(option, value string) string {
	if option == "Connectivity" {
		return "cuttree.connectivity(f, elements)"
	}
	spelled := map[string]string{"true": "True", "false": "False", "FILE": "PATH"}[value]
	if option == "Tolerance" || option == "Shrinkage" && value != "auto" {
		spelled = value
	}
	return keywordOf(option) + "=" + cmp.Or(spelled, strconv.Quote(value))
}

// fault is an error. Where that names elements, it has their numbers apart, for the client to spell in its own.
type fault struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
	// A broken law has these in place of a message.
	Law      string   `json:"law"`
	Sets     [][]int  `json:"sets"`
	Values   []string `json:"values"`
	Remedies []string `json:"remedies"`
	Term     *int     `json:"term"`
	// Among ends the message.
	Among []int `json:"among"`
}

func faultOf(ctx context.Context, err error) *fault {
	report := keywords.Report(ctx, err)
	f := &fault{Kind: report.Kind, Message: keywords.Text(err), Law: report.Law, Sets: report.Sets, Values: report.Values}
	if stopped, ok := errors.AsType[*failure.StoppedError](err); ok {
		f.Message += "; " + strings.Replace(keywords.Text(stopped.Advice), job.Again, "make the call again", 1)
	}
	for _, remedy := range report.Remedies {
		f.Remedies = append(f.Remedies, remedy.Text)
	}
	if inTerm, ok := errors.AsType[*sum.TermError](err); ok {
		f.Term = &inTerm.Term
	}
	if dense, ok := errors.AsType[*learn.DenseError](err); ok {
		f.Message, _, _ = strings.Cut(f.Message, ", among them")
		f.Among = dense.Core
	}
	return f
}
