package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// search is a command that finds one set.
type search struct {
	input
	account
	global bool
	ends   []string // the labels of a pair, if the set is their cut
}

func newCut() *cobra.Command {
	k := new(search)
	command := &cobra.Command{
		Use:   "cut INPUT [S T]",
		Short: "Find one minimum cut, for fewer queries than a tree",
		Long: `Cut prints the minimum cut value between S and T, then a line with the side of S.
With --global it prints the least cut of all, and its smaller side.
Put -- before labels that begin with a dash.`,
		Example: `  cuttree cut graph.txt alice bob
  cuttree cut --oracle 'python3 oracle.py' --size 12 0 11
  cuttree cut --oracle 'python3 oracle.py' --size 12 --global`,
		Args: arguments(0, 3),
		RunE: action(func(c *console) error {
			paths := c.args
			if !k.global {
				if len(paths) < 2 || len(paths) == 2 && !c.given("oracle") {
					return misuse("give INPUT or --oracle, and then two labels or --global")
				}
				paths, k.ends = paths[:len(paths)-2], paths[len(paths)-2:]
			}
			return k.run(c, paths, findCut, findCut)
		}),
	}
	command.Flags().SortFlags = false
	command.Flags().BoolVar(&k.global, "global", false, "find the least cut of all")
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
		RunE:    action(func(c *console) error { return k.run(c, nil, findMinimum, findMinimum) }),
	}
	command.Flags().SortFlags = false
	k.serving.addFlags(command)
	command.MarkFlagRequired("oracle")
	k.account.addFlags(command)
	return command
}

type finder[V submodular.Value] func(*console, *search, subject[V], *ghtree.Options[V]) (sfm.Cut[V], error)

func (k *search) run(c *console, paths []string, exact finder[int64], real finder[float64]) error {
	return k.keep(c, func() (err error) {
		f, err := k.load(c, paths, &k.solving)
		if err != nil {
			return err
		}
		defer f.close(c, &err)
		rows, err := solve(c, f,
			func(s subject[int64]) ([][]string, error) { return exact.rows(c, k, s) },
			func(s subject[float64]) ([][]string, error) { return real.rows(c, k, s) })
		for i := 0; err == nil && i < len(rows); i++ {
			c.row(rows[i]...)
		}
		return err
	})
}

// rows returns the value that is found, and the side.
func (find finder[V]) rows(c *console, k *search, s subject[V]) ([][]string, error) {
	options, err := optionsFor(c, &k.solving, s)
	if err != nil {
		return nil, err
	}
	cut, err := find(c, k, s, options)
	if err != nil {
		return nil, err
	}
	summarize(c, &k.account, s, "found the minimum")
	return [][]string{{s.text(cut.Value)}, s.labels.of(cut.Side)}, nil
}

func findCut[V submodular.Value](c *console, k *search, s subject[V], options *ghtree.Options[V]) (cut sfm.Cut[V], err error) {
	pair, err := s.labels.find(k.ends...)
	if err != nil {
		return cut, err
	}
	if !k.global && pair[0] == pair[1] {
		return cut, fmt.Errorf("no cut separates %q from itself", k.ends[0])
	}
	if k.startClock(s.f.Size()); k.global {
		cut, _, err = ghtree.GlobalMinCut(c.ctx, s.f, options)
	} else {
		cut, _, err = ghtree.MinCut(c.ctx, s.f, pair[0], pair[1], options)
	}
	return cut, err
}

func findMinimum[V submodular.Value](c *console, k *search, s subject[V], options *ghtree.Options[V]) (sfm.Cut[V], error) {
	o := oracleOptions[V](&k.solving)
	o.Minimizer = options.Minimizer
	k.startClock(s.f.Size())
	cut, _, err := sfm.Minimize(c.ctx, s.f, o)
	return cut, err
}
