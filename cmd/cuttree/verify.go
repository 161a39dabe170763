package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
)

type verify struct {
	input
	solving
	quick  bool
	sample int
}

func newVerify() *cobra.Command {
	v := &verify{sample: 100}
	command := &cobra.Command{
		Use:   "verify INPUT TREE",
		Short: "Check that a tree is a Gomory-Hu tree of its input",
		Long: `Verify exits with 0 only if every edge's side has the edge's weight, and no
cheaper cut separates the edge's ends. Otherwise it names an edge at fault.
TREE is a .json, .tsv or .csv file. If it was built with --epsilon, a cut may be
cheaper by that factor. Only .json says so itself.`,
		Example: `  cuttree verify graph.txt tree.json
  cuttree verify --quick large.txt.gz tree.tsv
  cuttree verify --oracle 'python3 oracle.py' --size 12 tree.json`,
		Args: arguments(1, 2),
		RunE: action(v.run),
	}
	command.Flags().SortFlags = false
	command.Flags().BoolVar(&v.quick, "quick", false, "check every side, but show only a sample of the edges to be minimum cuts")
	command.Flags().Var(bounded{&v.sample, 1, 1 << 30}, "sample", "the size of that sample; implies --quick")
	command.Flags().Var(numberFlag{&v.epsilon}, "epsilon", "let each edge be up to 1+`E` times its minimum (default: as TREE says)")
	v.solving.addFlags(command)
	v.addMinimizerFlag(command)
	v.addLearningFlag(command)
	v.input.addFlags(command)
	return command
}

func readTree(c *console, path string) (file *treeio.File, err error) {
	err = c.read(path, "", func(text *textio.Reader) (err error) {
		file, err = treeio.Read(text)
		return err
	})
	return file, err
}

func (v *verify) run(c *console) (err error) {
	last := len(c.args) - 1
	if last == 0 && !c.given("oracle") {
		return misuse("give INPUT and TREE, or --oracle and TREE")
	}
	if !v.quick && !c.given("sample") {
		v.sample = 0
	}

	file, err := readTree(c, c.args[last])
	if err != nil {
		return err
	}
	if c.given("epsilon") {
		file.Epsilon = v.epsilon
	}
	f, err := v.load(c, c.args[:last], &v.solving)
	if err != nil {
		return err
	}
	defer f.close(c, &err)

	if file.ErrorBound > 0 && f.real != nil {
		f.exact = nil // the build took the values as real, even if they are whole
	}
	unchecked, err := solve(c, f,
		func(s subject[int64]) (int, error) { return verifyTree(c, v, s, file) },
		func(s subject[float64]) (int, error) { return verifyTree(c, v, s, file) })
	if err != nil {
		return err
	}

	switch edges := textio.Counted(len(file.Edges), "edge"); {
	case unchecked == 0 && file.Below != "":
		fmt.Fprintf(c.out, "ok: a tree of all minimum cuts below %s, with %s\n", file.Below, edges)
	case unchecked > 0 && file.Epsilon > 0:
		fmt.Fprintf(c.out, "no fault found: the sides of all %s have their weights; %d were not checked to be each %s\n", edges, unchecked, within(file.Epsilon))
	case unchecked > 0:
		fmt.Fprintf(c.out, "no fault found: the sides of all %s have their weights; %d were not checked to be minimum cuts\n", edges, unchecked)
	case file.Epsilon > 0:
		fmt.Fprintf(c.out, "ok: an approximate Gomory-Hu tree of %s, each %s\n", edges, within(file.Epsilon))
	default:
		fmt.Fprintf(c.out, "ok: a Gomory-Hu tree of %s\n", edges)
	}
	return nil
}

func verifyTree[V submodular.Value](c *console, v *verify, s subject[V], file *treeio.File) (unchecked int, err error) {
	o, err := optionsFor(c, &v.solving, s)
	if err != nil {
		return 0, err
	}
	if file, err = s.labels.adopt(file); err != nil {
		return 0, err
	}
	tree, err := treeio.ToTree[V](file, s.decimals)
	if err != nil {
		return 0, fmt.Errorf("no cut of the input has such a value: %w", err)
	}
	unchecked, err = ghtree.Verify(c.ctx, s.f, tree, &ghtree.VerifyOptions[V]{
		Minimizer: o.Minimizer, Meter: o.Meter, Workers: o.Workers, Progress: o.Progress, Seed: o.Seed, Sample: v.sample, Tolerance: o.Tolerance, Journal: o.Journal,
		SkipLearning: o.SkipLearning,
	})
	if fault, ok := errors.AsType[*ghtree.EdgeError[V]](err); ok {
		e, hint := fault.Edge, ""
		if math.Abs(float64(e.Weight)-float64(fault.Found)) <= tree.EdgeErrorBounds()[fault.Index] && tree.ErrorBound() > 0 {
			hint = "; the tree's error bound covers that, but the function shows no such noise; if it has some, pass --tolerance"
		}
		return 0, fmt.Errorf("the edge between %q and %q of weight %s is wrong: %w (%s)%s", file.Labels[e.U], file.Labels[e.V], s.text(e.Weight), fault.Fault, s.text(fault.Found), hint)
	}
	if err == nil {
		warnOfNoise(c, &v.solving, s, v.meter.Stats().Tolerance)
	}
	return unchecked, err
}

// adopt returns a stored tree with its elements in the order of l.
func (l *labels) adopt(file *treeio.File) (*treeio.File, error) {
	if len(file.Labels) == 0 && len(l.names) == 1 {
		return &treeio.File{Labels: l.names}, nil // rows cannot name a lone element
	}
	places, err := l.find(file.Labels...)
	if err != nil {
		return nil, fmt.Errorf("the tree is not one of this input: %w", err)
	}
	if missing := ints.Except(len(l.names), places...); len(missing) > 0 {
		return nil, fmt.Errorf("the tree lacks %q; if it was built with --terminals, save it as .json, which keeps all elements", l.names[missing[0]])
	}
	adopted := &treeio.File{Labels: l.names, Owner: ints.Range(len(places)), ErrorBound: file.ErrorBound, EdgeErrorBounds: file.EdgeErrorBounds, Epsilon: file.Epsilon, Below: file.Below, Unproved: file.Unproved}
	for e, owner := range file.Owner {
		adopted.Owner[places[e]] = places[owner]
	}
	for _, e := range file.Edges {
		adopted.Edges = append(adopted.Edges, treeio.Edge{U: places[e.U], V: places[e.V], Weight: e.Weight})
	}
	return adopted, nil
}
