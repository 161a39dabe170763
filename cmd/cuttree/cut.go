package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/submodular"
)

// search is a command that finds one set.
type search struct {
	input
	account
	global, all, crossing bool
	from, to              []string
	side                  string
	limit                 int
	cutMethod, by         string
	balanced              bool
	start                 []string
}

func newCut() *cobra.Command {
	k := &search{cutMethod: "sweep"}
	command := &cobra.Command{
		Use:   "cut INPUT [S T]",
		Short: "Find one minimum cut or one balanced cut, for fewer queries than a tree",
		Long: `Cut prints the minimum cut value between S and T, then a line with the side of S.
With --global it prints the least cut of all, and its smaller side.
With --all it prints the side of every such cut, one a line.
With --balanced it prints a cut with a low ratio of its value to its smaller side.
Put -- before labels that begin with a dash.`,
		Example: `  cuttree cut graph.txt alice bob
  cuttree cut graph.txt --from alice,bob --to cy --side largest
  cuttree cut graph.txt --global --all --limit 100
  cuttree cut graph.txt --balanced --by volume
  cuttree cut --oracle 'python3 oracle.py' --size 12 0 11
  cuttree cut --oracle 'python3 oracle.py' --size 12 --global --method queyranne`,
		Args: arguments(0, 3),
		RunE: action(func(c *console) error {
			paths := c.args
			if k.balanced {
				if err := c.refuse("with --balanced", "global", "from", "side", "all", "limit", "method", "minimizer", "epsilon", "no-learning"); err != nil {
					return err
				}
				return k.run(c, paths, k.balancedCut)
			}
			if err := c.refuse("without --balanced", "by", "start"); err != nil {
				return err
			}
			if !k.global && !c.given("from") {
				if len(paths) < 2 || len(paths) == 2 && !c.given("oracle") {
					return misuse("give INPUT or --oracle, and then two labels, --from and --to, or --global")
				}
				last := len(paths) - 1
				paths, k.from, k.to = paths[:last-1], paths[last-1:last], paths[last:]
			}
			if c.given("limit") && !k.all {
				return misuse("--limit needs --all")
			}
			if k.Epsilon > 0 && (k.all || k.side != "") {
				return misuse("--epsilon has no meaning with --all or --side")
			}
			if k.cutMethod == job.Queyranne && !k.global {
				return misuse("--method queyranne finds only the least cut of all, so it needs --global")
			}
			if k.cutMethod == job.Queyranne {
				if err := c.refuse("with --method queyranne", "all", "minimizer"); err != nil {
					return err
				}
			}
			return k.run(c, paths, k.cut)
		}),
	}
	command.Flags().SortFlags = false
	command.Flags().BoolVar(&k.global, "global", false, "find the least cut of all")
	addChoice(command, &k.cutMethod, "method", "how to find it", "sweep", job.Queyranne)
	command.Flags().StringSliceVar(&k.from, "from", nil, "a `list` of the labels that the side holds, or @FILE with one a line")
	command.Flags().StringSliceVar(&k.to, "to", nil, "a `list` of those that it avoids")
	addChoice(command, &k.side, "side", "which of several minimum cuts to print (default: any)", "smallest", "largest")
	command.Flags().BoolVar(&k.all, "all", false, "print every minimum cut")
	command.Flags().Var(bounded{&k.limit, 1, math.MaxInt}, "limit", "print at most so many of them")
	command.Flags().BoolVar(&k.balanced, "balanced", false, "find a cut with a low ratio")
	addByFlag(command, &k.by)
	command.Flags().StringSliceVar(&k.start, "start", nil, "improve the cut whose side is this `list` of labels, or @FILE")
	command.Flags().BoolVar(&k.crossing, "crossing", false, "after the cut, print the edges that cross it")
	command.MarkFlagsRequiredTogether("from", "to")
	command.MarkFlagsMutuallyExclusive("global", "from")
	command.MarkFlagsMutuallyExclusive("global", "side")
	command.MarkFlagsMutuallyExclusive("all", "side")
	command.MarkFlagsMutuallyExclusive("all", "crossing")
	k.account.addFlags(command)
	k.addBuildFlags(command)
	k.input.addFlags(command)
	return command
}

func newMinimize() *cobra.Command {
	k := new(search)
	command := &cobra.Command{
		Use:   "minimize --oracle COMMAND --size N",
		Short: "Minimize a submodular function, which need not be symmetric",
		Long: `Minimize prints the function's least value, then a line with the smallest set that
has it, in rising order. That line is empty for the empty set.`,
		Example: `  cuttree minimize --oracle 'python3 energy.py' --size 40 --stats costs.json`,
		Args:    arguments(0, 0),
		RunE: action(func(c *console) error {
			return k.run(c, nil, func(_ *console, r *job.Run, _ *source.About) (*job.Cuts, error) { return r.Minimize() })
		}),
	}
	command.Flags().SortFlags = false
	k.serving.addFlags(command)
	command.MarkFlagRequired("oracle")
	k.account.addFlags(command)
	return command
}

func (k *search) run(c *console, paths []string, find func(*console, *job.Run, *source.About) (*job.Cuts, error)) error {
	return k.keep(c, func(r *job.Run) error {
		return k.work(c, paths, r, func(f *source.Function) error {
			if k.crossing && f.About().Crossing == nil {
				return misuse("--crossing needs the cuts of a graph or a hypergraph")
			}
			cuts, err := find(c, r, f.About())
			if err != nil {
				return err
			}
			return k.print(c, cuts, f.About())
		})
	})
}

func (k *search) cut(c *console, r *job.Run, about *source.About) (_ *job.Cuts, err error) {
	q := job.CutRequest{Side: k.side, All: k.all, Limit: k.limit, Queyranne: k.cutMethod == job.Queyranne}
	if !k.global {
		q.From, err = k.end(c, &about.Labels, "from", k.from)
	}
	if !k.global && err == nil {
		q.To, err = k.end(c, &about.Labels, "to", k.to)
	}
	if err != nil {
		return nil, err
	}
	return r.Cut(q)
}

func (k *search) balancedCut(c *console, r *job.Run, about *source.About) (_ *job.Cuts, err error) {
	q := job.BalancedRequest{ByVolume: k.by == "volume"}
	if c.given("start") {
		q.Start, err = c.chosen(&about.Labels, "start", k.start)
	}
	if err != nil {
		return nil, err
	}
	found, err := r.Balance(q)
	if err != nil {
		return nil, err
	}
	return &job.Cuts{Value: found.Value, Sides: slices.Values(found.Sets)}, nil
}

func (k *search) end(c *console, labels *source.Labels, flag string, names []string) ([]int, error) {
	if c.given(flag) {
		return c.chosen(labels, flag, names)
	}
	return labels.Find(names...)
}

func (k *search) print(c *console, cuts *job.Cuts, about *source.About) error {
	c.row(string(cuts.Value))
	for side := range cuts.Sides {
		c.row(about.Labels.Of(side)...)
		if k.crossing {
			for _, edge := range about.Crossing(submodular.NewSet(len(about.Labels.Names), side...)) {
				c.edge(edge)
			}
		}
		if _, err := c.out.Write(nil); err != nil || c.ctx.Err() != nil { // there may be no end to them
			return cmp.Or(err, c.ctx.Err())
		}
	}
	return nil
}
