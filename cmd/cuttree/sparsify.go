package main

import (
	"bufio"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/sfm"
)

type sparsify struct {
	source.Reading
	results
	alpha    float64
	cutLimit int
}

func newSparsify() *cobra.Command {
	s := new(sparsify)
	command := &cobra.Command{
		Use:   "sparsify INPUT",
		Short: "Print a smaller graph with the same pairwise minimum cuts",
		Long: `Sparsify prints the star graph as lines of u, v and weight. Each proved core's
inner edges give way to a new vertex. Cuts between two vertices keep their values;
cuts between sets do not. An isolated vertex gets an edge of weight 0.

With --alpha or --cut-limit it prints the friendly cut sparsifier instead: each
core is merged into its first vertex.`,
		Example: `  cuttree sparsify dense.txt -o star.tsv
  cuttree sparsify dense.txt --alpha 0.25 --cut-limit 100`,
		Args: arguments(1, 1),
		RunE: action(s.run),
	}
	flags := command.Flags()
	flags.SortFlags = false
	s.results.addFlags(command, "write the lines to this `file`")
	flags.Float64Var(&s.alpha, "alpha", 1.0/6, "keep the cuts in which each vertex has this `share` of its degree on its own side")
	flags.Var(bounded{&s.cutLimit, 1, math.MaxInt}, "cut-limit", "keep those of at most this weight (default 2n)")
	flags.Var(seedFlag{new(uint64)}, "seed", "has no effect, since the sample of the edges is fixed")
	addReadingFlags(command, &s.Reading)
	return command
}

func (s *sparsify) run(c *console) error {
	if !(0 < s.alpha && s.alpha <= 1) {
		return misuse("--alpha must be above 0 and at most 1")
	}
	if format, _ := treeio.FormatOf(s.output); format != treeio.TSV {
		return misuse("sparsify writes lines separated by tabs, so the extension of --output must be .tsv or .txt")
	}
	if err := probeOutputs(c, s.output, s.stats); err != nil {
		return err
	}
	file, err := c.readGraph(&s.Reading, c.args[0])
	if err != nil {
		return err
	}
	g, rule, friendly := file.Graph, apmcsparsifier.AllPairs(), c.given("alpha") || c.given("cut-limit")
	if friendly {
		if !c.given("cut-limit") {
			s.cutLimit = 2 * g.Size()
		}
		limit, _ := graphcut.IntWeight(int64(s.cutLimit)).Units(g.Decimals())
		rule = apmcsparsifier.Friendly(s.alpha, limit)
	}
	start := time.Now()
	contraction, err := apmcsparsifier.Sparsify(c.ctx, g.Source(), rule, apmcsparsifier.InMemory)
	if err != nil {
		return err
	}
	_, edges := contraction.Star()
	if friendly {
		edges = contraction.Contracted()
	}
	spent := job.Costs{Elements: g.Size(), BuildSeconds: time.Since(start).Seconds(), Stats: new(sfm.Meter).Stats(), SparsifierEdges: new(len(edges))}
	c.Note(describe(contraction, len(edges)))

	names := slices.Concat(file.Labels, proxyNames(file.Labels, len(contraction.Cores)))
	for v, degree := range contraction.Degrees {
		if degree == 0 && g.Size() > 1 && !friendly {
			edges = append(edges, apmcsparsifier.Edge{U: v, V: (v + 1) % g.Size()})
		}
	}
	if err := c.write(s.output, func(w *bufio.Writer) error {
		for _, e := range edges {
			writeEdge(w, names[e.U], names[e.V], g.Weight(e.Weight).String())
		}
		return nil
	}); err != nil {
		return err
	}
	return s.writeStats(c, spent)
}

func describe(c *apmcsparsifier.Contraction, edges int) string {
	proofs := map[apmcsparsifier.Proof]int{}
	for _, cluster := range c.Clusters {
		proofs[cluster.Proof]++
	}
	return fmt.Sprintf("kept %s; contracted %s into %s (%d absorbed from outside); clusters proved: %d by Cholesky, %d by routing",
		phrase.Counted(edges, "edge"), phrase.Counted(len(slices.Concat(c.Cores...)), "vertex"), phrase.Counted(len(c.Cores), "core"), c.Absorbed,
		proofs[apmcsparsifier.Cholesky], proofs[apmcsparsifier.Routing])
}

// proxyNames returns names with a prefix that no label has.
func proxyNames(taken []string, count int) (names []string) {
	prefix := "core"
	for slices.ContainsFunc(taken, func(label string) bool { return strings.HasPrefix(strings.ToLower(label), prefix) }) {
		prefix += "_"
	}
	for i := range count {
		names = append(names, prefix+strconv.Itoa(i+1))
	}
	return names
}
