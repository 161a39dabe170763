package graphio

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

// shapes are the formats of delimited text, which only their rows tell apart.
var shapes = map[Format]guess.Shape{EdgeList: guess.EdgeList, AdjacencyList: guess.AdjacencyList, Matrix: guess.Matrix, SIF: guess.Interactions}

// ownSeparators give the separator that a format prescribes, or 0 for a file that departs from it.
var ownSeparators = map[Format]func(*draft) byte{SIF: sifSeparator, AdjacencyList: adjacencySeparator}

// otherSeparators may stand in labels where blanks separate them.
const otherSeparators = ",;|"

// firstWords splits the first lines that are not comments at blanks.
func firstWords(d *draft) (lines [][]string) {
	for head, _ := d.Head(); head.Next(); {
		if words := strings.Fields(string(head.Text)); len(words) > 0 && (d.NoComments || !strings.HasPrefix(words[0], "#")) {
			lines = append(lines, words)
		}
	}
	return lines
}

// endsInSeparator reports a word beside which a blank only pads another separator.
func endsInSeparator(word string) bool { return strings.Trim(word, otherSeparators) != word }

func readDelimited(d *draft) error {
	settings := guess.Settings{
		Dialect: d.dialect(),
		Shape:   shapes[d.Format], Expected: shapes[d.hint], Header: d.Header, Ends: d.Ends, Weight: d.Weight,
	}
	if separatorOf := ownSeparators[cmp.Or(d.Format, d.hint)]; separatorOf != nil && d.Separator == 0 {
		settings.Separator = separatorOf(d)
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
