package graphio

// These formats list a hypergraph's incidences in delimited text.

import (
	"strconv"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// readIncidences reads a hyperedge's name and one of its vertices from each line.
func readIncidences(d *draft, layout *guess.Layout) error {
	rows, edges := layout.Rows, names{wholeNumbers: d.names.wholeNumbers}
	d.takeWeights(layout)
	for rows.Next() {
		name, label := field(rows, layout.Source), field(rows, layout.Target)
		if len(name) == 0 || len(label) == 0 {
			cause := d.Errorf("an incidence is a hyperedge and a vertex, but the line is %.60q", d.Text)
			return textio.Advise(cause, textio.SeeOption("Separator"), textio.SeeOption("Columns"))
		}
		text, err := weightOfRow(layout, rows.Fields)
		if err != nil {
			return err
		}
		weight, err := d.weighHyperedge(text)
		if err != nil {
			return err
		}
		v, err := d.member(label)
		if err != nil {
			return err
		}
		e := edges.vertex(name)
		if e == len(d.hyperedges) {
			d.hyperedges = append(d.hyperedges, hyperedge{weight: weight})
		}
		if earlier := d.hyperedges[e].weight; earlier != weight && earlier.String() != weight.String() {
			return d.Errorf("the hyperedge %.40q has the weights %v and %v", name, earlier, weight)
		}
		if err := d.addIncidence(e, v); err != nil {
			return err
		}
	}
	return nil
}

// readIncidenceMatrix reads a vertex from each row, and a hyperedge from each column.
func readIncidenceMatrix(d *draft, layout *guess.Layout) error {
	matrix := newZeroOne(layout)
	for range matrix.columns {
		d.hyperedges = append(d.hyperedges, hyperedge{weight: unit})
	}
	for v := 0; layout.Rows.Next(); v++ {
		label := []byte(strconv.Itoa(v + 1))
		if layout.Names != guess.NoColumn {
			label = layout.Rows.Fields[layout.Names]
		}
		if d.names.vertex(label) != v {
			return d.Errorf("two rows of the matrix have the label %.40q", label)
		}
		hyperedges, err := matrix.ones()
		if err != nil {
			return err
		}
		for _, e := range hyperedges {
			if err := d.addIncidence(e, v); err != nil {
				return err
			}
		}
	}
	return nil
}

// readOneHot reads a hyperedge from each row, and a vertex from each column.
func readOneHot(d *draft, layout *guess.Layout) error {
	matrix := newZeroOne(layout)
	d.takeWeights(layout)
	for v, column := range matrix.columns {
		label := strconv.Itoa(v + 1)
		if layout.Header != nil {
			label = layout.Name(column)
		}
		if d.names.vertex([]byte(label)) != v {
			return d.Errorf("two columns of the matrix have the name %.40q", label)
		}
	}
	for layout.Rows.Next() {
		vertices, err := matrix.ones()
		if err != nil {
			return err
		}
		weight, err := weightOfRow(layout, layout.Rows.Fields)
		if err != nil {
			return err
		}
		if err := d.addHyperedge(vertices, weight); err != nil {
			return err
		}
	}
	return nil
}

// zeroOne reads the entries of an incidence matrix.
type zeroOne struct {
	*guess.Layout
	columns []int // that have entries
}

func newZeroOne(layout *guess.Layout) zeroOne {
	m := zeroOne{Layout: layout}
	for j := range m.Width {
		if m.IsMember(j, m.Width) {
			m.columns = append(m.columns, j)
		}
	}
	return m
}

// ones returns the places in columns at which the current row has a 1. Only blanks cannot leave an entry empty.
func (m zeroOne) ones() (places []int, _ error) {
	rows := m.Rows
	if count := len(rows.Fields); count > m.Width || count < m.Width && rows.Separator == textio.Blanks {
		return nil, rows.Errorf("%s in a matrix of %s", phrase.Counted(count, "field"), phrase.Counted(m.Width, "column"))
	}
	for i, column := range m.columns {
		entry := field(rows, column)
		isMember, ok := guess.Incidence(string(entry))
		if !ok {
			cause := rows.Errorf("column %.40s has %.40q, but an incidence is 0 or 1", m.Name(column), entry)
			return nil, textio.Advise(cause, textio.SetOption("to choose the entries", "Columns", ""))
		}
		if isMember {
			places = append(places, i)
		}
	}
	return places, nil
}
