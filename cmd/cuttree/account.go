package main

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/internal/wholefile"
	"github.com/cuttree/cuttree/sfm"
)

// account writes what a run cost, however it ends.
type account struct {
	solving
	results
	tracePath string
	trace     *wholefile.File
	lines     *json.Encoder // of the trace
}

func (a *account) addFlags(command *cobra.Command) {
	a.addAccountFlags(command)
	a.addMinimizerFlag(command)
}

func (a *account) addAccountFlags(command *cobra.Command) {
	a.addStatsFlag(command)
	command.Flags().StringVar(&a.tracePath, "trace", "", "write each minimization to this `file` as a line of JSON")
	a.solving.addFlags(command)
}

// keep does a command's work, and then writes the trace and the stats. Those of work that
// began and then failed are marked incomplete.
func (a *account) keep(c *console, work func(*job.Run) error) error {
	r := job.NewRun(c.ctx, c, a.Settings)
	if err := cmp.Or(a.checkFailureFlag(), a.probeTree(c, a.tracePath)); err != nil {
		return err
	}
	if err := a.startTrace(c, &r.Meter); err != nil {
		return err
	}
	if a.trace != nil {
		defer a.trace.Abort()
	}
	err := work(r)
	if err != nil {
		if !r.HasStarted() {
			return err
		}
		a.markIncomplete(c, r, err)
	}
	var tracing error
	if a.trace != nil {
		tracing = a.trace.Commit()
	}
	uninterrupted := *c
	uninterrupted.ctx = context.WithoutCancel(c.ctx)
	return cmp.Or(err, tracing, a.writeStats(&uninterrupted, r.Costs))
}

func (a *account) startTrace(c *console, meter *sfm.Meter) (err error) {
	if a.tracePath == "" {
		return nil
	}
	if a.lines = json.NewEncoder(c.out); isFile(a.tracePath) {
		if a.trace, err = wholefile.Create(a.tracePath); err != nil {
			return err
		}
		a.lines = json.NewEncoder(a.trace)
	}
	meter.Trace = func(call sfm.Call) { a.lines.Encode(call) } // the writer keeps its error
	return nil
}

func (a *account) markIncomplete(c *console, r *job.Run, err error) {
	reason := asFlags.Text(err)
	if c.ctx.Err() != nil {
		reason = "interrupted"
	}
	r.MarkIncomplete(reason)
	if a.lines != nil {
		// The line has a call's keys too, for programs that add them up.
		a.lines.Encode(struct {
			sfm.Call
			Incomplete bool   `json:"incomplete"`
			Error      string `json:"error"`
		}{sfm.Call{}, true, reason})
	}
}
