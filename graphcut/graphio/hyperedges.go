package graphio

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

// hyperedgeLines reads the vertices of a hyperedge from each line, or from each pair of brackets.
type hyperedgeLines struct {
	*draft
	layout *guess.Layout
	cells  *textio.Cells // if one cell has all the vertices
	labels [][]byte
	// lastIn is, for each vertex, the last hyperedge that has it, counted from 1.
	lastIn []int
	// The lines of the first and the last hyperedge, and of the first that repeats a vertex.
	firstLine, lastLine, repeatLine int
}

func readHyperedges(d *draft, layout *guess.Layout) error {
	h := hyperedgeLines{draft: d, layout: layout}
	if layout.Cell != nil {
		h.cells = textio.NewCells(*layout.Cell)
	}
	d.takeWeights(layout)
	for layout.Rows.Next() {
		if err := h.addRow(); err != nil {
			return err
		}
	}
	if h.repeatLine > 0 {
		d.Warn(fmt.Errorf("line %d names a vertex twice, which counts once", h.repeatLine),
			textio.SetOption("if the lines are edges with weights", "Format", "edgelist"))
	}
	h.doubtStrayLines()
	h.doubtJoinedLabels()
	return nil
}

// takeWeights prepares to read the weights of hyperedges.
func (d *draft) takeWeights(layout *guess.Layout) {
	if layout.Weight != guess.NoColumn {
		d.weightName = layout.Name(layout.Weight)
		learnDecimalMark(layout)
	}
}

// weightOfRow returns the weight among some of a row's fields, or nothing if the layout has none.
func weightOfRow(layout *guess.Layout, fields [][]byte) ([]byte, error) {
	column := layout.WeightIn(len(fields))
	switch {
	case layout.Weight == guess.NoColumn:
		return nil, nil
	case column >= len(fields) || len(fields[column]) == 0:
		return nil, textio.Advise(layout.Rows.Errorf("the hyperedge has no weight"), textio.SeeOption("Weight"))
	}
	return plainWeight(layout.Rows, fields[column])
}

func (h *hyperedgeLines) addRow() error {
	fields := h.withoutComment()
	weight, err := weightOfRow(h.layout, fields)
	if err != nil {
		return err
	}
	labels, err := h.labelsIn(fields)
	if err != nil {
		return h.Errorf("%w", err)
	}
	vertices := make([]int, 0, len(labels))
	for _, label := range labels {
		if len(label) == 0 {
			continue
		}
		v, err := h.member(label)
		if err != nil {
			return err
		}
		h.noteMember(v)
		vertices = append(vertices, v)
	}
	if h.firstLine == 0 {
		h.firstLine = h.Line
	}
	h.lastLine = h.Line
	return h.addHyperedge(vertices, weight)
}

func (h *hyperedgeLines) withoutComment() [][]byte {
	rows := h.layout.Rows
	if rows.Separator != textio.Blanks || h.NoComments {
		return rows.Fields
	}
	if at := slices.IndexFunc(rows.Fields, func(f []byte) bool { return len(f) > 0 && f[0] == '#' }); at > 0 {
		return rows.Fields[:at]
	}
	return rows.Fields
}

func (h *hyperedgeLines) labelsIn(fields [][]byte) ([][]byte, error) {
	h.labels = h.labels[:0]
	for j, label := range fields {
		if h.layout.IsMember(j, len(fields)) {
			h.labels = append(h.labels, label)
		}
	}
	if h.cells == nil || len(h.labels) == 0 {
		return h.labels, nil
	}
	return h.cells.Split(h.labels[0])
}

func (h *hyperedgeLines) noteMember(v int) {
	if v == len(h.lastIn) {
		h.lastIn = append(h.lastIn, 0)
	}
	if h.lastIn[v] == len(h.hyperedges)+1 && h.repeatLine == 0 {
		h.repeatLine = h.Line
	}
	h.lastIn[v] = len(h.hyperedges) + 1
}

// member returns the vertex of a label. It refuses one that has kept a piece of the file's syntax.
func (d *draft) member(label []byte) (int, error) {
	known := len(d.names.labels)
	v := d.names.vertex(label)
	if v < known || d.ExactLabels || !keepsSyntax(d.names.labels[v]) {
		return v, nil
	}
	cause := d.Errorf("the label %.40q has a lone bracket or a separator at its end; put each hyperedge on one line, with only its vertices", label)
	return v, textio.Advise(cause, textio.SetOption("if labels are meant so", "ExactLabels", "true"))
}

func keepsSyntax(label string) bool {
	for _, pair := range [...]string{"()", "[]", "{}"} {
		if strings.Count(label, pair[:1]) != strings.Count(label, pair[1:]) {
			return true
		}
	}
	return strings.Trim(label, ",;|") != label
}

// doubtStrayLines warns of a first or a last line whose words are on no other, as those of a title or a footer are.
func (h *hyperedgeLines) doubtStrayLines() {
	degrees := make([]int, len(h.names.labels))
	for _, e := range h.hyperedges {
		for _, v := range e.vertices {
			degrees[v]++
		}
	}
	recurs := func(v int) bool { return degrees[v] > 1 }
	isWord := func(v int) bool { return !textio.IsNumber(h.names.labels[v]) }
	isStray := func(e hyperedge) bool {
		return !slices.ContainsFunc(e.vertices, recurs) && slices.ContainsFunc(e.vertices, isWord)
	}
	const fewest = 3
	if len(h.hyperedges) < fewest || slices.Max(append(degrees, 0)) < 2 {
		return
	}
	doubt := func(line int) error {
		return fmt.Errorf("line %d is taken for a hyperedge, but none of its labels is on another line", line)
	}
	if isStray(h.hyperedges[0]) && (h.Header == nil || *h.Header) {
		remedies := []textio.Remedy{textio.SetOption("for a title", "SkipLines", fmt.Sprint(h.firstLine))}
		if h.layout.Header == nil {
			remedies = slices.Insert(remedies, 0, textio.SetOption("for a header", "Header", "true"))
		}
		h.Warn(doubt(h.firstLine), remedies...)
	}
	if isStray(h.hyperedges[len(h.hyperedges)-1]) && h.Columns == "" {
		h.Notef("%v; if it is a footer, remove it", doubt(h.lastLine))
	}
}

// doubtJoinedLabels warns of a line that has another separator than the rest.
func (h *hyperedgeLines) doubtJoinedLabels() {
	isVertex := func(word string) bool {
		_, known := h.names.find([]byte(word))
		return known
	}
	for _, label := range h.names.labels {
		words := strings.FieldsFunc(label, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;|", c) })
		if len(words) > 1 && isVertex(words[0]) && isVertex(words[1]) {
			h.Warn(fmt.Errorf("%.40q is taken for one vertex, though its parts are vertices too", label), textio.SeeOption("Separator"))
			return
		}
	}
}
