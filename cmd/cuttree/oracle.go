package main

import (
	"context"
	"os"
	"time"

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

func startOracle(c *console, command string, n int, s *solving) (*function, error) {
	ctx, kill := context.WithCancel(c.ctx)
	server, err := external.Start(ctx, command, n, &external.Options{Processes: s.workers, Stderr: os.Stderr})
	if err != nil {
		kill()
		return nil, err
	}
	hint := time.AfterFunc(silence, func() {
		if server.Answers() == 0 {
			os.Stderr.WriteString("warning: the oracle has not answered yet; it must flush its output after each line\n")
		}
	})
	names := numbered(n)
	f := &function{real: new(newSubject(server.Float(), "oracle", names)), oracle: &oracle{server, kill, hint}}
	if s.tolerance < 0.5 { // with more noise than that, a whole answer is not exact
		f.exact = new(intSubject(server.Int(), "oracle", names))
	}
	return f, nil
}

// close waits for the oracle to end, but only briefly after a run that failed.
func (o *oracle) close(c *console, failure error) {
	defer o.kill()
	if o.hint.Stop(); failure != nil {
		time.AfterFunc(farewell, o.kill)
	} else {
		c.out.Flush() // the oracle may be slow to end; a failure to write stays in c.out
	}
	if ending := o.Close(); ending != nil && failure == nil {
		c.warn(ending.Error())
	}
}
