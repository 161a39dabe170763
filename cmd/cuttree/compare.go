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

	"github.com/cuttree/cuttree/compare"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/submodular"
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
	flags.StringSliceVar(&k.methods, "methods", []string{"sweep", "gkyy", "gusfield"}, "a `list` of methods: "+strings.Join(ghtree.MethodNames(), ", ")+", or with --global "+queyranne)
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
		k.methods = []string{"sweep", queyranne}
	}
	if k.global && !c.given("minimizer") {
		k.minimizer = "wolfe" // a flow asks no queries, so there would be nothing to compare
	}
	if err := probeOutputs(c, k.output); err != nil {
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
		err = k.measureInput(c, k.seeds)
	}
	if err != nil {
		return err
	}
	if c.clearProgress(); isFile(k.output) {
		if err := c.write(k.output, func(w *bufio.Writer) error {
			switch {
			case isPlot:
				return writePlot(w, &k.Report, extension, fmt.Sprintf("%s, minimizer %s", cmp.Or(k.family, k.oracle), k.minimizer))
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

// overSeeds runs measure with --seed, and with those after it.
func (k *comparison) overSeeds(count int, measure func() error) (err error) {
	defer func(first uint64) { k.seed = first }(k.seed)
	for i := 0; i < count && err == nil; i, k.seed = i+1, k.seed+1 {
		err = measure()
	}
	return err
}

// measureOracles starts the oracle anew for each size and seed.
func (k *comparison) measureOracles(c *console, sizes []int) error {
	command, journal := k.oracle, k.journalPath
	defer func() { k.oracle = command }()
	for name, varies := range map[string]bool{"{n}": len(sizes) > 1, "{seed}": k.seeds > 1 && strings.Contains(command, "{seed}")} {
		if varies && journal != "" && !strings.Contains(journal, name) {
			return misuse("each function needs a journal of its own, so the name given to --journal must have " + name + " in it")
		}
	}
	for _, k.size = range sizes {
		if err := k.overSeeds(k.seeds, func() error {
			fill := strings.NewReplacer("{n}", strconv.Itoa(k.size), "{seed}", strconv.FormatUint(k.seed, 10))
			k.oracle, k.journalPath, k.sized = fill.Replace(command), fill.Replace(journal), true
			return k.measureInput(c, 1)
		}); err != nil {
			return err
		}
	}
	return nil
}

func (k *comparison) measureInput(c *console, seeds int) (err error) {
	f, err := k.load(c, c.args, &k.solving)
	if err != nil {
		return err
	}
	defer f.close(c, &err)
	if f.oracle != nil {
		if err := f.oracle.Warm(); err != nil {
			return err
		}
	}
	return k.overSeeds(seeds, func() error {
		_, err := attempt(c, f,
			func(s subject[int64]) (struct{}, error) { return struct{}{}, compareOn(c, k, s) },
			func(s subject[float64]) (struct{}, error) { return struct{}{}, compareOn(c, k, s) })
		return err
	})
}

func (k *comparison) measureFamily(c *console) error {
	if err := c.refuse("with --family", "journal"); err != nil {
		return err
	}
	f, err := familyNamed(k.family, slices.Max(k.sizes))
	for i := 0; i < len(k.sizes) && err == nil; i++ {
		err = k.overSeeds(k.seeds, func() error {
			if f.real != nil {
				return compareOn(c, k, newSubject(f.real(k.sizes[i], k.seed), k.family, nil))
			}
			s := intSubject(f.exact(k.sizes[i], k.seed), k.family, nil)
			if _, hasFlow := s.minimizers["max-flow"]; hasFlow && !c.given("minimizer") && !k.global {
				k.minimizer = "max-flow"
			}
			return compareOn(c, k, s)
		})
	}
	return err
}

// methodNamed lets a method that has no way to a global cut of its own build the whole tree.
func methodNamed[V submodular.Value](name string, options ghtree.Options[V], global bool) (m compare.Method[V], err error) {
	m = compare.Method[V]{Name: name, Options: options}
	switch {
	case name == queyranne && !global:
		return m, misuse("the method queyranne finds only the least cut of all, so it needs --global")
	case name == queyranne:
		m.GlobalCut = ghtree.Queyranne[V]
	case name == "sweep" && global:
		m.GlobalCut = ghtree.GlobalMinCut[V]
	default:
		m.Options.Method, err = ghtree.ParseMethod(name)
	}
	if err != nil {
		return m, usageError{err}
	}
	return m, nil
}

func compareOn[V submodular.Value](c *console, k *comparison, s subject[V]) error {
	options, err := optionsFor(c, &k.solving, s)
	if err != nil {
		return err
	}
	var methods []compare.Method[V]
	for _, name := range k.methods {
		options.Progress = c.progress(fmt.Sprintf("%s, n = %d", name, s.f.Size()))
		method, err := methodNamed(name, *options, k.global)
		if err != nil {
			return err
		}
		methods = append(methods, method)
	}
	runs, err := compare.Function(c.ctx, s.f, methods)
	k.Runs = append(k.Runs, runs...) // none after an error, so a second attempt repeats nothing
	reached := 0.0
	for _, run := range runs {
		reached = max(reached, run.Tolerance)
	}
	warnOfNoise(c, &k.solving, s, reached)
	return err
}
