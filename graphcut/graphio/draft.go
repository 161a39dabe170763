package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/hypercut"
	"github.com/cuttree/cuttree/internal/textio"
)

const (
	// maxSpareVertices is how many more vertices a header may declare than the
	// file's edges could touch, so that a tiny file cannot claim all memory.
	maxSpareVertices = 1 << 22
	// maxNesting bounds the depth of lists, elements and subgraphs.
	maxNesting = 1000
)

var (
	unit          = graphcut.IntWeight(1)
	errTooDeep    = fmt.Errorf("the file is nested more than %d levels deep", maxNesting)
	errNoVertices = errors.New("the file holds no vertices")
)

// draft is what a format's reader fills.
type draft struct {
	*textio.Reader
	Options
	names      names
	declared   int            // vertices numbered from 1, in formats that have no names
	captions   map[int]string // labels that take the place of names if they are distinct
	edges      graphcut.Builder
	hyperedges []hypercut.Edge
	records    int
	graphs     int // begun so far
	// weightFound is whether Options.Weight named something in the file.
	weightFound bool
	// accept, if not nil, checks the finished graph against the file's header.
	accept func(graphcut.Summary) error
}

func newDraft(text *textio.Reader, o Options) *draft {
	return &draft{Reader: text, Options: o, edges: graphcut.Builder{Mirrored: o.Mirrored}, captions: map[int]string{}}
}

func (d *draft) add(u, v int, w graphcut.Weight, directed bool) {
	if d.records++; directed {
		d.edges.AddArc(u, v, w)
	} else {
		d.edges.AddEdge(u, v, w)
	}
}

// beginGraph counts a graph of the file, and reports whether it is the one to read.
func (d *draft) beginGraph() bool {
	d.graphs++
	return d.graphs == max(d.Graph, 1)
}

func (d *draft) unweighted() bool { return strings.EqualFold(d.Weight, "none") }

// weightRank says how well an attribute's name fits the weight. Higher is better,
// and 0 is not at all.
func (d *draft) weightRank(name string) int {
	if d.Weight == "" {
		return slices.Index([]string{"value", "capacity", "weights", "weight"}, strings.ToLower(name)) + 1
	}
	if !strings.EqualFold(name, d.Weight) || d.unweighted() {
		return 0
	}
	d.weightFound = true
	return 1
}

// weigh parses the weight of an edge from u to v, which is 1 if the text is empty.
func (d *draft) weigh(text []byte, u, v int) (graphcut.Weight, error) {
	if len(text) == 0 || d.Weight != "" && d.unweighted() {
		return unit, nil
	}
	if n, ok := textio.Natural(text); ok {
		return graphcut.IntWeight(int64(n)), nil
	}
	w, err := graphcut.ParseWeight(string(text))
	if err != nil && (u != v || !textio.IsNumber(string(text))) { // a loop is dropped, whatever its sign
		return w, fmt.Errorf("%w; see --weight", err)
	}
	return w, nil
}

// addText adds an edge whose weight is on the current line.
func (d *draft) addText(u, v int, weight []byte, directed bool) error {
	w, err := d.weigh(weight, u, v)
	if err != nil {
		return d.Errorf("%w", err)
	}
	d.add(u, v, w, directed)
	return nil
}

// addNumbered adds the edge whose ends and weight start at field i.
func (d *draft) addNumbered(rows *textio.Rows, i int, directed bool) error {
	u, err := d.numbered(rows, i)
	if err != nil {
		return err
	}
	v, err := d.numbered(rows, i+1)
	if err != nil {
		return err
	}
	return d.addText(u, v, field(rows, i+2), directed)
}

func (d *draft) numbered(rows *textio.Rows, i int) (int, error) {
	v, err := rows.Int(i, "vertex", 1, d.declared)
	return v - 1, err
}

func (d *draft) declare(rows *textio.Rows, i int) (err error) {
	d.declared, err = rows.Int(i, "number of vertices", 0, graphcut.MaxVertices)
	return err
}

func field(rows *textio.Rows, i int) []byte {
	if i < 0 || i >= len(rows.Fields) {
		return nil
	}
	return rows.Fields[i]
}

func (d *draft) finish(format Format) (*File, error) {
	n := max(d.declared, len(d.names.labels))
	switch {
	case d.Err() != nil:
		return nil, d.Err()
	case d.Graph > max(d.graphs, 1):
		return nil, fmt.Errorf("there is no graph %d: the file holds %d", d.Graph, max(d.graphs, 1))
	case n == 0:
		return nil, errNoVertices
	case slices.Contains(d.names.labels, ""):
		return nil, errors.New("a vertex has the empty name")
	case d.declared > 2*d.records+maxSpareVertices:
		return nil, fmt.Errorf("the header declares %d vertices for %d edges; at most %d vertices may be without an edge", n, d.records, maxSpareVertices)
	case d.Weight != "" && !d.unweighted() && !d.weightFound:
		return nil, fmt.Errorf("the edges of this %s file have no column or attribute %q for --weight", format, d.Weight)
	case d.graphs > 1 && d.Graph == 0:
		d.Notef("the file holds %d graphs, and the first is read; pick another with --graph", d.graphs)
	}
	g, summary, err := d.edges.Build(n)
	if err == nil && d.accept != nil {
		err = d.accept(summary)
	}
	if err != nil {
		return nil, err
	}
	if summary.Mirrored > 0 && d.edges.Mirrored != d.Mirrored {
		d.Notef("the file has undirected edges beside its arcs, so the opposite arcs of %d pairs are two ties each and add up; see --mirrored max|min|sum", summary.Mirrored)
	} else if summary.Unequal > 0 {
		d.Notef("%d pairs weigh differently in their two directions, and each takes the %s; see --mirrored max|min|sum", summary.Unequal, [...]string{"larger", "larger", "smaller", "sum"}[d.edges.Mirrored&3])
	}
	if summary.Rounding > 0 {
		d.Notef("the weights have more digits than 64 bits hold, and are rounded to %d decimals; no cut is off by more than %.3g", g.Decimals(), summary.Rounding)
	}
	file := &File{Format: format, Graph: g, Labels: d.labels(n), Summary: summary, Hyperedges: len(d.hyperedges)}
	if len(d.hyperedges) > 0 || format == HMETIS {
		if g.Decimals() > 0 {
			return nil, errors.New("the weights of a hypergraph must be whole numbers")
		}
		for e := range g.Edges() {
			d.hyperedges = append(d.hyperedges, hypercut.Edge{Vertices: []int{e.U, e.V}, Weight: e.Weight})
		}
		if file.Hypergraph, err = hypercut.New(n, d.hyperedges); err != nil {
			return nil, err
		}
		file.Graph = nil
	}
	file.Notes = d.Notes
	return file, nil
}

func (d *draft) addHyperedge(vertices []int, weight []byte) error {
	w, err := d.weigh(weight, 0, 1)
	if err != nil {
		return d.Errorf("%w", err)
	}
	units, exact := w.Units(0)
	if !exact {
		return d.Errorf("the weight of a hyperedge must be a whole number within 64 bits, not %v", w)
	}
	d.hyperedges, d.records = append(d.hyperedges, hypercut.Edge{Vertices: vertices, Weight: units}), d.records+len(vertices)
	return nil
}

func (d *draft) labels(n int) []string {
	labels := d.names.labels
	for v := len(labels); v < n; v++ {
		labels = append(labels, strconv.Itoa(v+1))
	}
	if len(d.captions) == 0 {
		return labels
	}
	captioned, seen := make([]string, n), map[string]bool{}
	for v := range captioned {
		if captioned[v] = cmp.Or(d.captions[v], labels[v]); seen[captioned[v]] {
			d.Notef("several vertices have the label %q, so all are named by their ids", captioned[v])
			return labels
		}
		seen[captioned[v]] = true
	}
	return captioned
}
