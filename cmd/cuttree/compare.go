package main

import (
	"bufio"
	"fmt"
	"path/filepath"
	"slices"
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
}

func newCompare() *cobra.Command {
	k := new(comparison)
	command := &cobra.Command{
		Use:   "compare INPUT",
		Short: "Run the methods side by side and tabulate their costs",
		Long: `Compare builds the tree by each method, checks that the trees agree, and prints
the costs. On a family it does so over growing sizes, and fits an exponent.

cost_ratio is the sum of k^E over the calls' sizes k, divided by n^E.
queries_over_q is the queries divided by the measured cost of one whole call.
On a family of graphs the default minimizer is max-flow, so that the calls are
those a method makes on any function. "cuttree generate --help" lists the families.`,
		Example: `  cuttree compare graph.txt --minimizer wolfe
  cuttree compare --family pairs --sizes 64,128,256,512 -o growth.svg
  cuttree compare --family concave --methods sweep,gusfield -o costs.csv`,
		Args: arguments(0, 1),
		RunE: action(k.run),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&k.output, "output", "o", "", "also write this `file`: .csv, .txt, or for a family a plot, .svg or .png")
	flags.StringSliceVar(&k.methods, "methods", methodNames, "a `list` of methods")
	flags.StringVar(&k.family, "family", "", "the `name` of a family, in place of INPUT")
	command.RegisterFlagCompletionFunc("family", cobra.FixedCompletions(familyNames(), cobra.ShellCompDirectiveNoFileComp))
	flags.IntSliceVar(&k.sizes, "sizes", []int{16, 32, 64, 128}, "a `list` of the family's sizes")
	flags.Float64Var(&k.CostExponent, "cost-exponent", 1, "the `E` of the cost model Q(k) = k^E")
	k.solving.addFlags(command)
	k.addMinimizerFlag(command)
	k.addFailureFlag(command)
	k.input.addFlags(command)
	return command
}

func (k *comparison) run(c *console) error {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(k.output), "."))
	isPlot := extension == "svg" || extension == "png"
	k.sizes = slices.Compact(slices.Sorted(slices.Values(k.sizes)))
	switch {
	case !isPlot && !slices.Contains([]string{"", "txt", "csv"}, extension):
		return misuse("the extension of --output must be .csv, .txt, .svg or .png")
	case isPlot && (k.family == "" || len(k.sizes) < 2):
		return misuse("a plot needs --family and at least two sizes")
	case k.family != "" && (len(c.args) > 0 || c.given("oracle")):
		return misuse("give one of INPUT, --oracle and --family")
	case len(k.methods) == 0 || len(k.sizes) == 0 || k.sizes[0] < 3:
		return misuse("give at least one method, and sizes of at least 3")
	}
	if err := probeOutputs(c, k.output); err != nil {
		return err
	}
	measure := k.measureFamily
	if k.family == "" {
		measure = k.measureInput
	}
	if err := measure(c); err != nil {
		return err
	}
	if c.clearProgress(); isFile(k.output) {
		if err := c.write(k.output, func(w *bufio.Writer) error {
			switch {
			case isPlot:
				return writePlot(w, &k.Report, extension, fmt.Sprintf("%s, minimizer %s", k.family, k.minimizer))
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

func (k *comparison) measureInput(c *console) (err error) {
	if err := c.refuse("without --family", "sizes"); err != nil {
		return err
	}
	f, err := k.load(c, c.args, &k.solving)
	if err != nil {
		return err
	}
	defer f.close(c, &err)
	if f.exact != nil {
		err = compareOn(c, k, *f.exact)
	}
	if f.needsReals(c, err) {
		err = compareOn(c, k, *f.real)
	}
	return err
}

func (k *comparison) measureFamily(c *console) error {
	f, err := familyNamed(k.family, slices.Max(k.sizes))
	if err != nil {
		return err
	}
	for _, n := range k.sizes {
		if f.real != nil {
			err = compareOn(c, k, newSubject(f.real(n, k.seed), k.family, nil))
		} else {
			s := intSubject(f.exact(n, k.seed), k.family, nil)
			if _, hasFlow := s.minimizers["max-flow"]; hasFlow && !c.given("minimizer") {
				k.minimizer = "max-flow"
			}
			err = compareOn(c, k, s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func compareOn[V submodular.Value](c *console, k *comparison, s subject[V]) error {
	options, err := optionsFor(c, &k.solving, s)
	if err != nil {
		return err
	}
	var methods []compare.Method[V]
	for _, name := range k.methods {
		if options.Method, err = ghtree.ParseMethod(name); err != nil {
			return usageError{err}
		}
		options.Progress = c.progress(fmt.Sprintf("%s, n = %d", name, s.f.Size()))
		methods = append(methods, compare.Method[V]{Name: name, Options: *options})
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
