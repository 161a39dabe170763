package graphio

import (
	"errors"
	"fmt"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/memory"
	"github.com/cuttree/cuttree/internal/textio"
)

const (
	// maxSpareVertices is how many more vertices a header may declare than the
	// file's edges could touch, so that a tiny file cannot claim all memory.
	maxSpareVertices = 1 << 22
	// maxNesting bounds the depth of lists, elements and subgraphs.
	maxNesting = 1000
	// The memory that reading a graph and building its tree take.
	bytesPerEdge, bytesPerVertex = 128, 512
)

var (
	unit          = graphcut.IntWeight(1)
	errTooDeep    = fmt.Errorf("the file is nested more than %d levels deep", maxNesting)
	errNoVertices = errors.New("the file holds no vertices")
)

// direction says what a format means by the order of an edge's ends.
type direction int8

const (
	undirected direction = iota + 1
	listed               // the edge may be listed from both ends
	arc                  // the file says that the graph is directed
)

func arcIf(directed bool, otherwise direction) direction {
	if directed {
		return arc
	}
	return otherwise
}

// draft is what a format's reader fills.
type draft struct {
	*textio.Reader
	Options
	format, hint             Format
	names                    names
	declared                 int            // vertices numbered from 1, in formats that have no names
	fromZero                 bool           // whether the file numbers those from 0
	captions                 map[int]string // labels that take the place of names if they are distinct
	edges                    graphcut.Builder
	hyperedges               []hyperedge
	negatives                textio.Negatives
	firstEdge                hyperedge
	attributes               attributes
	records, arcs, unweighed int
	above, below             bool // whether a matrix has entries on that side of its diagonal
	graphs                   int  // begun so far
	roomChecked              int  // for so many edges
	// ends and weightName are the columns or attributes that were taken.
	ends       [2]string
	weightName string
	// accept, if not nil, checks the finished graph against the file's header.
	accept func(graphcut.Summary) error
}

func newDraft(text *textio.Reader, o Options) *draft {
	return &draft{
		Reader: text, Options: o, edges: graphcut.Builder{Mirrored: o.Mirrored}, captions: map[int]string{},
		negatives:  textio.Negatives{Tolerance: o.Tolerance},
		attributes: attributes{Attributes: guess.Attributes{Wanted: o.Weight}, faults: map[int]error{}},
	}
}

func (d *draft) add(u, v int, w graphcut.Weight, way direction) {
	if d.firstEdge.vertices == nil {
		d.firstEdge = hyperedge{[]int{u, v}, w}
	}
	if d.records++; way == undirected {
		d.edges.AddEdge(u, v, w)
		return
	}
	if d.edges.AddArc(u, v, w); way == arc && u != v {
		d.arcs++
	}
}

// checkRoom looks, now and then, whether so many edges still fit in memory.
func (d *draft) checkRoom(edges int) error {
	const step = 1 << 19
	if edges < d.roomChecked+step {
		return nil
	}
	d.roomChecked = edges
	return d.fits(len(d.names.labels), edges)
}

func (d *draft) fits(vertices, edges int) error {
	return memory.Check(fmt.Sprintf("%d vertices and %d edges", vertices, edges), bytesPerVertex*int64(vertices)+bytesPerEdge*int64(edges))
}

// checkCount compares the edges with the number that the header declares.
func (d *draft) checkCount(declared int) error {
	if d.records < declared {
		return d.Errorf("the file ends after %d of its %d edges", d.records, declared)
	}
	if d.records > declared {
		d.Notef("the header declares %d edges, but all %d listed are read", declared, d.records)
	}
	return nil
}

// beginGraph counts a graph of the file, and reports whether it is the one to read.
func (d *draft) beginGraph() bool {
	d.graphs++
	return d.graphs == max(d.Graph, 1)
}

func (d *draft) unweighted() bool { return guess.Unweighted(d.Weight) }

// weigh parses the weight of an edge from u to v, which is 1 if the text is empty.
func (d *draft) weigh(text []byte, u, v int) (graphcut.Weight, error) {
	if len(text) == 0 || d.Weight != "" && d.unweighted() {
		return unit, nil
	}
	if n, ok := textio.Natural(text); ok {
		return graphcut.IntWeight(int64(n)), nil
	}
	w, err := graphcut.ParseWeight(string(text))
	if err == nil || u == v && textio.IsNumber(string(text)) { // a loop is dropped, whatever its sign
		return w, nil
	}
	if err = d.negatives.Admit(string(text), err); err != nil {
		return w, textio.Advise(err, textio.SeeOption("Weight"))
	}
	return w, nil
}

// addText adds an edge whose weight is on the current line.
func (d *draft) addText(u, v int, weight []byte, way direction) error {
	w, err := d.weigh(weight, u, v)
	if err != nil {
		return d.Errorf("%w", err)
	}
	if d.add(u, v, w, way); len(weight) == 0 {
		d.unweighed++
	}
	return d.checkRoom(d.records)
}

// addNumbered adds the edge whose ends and weight start at field i.
func (d *draft) addNumbered(rows *textio.Rows, i int, way direction) error {
	u, err := d.numbered(rows, i)
	if err != nil {
		return err
	}
	v, err := d.numbered(rows, i+1)
	if err != nil {
		return err
	}
	return d.addText(u, v, field(rows, i+2), way)
}

func (d *draft) numbered(rows *textio.Rows, i int) (int, error) {
	v, err := rows.Int(i, "vertex", d.firstNumber(), d.firstNumber()+d.declared-1)
	return v - d.firstNumber(), err
}

func (d *draft) firstNumber() int {
	if d.fromZero {
		return 0
	}
	return 1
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
