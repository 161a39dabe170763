package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/cutcluster"
)

type cluster struct {
	input
	account
	alpha, by string
	parts     int
}

func newCluster() *cobra.Command {
	k := new(cluster)
	command := &cobra.Command{
		Use:   "cluster INPUT (--parts K | --alpha A)",
		Short: "Split any function into balanced parts, or cluster a graph by its minimum cuts",
		Long: `Cluster prints one cluster a line. With --parts it splits again and again, by
cuts with a low ratio of their value to their smaller side.
With --alpha it prints the cut clustering of Flake, Tarjan and Tsioutsiouliklis,
of a graph. Any split of a cluster then cuts at least alpha for each vertex of the
smaller part, so a larger alpha gives smaller clusters.`,
		Example: `  cuttree cluster channels.csv --parts 4
  cuttree cluster graph.txt --alpha 0.5`,
		Args: arguments(0, 1),
		RunE: action(func(c *console) error {
			if c.given("parts") {
				return k.intoParts(c)
			}
			return k.byAlpha(c)
		}),
	}
	command.Flags().SortFlags = false
	command.Flags().Var(bounded{&k.parts, 1, graphcut.MaxVertices}, "parts", "split into so many parts, by cuts with a low ratio")
	addByFlag(command, &k.by)
	command.Flags().StringVar(&k.alpha, "alpha", "", "the `weight` that ties each vertex to the outside")
	command.MarkFlagsOneRequired("parts", "alpha")
	command.MarkFlagsMutuallyExclusive("parts", "alpha")
	k.addAccountFlags(command)
	k.addChecksFlag(command)
	k.input.addFlags(command)
	return command
}

func addByFlag(command *cobra.Command, by *string) {
	addChoice(command, by, "by", "what a ratio divides by (default: size)", "size", "volume")
}

func (k *cluster) intoParts(c *console) error {
	return k.keep(c, func(r *job.Run) error {
		return k.work(c, c.args, r, func(f *source.Function) error {
			found, err := r.Balance(job.BalancedRequest{ByVolume: k.by == "volume", Parts: k.parts})
			if err != nil {
				return err
			}
			for _, part := range found.Sets {
				c.row(f.About().Labels.Of(part)...)
			}
			return nil
		})
	})
}

func (k *cluster) byAlpha(c *console) error {
	err := c.refuse("with --alpha", "by", "stats", "trace", "no-checks", "oracle", "size", "protocol", "oracle-timeout", "connectivity",
		"function", "split", "columns", "covariance", "drop-incomplete", "shrinkage", "group", "group-by")
	if err != nil {
		return err
	}
	if len(c.args) == 0 {
		return misuse("give one INPUT file, or - for standard input")
	}
	weight, err := graphcut.ParseWeight(k.alpha)
	if err != nil {
		return usageError{Cause: fmt.Errorf("--alpha: %w", err)}
	}
	file, err := c.readGraph(&k.Reading, c.args[0])
	if err != nil {
		return err
	}
	graph := source.IntSubject(file.Graph, "cut", file.Labels)
	options, err := job.OptionsFor(job.NewRun(c.ctx, c, k.Settings), graph)
	if err != nil {
		return err
	}
	clusters, err := cutcluster.Clusters(c.ctx, file.Graph, weight, options)
	c.clearProgress()
	for _, cluster := range clusters {
		c.row(graph.Labels.Of(cluster)...)
	}
	return err
}
