package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/dynamic"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

type replay struct {
	source.Reading
	results
	size int

	graph   *dynamic.Graph
	updates int64
	// An update's time includes that of the first query after it, which finishes its work.
	inUpdates, latest, longest, inAll time.Duration
	fresh                             bool
}

func newReplay() *cobra.Command {
	r := new(replay)
	command := &cobra.Command{
		Use:   "replay --size N UPDATES",
		Short: "Keep a graph's minimum cuts under insertions and deletions",
		Long: `Replay starts from N vertices and no edges, and reads one of these a line:

  + u v   insert an edge
  - u v   delete an edge
  ? u v   print the minimum cut between two vertices
  ?       print the global minimum cut`,
		Example: `  printf '+ 0 1\n+ 1 2\n+ 0 2\n? 0 2\n- 0 1\n?\n' | cuttree replay --size 3 -`,
		Args:    arguments(1, 1),
		RunE:    action(r.run),
	}
	command.Flags().Var(bounded{&r.size, 0, graphcut.MaxVertices}, "size", "the number of vertices, which are 0 to N-1")
	command.MarkFlagRequired("size")
	command.Flags().StringVar(&r.Weight, "weight", "", "`none` ignores what follows an edge on its line")
	command.Flags().Var(seedFlag{new(uint64)}, "seed", "has no effect, since replay makes no random choice")
	r.results.addFlags(command, "write the final tree to this `file`")
	return command
}

func (r *replay) run(c *console) (err error) {
	if err := r.probeTree(c); err != nil {
		return err
	}
	if err := checkSize(r.size); err != nil {
		return err
	}
	if r.graph, err = dynamic.New(r.size, nil); err != nil {
		return err
	}
	if err := c.read(c.args[0], "", func(text *textio.Reader) error {
		return readUpdates(&r.Reading, text, r.size, func(next update) error { return r.timed(c, next) })
	}); err != nil {
		return err
	}
	edges, err := r.graph.SparsifierEdges(c.ctx)
	if err != nil {
		return err
	}
	spent := job.Costs{
		Elements: r.size, BuildSeconds: r.inAll.Seconds(), Stats: r.graph.Stats(), SparsifierEdges: &edges, Updates: &r.updates,
		MeanUpdateSeconds: new(r.inUpdates.Seconds() / float64(max(r.updates, 1))), MaxUpdateSeconds: new(r.longest.Seconds()),
	}
	c.Note(fmt.Sprintf("replayed %s in %s", phrase.Counted(r.updates, "update"), job.Duration(spent.BuildSeconds)))
	if r.output != "" {
		tree, err := r.graph.Tree(c.ctx)
		if err != nil {
			return err
		}
		file := treeio.FromTree(tree, nil, 0)
		file.Settings = map[string]string{"function": "cut", "model": "dynamic", "input": c.args[0]}
		if err := r.writeTree(c, file, spent); err != nil {
			return err
		}
	}
	return r.writeStats(c, spent)
}

func (r *replay) timed(c *console, next update) error {
	start := time.Now()
	err := r.apply(c, next)
	elapsed := time.Since(start)
	r.inAll += elapsed
	if next.sign != '?' {
		r.updates, r.latest, r.fresh = r.updates+1, 0, true
	}
	if r.fresh {
		r.inUpdates, r.latest = r.inUpdates+elapsed, r.latest+elapsed
		r.longest, r.fresh = max(r.longest, r.latest), next.sign != '?'
	}
	return errors.Join(err, c.ctx.Err())
}

func (r *replay) apply(c *console, next update) error {
	var value int64
	switch {
	case next.sign != '?' && next.u == next.v:
		return nil // a loop is in no cut
	case next.sign == '-':
		return r.graph.Delete(next.u, next.v)
	case next.sign != '?':
		return r.graph.Insert(next.u, next.v)
	case next.u < 0:
		tree, err := r.graph.Tree(c.ctx)
		if err != nil {
			return err
		}
		value, _ = tree.GlobalMinCut()
	default:
		var err error
		if value, _, err = r.graph.MinCut(c.ctx, next.u, next.v); err != nil {
			return err
		}
	}
	c.row(string(treeio.WeightOf(value, 0)))
	return nil
}
