package graphio

import (
	"slices"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

// shapes are the formats of delimited text, which only their rows tell apart.
var shapes = map[Format]guess.Shape{EdgeList: guess.EdgeList, AdjacencyList: guess.AdjacencyList, Matrix: guess.Matrix, SIF: guess.Interactions}

func readDelimited(d *draft) error {
	settings := guess.Settings{
		Dialect: d.dialect(),
		Shape:   shapes[d.Format], Expected: shapes[d.hint], Header: d.Header, Ends: d.Ends, Weight: d.Weight,
	}
	layout, err := guess.Delimited(d.Reader, settings)
	if err != nil {
		return err
	}
	if layout.Shape == guess.Table {
		return ErrTable
	}
	for range layout.Skip {
		layout.Rows.Next()
	}
	d.Bipartite, d.names.wholeNumbers = d.Bipartite || layout.Bipartite, layout.WholeNumbers && !d.ExactLabels
	read := readEdgeList
	switch d.format = EdgeList; layout.Shape {
	case guess.AdjacencyList:
		d.format, read = AdjacencyList, readAdjacencyList
	case guess.Matrix:
		d.format, read = Matrix, readMatrix
	case guess.Interactions:
		d.format, read = SIF, readSIF
	}
	if err := read(d, layout); err != nil {
		return err
	}
	d.checkLabels()
	return nil
}

// checkLabels warns of labels in delimited text that may not be what they seem.
func (d *draft) checkLabels() {
	d.names.respell(d)
	if first, second, found := textio.Alike(d.names.labels); found {
		d.Notef("the labels %+.40q and %+.40q look alike, but are two vertices", first, second)
	}
	if i := slices.IndexFunc(d.names.labels, isMissing); i >= 0 {
		d.Notef("%q is taken for a vertex; if it marks a missing value, remove its rows", d.names.labels[i])
	}
}

// isMissing reports whether a label is what programs write for no value.
func isMissing(label string) bool {
	switch label {
	case "-", "NA", "N/A", "n/a", "NaN", "nan", "<NA>", "NULL", "null", "None", "#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?":
		return true
	}
	return false
}
