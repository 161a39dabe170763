package main

import (
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/wholefile"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

type build struct {
	input
	solving
	results
	model, tracePath string
	terminals        []string

	command *cobra.Command
	trace   *wholefile.File
	spent   costs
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
		RunE: action(b.run),
	}
	flags := b.command.Flags()
	flags.SortFlags = false
	b.results.addFlags(b.command, "write the tree to this `file`: .tsv, .csv, .json, .dot, .graphml or .html")
	flags.StringVar(&b.tracePath, "trace", "", "write each minimization to this `file` as a line of JSON")
	flags.StringSliceVar(&b.terminals, "terminals", nil, "a `list` of the labels that become nodes, or @FILE with one a line (default: all)")
	addChoice(b.command, &b.model, "model", "how the graph may be seen", "static", "cut-query", "stream", "two-party")
	b.solving.addFlags(b.command)
	b.addMinimizerFlag(b.command)
	b.addMethodFlag(b.command)
	b.input.addFlags(b.command)
	return b.command
}

func (b *build) run(c *console) (err error) {
	if err := b.probeTree(c, b.tracePath); err != nil {
		return err
	}
	if b.tracePath != "" {
		lines := json.NewEncoder(c.out)
		if isFile(b.tracePath) {
			if b.trace, err = wholefile.Create(b.tracePath); err != nil {
				return err
			}
			defer b.trace.Abort()
			lines = json.NewEncoder(b.trace)
		}
		b.meter.Trace = func(call sfm.Call) { lines.Encode(call) } // the writer keeps its error
	}
	switch b.model {
	case "cut-query":
		return b.cutQuery(c)
	case "stream":
		return b.stream(c)
	case "two-party":
		return b.twoParty(c)
	}
	return b.input.run(c, c.args, b.workers, work{
		func(s subject[int64]) error { b.watchSparsifier(s); return buildStatic(c, b, s) },
		func(s subject[float64]) error { return buildStatic(c, b, s) },
	})
}

func (b *build) watchSparsifier(s subject[int64]) {
	if m, ok := s.minimizers[b.minimizer].(graphcut.Sparsifier); ok {
		m.Report = func(_ *apmcsparsifier.Contraction, star *graphcut.Graph) {
			b.spent.SparsifierEdges = new(star.EdgeCount())
		}
		s.minimizers[b.minimizer] = m
	}
}

func buildStatic[V submodular.Value](c *console, b *build, s subject[V]) error {
	return buildBy(c, b, s, func(options *ghtree.Options[V]) (*ghtree.Tree[V], error) {
		tree, _, err := ghtree.Build(c.ctx, s.f, options)
		return tree, err
	})
}

// buildBy times one way to build the tree, and writes all results.
func buildBy[V submodular.Value](c *console, b *build, s subject[V], way func(*ghtree.Options[V]) (*ghtree.Tree[V], error)) error {
	options, err := optionsFor(c, &b.solving, s)
	if err == nil && c.given("terminals") {
		options.Terminals, err = s.labels.chosen(c, "terminals", b.terminals)
	}
	if err != nil {
		return err
	}
	start := time.Now()
	tree, err := way(options)
	if b.spent.BuildSeconds += time.Since(start).Seconds(); err != nil {
		return err
	}
	b.spent.Elements, b.spent.Stats, b.spent.ReadSeconds = tree.Size(), b.meter.Stats(), c.parsing.Seconds()
	b.spent.Rounds += b.spent.messages
	c.note(fmt.Sprintf("built the tree in %.3g s: %s, %s", b.spent.BuildSeconds, counted(b.spent.Queries, "query"), counted(b.spent.SFMCalls, "minimization")))

	collect(tree.Size())
	file := treeio.FromTree(tree, s.labels.names, s.decimals)
	file.Settings = givenSettings(b.command.Flags(), map[string]string{
		"function": s.kind, "model": b.model, "method": b.method, "minimizer": b.minimizer, "seed": strconv.FormatUint(b.seed, 10),
	})
	for i, path := range c.args {
		file.Settings[[]string{"input", "second input"}[i]] = path
	}
	if b.trace != nil {
		if err := b.trace.Commit(); err != nil {
			return err
		}
	}
	if err := b.writeTree(c, file, b.spent); err != nil {
		return err
	}
	return b.writeStats(c, b.spent)
}
