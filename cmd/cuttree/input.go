package main

import (
	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
)

// input holds the flags that say which function a command works on.
type input struct {
	source.File
	serving
}

func (in *input) addFlags(command *cobra.Command) {
	in.serving.addFlags(command)
	in.addConnectivityFlag(command)
	addChoice(command, &in.Function, "function", "the function that the file defines (default: detected)", source.Kinds...)
	addSplitFlag(command, &in.Split)
	addReadingFlags(command, &in.Reading)
	flags := command.Flags()
	flags.StringSliceVar(&in.Columns, "columns", nil, "a `list` of the columns of a table, or of a hyperedge's vertices: names, numbers from 1, or ranges such as V1:V16 and 2:")
	flags.BoolVar(&in.Covariance, "covariance", false, "the table is a covariance or correlation matrix")
	flags.BoolVar(&in.DropIncomplete, "drop-incomplete", false, "leave out a table's rows that miss a value")
	flags.StringVar((*string)(&in.Shrinkage), "shrinkage", "", "move a table's correlations towards 0 by this `share`, from 0 to 1, or by auto for that of Ledoit and Wolf")
	flags.StringArrayVar(&in.Group, "group", nil, "make one element of some columns, as `NAME=A,B`; may be repeated")
	flags.StringVar(&in.GroupBy, "group-by", "", "make one element of the columns in whose names this regular `expression` finds the same text")
}

// work does a job on the function of the one path, or of the oracle.
func (in *input) work(c *console, paths []string, r *job.Run, do func(*source.Function) error) error {
	in.Reading.Tolerance = r.Settings().StatedTolerance()
	f, err := in.load(c, paths, r.Settings().Workers)
	if err != nil {
		return err
	}
	err = r.Open(f)
	if err == nil {
		err = do(f)
	}
	return r.Close(err)
}

func (in *input) load(c *console, paths []string, workers int) (*source.Function, error) {
	if err := checkSize(in.size); err != nil {
		return nil, err
	}
	switch {
	case c.given("oracle") && len(paths) > 0:
		return nil, misuse("give either INPUT or --oracle, not both")
	case c.given("oracle") && !c.given("size") && !in.sized:
		return nil, misuse("--oracle needs --size, the number of elements")
	case c.given("oracle"):
		if err := c.refuse("with --oracle", "function", "split", "format", "weight", "ends", "label", "columns", "covariance", "shrinkage", "group", "group-by"); err != nil {
			return nil, err
		}
		return in.start(c, workers)
	case len(paths) != 1:
		return nil, misuse("give one INPUT file, - for standard input, or --oracle")
	}
	if err := c.refuse("without --oracle", "protocol", "oracle-timeout", "connectivity"); err != nil {
		return nil, err
	}
	return in.loadFile(c, paths[0])
}

func (in *input) loadFile(c *console, path string) (*source.Function, error) {
	content, err := c.open(path)
	if err != nil {
		return nil, err
	}
	defer content.Close()
	in.Path = path
	if c.given("size") {
		in.Size = &in.size
	}
	return in.Load(c.ctx, c, content)
}
