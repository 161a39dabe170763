package main

import (
	"bufio"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/compare"
	"github.com/cuttree/cuttree/ghtree"
)

type comparison struct {
	input
	solving
	compare.Report
	family, output string
	methods        []string
	sizes          []int
	seeds          int
	global         bool
}

func newCompare() *cobra.Command {
	k := &comparison{seeds: 1}
	command := &cobra.Command{
		Use:   "compare INPUT",
		Short: "Run the methods side by side and tabulate their costs",
		Long: `Compare builds the tree by each method, checks that the trees agree, and prints
the costs. On a family it does so over growing sizes, and fits an exponent.
For a family of your own, give --oracle a command with {n} in it, and perhaps {seed}.

cost_ratio is the sum of k^E over the calls' sizes k, divided by n^E.
queries_over_q is the queries divided by the measured cost of one whole call.
On a family of graphs the default minimizer is max-flow, so that the calls are
those a method makes on any function. "cuttree generate --help" lists the families.`,
		Example: `  cuttree compare graph.txt --minimizer wolfe
  cuttree compare --family pairs --sizes 64,128,256,512 -o growth.svg
  cuttree compare --family concave --methods sweep,gusfield -o costs.csv
  cuttree compare --family grid --global
  cuttree compare --oracle 'python3 family.py {n} {seed}' --sizes 16,32,64 --seeds 5`,
		Args: arguments(0, 1),
		RunE: action(k.run),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&k.output, "output", "o", "", "also write this `file`: .csv, .txt, or for a family a plot, .svg or .png")
	flags.StringSliceVar(&k.methods, "methods", []string{"sweep", "gkyy", "gusfield"}, "a `list` of methods: "+strings.Join(ghtree.MethodNames(), ", ")+", or with --global "+job.Queyranne)
	flags.BoolVar(&k.global, "global", false, "find only the least cut of all, by default with sweep and queyranne, and the minimizer wolfe")
	flags.StringVar(&k.family, "family", "", "the `name` of a family, in place of INPUT")
	command.RegisterFlagCompletionFunc("family", cobra.FixedCompletions(familyNames(), cobra.ShellCompDirectiveNoFileComp))
	flags.IntSliceVar(&k.sizes, "sizes", []int{16, 32, 64, 128}, "a `list` of the family's sizes")
	flags.Var(bounded{&k.seeds, 1, 1 << 20}, "seeds", "run with so many seeds from --seed on, and give medians and ranges")
	flags.Float64Var(&k.CostExponent, "cost-exponent", 1, "the `E` of the cost model Q(k) = k^E")
	k.solving.addFlags(command)
	k.addMinimizerFlag(command)
	k.addBuildFlags(command)
	k.addFailureFlag(command)
	k.input.addFlags(command)
	return command
}

func (k *comparison) run(c *console) error {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(k.output), "."))
	isPlot := extension == "svg" || extension == "png"
	k.sizes = slices.Compact(slices.Sorted(slices.Values(k.sizes)))
	ownFamily := c.given("oracle") && !c.given("size") && (c.given("sizes") || strings.Contains(k.oracle, "{n}"))
	switch {
	case !isPlot && !slices.Contains([]string{"", "txt", "csv"}, extension):
		return misuse("the extension of --output must be .csv, .txt, .svg or .png")
	case isPlot && (k.family == "" && !ownFamily || len(k.sizes) < 2):
		return misuse("a plot needs --family, or an --oracle with {n}, and at least two sizes")
	case ownFamily && !strings.Contains(k.oracle, "{n}"):
		return misuse("with --sizes, the command of --oracle must have {n} where the size goes")
	case k.family != "" && (len(c.args) > 0 || c.given("oracle")):
		return misuse("give one of INPUT, --oracle and --family")
	case len(k.methods) == 0 || len(k.sizes) == 0 || k.sizes[0] < 3:
		return misuse("give at least one method, and sizes of at least 3")
	}
	if k.global && !c.given("methods") {
		k.methods = []string{"sweep", job.Queyranne}
	}
	if k.global && !c.given("minimizer") {
		k.Minimizer = "wolfe" // a flow asks no queries, so there would be nothing to compare
	}
	if err := cmp.Or(k.checkFailureFlag(), probeOutputs(c, k.output)); err != nil {
		return err
	}
	var err error
	switch {
	case k.family != "":
		err = k.measureFamily(c)
	case ownFamily:
		err = k.measureOracles(c, k.sizes)
	case c.given("sizes"):
		err = c.refuse("without --family, or an --oracle with {n} in place of --size", "sizes")
	case c.given("oracle") && c.given("seeds") && c.given("size"):
		err = k.measureOracles(c, []int{k.size})
	default:
		err = k.measureInput(c, k.Settings, k.seeds)
	}
	if err != nil {
		return err
	}
	if c.clearProgress(); isFile(k.output) {
		if err := c.write(k.output, func(w *bufio.Writer) error {
			switch {
			case isPlot:
				return writePlot(w, &k.Report, extension, fmt.Sprintf("%s, minimizer %s", cmp.Or(k.family, k.oracle), k.Minimizer))
			case extension == "csv":
				return k.WriteCSV(w)
			}
			return k.WriteTable(w)
		}); err != nil {
			return err
		}
	}
	return k.WriteTable(c.out)
}

// measureOracles starts the oracle anew for each size and seed.
func (k *comparison) measureOracles(c *console, sizes []int) error {
	command, journal := k.oracle, k.Journal
	defer func() { k.oracle = command }()
	for name, varies := range map[string]bool{"{n}": len(sizes) > 1, "{seed}": k.seeds > 1 && strings.Contains(command, "{seed}")} {
		if varies && journal != "" && !strings.Contains(journal, name) {
			return misuse("each function needs a journal of its own, so the name given to --journal must have " + name + " in it")
		}
	}
	settings := k.Settings
	for _, k.size = range sizes {
		for i := range k.seeds {
			settings.Seed = k.Seed + uint64(i)
			fill := strings.NewReplacer("{n}", strconv.Itoa(k.size), "{seed}", strconv.FormatUint(settings.Seed, 10))
			settings.Journal = fill.Replace(journal)
			k.oracle = fill.Replace(command)
			k.sized = true
			if err := k.measureInput(c, settings, 1); err != nil {
				return err
			}
		}
	}
	return nil
}

func (k *comparison) measureInput(c *console, settings job.Settings, seeds int) error {
	r := job.NewRun(c.ctx, c, settings)
	return k.work(c, c.args, r, func(*source.Function) error { return k.measure(r, seeds) })
}

func (k *comparison) measure(r *job.Run, seeds int) error {
	runs, err := r.Compare(job.CompareRequest{Methods: k.methods, Global: k.global, Seeds: seeds})
	k.Runs = append(k.Runs, runs...)
	return err
}

func (k *comparison) measureFamily(c *console) error {
	if err := c.refuse("with --family", "journal"); err != nil {
		return err
	}
	family, err := familyNamed(k.family, slices.Max(k.sizes))
	for _, n := range k.sizes {
		for i := 0; i < k.seeds && err == nil; i++ {
			err = k.measureMember(c, family, n, k.Seed+uint64(i))
		}
	}
	return err
}

func (k *comparison) measureMember(c *console, family namedFamily, n int, seed uint64) error {
	f := new(source.Function)
	if family.real != nil {
		f.Real = source.NewSubject(family.real(n, seed), k.family, source.Numbered(n))
	} else {
		f.Exact = source.IntSubject(family.exact(n, seed), k.family, source.Numbered(n))
	}
	if f.Exact != nil && f.Exact.Minimizers["max-flow"] != nil && !c.given("minimizer") && !k.global {
		k.Minimizer = "max-flow"
	}
	settings := k.Settings
	settings.Seed = seed
	r := job.NewRun(c.ctx, c, settings)
	return r.Close(cmp.Or(r.Open(f), k.measure(r, 1)))
}
