package main

import (
	"bufio"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
)

type learning struct {
	input
	account
	path string
}

func newLearn() *cobra.Command {
	l := new(learning)
	command := &cobra.Command{
		Use:   "learn --oracle COMMAND --size N",
		Short: "Learn a sparse function, so that its oracle is never asked again",
		Long: `Learn proves the value of every set, if each element is linked to few others. Otherwise
it says why the function is not sparse. The other commands take its output as INPUT.

A graph is printed as lines of u, v and weight. Any other function is printed as JSON,
and so is a graph if the file's name ends in .json.`,
		Example: `  cuttree learn --oracle 'python3 oracle.py' --size 12 -o learned.json
  cuttree build learned.json`,
		Args: arguments(0, 0),
		RunE: action(l.run),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&l.path, "output", "o", "", "write the function to this `file`")
	l.serving.addFlags(command)
	command.MarkFlagRequired("oracle")
	l.addConnectivityFlag(command)
	l.addStatsFlag(command)
	l.solving.addFlags(command)
	flags.BoolVar(&l.SkipChecks, "no-checks", false, "spend no queries on checking the function's laws and the result")
	return command
}

func (l *learning) run(c *console) error {
	if err := probeOutputs(c, l.path, l.stats); err != nil {
		return err
	}
	return l.keep(c, func(r *job.Run) error {
		return l.work(c, nil, r, func(*source.Function) error {
			learned, err := r.Learn()
			if err != nil {
				return err
			}
			return c.write(l.path, func(w *bufio.Writer) error {
				if learned.WriteEdges == nil || strings.EqualFold(filepath.Ext(l.path), ".json") {
					return learned.WriteJSON(w)
				}
				learned.WriteEdges(w)
				return nil
			})
		})
	})
}
