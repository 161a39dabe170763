package graphio

import (
	"math"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

func sniffMatrixMarket(h head) bool {
	first := h.firstLine("#")
	return first != nil && strings.HasPrefix(first[0], "%") && strings.EqualFold(strings.TrimLeft(first[0], "%"), "MatrixMarket")
}

// readMatrixMarket reads a square matrix. An entry off the diagonal is an edge.
func readMatrixMarket(d *draft) error {
	rows := textio.Words(d.Reader, "#")
	rows.Next()
	dense, general, skew := rows.Is(2, "array"), rows.Is(4, "general"), rows.Is(4, "skew-symmetric")
	switch {
	case !rows.Is(1, "matrix") || !dense && !rows.Is(2, "coordinate") || !general && !skew && !rows.Is(4, "symmetric") && !rows.Is(4, "hermitian"):
		return d.Errorf(`a Matrix Market file starts with a line such as "%%%%MatrixMarket matrix coordinate real symmetric"`)
	case rows.Is(3, "complex") && (dense || !d.unweighted()):
		return textio.Advise(d.Errorf("complex entries are no weights"),
			textio.SetOption("to keep only the pattern of a coordinate file", "Weight", "none"))
	case skew && !d.unweighted():
		return textio.Advise(d.Errorf("a skew-symmetric matrix has negative weights"),
			textio.SetOption("to keep only its pattern", "Weight", "none"))
	}
	pattern, way := rows.Is(3, "pattern"), undirected
	if general {
		way = listed
	}
	rows.Comments = "%#"
	rows.Next()
	if err := d.declare(rows, 0); err != nil {
		return err
	}
	if columns, _ := textio.Natural(field(rows, 1)); columns != d.declared {
		return d.Errorf("a graph's matrix is square, but this one has %d rows and %.20s columns", d.declared, field(rows, 1))
	}
	if dense {
		return readDenseMatrix(d, rows, way, skew)
	}
	entries, err := rows.Int(2, "number of entries", 0, math.MaxInt32)
	for err == nil && rows.Next() {
		if err = d.addNumbered(rows, 0, way); err == nil && !pattern && len(rows.Fields) < 3 {
			err = d.Errorf("the entry has no value")
		}
		row, _ := textio.Natural(rows.Fields[0])
		column, _ := textio.Natural(field(rows, 1))
		d.sawEntry(row, column, way)
	}
	if err == nil && d.records != entries {
		return d.Errorf("the header declares %d entries, but the file has %d", entries, d.records)
	}
	return err
}

// readDenseMatrix reads column by column, from the diagonal down if undirected.
func readDenseMatrix(d *draft, rows *textio.Rows, way direction, skew bool) error {
	values := cells{rows: rows, next: len(rows.Fields)}
	for column := range d.declared {
		first := column
		if way == listed {
			first = 0
		} else if skew {
			first++
		}
		for row := first; row < d.declared; row++ {
			if err := values.add(d, row, column, way); err != nil {
				return err
			}
		}
	}
	if values.next < len(rows.Fields) || rows.Next() {
		return d.Errorf("more entries than a matrix of %d rows has", d.declared)
	}
	return nil
}

// cells yields the entries of a matrix, however they are spread over lines.
type cells struct {
	rows *textio.Rows
	next int
}

// add makes an edge of the next entry, unless that is 0.
func (c *cells) add(d *draft, u, v int, way direction) error {
	if c.next == len(c.rows.Fields) {
		if c.next = 0; !c.rows.Next() {
			return d.Errorf("the file ends inside its matrix")
		}
	}
	c.next++
	return d.addEntry(u, v, c.rows.Fields[c.next-1], way)
}
