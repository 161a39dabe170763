// Package engine is the front for the Python package, which keeps one process for many calls.
//
// Each request is a line of JSON, and so is its reply. While a job on a Python function runs, the same two
// streams carry its rounds and their answers, in the protocol of package external. A round begins with a bracket, and a
// reply with a brace. The protocol is private to the two, so it may change.
package engine

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
)

type engine struct {
	in  *bufio.Reader
	out io.Writer
	// held has the functions that the client scores sets of, by its numbers for them.
	held map[int]*source.Function
}

// Serve ends with its input, even in the middle of a job, since its client is then gone.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	watched, feed := io.Pipe()
	go func() {
		_, err := io.Copy(feed, in)
		feed.CloseWithError(err)
		cancel()
	}()
	context.AfterFunc(ctx, func() { feed.Close() })

	e := &engine{in: bufio.NewReaderSize(watched, 1<<16), out: out, held: map[int]*source.Function{}}
	replies := json.NewEncoder(out)
	for {
		line, err := e.in.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return nil
		}
		var q request
		if err == nil {
			err = json.Unmarshal(line, &q)
		}
		if err == nil {
			err = replies.Encode(e.answer(ctx, &q))
		}
		if err != nil {
			return err
		}
	}
}
