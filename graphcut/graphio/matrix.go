package graphio

import (
	"errors"
	"strconv"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// readMatrix reads an adjacency matrix, with labels above it, beside it, both or neither.
// An empty cell is 0, and so is a missing value on the diagonal.
func readMatrix(d *draft, layout *guess.Layout) error {
	rows, frame := layout.Rows, guess.FrameOf(layout.Sample, d.Header)
	first := 0
	if frame.Labelled {
		first = 1
	}
	if frame.Names != nil {
		rows.Next()
	}
	for i, row := range layout.Sample {
		for j := first; j < len(row.Fields) && (i > 0 || frame.Names == nil); j++ {
			rows.Learn(row.Fields[j])
		}
	}
	for j := range frame.Size {
		name := strconv.Itoa(j + 1)
		if frame.Names != nil {
			name = frame.Names[j]
		}
		if d.onSide(rightSide, []byte(name)) != j {
			return d.Errorf("two columns of the matrix have the name %.40q", name)
		}
	}
	seen, count, last := map[int]bool{}, 0, ""
	var totals guess.Totals
	for ; rows.Next(); count++ {
		u, err := matrixRow(d, frame, rows.Fields[0], count)
		switch {
		case err != nil:
			return err
		case seen[u]:
			return d.Errorf("two rows of the matrix have the label %.40q", rows.Fields[0])
		case len(rows.Fields) > first+frame.Size,
			rows.Separator == textio.Blanks && len(rows.Fields) < first+frame.Size && len(rows.Fields) != first+count+1:
			return d.Errorf("%s in a matrix of %d columns", phrase.Counted(len(rows.Fields)-first, "entry"), frame.Size)
		}
		seen[u], last = true, string(rows.Fields[0])
		values := make([]float64, frame.Size)
		for v, cell := range rows.Fields[first:] {
			if len(cell) == 0 || string(cell) == "0" || u == v && guess.IsNoEntry(string(cell)) {
				continue
			}
			entry, err := rows.Number(string(cell))
			if err != nil {
				return d.Errorf("%w", err)
			}
			values[v], err = strconv.ParseFloat(entry, 64)
			if refusal := d.addEntry(u, v, []byte(entry), listed); refusal != nil && errors.Is(err, strconv.ErrSyntax) && frame.Names != nil {
				return d.Errorf("column %.40q of the matrix has %.40q, which is not a number; only the first column may hold text", frame.Names[v], cell)
			} else if refusal != nil {
				return refusal
			}
		}
		totals.Add(values)
	}
	if guess.TotalName.MatchString(last) && d.Format == "" && totals.InLastRow(frame.Size-1, 3) {
		return textio.Advise(d.Errorf("the row %q holds the totals of the others; remove it and its column", last),
			textio.SetOption("if it is a vertex", "Format", "matrix"))
	}
	if d.Format == "" && d.Array[0] == 0 && totals.InLastRow(frame.Size-1, 6) {
		d.Notef("the last row of the matrix is the sum of the others, and is taken for a vertex; if it holds totals, remove it and its column")
	}
	if count < frame.Size && !d.Bipartite {
		return textio.Advise(d.Errorf("the matrix has %d columns but %s", frame.Size, phrase.Counted(count, "row")),
			textio.SetOption("if they are different vertices", "Bipartite", "true"))
	}
	return nil
}

// matrixRow returns the vertex of row i.
func matrixRow(d *draft, frame guess.Frame, label []byte, i int) (int, error) {
	if d.Bipartite {
		if !frame.Labelled {
			label = []byte(strconv.Itoa(i + 1))
		}
		return d.onSide(leftSide, label), nil
	}
	if frame.Labelled && frame.Names != nil {
		if v, known := d.names.find(label); known {
			return v, nil
		}
	}
	switch {
	case i == frame.Size && guess.TotalName.Match(label):
		return 0, d.Errorf("the row %q has no column in the matrix; if it holds totals, remove it", label)
	case i >= frame.Size:
		return 0, textio.Advise(d.Errorf("the matrix has more rows than its %d columns", frame.Size),
			textio.SetOption("if they are different vertices", "Bipartite", "true"))
	case !frame.Labelled:
	case frame.Names == nil || guess.SameLabel(frame.Names[i], string(label)) || frame.Names[i] == "V"+strconv.Itoa(i+1):
		d.captions[i] = string(label)
	case string(label) != strconv.Itoa(i) && string(label) != strconv.Itoa(i+1):
		return 0, textio.Advise(d.Errorf("the row %.40q names no column of the matrix", label),
			textio.SetOption("if rows and columns are different vertices", "Bipartite", "true"))
	}
	return i, nil
}

// addEntry makes an edge of a matrix's entry, unless that is 0.
func (d *draft) addEntry(u, v int, entry []byte, way direction) error {
	if x, err := strconv.ParseFloat(string(entry), 64); err == nil && x == 0 {
		return nil
	}
	d.sawEntry(u, v, way)
	return d.addText(u, v, entry, way)
}

// sawEntry notes the triangles of a matrix. One alone lists undirected edges.
func (d *draft) sawEntry(u, v int, way direction) {
	if way != undirected && !d.Bipartite {
		d.above, d.below = d.above || u < v, d.below || u > v
	}
}
