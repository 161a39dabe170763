package main

import (
	"context"
	"errors"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/submodular/external"
)

const (
	// silence is how long an oracle may take over its first answer before a hint.
	silence = 10 * time.Second
	// farewell is how long an oracle may take to end after a failed run.
	farewell = time.Second
)

// oracle is the running command of --oracle.
type oracle struct {
	*external.Server
	kill context.CancelFunc
	hint *time.Timer
}

// serving holds the flags that say how a process serves the function.
type serving struct {
	oracle, protocol string
	size             int
	sized            bool // whether size is set though --size is not
	timeout          time.Duration
	connectivity     bool
}

func (v *serving) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&v.oracle, "oracle", "", "a shell `command` that serves the function, in place of INPUT")
	flags.Var(bounded{&v.size, 0, graphcut.MaxVertices}, "size", "the number of elements, which are then 0 to N-1")
	flags.DurationVar(&v.timeout, "oracle-timeout", 0, "end the run if the oracle is silent for this `duration`, such as 30s")
	v.protocol = "lines"
	addChoice(command, &v.protocol, "protocol", "whether a line to the oracle is a set or a whole round", "lines", "rounds")
}

func (v *serving) addConnectivityFlag(command *cobra.Command) {
	command.Flags().BoolVar(&v.connectivity, "connectivity", false, "the oracle serves a submodular g; work on g(S) + g(V-S) - g(V), which is symmetric")
}

func (v *serving) start(c *console, workers int) (*source.Function, error) {
	if v.timeout < 0 {
		return nil, misuse("--oracle-timeout must not be negative")
	}
	ctx, kill := context.WithCancel(c.ctx)
	server, err := external.Start(ctx, v.oracle, v.size, &external.Options{Processes: workers, Stderr: os.Stderr, Timeout: v.timeout, Rounds: v.protocol == "rounds"})
	if err != nil {
		kill()
		return nil, err
	}
	hint := time.AfterFunc(silence, func() {
		if server.Answers() == 0 {
			os.Stderr.WriteString("warning: the oracle has not answered yet; it must flush its output after each line\n")
		}
	})
	f, running := source.Served(server, v.connectivity), &oracle{server, kill, hint}
	f.Stop = func(failure error) error { return running.close(c, failure) }
	return f, nil
}

// close waits for the oracle to end, but only briefly after a run that failed. It returns the
// run's failure, which is another if the oracle proves to be out of step.
func (o *oracle) close(c *console, failure error) error {
	defer o.kill()
	if o.hint.Stop(); failure != nil {
		time.AfterFunc(farewell, o.kill)
	} else {
		c.out.Flush() // the oracle may be slow to end; a failure to write stays in c.out
	}
	switch ending := o.Close(); {
	case errors.Is(ending, external.ErrOutOfStep) && !errors.Is(failure, external.ErrOutOfStep):
		return ending
	case ending != nil && failure == nil:
		c.warn(ending.Error())
	}
	return failure
}
