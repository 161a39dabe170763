package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/wholefile"
)

// results holds the flags that say where a run's results go.
type results struct{ output, stats string }

func (r *results) addFlags(command *cobra.Command, output string) {
	command.Flags().StringVarP(&r.output, "output", "o", "", output)
	r.addStatsFlag(command)
}

func (r *results) addStatsFlag(command *cobra.Command) {
	command.Flags().StringVar(&r.stats, "stats", "", "write the run's costs to this `file` as JSON")
}

func isFile(path string) bool { return path != "" && path != "-" }

// probeOutputs refuses, before any work, a file that cannot be written or that
// would replace an input or another output.
func probeOutputs(c *console, outputs ...string) error {
	outputs = slices.DeleteFunc(outputs, func(path string) bool { return !isFile(path) })
	for i, path := range outputs {
		others := c.inputs
		if !wholefile.Appends(path) {
			others = slices.Concat(others, outputs[:i])
		}
		if slices.ContainsFunc(others, func(other string) bool { return wholefile.Same(path, other) }) {
			return misuse(fmt.Sprintf("writing %s would replace an input or another output", path))
		}
		if err := wholefile.Probe(path); err != nil {
			return err
		}
	}
	return nil
}

// inputsOf lists the files that a command may read: its arguments, the lists given as
// @FILE, the journal, and the words of the oracle's command.
func inputsOf(command *cobra.Command, args []string) (paths []string) {
	paths = slices.Clone(args)
	command.Flags().Visit(func(f *pflag.Flag) {
		if list, ok := f.Value.(pflag.SliceValue); ok && len(list.GetSlice()) == 1 && strings.HasPrefix(list.GetSlice()[0], "@") {
			paths = append(paths, list.GetSlice()[0][1:])
		}
	})
	if journal := command.Flags().Lookup("journal"); journal != nil && journal.Changed {
		paths = append(paths, journal.Value.String())
	}
	if oracle := command.Flags().Lookup("oracle"); oracle != nil {
		paths = append(paths, strings.FieldsFunc(oracle.Value.String(), func(c rune) bool { return strings.ContainsRune(" \t'\"<>;|&", c) })...)
	}
	if slices.Contains(paths, "-") {
		paths = append(paths, "/dev/stdin")
	}
	return paths
}

// probeTree is probeOutputs for a command whose output is a tree.
func (r *results) probeTree(c *console, others ...string) error {
	if _, err := treeio.FormatOf(r.output); err != nil {
		return usageError{Cause: err}
	}
	return probeOutputs(c, append(others, r.output, r.stats)...)
}

// write sends something to a file, or to standard output if path names none.
func (c *console) write(path string, write func(*bufio.Writer) error) error {
	if c.clearProgress(); c.ctx.Err() != nil {
		return c.ctx.Err()
	}
	if !isFile(path) {
		return write(c.out)
	}
	c.out.Flush() // path may be standard output; a failure stays in c.out
	return wholefile.Write(path, func(file io.Writer) error {
		w := bufio.NewWriter(file)
		return cmp.Or(write(w), w.Flush(), c.ctx.Err())
	})
}

func (r *results) writeTree(c *console, tree *treeio.File, spent job.Costs) (err error) {
	if tree.Costs, err = spent.Totals(); err != nil {
		return err
	}
	return c.writeTree(r.output, tree)
}

// writeTree writes a tree in the format that the path's extension names.
func (c *console) writeTree(path string, tree *treeio.File) error {
	format, err := treeio.FormatOf(path)
	if err != nil {
		return err
	}
	if isFile(path) && job.LosesEpsilon(tree, format) {
		c.warn("only .json and .html keep a tree's ε, so give --epsilon to verify this file")
	}
	return c.write(path, func(w *bufio.Writer) error { return tree.Write(w, format) })
}

func (r *results) writeStats(c *console, spent job.Costs) error {
	if r.stats == "" {
		return nil
	}
	return c.write(r.stats, func(w *bufio.Writer) error { return json.NewEncoder(w).Encode(spent) })
}
