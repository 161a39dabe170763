package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/textio"
)

const formatNames = "edgelist, adjlist, matrix, sif, metis, hmetis, dimacs, pace, stp, tntp, matrixmarket, gml, graphml, gexf, " +
	"nodelink, pajek, dot, graph6, hyperedges, incidences, incidence-matrix, one-hot, patoh, hif, xgi"

// addReadingFlags adds those that settle what a file leaves open.
func addReadingFlags(command *cobra.Command, r *source.Reading) {
	flags := command.Flags()
	flags.Func("format", "the `name` of the file's format: "+formatNames+" (default: detected)", func(name string) error {
		format, err := graphio.ParseFormat(name)
		r.Format = string(format)
		return err
	})
	flags.Var(columnPair{&r.Ends}, "ends", "the columns of an edge's ends, by name or by number from 1 (default: detected)")
	flags.StringVar(&r.Weight, "weight", "", "the `column` or attribute of the weights, by name or number; none; or last, on lines of hyperedges")
	flags.StringVar(&r.Label, "label", "", "the `attribute` that labels the vertices, or id (default: follows the format)")
	flags.BoolVar(&r.Bipartite, "bipartite", false, "the two ends are different kinds of vertex; labels get L: and R: before them")
	flags.BoolVar(&r.ExactLabels, "exact-labels", false, "keep labels such as 2 and 2.0 apart, and allow a lone bracket in those of hyperedges")
	addChoice(command, &r.Mirrored, "mirrored", "which weight an edge takes if it is listed from both ends (default: max)", "max", "min", "sum")
	flags.Var(bounded{&r.Graph, 1, 1 << 30}, "graph", "which of a file's graphs to read, from 1")
	flags.StringVar(&r.Encoding, "encoding", "", "the `code page` of a file that is not Unicode")
	flags.Var(bounded{&r.SkipLines, 0, 1 << 30}, "skip-lines", "how many lines at the start of the file to pass over")
	flags.Func("separator", "the `character` between fields, or tab or space (default: detected)", func(name string) error {
		r.Separator = name
		if _, err := source.ParseSeparator(name); err != nil || name == "" {
			return misuse("it must be one character, tab or space")
		}
		return nil
	})
	addChoice(command, &r.Decimal, "decimal", "the decimal mark (default: detected)", "point", "comma")
	flags.BoolFunc("header", "the first row names the columns; --header=false says it does not", func(value string) error {
		if value != "true" && value != "false" {
			return misuse("it must be true or false")
		}
		r.Header = new(value == "true")
		return nil
	})
	flags.BoolVar(&r.NoComments, "no-comments", false, "read lines that begin with #, % or // as data")
}

// readGraph reads a file for a command that takes only graphs.
func (c *console) readGraph(r *source.Reading, path string) (file source.GraphFile, err error) {
	err = c.read(path, r.Encoding, func(text *textio.Reader) (err error) {
		file, err = r.Parse(c, text, graphio.Options{Name: path})
		if err == nil && file.Graph == nil {
			return fmt.Errorf("%w; cuttree build reads it with --function hypercut", source.ErrHyperedges)
		}
		return err
	})
	return file, err
}
