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
	chosen  []int // the terminals
	started time.Time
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
	if err := b.startTrace(c); err != nil {
		return err
	}
	if b.trace != nil {
		defer b.trace.Abort()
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

	if b.trace != nil {
		if err := b.trace.Commit(); err != nil {
			return err
		}
	}
	if err := b.writeTree(c, tree, b.spent); err != nil {
		return err
	}
	return b.writeStats(c, b.spent)
}

func (b *build) startTrace(c *console) (err error) {
	if b.tracePath == "" {
		return nil
	}
	lines := json.NewEncoder(c.out)
	if isFile(b.tracePath) {
		if b.trace, err = wholefile.Create(b.tracePath); err != nil {
			return err
		}
		lines = json.NewEncoder(b.trace)
	}
	b.meter.Trace = func(call sfm.Call) { lines.Encode(call) } // the writer keeps its error
	return nil
}

// static builds the tree of a function that may be seen whole.
func (b *build) static(c *console, f *function) (tree *treeio.File, err error) {
	if f.exact != nil {
		b.watchSparsifier(*f.exact)
		tree, err = buildStatic(c, b, *f.exact)
	}
	if f.needsReals(c, err) {
		tree, err = buildStatic(c, b, *f.real)
	}
	return tree, err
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
	if b.started.IsZero() {
		b.started = time.Now()
	}
	return options, err
}

// finishBuild notes the costs, and returns the tree with its labels and settings.
func finishBuild[V submodular.Value](c *console, b *build, s subject[V], tree *ghtree.Tree[V]) *treeio.File {
	b.spent.BuildSeconds, b.spent.ReadSeconds = time.Since(b.started).Seconds(), c.parsing.Seconds()
	b.spent.Elements, b.spent.Stats = tree.Size(), b.meter.Stats()
	b.spent.Rounds += b.spent.messages
	if warnOfNoise(c, &b.solving, s, b.spent.Tolerance); b.spent.Tolerance == strict {
		b.spent.Tolerance = 0
	}
	summary := fmt.Sprintf("built the tree in %.3g s: %s, %s", b.spent.BuildSeconds, counted(b.spent.Queries, "query"), counted(b.spent.SFMCalls, "minimization"))
	if tree.ErrorBound() > 0 {
		summary += fmt.Sprintf("; no value is off by more than %g", tree.ErrorBound())
	}
	c.note(summary)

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
