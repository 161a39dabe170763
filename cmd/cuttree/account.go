package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/internal/wholefile"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// account writes what a run cost, however it ends.
type account struct {
	solving
	results
	tracePath string
	trace     *wholefile.File
	lines     *json.Encoder // of the trace
	started   time.Time
	spent     costs
}

func (a *account) addFlags(command *cobra.Command) {
	a.addStatsFlag(command)
	command.Flags().StringVar(&a.tracePath, "trace", "", "write each minimization to this `file` as a line of JSON")
	a.solving.addFlags(command)
	a.addMinimizerFlag(command)
}

// keep does a command's work, and then writes the trace and the stats. Those of work that
// began and then failed are marked incomplete.
func (a *account) keep(c *console, work func() error) error {
	if err := a.probeTree(c, a.tracePath); err != nil {
		return err
	}
	if err := a.startTrace(c); err != nil {
		return err
	}
	if a.trace != nil {
		defer a.trace.Abort()
	}
	err := work()
	if err != nil {
		if a.started.IsZero() {
			return err
		}
		a.markIncomplete(c, err)
	}
	var tracing error
	if a.trace != nil {
		tracing = a.trace.Commit()
	}
	uninterrupted := *c
	uninterrupted.ctx = context.WithoutCancel(c.ctx)
	return cmp.Or(err, tracing, a.writeStats(&uninterrupted, a.spent))
}

func (a *account) startTrace(c *console) (err error) {
	if a.tracePath == "" {
		return nil
	}
	if a.lines = json.NewEncoder(c.out); isFile(a.tracePath) {
		if a.trace, err = wholefile.Create(a.tracePath); err != nil {
			return err
		}
		a.lines = json.NewEncoder(a.trace)
	}
	a.meter.Trace = func(call sfm.Call) { a.lines.Encode(call) } // the writer keeps its error
	return nil
}

// startClock does nothing for a second attempt, on real values.
func (a *account) startClock(elements int) {
	if a.started.IsZero() {
		a.started, a.spent.Elements = time.Now(), elements
	}
}

func (a *account) stopClock(c *console) {
	a.spent.BuildSeconds, a.spent.ReadSeconds, a.spent.Stats = time.Since(a.started).Seconds(), c.parsing.Seconds(), a.meter.Stats()
	if a.spent.Rounds += a.spent.messages; a.spent.Tolerance <= 3*strict {
		a.spent.Tolerance = 0
	}
}

func (a *account) markIncomplete(c *console, err error) {
	a.stopClock(c)
	if a.spent.Incomplete, a.spent.Error = true, worded(err, asFlag); c.ctx.Err() != nil {
		a.spent.Error = "interrupted"
	}
	if a.lines != nil {
		// The line has a call's keys too, for programs that add them up.
		a.lines.Encode(struct {
			sfm.Call
			Incomplete bool   `json:"incomplete"`
			Error      string `json:"error"`
		}{sfm.Call{}, true, a.spent.Error})
	}
}

// summarize stops the clock on finished work, and says what it cost.
func summarize[V submodular.Value](c *console, a *account, s subject[V], done string) {
	a.stopClock(c)
	warnOfNoise(c, &a.solving, s, a.meter.Stats().Tolerance)
	summary := fmt.Sprintf("%s in %s: ", done, duration(a.spent.BuildSeconds))
	if a.spent.Queries > 0 || a.spent.JournalAnswers > 0 {
		summary += textio.Counted(a.spent.Queries, "query") + ", "
	}
	if a.spent.JournalAnswers > 0 {
		summary += textio.Counted(a.spent.JournalAnswers, "answer") + " from the journal, "
	}
	summary += textio.Counted(a.spent.SFMCalls, "minimization")
	switch {
	case a.spent.Epsilon > 0 && a.spent.ErrorBound > 0:
		summary += fmt.Sprintf("; each value is %s, give or take %g", within(a.spent.Epsilon), a.spent.ErrorBound)
	case a.spent.Epsilon > 0:
		summary += "; each value is " + within(a.spent.Epsilon)
	case a.spent.ErrorBound > 0:
		summary += fmt.Sprintf("; no value is off by more than %g", a.spent.ErrorBound)
	}
	c.note(summary)
}
