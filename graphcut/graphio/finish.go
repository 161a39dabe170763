package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/decimal"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// finish checks what was read, and makes the graph.
func (d *draft) finish() (*File, error) {
	n := max(d.declared, len(d.names.labels))
	if err := cmp.Or(d.Err(), d.release()); err != nil {
		return nil, err
	}
	if err := d.check(n); err != nil {
		return nil, err
	}
	g, summary, err := d.edges.Build(n)
	if err == nil && d.accept != nil {
		err = d.accept(summary)
	}
	if err != nil {
		return nil, err
	}
	d.warn(g, summary)
	file := &File{Format: d.format, Graph: g, Labels: d.labels(n), Summary: summary, Hyperedges: len(d.hyperedges), Ends: d.ends, Weight: d.weightName}
	d.showFirst(file)
	if len(d.hyperedges) > 0 || d.format.shape().IsHypergraph() || slices.Contains([]Format{HMETIS, PaToH, HIF, XGI}, d.format) {
		if err := d.finishHypergraph(file); err != nil {
			return nil, err
		}
	}
	file.Summary.Rounding += d.negatives.Total
	file.Warnings = d.Notes
	for _, warning := range d.Notes {
		file.Notes = append(file.Notes, warning.Error())
	}
	return file, nil
}

// showFirst prefers a hyperedge, in a file that has edges too.
func (d *draft) showFirst(file *File) {
	first := d.firstEdge
	if len(d.hyperedges) > 0 {
		first = d.hyperedges[0]
	}
	file.FirstWeight = first.weight
	for _, v := range first.vertices {
		file.First = append(file.First, file.Labels[v])
	}
}

func (d *draft) check(n int) error {
	shape := d.format.shape()
	delimited := shape != 0
	switch {
	case d.Graph > max(d.graphs, 1):
		return fmt.Errorf("there is no graph %d: the file holds %d", d.Graph, max(d.graphs, 1))
	case n == 0:
		return errNoVertices
	case slices.Contains(d.names.labels, ""):
		return errors.New("a vertex has the empty name")
	case d.declared > 2*d.records+maxSpareVertices:
		return fmt.Errorf("the header declares %d vertices for %d edges; at most %d vertices may be without an edge", n, d.records, maxSpareVertices)
	case d.Weight != "" && !d.unweighted() && d.weightName == "" && d.records > 0:
		return textio.Advise(fmt.Errorf("the edges of this %s file have no column or attribute %q", d.format, d.Weight),
			textio.SeeOption("Weight"))
	case d.Label != "" && !strings.EqualFold(d.Label, "id") && (len(d.captions) == 0 || delimited):
		return textio.Advise(fmt.Errorf("the vertices of this %s file have no attribute %q", d.format, d.Label), textio.SeeOption("Label"))
	case d.Ends[0] != "" && d.format != EdgeList && d.format != NodeLink:
		return textio.Advise(fmt.Errorf("a choice of the ends has no meaning for this %s file", d.format), textio.SeeOption("Ends"))
	case d.Columns != "" && !shape.IsHypergraph():
		return textio.Advise(fmt.Errorf("a choice of columns has no meaning for this %s file", d.format), textio.SeeOption("Columns"))
	case d.Bipartite && (!delimited || shape.IsHypergraph()):
		return textio.Advise(fmt.Errorf("a choice of two sides has no meaning for this %s file", d.format), textio.SeeOption("Bipartite"))
	}
	return d.fits(n, d.records)
}

func (d *draft) warn(g *graphcut.Graph, summary graphcut.Summary) {
	if d.graphs > 1 && d.Graph == 0 {
		d.Warn(fmt.Errorf("the file holds %d graphs, and the first is read", d.graphs), textio.SetOption("for another", "Graph", ""))
	}
	if 0 < d.unweighed && d.unweighed < d.records && !d.unweighted() && (d.format != GEXF || d.weightName != "weight") { // Gephi leaves out a 1
		d.Notef("no weight is given for %d of the %d edges, so 1 is taken", d.unweighed, d.records)
	}
	if (d.arcs > 2*summary.Mirrored || d.above && d.below) && summary.Mirrored < summary.Edges && d.Mirrored == graphcut.MirroredDefault {
		d.Warn(errors.New("the graph is directed, but a cut tree has no directions, so an arc that goes one way counts both ways"),
			textio.SetOption("to say how opposite arcs combine, and end this warning", "Mirrored", "max|min|sum"))
	}
	if summary.Mirrored > 0 && d.edges.Mirrored != d.Mirrored {
		pairs := phrase.Counted(summary.Mirrored, "pair")
		cause := fmt.Errorf("the file has undirected edges beside its arcs, so the opposite arcs of %s count as separate ties and add up", pairs)
		d.Warn(cause, anotherMirrorRule)
	} else if summary.Unequal > 0 {
		taken := [...]string{"larger", "larger", "smaller", "sum"}[d.edges.Mirrored&3]
		pairs := phrase.Counted(summary.Unequal, "pair")
		cause := fmt.Errorf("the two directions weigh differently for %s, and the %s is taken", pairs, taken)
		d.Warn(cause, anotherMirrorRule)
	}
	if summary.Rounding > 0 {
		d.Notef("%s", decimal.Rounded(g.Decimals(), summary.Rounding))
	}
}

func (d *draft) labels(n int) []string {
	labels := d.names.labels
	for v := len(labels); v < n; v++ {
		labels = append(labels, strconv.Itoa(v+d.firstNumber()))
	}
	if len(d.captions) == 0 {
		return labels
	}
	captioned, seen := make([]string, n), map[string]bool{}
	for v := range captioned {
		if captioned[v] = cmp.Or(d.captions[v], labels[v]); seen[captioned[v]] {
			d.Notef("several vertices have the label %.40q, so all are named by their ids", captioned[v])
			return labels
		}
		seen[captioned[v]] = true
	}
	return captioned
}

var anotherMirrorRule = textio.SetOption("for another rule", "Mirrored", "max|min|sum")
