package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/internal/textio"
)

// console is a running command's arguments and its ways in and out. It is a [source.Front].
type console struct {
	ctx       context.Context
	args      []string
	inputs    []string // files that no output may replace
	given     func(flag string) bool
	out       *bufio.Writer
	quiet     bool
	stdinUsed bool
	bar       *progressbar.ProgressBar
}

// action adapts a command's work to cobra.
func action(run func(c *console) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		c := &console{
			ctx:    command.Context(),
			args:   args,
			inputs: inputsOf(command, args),
			given:  command.Flags().Changed,
			out:    bufio.NewWriterSize(guarded(command.OutOrStdout()), 1<<16),
		}
		c.quiet, _ = command.Flags().GetBool("quiet")
		err := run(c)
		c.clearProgress()
		if err = cmp.Or(err, c.out.Flush()); err != nil {
			return runError{err}
		}
		return nil
	}
}

// Note prints one, unless the command is quiet.
func (c *console) Note(text string) {
	if c.clearProgress(); !c.quiet {
		fmt.Fprintln(stderr, text)
	}
}

// Warn prints a warning, with its options as flags.
func (c *console) Warn(warning error) { c.warn(asFlags.Text(warning)) }

func (c *console) warn(text string) {
	c.clearProgress()
	fmt.Fprintln(stderr, "warning:", text)
}

// row prints fields separated by tabs.
func (c *console) row(fields ...string) {
	for i, field := range fields {
		if i > 0 {
			c.out.WriteByte('\t')
		}
		c.out.WriteString(textio.Quote(field, '\t'))
	}
	c.out.WriteByte('\n')
}

func writeEdge(w *bufio.Writer, u, v, weight string) { textio.WriteEdge(w, '\t', u, v, weight) }

// Progress returns a callback that shows a bar once the work proves slow, or nil
// if nobody is watching.
func (c *console) Progress(title string) func(done, total int) {
	if c.quiet || !isTerminal(os.Stderr) {
		return nil
	}
	var next time.Time
	return func(done, total int) {
		if next.IsZero() { // the work starts now, and may follow other work with a bar
			c.clearProgress()
			next = time.Now().Add(300 * time.Millisecond)
		}
		if time.Now().Before(next) {
			return
		}
		if next = time.Now().Add(100 * time.Millisecond); c.bar == nil {
			c.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription(title),
				progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false), progressbar.OptionClearOnFinish())
		}
		c.bar.Set(done)
	}
}

func (c *console) clearProgress() {
	if c.bar != nil {
		c.bar.Clear()
		c.bar = nil
	}
}

// read calls use on the text of a file, or of standard input for "-". Errors and
// warnings name the file.
func (c *console) read(path, encoding string, use func(*textio.Reader) error) error {
	file, err := c.open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return source.ReadText(c.ctx, c, source.DisplayName(path), file, encoding, use)
}

func (c *console) open(path string) (io.ReadCloser, error) {
	switch {
	case path != "-":
		return os.Open(path)
	case c.stdinUsed:
		return nil, misuse("standard input can be read only once")
	}
	c.stdinUsed = true
	return io.NopCloser(os.Stdin), nil
}

// edge prints the labels of an edge or a hyperedge, and then its cost.
func (c *console) edge(fields []string) {
	if len(fields) == 3 {
		writeEdge(c.out, fields[0], fields[1], fields[2])
	} else {
		c.row(fields...)
	}
}
