package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
)

type query struct {
	source.Reading
	split                         string
	settings                      map[string]string // of the tree
	pairs, classes, crossing      string
	odd, columns                  []string
	parts                         int
	global, matrix, bounds, ratio bool
	empty                         float64
}

var queryKinds = []string{"pairs", "global", "classes", "partition", "odd-cut", "matrix", "ratio"}

func newQuery() *cobra.Command {
	q := new(query)
	command := &cobra.Command{
		Use:   "query TREE [S T]",
		Short: "Read minimum cuts, classes and partitions off a tree",
		Long: `Query prints the minimum cut value between S and T, then a line with the side of S.
A flag asks another question instead. Labels on a line are separated by tabs.
TREE is a .json, .tsv or .csv file. Put -- before labels that begin with a dash.`,
		Example: `  cuttree query tree.json alice bob
  cuttree query tree.json alice bob --crossing graph.txt
  cuttree query tree.json --pairs pairs.txt
  cuttree query tree.json --classes 3`,
		Args: arguments(1, 3),
		RunE: action(q.run),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&q.pairs, "pairs", "", "print s, t and their value for each line of this `file`")
	flags.BoolVar(&q.global, "global", false, "print the global minimum cut and its smaller side")
	flags.StringVar(&q.classes, "classes", "", "print the classes whose members have minimum cuts of at least `K`, one a line")
	flags.Var(bounded{&q.parts, 1, graphcut.MaxVertices}, "partition", "print the greedy partition into this many parts, one a line")
	flags.StringSliceVar(&q.odd, "odd-cut", nil, "print the least cut with an odd number of this `list` of labels (or @FILE) on each side")
	flags.BoolVar(&q.matrix, "matrix", false, "print the values of all pairs, under a line of labels")
	flags.BoolVar(&q.ratio, "ratio", false, "print each edge, the size of its smaller side and its weight over that, the least ratio first")
	flags.Float64Var(&q.empty, "empty", 0, "with --ratio, the `value` of the empty set, above which the weights are measured")
	flags.StringVar(&q.crossing, "crossing", "", "after a cut, print the edges of this `graph` or hypergraph that cross it")
	flags.BoolVar(&q.bounds, "error-bound", false, "after a pair's value, print how far it can be from the true minimum")
	addSplitFlag(command, &q.split)
	flags.StringSliceVar(&q.columns, "columns", nil, "with --crossing, a `list` of the columns of a hyperedge's vertices")
	addReadingFlags(command, &q.Reading)
	command.MarkFlagsMutuallyExclusive(queryKinds...)
	command.MarkFlagsMutuallyExclusive("crossing", "pairs", "classes", "partition", "matrix", "ratio")
	command.MarkFlagsMutuallyExclusive("error-bound", "global", "classes", "partition", "odd-cut", "matrix", "ratio")
	return command
}

func (q *query) run(c *console) error {
	if byFlag := slices.ContainsFunc(queryKinds, c.given); byFlag && len(c.args) != 1 || !byFlag && len(c.args) != 3 {
		return misuse("give TREE and either two labels or one of --pairs, --global, --classes, --partition, --odd-cut, --matrix and --ratio")
	}
	if c.given("empty") && !q.ratio {
		return misuse("--empty needs --ratio")
	}
	file, err := readTree(c, c.args[0])
	if err != nil {
		return err
	}
	if q.settings = file.Settings; len(file.Labels) == 0 {
		return fmt.Errorf("%s holds no tree", source.DisplayName(c.args[0]))
	}
	if q.bounds && file.ErrorBound == 0 && file.Settings == nil {
		c.warn("the tree states no error bound, so it is taken to be exact; only a .json tree keeps one")
	}
	if file.Unproved != nil {
		c.warn("the build of this tree was stopped, so each value is only an upper bound")
	}
	if file.Epsilon > 0 {
		c.Note("this tree is approximate: each value is " + job.Within(file.Epsilon))
	}
	tree, err := job.OpenTree(file)
	if err != nil {
		return err
	}
	return (&answers{c, q, source.Labels{Names: file.Labels}, tree}).print()
}

// answers prints what is asked of one tree.
type answers struct {
	*console
	*query
	labels source.Labels
	tree   job.Tree
}

func (a *answers) print() error {
	switch {
	case a.given("pairs"):
		return a.read(a.pairs, a.Encoding, a.eachPair)
	case a.given("classes"):
		return a.printGroups(a.tree.Classes(a.classes))
	case a.given("partition"):
		return a.printGroups(a.tree.Partition(a.parts))
	case a.given("odd-cut"):
		return a.printOddCut()
	case a.global:
		cut := a.tree.GlobalMinCut()
		return a.printCut(cut, textOfCut(cut))
	case a.ratio:
		return a.printRatios()
	case a.matrix:
		return a.printMatrix()
	}
	pair, err := a.terminals(a.args[1:]...)
	if err != nil {
		return err
	}
	if pair[0] == pair[1] {
		return fmt.Errorf("no cut separates %q from itself", a.args[1])
	}
	return a.printCut(a.tree.MinCut(pair[0], pair[1]), a.valueOf(pair[0], pair[1])...)
}

func textOfCut(cut job.Answer) string {
	if cut.AtLeast {
		return "at least " + string(cut.Value)
	}
	return string(cut.Value)
}

// valueOf returns a pair's value, and its bound if that is asked for.
func (a *answers) valueOf(s, t int) []string {
	fields := []string{textOfCut(a.tree.Value(s, t))}
	if a.bounds {
		fields = append(fields, fmt.Sprint(a.tree.PairErrorBound(s, t)))
	}
	return fields
}

func (a *answers) terminals(names ...string) ([]int, error) {
	elements, err := a.labels.Find(names...)
	for i, e := range elements {
		if a.tree.Owner(e) != e {
			return nil, fmt.Errorf("%q is not a terminal of the tree", names[i])
		}
	}
	return elements, err
}

func (a *answers) printCut(cut job.Answer, firstLine ...string) (err error) {
	if cut.AtLeast {
		a.row(firstLine...)
		return nil
	}
	var crossing [][]string
	if a.crossing != "" {
		crossing, err = a.edgesAcross(cut.Side)
		if err != nil {
			return err
		}
	}
	a.row(firstLine...)
	a.row(a.labels.Of(cut.Side)...)
	for _, edge := range crossing {
		a.edge(edge)
	}
	return nil
}

func (a *answers) edgesAcross(side []int) ([][]string, error) {
	f, err := a.readCrossing()
	if err != nil {
		return nil, err
	}
	inside, err := f.About().Labels.Find(a.labels.Of(side)...)
	if err != nil || f.Size() != len(a.labels.Names) {
		return nil, fmt.Errorf("%s and the tree have different vertices", a.crossing)
	}
	return f.About().Crossing(submodular.NewSet(f.Size(), inside...)), nil
}

// readCrossing reads the file as the tree's build did, as far as that was a hypergraph.
func (a *answers) readCrossing() (f *source.Function, err error) {
	file := source.File{Path: a.crossing, Reading: a.Reading, Split: a.split, Columns: a.columns}
	if a.split == "" && a.settings["function"] == "hypercut" {
		if err := (splitFlag{&file.Split}).Set(cmp.Or(a.settings["split"], "all")); err != nil {
			return nil, fmt.Errorf("the tree's setting of --split: %w", err)
		}
	}
	if file.Split != "" {
		file.Function = "hypercut"
	}
	err = a.read(a.crossing, file.Encoding, func(text *textio.Reader) error {
		graph, err := file.ReadGraph(a.console, text)
		if err == nil {
			f, err = file.FunctionOf(a.ctx, a.console, graph)
		}
		return err
	})
	return f, err
}

func (a *answers) printOddCut() error {
	marked, err := a.chosen(&a.labels, "odd-cut", a.odd)
	if err != nil {
		return err
	}
	cut, err := a.tree.MinOddCut(marked)
	if err != nil {
		return err
	}
	return a.printCut(cut, textOfCut(cut))
}

func (a *answers) printGroups(groups [][]int, err error) error {
	for _, group := range groups {
		a.row(a.labels.Of(group)...)
	}
	return err
}

func (a *answers) printRatios() error {
	edges, err := a.tree.ByRatio(a.empty)
	for _, e := range edges {
		a.row(a.labels.Names[e.U], a.labels.Names[e.V], string(e.Weight), strconv.Itoa(e.Size), string(treeio.WeightOf(e.Ratio, 0)))
	}
	return err
}

// printMatrix goes row by row, so that memory stays linear.
func (a *answers) printMatrix() error {
	terminals := a.tree.Terminals()
	fields := append([]string{"label"}, a.labels.Of(terminals)...)
	a.row(fields...)
	for _, s := range terminals {
		fields[0] = a.labels.Names[s]
		for i, t := range terminals {
			fields[i+1] = textOfCut(a.tree.Value(s, t))
		}
		if a.row(fields...); a.ctx.Err() != nil {
			return a.ctx.Err()
		}
	}
	return nil
}
