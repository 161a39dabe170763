package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/submodular"
)

type build struct {
	input
	account
	model             string
	terminals         []string
	below, unfinished string

	command *cobra.Command
	chosen  []int // the terminals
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
		RunE: action(func(c *console) error { return b.keep(c, func() error { return b.run(c) }) }),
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

func (b *build) run(c *console) (err error) {
	if b.model != "static" {
		if err := c.refuse("with --model "+b.model, "journal", "epsilon", "below", "unfinished"); err != nil {
			return err
		}
	}
	if err := b.probePartialOutputs(c); err != nil {
		return err
	}
	var tree *treeio.File
	switch b.model {
	case "stream":
		tree, err = b.stream(c)
	case "two-party":
		tree, err = b.twoParty(c)
	default:
		var f *function
		if f, err = b.load(c, c.args, &b.solving); err != nil {
			return err
		}
		defer f.close(c, &err)
		if b.model == "cut-query" {
			tree, err = b.cutQuery(c, f)
		} else {
			tree, err = b.static(c, f)
		}
	}
	if err != nil {
		return err
	}
	return b.writeTree(c, tree, b.spent)
}

// static builds the tree of a function that may be seen whole.
func (b *build) static(c *console, f *function) (tree *treeio.File, err error) {
	if f.exact != nil {
		b.watchSparsifier(*f.exact)
	}
	return solve(c, f,
		func(s subject[int64]) (*treeio.File, error) { return buildStatic(c, b, s) },
		func(s subject[float64]) (*treeio.File, error) { return buildStatic(c, b, s) })
}

func (b *build) watchSparsifier(s subject[int64]) {
	if m, ok := s.minimizers[b.minimizer].(graphcut.Sparsifier); ok {
		m.Report = func(_ *apmcsparsifier.Contraction, star *graphcut.Graph) {
			b.spent.SparsifierEdges = new(star.EdgeCount())
		}
		s.minimizers[b.minimizer] = m
	}
}

func buildStatic[V submodular.Value](c *console, b *build, s subject[V]) (*treeio.File, error) {
	options, err := startBuild(c, b, s)
	if err != nil {
		return nil, err
	}
	if options.KeepUnfinished = b.unfinished != ""; c.given("below") {
		below, err := threshold[V]("below", b.below, s.decimals)
		if options.Below = &below; err != nil {
			return nil, err
		}
	}
	tree, _, err := ghtree.Build(c.ctx, s.f, options)
	if stopped, ok := errors.AsType[*ghtree.StoppedError[V]](err); ok {
		err = errors.Join(err, b.writeUnfinished(c, labelled(c, b, s, stopped.Tree)))
	}
	if err != nil {
		return nil, err
	}
	return finishBuild(c, b, s, tree), nil
}

// startBuild turns the flags into options, and starts the clock unless it runs already.
func startBuild[V submodular.Value](c *console, b *build, s subject[V]) (*ghtree.Options[V], error) {
	options, err := optionsFor(c, &b.solving, s)
	if err == nil && c.given("terminals") {
		if b.chosen == nil { // a second run could not read standard input again
			b.chosen, err = s.labels.chosen(c, "terminals", b.terminals)
		}
		options.Terminals = b.chosen
	}
	if err == nil {
		b.startClock(len(s.labels.names))
	}
	return options, err
}

// finishBuild notes the costs, and returns the tree with its labels and settings.
func finishBuild[V submodular.Value](c *console, b *build, s subject[V], tree *ghtree.Tree[V]) *treeio.File {
	summarize(c, &b.account, s, "built the tree")
	collect(tree.Size())
	return labelled(c, b, s, tree)
}

func labelled[V submodular.Value](c *console, b *build, s subject[V], tree *ghtree.Tree[V]) *treeio.File {
	file := treeio.FromTree(tree, s.labels.names, s.decimals)
	file.Settings = givenSettings(b.command.Flags(), map[string]string{
		"function": s.kind, "model": b.model, "method": b.method, "minimizer": b.minimizer, "seed": strconv.FormatUint(b.seed, 10),
	})
	for i, path := range c.args {
		file.Settings[[]string{"input", "second input"}[i]] = path
	}
	return file
}

// probePartialOutputs refuses, before any work, a format that cannot say what the tree lacks.
func (b *build) probePartialOutputs(c *console) error {
	if format, _ := treeio.FormatOf(b.output); c.given("below") {
		if err := (&treeio.File{Below: "0"}).Write(io.Discard, format); err != nil {
			return usageError{err}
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
