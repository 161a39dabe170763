package graphio

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

// delimitedFormat is one of those that only their rows tell apart.
type delimitedFormat struct {
	format Format
	shape  guess.Shape
	read   func(*draft, *guess.Layout) error
}

func delimitedFormats() []delimitedFormat {
	return []delimitedFormat{
		{EdgeList, guess.EdgeList, readEdgeList},
		{AdjacencyList, guess.AdjacencyList, readAdjacencyList},
		{Matrix, guess.Matrix, readMatrix},
		{SIF, guess.Interactions, readSIF},
		{Hyperedges, guess.Hyperedges, readHyperedges},
		{Incidences, guess.Incidences, readIncidences},
		{IncidenceMatrix, guess.IncidenceMatrix, readIncidenceMatrix},
		{OneHot, guess.OneHot, readOneHot},
	}
}

// shape returns 0 for a format that is not delimited text.
func (f Format) shape() guess.Shape {
	for _, known := range delimitedFormats() {
		if known.format == f {
			return known.shape
		}
	}
	return 0
}

// columns splits the list as CSV, so that a name in quotes may hold a comma.
func (d *draft) columns() ([]string, error) {
	if d.Columns == "" {
		return nil, nil
	}
	columns, err := csv.NewReader(strings.NewReader(d.Columns)).Read()
	if err != nil {
		return nil, textio.Advise(fmt.Errorf("the columns are no list: %w", err), textio.SeeOption("Columns"))
	}
	return columns, nil
}

func (d *draft) settings() guess.Settings {
	dialect := textio.Dialect{Separator: d.Separator, Decimal: d.Decimal, Comments: "#%/"}
	if d.NoComments {
		dialect.Comments = ""
	}
	return guess.Settings{
		Dialect:   dialect,
		Shape:     d.Format.shape(),
		Expected:  d.hint.shape(),
		Header:    d.Header,
		Ends:      d.Ends,
		Weight:    d.Weight,
		Hypercut:  d.Hypercut,
		Bipartite: d.Bipartite,
	}
}

func (d *draft) layout() (_ *guess.Layout, err error) {
	settings := d.settings()
	if settings.Columns, err = d.columns(); err != nil {
		return nil, err
	}
	if d.Array[0] > 0 && settings.Shape == 0 {
		settings.Shape, err = guess.ShapeOfArray(d.Reader, settings)
	}
	if err != nil {
		return nil, err
	}
	return guess.Delimited(d.Reader, settings)
}

func readDelimited(d *draft) error {
	layout, err := d.layout()
	if err != nil {
		return err
	}
	if layout.Shape == guess.Table {
		return ErrTable
	}
	for range layout.Skip {
		layout.Rows.Next()
	}
	d.Bipartite = d.Bipartite || layout.Bipartite
	d.names.wholeNumbers = layout.WholeNumbers && !d.ExactLabels
	formats := delimitedFormats()
	chosen := formats[slices.IndexFunc(formats, func(f delimitedFormat) bool { return f.shape == layout.Shape })]
	d.format = chosen.format
	if err := chosen.read(d, layout); err != nil {
		return err
	}
	d.checkLabels()
	return nil
}

func learnDecimalMark(layout *guess.Layout) {
	for _, row := range layout.Sample {
		layout.Rows.Learn(row.At(layout.WeightIn(len(row.Fields))))
	}
}

// plainWeight rewrites a field as Go writes numbers, and without a comment after it.
func plainWeight(rows *textio.Rows, weight []byte) ([]byte, error) {
	if _, plain := textio.Natural(weight); plain || len(weight) == 0 {
		return weight, nil
	}
	if (weight[0] == '#' || weight[0] == '%') && rows.Separator == textio.Blanks {
		return nil, nil
	}
	weight, _, _ = bytes.Cut(weight, []byte(" #"))
	text, err := rows.Number(string(bytes.TrimSpace(weight)))
	if err != nil {
		return nil, rows.Errorf("%w", err)
	}
	return []byte(text), nil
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
