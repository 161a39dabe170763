package main

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// queyranne names the method that finds only a global cut.
const queyranne = "queyranne"

// search is a command that finds one set.
type search struct {
	input
	account
	global, all, crossing bool
	from, to              []string
	ends                  [2][]int // their elements, once they are known
	side                  string
	limit                 int
	cutMethod             string
}

func newCut() *cobra.Command {
	k := &search{cutMethod: "sweep"}
	command := &cobra.Command{
		Use:   "cut INPUT [S T]",
		Short: "Find one minimum cut, for fewer queries than a tree",
		Long: `Cut prints the minimum cut value between S and T, then a line with the side of S.
With --global it prints the least cut of all, and its smaller side.
With --all it prints the side of every such cut, one a line.
Put -- before labels that begin with a dash.`,
		Example: `  cuttree cut graph.txt alice bob
  cuttree cut graph.txt --from alice,bob --to cy --side largest
  cuttree cut graph.txt --global --all --limit 100
  cuttree cut --oracle 'python3 oracle.py' --size 12 0 11
  cuttree cut --oracle 'python3 oracle.py' --size 12 --global --method queyranne`,
		Args: arguments(0, 3),
		RunE: action(func(c *console) error {
			paths := c.args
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
			if k.epsilon > 0 && (k.all || k.side != "") {
				return misuse("--epsilon has no meaning with --all or --side")
			}
			if k.cutMethod == queyranne && !k.global {
				return misuse("--method queyranne finds only the least cut of all, so it needs --global")
			}
			if k.cutMethod == queyranne {
				if err := c.refuse("with --method queyranne", "all", "minimizer"); err != nil {
					return err
				}
			}
			return k.run(c, paths, findCut, findCut)
		}),
	}
	command.Flags().SortFlags = false
	command.Flags().BoolVar(&k.global, "global", false, "find the least cut of all")
	addChoice(command, &k.cutMethod, "method", "how to find it", "sweep", queyranne)
	command.Flags().StringSliceVar(&k.from, "from", nil, "a `list` of the labels that the side holds, or @FILE with one a line")
	command.Flags().StringSliceVar(&k.to, "to", nil, "a `list` of those that it avoids")
	addChoice(command, &k.side, "side", "which of several minimum cuts to print (default: any)", "smallest", "largest")
	command.Flags().BoolVar(&k.all, "all", false, "print every minimum cut")
	command.Flags().Var(bounded{&k.limit, 1, math.MaxInt}, "limit", "print at most so many of them")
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
		RunE:    action(func(c *console) error { return k.run(c, nil, findMinimum, findMinimum) }),
	}
	command.Flags().SortFlags = false
	k.serving.addFlags(command)
	command.MarkFlagRequired("oracle")
	k.account.addFlags(command)
	return command
}

type finder[V submodular.Value] func(*console, *search, subject[V], *ghtree.Options[V]) (value V, sides iter.Seq[[]int], _ error)

func (k *search) run(c *console, paths []string, exact finder[int64], real finder[float64]) error {
	return k.keep(c, func() (err error) {
		f, err := k.load(c, paths, &k.solving)
		if err != nil {
			return err
		}
		defer f.close(c, &err)
		print, err := solve(c, f,
			func(s subject[int64]) (printer, error) { return exact.run(c, k, s) },
			func(s subject[float64]) (printer, error) { return real.run(c, k, s) })
		if err != nil {
			return err
		}
		return print()
	})
}

// printer prints a result, once that is known to stand.
type printer func() error

func (find finder[V]) run(c *console, k *search, s subject[V]) (printer, error) {
	options, err := optionsFor(c, &k.solving, s)
	if err != nil {
		return nil, err
	}
	if k.crossing && s.crossing == nil {
		return nil, misuse("--crossing needs the cuts of a graph or a hypergraph")
	}
	value, sides, err := find(c, k, s, options)
	if err != nil {
		return nil, err
	}
	summarize(c, &k.account, s, "found the minimum")
	return func() error {
		c.row(s.text(value))
		count := 0
		for side := range sides {
			if count++; count > k.limit && k.limit > 0 {
				c.warn("there are more cuts than --limit allows")
				break
			}
			c.row(s.labels.of(side)...)
			if k.crossing {
				for _, edge := range s.crossing(submodular.NewSet(s.f.Size(), side...)) {
					c.edge(edge)
				}
			}
			if _, err := c.out.Write(nil); err != nil || c.ctx.Err() != nil { // there may be no end to them
				return cmp.Or(err, c.ctx.Err())
			}
		}
		return nil
	}, nil
}

func one[V submodular.Value](cut sfm.Cut[V], _ sfm.Stats, err error) (V, iter.Seq[[]int], error) {
	return cut.Value, slices.Values([][]int{cut.Side}), err
}

// findEnds reads the labels only once, since they may come from standard input.
func (k *search) findEnds(c *console, l labels) (err error) {
	for i := 0; i < 2 && k.ends[i] == nil && err == nil; i++ {
		if names := [][]string{k.from, k.to}[i]; c.given("from") {
			k.ends[i], err = l.chosen(c, []string{"from", "to"}[i], names)
		} else {
			k.ends[i], err = l.find(names...)
		}
	}
	if err != nil {
		return err
	}
	inFrom := ints.Mask(len(l.names), k.ends[0])
	if i := slices.IndexFunc(k.ends[1], func(e int) bool { return inFrom[e] }); i >= 0 {
		return fmt.Errorf("no cut separates %q from itself", l.names[k.ends[1][i]])
	}
	return nil
}

func findCut[V submodular.Value](c *console, k *search, s subject[V], options *ghtree.Options[V]) (V, iter.Seq[[]int], error) {
	if !k.global {
		if err := k.findEnds(c, s.labels); err != nil {
			return 0, nil, err
		}
	}
	switch k.startClock(s.f.Size()); {
	case k.global && k.all:
		return allGlobalCuts(c, k, s, options)
	case k.cutMethod == queyranne:
		return one(ghtree.Queyranne(c.ctx, s.f, options))
	case k.global:
		return one(ghtree.GlobalMinCut(c.ctx, s.f, options))
	case k.all:
		l, _, err := ghtree.MinCuts(c.ctx, s.f, k.ends[0], k.ends[1], options)
		if err != nil {
			return 0, nil, err
		}
		return l.Value, l.Sides(), nil
	}
	side := map[string]ghtree.Side{"smallest": ghtree.SmallestSide, "largest": ghtree.LargestSide}[k.side]
	return one(ghtree.MinCutBetween(c.ctx, s.f, k.ends[0], k.ends[1], side, options))
}

// allGlobalCuts gives each cut by its smaller side. It stops the search once that has passed the limit.
func allGlobalCuts[V submodular.Value](c *console, k *search, s subject[V], options *ghtree.Options[V]) (V, iter.Seq[[]int], error) {
	var lattices []*ghtree.Lattice[V]
	known := 0 // a lattice has at least one side for each class, and one more
	if _, err := ghtree.GlobalMinCuts(c.ctx, s.f, options, func(l *ghtree.Lattice[V]) bool {
		lattices, known = append(lattices, l), known+1+len(l.Classes)
		return k.limit == 0 || known <= k.limit
	}); err != nil {
		return 0, nil, err
	}
	if len(lattices) == 0 {
		return 0, nil, errors.New("the least cut was not found again; if the function is noisy, state that with --tolerance")
	}
	return lattices[0].Value, func(yield func([]int) bool) {
		for _, l := range lattices {
			for side := range l.Sides() {
				if 2*len(side) > s.f.Size() {
					side = ints.Except(s.f.Size(), side...)
				}
				if !yield(side) {
					return
				}
			}
		}
	}, nil
}

func findMinimum[V submodular.Value](c *console, k *search, s subject[V], options *ghtree.Options[V]) (V, iter.Seq[[]int], error) {
	o := oracleOptions[V](&k.solving)
	o.Minimizer = options.Minimizer
	k.startClock(s.f.Size())
	return one(sfm.Minimize(c.ctx, s.f, o))
}
