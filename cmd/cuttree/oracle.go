package main

import (
	"context"
	"errors"
	"os"
	"time"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/submodular/external"
)

const (
	// silence is how long an oracle may take over its first answer before a hint.
	silence = 10 * time.Second
	// farewell is how long an oracle may take to end after a failed run.
	farewell = time.Second
)

// runOracle works on exact values, and starts again on real ones at the first
// fraction. The queries of both attempts count.
func runOracle(c *console, command string, n, processes int, w work) error {
	ctx, kill := context.WithCancel(c.ctx)
	defer kill()
	server, err := external.Start(ctx, command, n, &external.Options{Processes: processes, Stderr: os.Stderr})
	if err != nil {
		return err
	}
	hint := time.AfterFunc(silence, func() {
		if server.Answers() == 0 {
			os.Stderr.WriteString("warning: the oracle has not answered yet; it must flush its output after each line\n")
		}
	})
	names := numbered(n)
	if err = w.onInts(intSubject(server.Int(), "oracle", names)); errors.Is(err, external.ErrNotInteger) || errors.Is(err, treeio.ErrInexact) {
		c.note("the values are not all integers, so results hold up to a relative tolerance of 1e-9")
		err = w.onFloats(newSubject(server.Float(), "oracle", names))
	}
	if hint.Stop(); err != nil {
		time.AfterFunc(farewell, kill)
	} else {
		c.out.Flush() // the oracle may be slow to end; a failure to write stays in c.out
	}
	if ending := server.Close(); ending != nil && err == nil {
		c.warn(ending.Error())
	}
	return err
}
