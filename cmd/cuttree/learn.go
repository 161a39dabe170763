package main

import (
	"bufio"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/learn"
	"github.com/cuttree/cuttree/submodular"
)

type learning struct {
	input
	account
	path string
}

func newLearn() *cobra.Command {
	l := new(learning)
	command := &cobra.Command{
		Use:   "learn --oracle COMMAND --size N",
		Short: "Learn a sparse function, so that its oracle is never asked again",
		Long: `Learn proves the value of every set, if each element is linked to few others. Otherwise
it says why the function is not sparse. The other commands take its output as INPUT.

A graph is printed as lines of u, v and weight. Any other function is printed as JSON,
and so is a graph if the file's name ends in .json.`,
		Example: `  cuttree learn --oracle 'python3 oracle.py' --size 12 -o learned.json
  cuttree build learned.json`,
		Args: arguments(0, 0),
		RunE: action(l.run),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&l.path, "output", "o", "", "write the function to this `file`")
	l.serving.addFlags(command)
	command.MarkFlagRequired("oracle")
	l.addConnectivityFlag(command)
	l.addStatsFlag(command)
	l.solving.addFlags(command)
	flags.BoolVar(&l.skipChecks, "no-checks", false, "spend no queries on checking the function's laws and the result")
	return command
}

func (l *learning) run(c *console) error {
	if err := probeOutputs(c, l.path, l.stats); err != nil {
		return err
	}
	return l.keep(c, func() (err error) {
		f, err := l.load(c, nil, &l.solving)
		if err != nil {
			return err
		}
		defer f.close(c, &err)
		print, err := solve(c, f,
			func(s subject[int64]) (printer, error) { return learnFrom(c, l, s) },
			func(s subject[float64]) (printer, error) { return learnFrom(c, l, s) })
		if err != nil {
			return err
		}
		return print()
	})
}

func learnFrom[V submodular.Value](c *console, l *learning, s subject[V]) (printer, error) {
	o := oracleOptions[V](&l.solving)
	l.startClock(s.f.Size())
	result, _, err := learn.Function(c.ctx, s.f, &learn.Options[V]{
		Meter: o.Meter, Workers: o.Workers, Tolerance: o.Tolerance, Journal: o.Journal, Seed: l.seed, SkipChecks: l.skipChecks,
	})
	if err != nil {
		return nil, err
	}
	what := textio.Counted(len(result.Terms), "term")
	write := func(w *bufio.Writer) error { return result.Write(w) }
	if len(result.Tables) > 0 {
		what = textio.Counted(len(result.Tables), "table")
	}
	if isGraph(result) {
		what = "a graph of " + textio.Counted(len(result.Terms), "edge")
		if !strings.EqualFold(filepath.Ext(l.path), ".json") {
			write = func(w *bufio.Writer) error { return writeLearnedGraph(w, result) }
		}
	}
	summarize(c, &l.account, s, "learned "+what)
	return func() error { return c.write(l.path, write) }, nil
}

// isGraph reports whether a list of edges says all of a function.
func isGraph[V submodular.Value](r *learn.Result[V]) bool {
	isLarge := func(t learn.Term[V]) bool { return len(t.Elements) > 2 || t.Weight > 1<<32 && r.Divisor > 1 }
	return num.Exact[V]() && r.Size > 1 && r.Empty == 0 && r.Divisor <= 2 && len(r.Tables) == 0 && !slices.ContainsFunc(r.Terms, isLarge)
}

// writeLearnedGraph gives each isolated vertex an edge of weight 0.
func writeLearnedGraph[V submodular.Value](w *bufio.Writer, r *learn.Result[V]) error {
	hasEdge := make([]bool, r.Size)
	for _, t := range r.Terms {
		u, v := t.Elements[0], t.Elements[1]
		hasEdge[u] = true
		hasEdge[v] = true
		weight := graphcut.IntWeight(int64(t.Weight) / r.Divisor)
		if int64(t.Weight)%r.Divisor != 0 {
			weight = graphcut.UnitWeight(5*int64(t.Weight), 1)
		}
		writeEdge(w, strconv.Itoa(u), strconv.Itoa(v), weight.String())
	}
	for v, has := range hasEdge {
		if !has {
			writeEdge(w, strconv.Itoa(v), strconv.Itoa((v+1)%r.Size), "0")
		}
	}
	return nil
}
