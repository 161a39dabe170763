package main

import (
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
	model     string
	terminals []string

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
	addChoice(b.command, &b.model, "model", "how the graph may be seen", "static", "cut-query", "stream", "two-party")
	b.account.addFlags(b.command)
	b.addMethodFlag(b.command)
	b.addBuildFlags(b.command)
	b.input.addFlags(b.command)
	return b.command
}

func (b *build) run(c *console) (err error) {
	if b.model != "static" {
		if err := c.refuse("with --model "+b.model, "journal", "epsilon"); err != nil {
			return err
		}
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
	tree, _, err := ghtree.Build(c.ctx, s.f, options)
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
	file := treeio.FromTree(tree, s.labels.names, s.decimals)
	file.Settings = givenSettings(b.command.Flags(), map[string]string{
		"function": s.kind, "model": b.model, "method": b.method, "minimizer": b.minimizer, "seed": strconv.FormatUint(b.seed, 10),
	})
	for i, path := range c.args {
		file.Settings[[]string{"input", "second input"}[i]] = path
	}
	return file
}
