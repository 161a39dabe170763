package main

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/textio"
)

// reading holds the flags that settle what a file leaves open.
type reading struct {
	graphio.Options
	mirrored, decimal string
}

func (r *reading) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.Func("format", "the `name` of the file's format: edgelist, adjlist, matrix, sif, metis, hmetis, dimacs, pace, stp, tntp, matrixmarket, gml, graphml, gexf, nodelink, pajek, dot, graph6, hyperedges, patoh, hif, xgi (default: detected)", func(name string) (err error) {
		r.Format, err = graphio.ParseFormat(name)
		return err
	})
	flags.Var(columnPair{&r.Ends}, "ends", "the columns of an edge's ends, by name or by number from 1 (default: detected)")
	flags.StringVar(&r.Weight, "weight", "", "the `column` or attribute of the weights, by name or number, or none")
	flags.StringVar(&r.Label, "label", "", "the `attribute` that labels the vertices, or id (default: follows the format)")
	flags.BoolVar(&r.Bipartite, "bipartite", false, "the two ends are different kinds of vertex; labels get L: and R: before them")
	flags.BoolVar(&r.ExactLabels, "exact-labels", false, "keep labels such as 2 and 2.0 apart")
	addChoice(command, &r.mirrored, "mirrored", "which weight an edge takes if it is listed from both ends (default: max)", "max", "min", "sum")
	flags.Var(bounded{&r.Graph, 1, 1 << 30}, "graph", "which of a file's graphs to read, from 1")
	flags.StringVar(&r.Encoding, "encoding", "", "the `code page` of a file that is not Unicode")
	flags.Func("separator", "the `character` between fields, or tab or space (default: detected)", func(name string) error {
		if name = cmp.Or(map[string]string{"tab": "\t", `\t`: "\t", "space": " ", "comma": ",", "semicolon": ";"}[name], name); len(name) != 1 {
			return misuse("it must be one character, tab or space")
		}
		r.Separator = name[0]
		return nil
	})
	addChoice(command, &r.decimal, "decimal", "the decimal mark (default: detected)", "point", "comma")
	flags.BoolFunc("header", "the first row names the columns; --header=false says it does not", func(value string) error {
		if value != "true" && value != "false" {
			return misuse("it must be true or false")
		}
		r.Header = new(value == "true")
		return nil
	})
	flags.BoolVar(&r.NoComments, "no-comments", false, "read lines that begin with #, % or // as data")
}

func (r *reading) options(path string) *graphio.Options {
	o := r.Options
	o.Name = path
	o.Mirrored = map[string]graphcut.Mirrored{"max": graphcut.MirroredMax, "min": graphcut.MirroredMin, "sum": graphcut.MirroredSum}[r.mirrored]
	o.Decimal = map[string]byte{"point": '.', "comma": ','}[r.decimal]
	return &o
}

func (r *reading) dialect(comments string) textio.Dialect {
	if r.NoComments {
		comments = ""
	}
	return textio.Dialect{Separator: r.Separator, Decimal: r.options("").Decimal, Comments: comments}
}

// parse reads a graph or hypergraph, and says what it found.
func (r *reading) parse(c *console, path string, text *textio.Reader) (*graphio.File, error) {
	start := time.Now()
	file, err := graphio.Read(text, r.options(path))
	if err != nil {
		return nil, err
	}
	collect(file.Summary.Edges)
	c.parsing += time.Since(start)
	text.Notes = file.Warnings
	s := file.Summary
	parts := []string{textio.Counted(len(file.Labels), "vertex"), textio.Counted(s.Edges, "edge")}
	for _, extra := range []struct {
		count      int
		noun, fate string
	}{{file.Hyperedges, "hyperedge", ""}, {s.Mirrored, "pair", " listed from both ends"}, {s.Repeated, "repeat", " added up"}, {s.Loops, "self-loop", " dropped"}} {
		if extra.count > 0 {
			parts = append(parts, textio.Counted(extra.count, extra.noun)+extra.fate)
		}
	}
	c.note(fmt.Sprintf("read %s as %s: %s", displayName(path), file.Format, strings.Join(parts, ", ")+columnsOf(file)))
	return file, nil
}

// columnsOf says where the ends and the weights were taken from.
func columnsOf(file *graphio.File) (text string) {
	spell := func(name string) string {
		if _, isNumber := textio.Natural(name); isNumber {
			return "column " + name
		}
		return fmt.Sprintf("%.40q", name)
	}
	if file.Ends[0] != "" {
		if text = "; ends from " + spell(file.Ends[0]); file.Ends[1] != file.Ends[0] {
			text += " and " + spell(file.Ends[1])
		}
	}
	if file.Weight != "" {
		return text + "; weights from " + spell(file.Weight)
	} else if text != "" {
		return text + "; no weights"
	}
	return ""
}

// graph reads a file for a command that takes only graphs.
func (r *reading) graph(c *console, path string) (file *graphio.File, err error) {
	err = c.read(path, r.Encoding, func(text *textio.Reader) (err error) {
		if file, err = r.parse(c, path, text); err == nil && file.Graph == nil {
			return errHyperedges
		}
		return err
	})
	return file, err
}
