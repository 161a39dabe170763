package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
)

type build struct {
	input
	account
	model             string
	terminals         []string
	below, unfinished string

	command *cobra.Command
}

func newBuild() *cobra.Command {
	b := &build{model: "static"}
	b.command = &cobra.Command{
		Use:   "build INPUT",
		Short: "Build the Gomory-Hu tree of a file or an oracle",
		Long: `Build prints the Gomory-Hu tree as lines of u, v and weight, separated by tabs.

INPUT is a graph, a hypergraph or a table. An oracle is a command that reads a set
on each line, as numbers from 0 to N-1, and answers each with a number on a line.`,
		Example: `  cuttree build graph.txt.gz
  cuttree build roads.gr -o tree.html
  cuttree build sonar.csv --function gaussian-mi --columns V1:V16
  cuttree build --oracle 'python3 oracle.py' --size 12 --stats costs.json
  cuttree build --model stream --size 1000 updates.txt
  cuttree build --model two-party alice.txt bob.txt`,
		Args: arguments(0, 2),
		RunE: action(func(c *console) error {
			return b.keep(c, func(r *job.Run) error { return b.run(c, r) })
		}),
	}
	flags := b.command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&b.output, "output", "o", "", "write the tree to this `file`: .tsv, .csv, .json, .dot, .graphml or .html")
	flags.StringSliceVar(&b.terminals, "terminals", nil, "a `list` of the labels that become nodes, or @FILE with one a line (default: all)")
	flags.StringVar(&b.below, "below", "", "find only the cuts lighter than `K`; the other edges say >=K")
	flags.StringVar(&b.unfinished, "unfinished", "", "if the budget or Ctrl-C stops the build, write the tree so far to this .json or .html `file`")
	addChoice(b.command, &b.model, "model", "how the graph may be seen", "static", "cut-query", "stream", "two-party")
	b.account.addFlags(b.command)
	b.addMethodFlag(b.command)
	b.addBuildFlags(b.command)
	b.input.addFlags(b.command)
	b.command.MarkFlagsMutuallyExclusive("below", "epsilon")
	b.command.MarkFlagsMutuallyExclusive("below", "unfinished")
	return b.command
}

func (b *build) run(c *console, r *job.Run) error {
	if b.model != "static" {
		if err := c.refuse("with --model "+b.model, "journal", "epsilon", "below", "unfinished"); err != nil {
			return err
		}
	}
	if err := b.probePartialOutputs(c); err != nil {
		return err
	}
	write := func(tree *treeio.File, err error) error {
		if err != nil {
			return err
		}
		if job.IsNearlyStar(tree) {
			defer c.Note(job.StarNote + "; for balanced cuts, see cuttree cut --balanced and cuttree cluster --parts")
		}
		return b.writeTree(c, b.described(c, tree), r.Costs)
	}
	switch b.model {
	case "stream":
		return write(b.stream(c, r))
	case "two-party":
		return write(b.twoParty(c, r))
	}
	return b.work(c, c.args, r, func(f *source.Function) error {
		if b.model == "cut-query" {
			return write(b.cutQuery(c, r, f))
		}
		return write(b.static(c, r, f))
	})
}

// static builds the tree of a function that may be seen whole.
func (b *build) static(c *console, r *job.Run, f *source.Function) (*treeio.File, error) {
	request, err := b.request(c, &f.About().Labels)
	if err != nil {
		return nil, err
	}
	tree, err := r.Build(request)
	if err != nil && tree != nil {
		err = errors.Join(err, b.writeUnfinished(c, b.described(c, tree)))
	}
	return tree, err
}

func (b *build) request(c *console, labels *source.Labels) (q job.BuildRequest, err error) {
	q.KeepUnfinished = b.unfinished != ""
	if c.given("below") {
		q.Below = &b.below
	}
	if c.given("terminals") {
		q.Terminals, err = c.chosen(labels, "terminals", b.terminals)
	}
	return q, err
}

// described adds the command line to a tree's settings.
func (b *build) described(c *console, tree *treeio.File) *treeio.File {
	tree.Settings["model"] = b.model
	tree.Settings = givenSettings(b.command.Flags(), tree.Settings)
	for i, path := range c.args {
		tree.Settings[[]string{"input", "second input"}[i]] = path
	}
	return tree
}

// probePartialOutputs refuses, before any work, a format that cannot say what the tree lacks.
func (b *build) probePartialOutputs(c *console) error {
	if format, _ := treeio.FormatOf(b.output); c.given("below") {
		if err := (&treeio.File{Below: "0"}).Write(io.Discard, format); err != nil {
			return usageError{Cause: err}
		}
	}
	if format, _ := treeio.FormatOf(b.unfinished); c.given("unfinished") && format != treeio.JSON && format != treeio.HTML {
		return misuse("--unfinished takes a .json or .html file, since no other can say that a tree is unfinished")
	}
	return probeOutputs(c, b.unfinished, b.stats, b.tracePath, b.output)
}

func (b *build) writeUnfinished(c *console, tree *treeio.File) error {
	uninterrupted := *c
	uninterrupted.ctx = context.WithoutCancel(c.ctx)
	err := uninterrupted.writeTree(b.unfinished, tree)
	if open := len(slices.DeleteFunc(slices.Clone(tree.Unproved), func(unproved bool) bool { return !unproved })); err == nil {
		c.warn(fmt.Sprintf("%s holds the tree so far, in which %d of %d edges are proved", b.unfinished, len(tree.Edges)-open, len(tree.Edges)))
	}
	return err
}
