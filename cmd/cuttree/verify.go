package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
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
	command.Flags().Var(numberFlag{&v.Epsilon}, "epsilon", "let each edge be up to 1+`E` times its minimum (default: as TREE says)")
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

func (v *verify) run(c *console) error {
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
		file.Epsilon = v.Epsilon
	}
	r := job.NewRun(c.ctx, c, v.Settings)
	return v.work(c, c.args[:last], r, func(f *source.Function) error {
		adopted, err := adopt(&f.About().Labels, file)
		if err != nil {
			return err
		}
		unchecked, err := r.Verify(job.VerifyRequest{Tree: adopted, Sample: v.sample})
		if err == nil {
			printVerdict(c, file, unchecked)
		}
		return err
	})
}

func printVerdict(c *console, file *treeio.File, unchecked int) {
	switch edges := phrase.Counted(len(file.Edges), "edge"); {
	case unchecked == 0 && file.Below != "":
		fmt.Fprintf(c.out, "ok: a tree of all minimum cuts below %s, with %s\n", file.Below, edges)
	case unchecked > 0 && file.Epsilon > 0:
		fmt.Fprintf(c.out, "no fault found: the sides of all %s have their weights; %d were not checked to be each %s\n", edges, unchecked, job.Within(file.Epsilon))
	case unchecked > 0:
		fmt.Fprintf(c.out, "no fault found: the sides of all %s have their weights; %d were not checked to be minimum cuts\n", edges, unchecked)
	case file.Epsilon > 0:
		fmt.Fprintf(c.out, "ok: an approximate Gomory-Hu tree of %s, each %s\n", edges, job.Within(file.Epsilon))
	default:
		fmt.Fprintf(c.out, "ok: a Gomory-Hu tree of %s\n", edges)
	}
}

// adopt returns a stored tree with its elements in the order of l.
func adopt(l *source.Labels, file *treeio.File) (*treeio.File, error) {
	if len(file.Labels) == 0 && len(l.Names) == 1 {
		return &treeio.File{Labels: l.Names}, nil // rows cannot name a lone element
	}
	places, err := l.Find(file.Labels...)
	if err != nil {
		return nil, fmt.Errorf("the tree is not one of this input: %w", err)
	}
	if missing := ints.Except(len(l.Names), places...); len(missing) > 0 {
		return nil, fmt.Errorf("the tree lacks %q; if it was built with --terminals, save it as .json, which keeps all elements", l.Names[missing[0]])
	}
	adopted := &treeio.File{Labels: l.Names, Owner: ints.Range(len(places)), ErrorBound: file.ErrorBound, EdgeErrorBounds: file.EdgeErrorBounds, Epsilon: file.Epsilon, Below: file.Below, Unproved: file.Unproved}
	for e, owner := range file.Owner {
		adopted.Owner[places[e]] = places[owner]
	}
	for _, e := range file.Edges {
		adopted.Edges = append(adopted.Edges, treeio.Edge{U: places[e.U], V: places[e.V], Weight: e.Weight})
	}
	return adopted, nil
}
