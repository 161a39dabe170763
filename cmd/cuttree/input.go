package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/cutrank"
)

var errHyperedges = errors.New("the file has hyperedges, so it is no graph; cuttree build reads it with --function hypercut")

// input holds the flags that say which function a command works on.
type input struct {
	reading
	tableFlags
	serving
	function string
	split    splitFlag
}

func (in *input) addFlags(command *cobra.Command) {
	in.serving.addFlags(command)
	in.addConnectivityFlag(command)
	addChoice(command, &in.function, "function", "the function that the file defines (default: detected)", "cut", "hypercut", "cut-rank", "gaussian-mi", "discrete-mi")
	in.split.addTo(command)
	in.reading.addFlags(command)
	in.tableFlags.addFlags(command)
}

// load reads the function of the one path, or starts the oracle, and opens the journal.
// The caller must close it.
func (in *input) load(c *console, paths []string, s *solving) (*function, error) {
	f, err := in.loadFunction(c, paths, s)
	if err != nil {
		return nil, err
	}
	if c.request != nil && c.request.Numbered {
		*f.labels() = labels{names: numbered(f.size())}
	}
	if f.solving = s; s.journalPath != "" {
		if err = f.openJournal(); err != nil {
			f.close(c, &err)
		}
	}
	return f, err
}

func (in *input) loadFunction(c *console, paths []string, s *solving) (*function, error) {
	if err := checkSize(in.size); err != nil {
		return nil, err
	}
	switch {
	case c.request != nil && c.request.Sum != nil:
		return c.request.Sum.function(c)
	case c.given("oracle") && len(paths) > 0:
		return nil, misuse("give either INPUT or --oracle, not both")
	case c.given("oracle") && !c.given("size") && !in.sized:
		return nil, misuse("--oracle needs --size, the number of elements")
	case c.given("oracle"):
		if err := c.refuse("with --oracle", "function", "split", "format", "weight", "ends", "label", "columns", "covariance"); err != nil {
			return nil, err
		}
		return in.start(c, s)
	case len(paths) != 1:
		return nil, misuse("give one INPUT file, - for standard input, or --oracle")
	}
	if err := c.refuse("without --oracle", "protocol", "oracle-timeout", "connectivity"); err != nil {
		return nil, err
	}
	return in.readFunction(c, paths[0])
}

func (in *input) readFunction(c *console, path string) (f *function, err error) {
	if in.split.name != "" {
		if in.function = cmp.Or(in.function, "hypercut"); in.function != "hypercut" {
			return nil, misuse("--split is for hypergraphs, so it has no use with --function " + in.function)
		}
	}
	err = c.read(path, in.Encoding, func(text *textio.Reader) error {
		if isLearned(text) {
			f, err = learnedFunction(c, text)
			return err
		}
		if !in.wantsTable(c) {
			in.Hypercut = in.function == "hypercut"
			file, err := in.parse(c, path, text)
			if err == nil {
				f, err = in.graphFunction(c, file)
				return err
			}
			if !errors.Is(err, graphio.ErrTable) || in.function != "" || c.given("weight") {
				return err
			}
		}
		table, err := in.tableSubject(c, path, text)
		f = &function{real: &table}
		return err
	})
	return f, err
}

// graphFunction returns the function of a graph or hypergraph.
func (in *input) graphFunction(c *console, file *graphio.File) (_ *function, err error) {
	if err := c.refuse("for a graph", "columns", "covariance", "drop-incomplete"); err != nil {
		return nil, err
	}
	if c.given("tolerance") && in.split.name != "sqrt" {
		c.warn("--tolerance has no effect on a graph, whose values are exact")
	}
	if file.Graph == nil {
		if cmp.Or(in.function, "hypercut") != "hypercut" {
			return nil, errHyperedges
		}
		if err := c.refuse("for a hypergraph", "size"); err != nil {
			return nil, err
		}
		return in.split.function(c, file)
	}
	decimals := file.Graph.Decimals()
	if c.given("size") {
		all := labels{names: numbered(in.size)}
		if file.Graph, err = all.renumber(file.Graph, file.Labels, decimals); err != nil {
			return nil, fmt.Errorf("with --size the vertices are 0 to %d: %w", in.size-1, err)
		}
		file.Labels = all.names
	}
	if file.Decimals = decimals; in.function == "hypercut" {
		return in.split.function(c, file)
	}
	if in.function == "cut-rank" {
		s, err := cutRankSubject(c, file.Graph, file.Labels)
		return &function{exact: &s}, err
	}
	s := intSubject(file.Graph, "cut", file.Labels)
	s.decimals = decimals
	s.crossing = func(side submodular.Set) (rows [][]string) {
		for _, e := range file.Graph.Crossing(side) {
			rows = append(rows, []string{file.Labels[e.U], file.Labels[e.V], graphcut.UnitWeight(e.Weight, decimals).String()})
		}
		return rows
	}
	return &function{exact: &s}, nil
}

func cutRankSubject(c *console, g *graphcut.Graph, names []string) (subject[int64], error) {
	var edges [][2]int
	weighted := false
	for e := range g.Edges() {
		edges, weighted = append(edges, [2]int{e.U, e.V}), weighted || e.Weight != 1
	}
	if weighted {
		c.warn("the cut-rank ignores weights: each pair with a positive weight counts as one edge")
	}
	f, err := cutrank.New(g.Size(), edges)
	if err != nil {
		return subject[int64]{}, err
	}
	return intSubject(f, "cut-rank", names), nil
}
