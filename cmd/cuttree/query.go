package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
)

type query struct {
	reading
	split                    splitFlag
	settings                 map[string]string // of the tree
	pairs, classes, crossing string
	odd                      []string
	parts                    int
	global, matrix, bounds   bool
}

var queryKinds = []string{"pairs", "global", "classes", "partition", "odd-cut", "matrix"}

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
	flags.StringVar(&q.crossing, "crossing", "", "after a cut, print the edges of this `graph` or hypergraph that cross it")
	flags.BoolVar(&q.bounds, "error-bound", false, "after a pair's value, print how far it can be from the true minimum")
	q.split.addTo(command)
	q.reading.addFlags(command)
	command.MarkFlagsMutuallyExclusive(queryKinds...)
	command.MarkFlagsMutuallyExclusive("crossing", "pairs", "classes", "partition", "matrix")
	command.MarkFlagsMutuallyExclusive("error-bound", "global", "classes", "partition", "odd-cut", "matrix")
	return command
}

func (q *query) run(c *console) error {
	if byFlag := slices.ContainsFunc(queryKinds, c.given); byFlag && len(c.args) != 1 || !byFlag && len(c.args) != 3 {
		return misuse("give TREE and either two labels or one of --pairs, --global, --classes, --partition, --odd-cut and --matrix")
	}
	file, err := readTree(c, c.args[0])
	if err != nil {
		return err
	}
	if q.settings = file.Settings; len(file.Labels) == 0 {
		return fmt.Errorf("%s holds no tree", displayName(c.args[0]))
	}
	if q.bounds && file.ErrorBound == 0 && file.Settings == nil {
		c.warn("the tree states no error bound, so it is taken to be exact; only a .json tree keeps one")
	}
	if file.Unproved != nil {
		c.warn("the build of this tree was stopped, so each value is only an upper bound")
	}
	if file.Epsilon > 0 {
		c.note("this tree is approximate: each value is " + within(file.Epsilon))
	}
	// Weights are exact in one unit if they fit it and have no error bound.
	if file.ErrorBound == 0 {
		if err := answerFrom[int64](c, q, file); !errors.Is(err, treeio.ErrInexact) {
			return err
		}
	}
	return answerFrom[float64](c, q, file)
}

// answers prints what is asked of one tree.
type answers[V submodular.Value] struct {
	*console
	*query
	subject[V]
	tree *ghtree.Tree[V]
}

func answerFrom[V submodular.Value](c *console, q *query, file *treeio.File) (err error) {
	a := answers[V]{console: c, query: q, subject: subject[V]{labels: labels{names: file.Labels}, decimals: file.Decimals()}}
	if a.tree, err = treeio.ToTree[V](file, a.decimals); err != nil {
		return err
	}
	switch {
	case c.given("pairs"):
		return c.read(q.pairs, q.Encoding, a.eachPair)
	case c.given("classes"):
		return a.printClasses()
	case c.given("partition"):
		if below, ok := a.tree.Below(); ok && q.parts > len(a.tree.Classes(below)) {
			return a.unknown()
		}
		return a.printGroups(a.tree.Partition(q.parts))
	case c.given("odd-cut"):
		return a.printOddCut()
	case q.global:
		return a.printCut(a.tree.GlobalMinCut())
	case q.matrix:
		return a.printMatrix()
	}
	pair, err := a.terminals(c.args[1:]...)
	if err != nil {
		return err
	}
	if pair[0] == pair[1] {
		return fmt.Errorf("no cut separates %q from itself", c.args[1])
	}
	value, side := a.tree.MinCut(pair[0], pair[1])
	return a.printSide(value, a.valueOf(pair[0], pair[1]), side)
}

// valueOf returns a pair's value, and its bound if that is asked for.
func (a *answers[V]) valueOf(s, t int) []string {
	fields := []string{a.text(a.tree.Value(s, t))}
	if a.bounds {
		fields = append(fields, fmt.Sprint(a.tree.PairErrorBound(s, t)))
	}
	return fields
}

func (a *answers[V]) terminals(names ...string) ([]int, error) {
	elements, err := a.labels.find(names...)
	for i, e := range elements {
		if a.tree.Owner(e) != e {
			return nil, fmt.Errorf("%q is not a terminal of the tree", names[i])
		}
	}
	return elements, err
}

func (a *answers[V]) printCut(value V, side submodular.Set) error {
	return a.printSide(value, []string{a.text(value)}, side)
}

func (a *answers[V]) printSide(value V, fields []string, side submodular.Set) (err error) {
	if a.isOpen(value) {
		a.row(fields...)
		return nil
	}
	var crossing [][]string
	if a.query.crossing != "" {
		if crossing, err = a.edgesAcross(side); err != nil {
			return err
		}
	}
	a.row(fields...)
	a.row(a.labels.of(side.Elements())...)
	for _, edge := range crossing {
		a.edge(edge)
	}
	return nil
}

// edgesAcross reads the file as the tree's build did, as far as that was a hypergraph.
func (a *answers[V]) edgesAcross(side submodular.Set) ([][]string, error) {
	in := input{reading: a.reading, function: "cut", split: a.split}
	if a.split.name == "" && a.settings["function"] == "hypercut" {
		if err := in.split.Set(cmp.Or(a.settings["split"], "all")); err != nil {
			return nil, fmt.Errorf("the tree's setting of --split: %w", err)
		}
	}
	in.Hypercut = in.split.name != ""
	var f *function
	var names labels
	if err := a.read(a.query.crossing, in.Encoding, func(text *textio.Reader) error {
		file, err := in.parse(a.console, a.query.crossing, text)
		if err != nil {
			return err
		}
		if in.Hypercut || file.Graph == nil {
			in.function = "hypercut"
		}
		names.names = file.Labels
		f, err = in.graphFunction(a.console, file)
		return err
	}); err != nil {
		return nil, err
	}
	inside, err := names.find(a.labels.of(side.Elements())...)
	if err != nil || f.size() != a.tree.Size() {
		return nil, fmt.Errorf("%s and the tree have different vertices", a.query.crossing)
	}
	if side = submodular.NewSet(f.size(), inside...); f.exact != nil {
		return f.exact.crossing(side), nil
	}
	return f.real.crossing(side), nil
}

func (a *answers[V]) printOddCut() error {
	marked, err := a.labels.chosen(a.console, "odd-cut", a.odd)
	if err != nil {
		return err
	}
	value, side, err := a.tree.MinOddCut(marked)
	if err != nil {
		return err
	}
	return a.printCut(value, side)
}

func (a *answers[V]) printGroups(groups [][]int, err error) error {
	for _, group := range groups {
		a.row(a.labels.of(group)...)
	}
	return err
}

func (a *answers[V]) printClasses() error {
	k, err := threshold[V]("classes", a.classes, a.decimals)
	if below, ok := a.tree.Below(); err == nil && ok && k > below {
		err = a.unknown()
	}
	if err != nil {
		return err
	}
	return a.printGroups(a.tree.Classes(k), nil)
}

// threshold reads a flag's number as the least value that is not below it.
func threshold[V submodular.Value](flag, text string, decimals int) (V, error) {
	k, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(k) {
		return 0, misuse(fmt.Sprintf("--%s takes a number, not %q", flag, text))
	}
	if !num.Exact[V]() {
		return V(k), nil
	}
	return V(unitsAtLeast(text, k, decimals)), nil
}

// isOpen reports whether the tree knows only that a cut has at least this value.
func (a *answers[V]) isOpen(value V) bool {
	below, ok := a.tree.Below()
	return ok && value == below
}

func (a *answers[V]) text(value V) string {
	if a.isOpen(value) {
		return "at least " + a.subject.text(value)
	}
	return a.subject.text(value)
}

func (a *answers[V]) unknown() error {
	below, _ := a.tree.Below()
	return fmt.Errorf("that needs cuts of %s or more, and the tree has only those below", a.subject.text(below))
}

// unitsAtLeast rounds a number, given as text and nearly, up to whole units.
func unitsAtLeast(text string, nearly float64, decimals int) int64 {
	if w, err := graphcut.ParseWeight(text); err == nil {
		if units, exact := w.Units(decimals); exact || units == math.MaxInt64 {
			return units
		}
	}
	return int64(max(math.Ceil(nearly*math.Pow10(decimals)), math.MinInt64))
}

// printMatrix goes row by row, so that memory stays linear.
func (a *answers[V]) printMatrix() error {
	terminals := a.tree.Terminals()
	fields := append([]string{"label"}, a.labels.of(terminals)...)
	a.row(fields...)
	for _, s := range terminals {
		fields[0] = a.labels.names[s]
		for i, t := range terminals {
			fields[i+1] = a.text(a.tree.Value(s, t))
		}
		if a.row(fields...); a.ctx.Err() != nil {
			return a.ctx.Err()
		}
	}
	return nil
}
