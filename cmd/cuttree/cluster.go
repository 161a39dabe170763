package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/cutcluster"
)

func newCluster() *cobra.Command {
	var (
		r     source.Reading
		s     solving
		alpha string
	)
	command := &cobra.Command{
		Use:   "cluster INPUT --alpha A",
		Short: "Cluster a graph by its minimum cuts",
		Long: `Cluster prints the cut clustering of Flake, Tarjan and Tsioutsiouliklis, one
cluster a line. Any split of a cluster cuts at least alpha for each vertex of the
smaller part, so a larger alpha gives smaller clusters.`,
		Example: `  cuttree cluster graph.txt --alpha 0.5`,
		Args:    arguments(1, 1),
		RunE: action(func(c *console) error {
			weight, err := graphcut.ParseWeight(alpha)
			if err != nil {
				return usageError{Cause: fmt.Errorf("--alpha: %w", err)}
			}
			file, err := c.readGraph(&r, c.args[0])
			if err != nil {
				return err
			}
			graph := source.IntSubject(file.Graph, "cut", file.Labels)
			options, err := job.OptionsFor(job.NewRun(c.ctx, c, s.Settings), graph)
			if err != nil {
				return err
			}
			clusters, err := cutcluster.Clusters(c.ctx, file.Graph, weight, options)
			c.clearProgress()
			for _, cluster := range clusters {
				c.row(graph.Labels.Of(cluster)...)
			}
			return err
		}),
	}
	command.Flags().SortFlags = false
	command.Flags().StringVar(&alpha, "alpha", "", "the `weight` that ties each vertex to the outside")
	command.MarkFlagRequired("alpha")
	s.addFlags(command)
	addReadingFlags(command, &r)
	return command
}
